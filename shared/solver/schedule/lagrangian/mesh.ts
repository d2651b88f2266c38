// A mesh says which multipliers there are; docs/method/lagrangian.md explains them.
import type { Model } from '../model.ts';

export type Pair = readonly [first: number, second: number];
/** The pairs (i, j), (j, k) and (i, k), by index. */
export type Triple = readonly [number, number, number];

/** Vessels, in order, that are too long to lie at the quay together, and a moment at which they would. */
export interface Cover {
  readonly moment: number;
  readonly vessels: readonly number[];
}

export interface Times {
  /** The ticks at which the quay has cell prices, in order. */
  readonly moments: readonly number[];
  /** For each vessel, the first tick of each of its waits. A wait lasts until the next, and the last for ever. */
  readonly starts: readonly (readonly number[])[];
  readonly covers: readonly Cover[];
}

export interface Mesh extends Times {
  /** Steps from one place to the next. */
  readonly cell: number;
  /** The number of places, and of columns. A multiple of 4. */
  readonly places: number;
  /** Triples see offsets modulo this. A multiple of 4. */
  readonly period: number;
  /** For each vessel, the moments at which it takes and pays conditional prices, in order. */
  readonly conditioned: readonly (readonly number[])[];
  readonly pairs: readonly Pair[];
  readonly triples: readonly Triple[];
}

/** A mesh with its multipliers. */
export interface Priced {
  readonly mesh: Mesh;
  readonly values: Int32Array;
  /** The part of the cost of waiting that labels pay, out of `WHOLE_SHARE`. The proven waiting pays the rest. */
  readonly share: number;
}

export const WHOLE_SHARE = 2 ** 30;

/** Where each block starts among the values. The cell prices come first, a line for each moment. */
export interface Blocks {
  /** For each vessel, a square for each of its conditioned moments: a line for each column. */
  readonly conditionalPrices: readonly number[];
  /** For each pair, the prices of its two vessels: a line for each wait. */
  readonly prices: readonly Pair[];
  /** Three periods for each triple. */
  readonly triples: number;
  /** One for each cover. */
  readonly coverPrices: number;
  readonly count: number;
}

export function blocksOf({
  places,
  period,
  moments,
  starts,
  conditioned,
  pairs,
  triples,
  covers,
}: Mesh): Blocks {
  let count = moments.length * places;
  const take = (lines: number): number => {
    count += lines * places;
    return count - lines * places;
  };
  return {
    conditionalPrices: conditioned.map((own) => take(own.length * places)),
    prices: pairs.map(([first, second]) => [take(starts[first].length), take(starts[second].length)]),
    triples: count,
    coverPrices: count + 3 * period * triples.length,
    count: count + 3 * period * triples.length + 4 * Math.ceil(covers.length / 4),
  };
}

/** The columns that a vessel covers. */
export function widthOf({ length }: Model, { cell, places }: Mesh, vessel: number): number {
  return Math.min(places, Math.floor(length[vessel] / cell));
}

/** The ticks that a vessel holds its place for whenever in the wait it berths, from `from` up to `to`. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export function spansOf({ hold, latest }: Model, { starts }: Times, vessel: number): Span[] {
  return starts[vessel].map((start, wait, all) => ({
    from: wait + 1 < all.length ? all[wait + 1] - 1 : latest[vessel],
    to: start + hold[vessel],
  }));
}

/** A bit for each item that passes the test. */
export function bitsOf<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  return items.reduce((bits, item, index) => (test(item) ? bits | (1 << index) : bits), 0);
}

/** How many of these numbers, which are in order, are below the value. */
export function countBelow(sorted: readonly number[], value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
