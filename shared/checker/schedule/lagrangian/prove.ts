// The bound that the certificate's `rents` part gives. It holds for any multipliers: docs/method/lagrangian.md says why.
import { BadCertificate } from '../../lines.ts';
import { divideUp, plus, ratio, times, total } from '../exact.ts';
import type { Grid } from '../grid.ts';
import { Labels, type Wait } from './labels.ts';
import { type Cover, type Multipliers, OutOfReach, readMultipliers, WHOLE_SHARE } from './read.ts';
import { pairTerm, tripleTerm, vesselTerm } from './terms.ts';

/** Sums stay exact while no term has more numbers of 31 bits than this. */
const MOST_ADDENDS = 2 ** 21;

export interface Reach {
  readonly bytes: number;
  /** On the clock of `performance.now()`. */
  readonly deadline: number;
}

function firstFrom(sorted: readonly number[], value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    [low, high] = sorted[middle] < value ? [middle + 1, high] : [low, middle];
  }
  return low;
}

/** No more of a cover's vessels can pay than fit on the quay, the shortest first. */
function mostCoverPrices({ quay, vessels }: Grid, cover: Cover): bigint {
  const lengths = cover.vessels.map((vessel) => vessels[vessel].length).sort((a, b) => a - b);
  let count = 0;
  let used = 0;
  while (count < lengths.length && used + lengths[count] <= quay) used += lengths[count++];
  return BigInt(count) * BigInt(cover.coverPrice);
}

/** Yields each term, in quanta. */
function* termsOf(grid: Grid, multipliers: Multipliers): Generator<number | bigint> {
  const { cellPrices, conditionalPrices, pairs, triples, places } = multipliers;
  const labels = new Labels(grid, multipliers);
  const moments = [...cellPrices.keys()];
  const cellPriceLines = [...cellPrices.values()];
  const mostConditionalPrices = conditionalPrices.reduce((most, { size }) => Math.max(most, size), 0);
  const checkAddends = (lines: number): void => {
    if (places * (lines + 2 * mostConditionalPrices) + pairs.size + triples.length <= MOST_ADDENDS) return;
    throw new OutOfReach('the rents have too many numbers in one sum');
  };
  const cellPricesDuring = ({ last, free }: Wait): Int32Array[] => {
    const during = cellPriceLines.slice(firstFrom(moments, last), firstFrom(moments, free));
    checkAddends(during.length);
    return during;
  };

  const prices = grid.vessels.map((): (readonly Int32Array[])[] => []);
  for (const pair of pairs.values())
    for (const side of [0, 1]) prices[pair.vessels[side]].push(pair.prices[side]);
  const covers = grid.vessels.map((): Cover[] => []);
  for (const cover of multipliers.covers) {
    for (const vessel of cover.vessels) covers[vessel].push(cover);
    yield -mostCoverPrices(grid, cover);
  }
  for (const vessel of grid.vessels.keys()) {
    const { base, lines } = labels.costs(vessel, covers[vessel]);
    yield base;
    yield vesselTerm(multipliers, labels, vessel, lines, prices[vessel], cellPricesDuring);
  }
  const weights = new Map<string, bigint>();
  for (const { from, to, weight } of grid.flows) {
    const key = `${Math.min(from, to)} ${Math.max(from, to)}`;
    weights.set(key, (weights.get(key) ?? 0n) + weight);
  }
  for (const [key, pair] of pairs) yield pairTerm(multipliers, labels, pair, weights.get(key) ?? 0n);
  for (const triple of triples) yield tripleTerm(triple);
  for (const line of cellPriceLines) yield -line.reduce((sum, cellPrice) => sum + cellPrice, 0);
}

/**
 * No plan has fewer units, given that none waits less than `provenWaiting`.
 * @throws BadCertificate, OutOfReach
 */
export function proveLagrangian(grid: Grid, body: Uint8Array, provenWaiting: bigint, reach: Reach): bigint {
  const multipliers = readMultipliers(body, grid.vessels.length, reach.bytes);
  let quanta = 0n;
  for (const term of termsOf(grid, multipliers)) {
    if (term === Infinity) throw new BadCertificate('its rents leave some vessel or pair without a berth');
    if (performance.now() > reach.deadline)
      throw new OutOfReach('checking the rents needs more time than there is');
    quanta += BigInt(term);
  }
  const { quantum, share, starts } = multipliers;
  const first = total(
    grid.vessels.map(({ priority, arrival }, i) => priority * BigInt(starts[i][0] - arrival)),
  );
  const whole = BigInt(WHOLE_SHARE);
  const { over, under } = plus(
    times(times(ratio(quanta), quantum), ratio(grid.unit.under, grid.unit.over)),
    ratio(grid.waitWeight * (share * first + (whole - share) * provenWaiting), whole),
  );
  return divideUp(over, under);
}
