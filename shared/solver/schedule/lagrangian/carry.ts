// Starts a new mesh from the multipliers of the last. Any multipliers give a true bound, so this may be rough.

import { coverKey } from './covers.ts';
import { blocksOf, countBelow, type Mesh, type Priced } from './mesh.ts';

/** Reads the line at `start` between its numbers, and as flat beyond its ends. */
function between(values: Int32Array, start: number, count: number, at: number): number {
  const clamped = Math.max(0, Math.min(count - 1, at));
  const below = Math.min(count - 2, Math.floor(clamped));
  return values[start + below] + (clamped - below) * (values[start + below + 1] - values[start + below]);
}

const tripleKeys = ({ pairs, triples }: Mesh): string[] =>
  triples.map(([first, second]) => `${pairs[first]},${pairs[second][1]}`);

/** Yields often. The values keep within the kernel's limits only once it has moved them. */
export function* carried({ mesh: old, values: from }: Priced, mesh: Mesh): Generator<void, Int32Array> {
  const oldBlocks = blocksOf(old);
  const blocks = blocksOf(mesh);
  const values = new Int32Array(blocks.count);
  const { places, period } = mesh;
  const zoom = mesh.cell / old.cell;
  const oldColumn = (column: number): number => (column + 0.5) * zoom - 0.5;

  for (const [oldIndex, moment] of old.moments.entries()) {
    const start = mesh.moments.indexOf(moment, oldIndex) * places;
    for (let column = 0; start >= 0 && column < places; column++) {
      values[start + column] = zoom * between(from, oldIndex * old.places, old.places, oldColumn(column));
    }
  }

  for (const [vessel, moments] of mesh.conditioned.entries()) {
    for (const [index, moment] of moments.entries()) {
      const oldIndex = old.conditioned[vessel].indexOf(moment);
      for (let column = 0; oldIndex >= 0 && column < places; column++) {
        const oldLine = oldIndex * old.places + Math.min(old.places - 1, Math.floor((column + 0.5) * zoom));
        const source = oldBlocks.conditionalPrices[vessel] + oldLine * old.places;
        const target = blocks.conditionalPrices[vessel] + (index * places + column) * places;
        for (let x = 0; x < places; x++)
          values[target + x] = zoom * between(from, source, old.places, x * zoom);
      }
      yield;
    }
  }

  const oldPairs = new Map(old.pairs.map((pair, index) => [String(pair), oldBlocks.prices[index]]));
  for (const [index, pair] of mesh.pairs.entries()) {
    for (const [side, oldStart] of (oldPairs.get(String(pair)) ?? []).entries()) {
      for (const [wait, start] of mesh.starts[pair[side]].entries()) {
        const source = oldStart + (countBelow(old.starts[pair[side]], start + 1) - 1) * old.places;
        const target = blocks.prices[index][side] + wait * places;
        for (let x = 0; x < places; x++) values[target + x] = between(from, source, old.places, x * zoom);
      }
    }
    yield;
  }

  const oldTriples = new Map(tripleKeys(old).map((key, index) => [key, index]));
  for (const [index, key] of tripleKeys(mesh).entries()) {
    const oldIndex = oldTriples.get(key);
    for (let side = 0; oldIndex !== undefined && side < 3; side++) {
      const source = oldBlocks.triples + (3 * oldIndex + side) * old.period;
      for (let turn = 0; turn < period; turn++) {
        const offset = zoom * (turn < period / 2 ? turn : turn - period);
        const oldTurn = ((offset % old.period) + old.period) % old.period;
        values[blocks.triples + (3 * index + side) * period + turn] = between(
          from,
          source,
          old.period,
          oldTurn,
        );
      }
    }
    yield;
  }
  const oldCoverPrices = new Map(
    old.covers.map((cover, index) => [coverKey(cover), from[oldBlocks.coverPrices + index]]),
  );
  values.set(
    mesh.covers.map((cover) => oldCoverPrices.get(coverKey(cover)) ?? 0),
    blocks.coverPrices,
  );
  return values;
}
