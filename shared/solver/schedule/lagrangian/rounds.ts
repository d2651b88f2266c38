// The rounds, from coarse to fine, and the mesh that each can afford.

import type { Model } from '../model.ts';
import { meanOf, TYPICAL_QUANTA } from './costs.ts';
import { groupsOf } from './groups.ts';
import { blocksOf, type Mesh, type Times } from './mesh.ts';
import { LAGRANGIAN } from './parameters.ts';
import { conditionedOf } from './times.ts';

interface Detail {
  /** Cells in a mean vessel's length. */
  readonly cells: number;
  /** For each vessel. */
  readonly triples: number;
  /** Mean stays between conditioned moments. */
  readonly spacing: number;
}

export interface Round extends Detail {
  readonly iterations: number;
  /** The softness of the minimum at its start and end, in thousandths of a typical flow's cost. */
  readonly warm: number;
  readonly cold: number;
}

const UNCONDITIONED = Infinity;

// biome-ignore format: a table
export const ROUNDS: readonly Round[] = [
  // The first few mostly find out who waits, and for how long.
  [4,  0, UNCONDITIONED,   15,  90,  20],
  [4,  0, UNCONDITIONED,   20,  40,   8],
  [4,  0, UNCONDITIONED,   25,  20,   3],
  [4,  0, UNCONDITIONED,   25,  20,   3],
  [6,  3, UNCONDITIONED,   50,  30,   2],
  [6,  3, 0.3,       100,  18,   0.4],
  [10, 3, 0.3,       120,  12,   0.4],
  [12, 4, 0.3,       160,  10,   0.3],
  [15, 5, 0.2,       350,  10,   0.25],
  [19, 6, 0.15,      700,  10,   0.2],
  [24, 8, 0.15,     1200,  10,   0.2],
  [30, 8, 0.15,     2500,  10,   0.15],
].map(([cells, triples, spacing, iterations, warm, cold]) => ({ cells, triples, spacing, iterations, warm, cold }));

const fours = (count: number): number => 4 * Math.ceil(count / 4);

export function halvingAt({ iterations, warm, cold }: Round, iteration: number): number {
  return (TYPICAL_QUANTA / 1000) * warm * (cold / warm) ** (iteration / iterations);
}

/** Long waits on a long horizon would take the room of everything else. */
export function mostWaitsFor({ n }: Model, mostValues: number): number {
  return Math.max(4, Math.min(LAGRANGIAN.mostWaits, Math.floor(mostValues / (400 * n))));
}

/** About the wanted size, and leaving as little as it can of the lengths over. */
function cellNear({ quay, length }: Model, wanted: number): number {
  const least = Math.max(1, Math.ceil(quay / (LAGRANGIAN.mostPlaces - 1)), Math.round(0.92 * wanted));
  const loss = (cell: number): number => meanOf(length.map((steps) => steps % cell)) + cell / 4;
  const sizes = Array.from({ length: 16 }, (_, index) => Math.round(least * (1 + index / 90)));
  return [...new Set(sizes)].reduce((best, cell) => (loss(cell) < loss(best) ? cell : best));
}

function meshWith(model: Model, times: Times, { cells, triples, spacing }: Detail, flows: number): Mesh {
  const length = meanOf(model.length);
  const cell = cellNear(model, length / cells);
  const places = fours(Math.ceil((model.quay - 1) / cell) + 1);
  const conditioned =
    spacing === UNCONDITIONED ? times.starts.map(() => []) : conditionedOf(model, times, spacing);
  return {
    ...times,
    cell,
    places,
    conditioned,
    period: Math.min(2 * places, fours((LAGRANGIAN.periodLengths * length) / cell)),
    ...groupsOf(model, times, conditioned, { flows, triples: triples * model.n }),
  };
}

export function workOf({ places, period, pairs, triples, conditioned }: Mesh): number {
  return (3 * pairs.length + 8 * conditioned.flat().length) * places ** 2 + triples.length * period ** 2;
}

/**
 * Gives up fineness as long as conditional prices are worth more, then the conditional prices, and last the triples
 * and light flows.
 */
function* lessAndLess(model: Model, round: Round): Generator<[Detail, flows: number]> {
  const plain = { ...round, spacing: UNCONDITIONED };
  const finest = Math.min(round.cells, (LAGRANGIAN.mostPlaces * meanOf(model.length)) / model.quay);
  for (let cells = finest; round.spacing !== UNCONDITIONED && cells >= Math.min(finest, 5); cells /= 1.15) {
    for (const spacing of [round.spacing, 0.4]) yield [{ ...round, cells, spacing }, Infinity];
  }
  for (let cells = finest; cells >= Math.min(finest, 4); cells /= 1.15) yield [{ ...plain, cells }, Infinity];
  for (let cells = Math.min(finest, 4); cells >= Math.min(finest, 1); cells /= 1.3) {
    yield [{ ...plain, cells, triples: 0 }, LAGRANGIAN.leastFlows * model.n];
  }
}

/** The round's mesh, or a coarser one that has at most `mostValues`, if there is any. Yields often. */
export function* meshFor(
  model: Model,
  times: Times,
  round: Round,
  mostValues: number,
): Generator<void, Mesh | undefined> {
  for (const [detail, flows] of lessAndLess(model, round)) {
    const mesh = meshWith(model, times, detail, flows);
    if (blocksOf(mesh).count <= mostValues && workOf(mesh) <= LAGRANGIAN.mostWork) return mesh;
    yield;
  }
  return undefined;
}
