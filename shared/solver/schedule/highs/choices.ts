// Splitting a search by how two vessels keep clear of each other.
import type { Model } from '../model.ts';

/** For vessels a < b. Way 0 has a left of b, 1 has b left of a, 2 has a before b, and 3 has b before a. */
export type Choice = readonly [a: number, b: number, way: number];
type Pair = readonly [a: number, b: number];

/**
 * The pair, of those with no choice yet, that shapes a plan most: long vessels that overlap for long if neither
 * waits.
 */
function weightiestPair({ n, length, earliest, hold }: Model, choices: readonly Choice[]): Pair | undefined {
  const taken = new Set(choices.map(([a, b]) => a * n + b));
  let best: Pair | undefined;
  let most = -Infinity;
  for (let a = 0; a < n; a++) {
    for (let b = a + 1; b < n; b++) {
      const overlap = Math.min(earliest[a] + hold[a] - earliest[b], earliest[b] + hold[b] - earliest[a]);
      const weight = overlap * length[a] * length[b];
      if (weight > most && !taken.has(a * n + b)) {
        best = [a, b];
        most = weight;
      }
    }
  }
  return best;
}

/** If every plan's mirror image is as good, way 1 of this pair can be left out. */
export function mirroredPair(model: Model): Pair | undefined {
  const { quay, quays, length, ranges, anchors, blocks } = model;
  const isFree = (i: number): boolean =>
    anchors[i].length === 0 &&
    ranges[i].length === 1 &&
    ranges[i][0][0] === 0 &&
    ranges[i][0][1] === quay - length[i];
  return quays.length === 1 && blocks.length === 0 && length.every((_, i) => isFree(i))
    ? weightiestPair(model, [])
    : undefined;
}

/** Lists of choices that between them leave out no plan that `choices` allows. */
export function split(model: Model, choices: readonly Choice[]): (readonly Choice[])[] {
  const pair = weightiestPair(model, choices);
  return pair ? [0, 1, 2, 3].map((way) => [...choices, [...pair, way]]) : [choices];
}
