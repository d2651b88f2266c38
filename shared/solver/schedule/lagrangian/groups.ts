// Chooses the pairs and the triples.

import type { Model } from '../model.ts';
import type { Mesh, Pair, Times, Triple } from './mesh.ts';
import { LAGRANGIAN } from './parameters.ts';

/** How many pairs with a flow, and how many triples, a mesh may have. */
export interface Allowance {
  readonly flows: number;
  readonly triples: number;
}

/** Two flows of `middle`, and the most that they can make of the distance between the other ends. */
interface Fork {
  readonly middle: number;
  readonly ends: Pair;
  readonly weight: number;
}

function forksOf({ n }: Model, links: Model['links']): Fork[] {
  const partners = Array.from({ length: n }, (): { other: number; weight: number }[] => []);
  for (const { a, b, weight } of links) {
    if (partners[a].length < LAGRANGIAN.mostPartners) partners[a].push({ other: b, weight });
    if (partners[b].length < LAGRANGIAN.mostPartners) partners[b].push({ other: a, weight });
  }
  return partners.flatMap((own, middle) =>
    own.flatMap(({ other, weight }, rank) =>
      own.slice(0, rank).map((heavier): Fork => ({ middle, ends: [heavier.other, other], weight })),
    ),
  );
}

/**
 * A pair for each flow and for each two vessels with a conditioned moment in common. A triple for each two flows of
 * one vessel whose other ends cannot simply share a place: they meet, or are tied in another way as well.
 */
export function groupsOf(
  model: Model,
  { starts }: Times,
  conditioned: Mesh['conditioned'],
  allowance: Allowance,
): Pick<Mesh, 'pairs' | 'triples'> {
  const { n, hold } = model;
  const keyOf = (a: number, b: number): number => Math.min(a, b) * n + Math.max(a, b);
  const indices = new Map<number, number>();
  const pairOf = (a: number, b: number): number => {
    const index = indices.get(keyOf(a, b)) ?? indices.size;
    indices.set(keyOf(a, b), index);
    return index;
  };

  const links = model.links.toSorted((a, b) => b.weight - a.weight).slice(0, allowance.flows);
  for (const { a, b } of links) pairOf(a, b);
  const forks = allowance.triples > 0 ? forksOf(model, links) : [];
  const ties = new Map(links.map(({ a, b }) => [keyOf(a, b), 1]));
  for (const { ends } of forks) ties.set(keyOf(...ends), (ties.get(keyOf(...ends)) ?? 0) + 1);
  const meet = ([a, b]: Pair): boolean =>
    starts[a][0] < starts[b][0] + hold[b] && starts[b][0] < starts[a][0] + hold[a];
  const worth = ({ ends, weight }: Fork): number =>
    meet(ends) ? weight : (ties.get(keyOf(...ends)) ?? 0) >= 2 ? weight / 4 : 0;

  const triples = new Map<number, Triple>();
  const loads = new Map<number, number>();
  for (const { middle, ends } of forks.filter(worth).sort((a, b) => worth(b) - worth(a))) {
    if (triples.size >= allowance.triples) break;
    const [i, j, k] = [middle, ...ends].sort((a, b) => a - b);
    const keys = [keyOf(i, j), keyOf(j, k), keyOf(i, k)];
    if (triples.has(keys[0] * n + k) || keys.some((key) => loads.get(key) === LAGRANGIAN.mostTriplesOnAPair))
      continue;
    for (const key of keys) loads.set(key, (loads.get(key) ?? 0) + 1);
    triples.set(keys[0] * n + k, [pairOf(i, j), pairOf(j, k), pairOf(i, k)]);
  }

  const present = new Map<number, number[]>();
  for (const [vessel, moments] of conditioned.entries()) {
    for (const moment of moments) {
      const others = present.get(moment) ?? [];
      for (const other of others) pairOf(other, vessel);
      present.set(moment, [...others, vessel]);
    }
  }
  return {
    pairs: [...indices.keys()].map((key) => [Math.floor(key / n), key % n]),
    triples: [...triples.values()],
  };
}
