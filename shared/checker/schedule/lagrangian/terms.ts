// The terms of the bound, each the least over all its choices. They add whole numbers far below 2^53.
import type { Labels, Wait } from './labels.ts';
import type { Multipliers, Pair } from './read.ts';

/** For each start, the sum over `width` columns from there on. Columns beyond the mesh cost nothing. */
function addWindows(sums: Float64Array, columns: ArrayLike<number>, width: number): void {
  let sum = 0;
  for (let column = columns.length - 1; column >= 0; column--) {
    sum += columns[column] - (column + width < columns.length ? columns[column + width] : 0);
    sums[column] += sum;
  }
}

/** A vessel's cheapest label. `lines` has its costs, and `prices` what each of its pairs pays for them instead. */
export function vesselTerm(
  { conditionalPrices, places }: Multipliers,
  labels: Labels,
  vessel: number,
  lines: readonly Float64Array[],
  prices: readonly (readonly Int32Array[])[],
  cellPricesDuring: (wait: Wait) => readonly Int32Array[],
): number {
  const width = labels.widths[vessel];
  const overhang = labels.overhangs[vessel];
  const takings = new Float64Array(places);
  for (const line of [...conditionalPrices[vessel].values()].flat())
    for (let x = 0; x < places; x++) takings[x] += line[x];
  let least = Infinity;
  for (const [index, wait] of labels.waits[vessel].entries()) {
    const costs = lines[index];
    for (const cellPrices of cellPricesDuring(wait)) {
      addWindows(costs, cellPrices, width);
      for (let x = width > 0 ? 0 : 1; x + width < places; x++) {
        costs[x] += Math.floor((overhang * Math.min(cellPrices[x + width - 1], cellPrices[x + width])) / 64);
      }
    }
    for (const own of prices) for (let x = 0; x < places; x++) costs[x] -= own[index][x];
    for (let x = 0; x < places; x++) least = Math.min(least, costs[x] - (wait.prompt ? takings[x] : 0));
  }
  return least;
}

/** What a guest pays its host at the moments where both have conditional prices: a line for each place of the host. */
function conditionalPricesPaid(
  { conditionalPrices, places }: Multipliers,
  labels: Labels,
  host: number,
  guest: number,
): Float64Array {
  const paid = new Float64Array(places * places);
  const squares = [...conditionalPrices[host]].flatMap(([moment, square]) =>
    conditionalPrices[guest].has(moment) ? [square] : [],
  );
  const columns = new Float64Array(places);
  for (let x = 0; x < places; x++) {
    columns.fill(0);
    for (const square of squares)
      for (let column = 0; column < places; column++) columns[column] += square[column][x];
    addWindows(paid.subarray(x * places, (x + 1) * places), columns, labels.widths[guest]);
  }
  return paid;
}

/** The least of first[x] + second[y] + offsets[x − y + places − 1], and of the conditional prices if there are any. */
function leastOver(
  first: Int32Array,
  second: Float64Array,
  offsets: Float64Array,
  conditionalPrices?: readonly Float64Array[],
): number {
  const places = first.length;
  let least = Infinity;
  for (let x = 0; x < places; x++) {
    for (let y = 0; y < places; y++) {
      let cost = first[x] + second[y] + offsets[x - y + places - 1];
      if (cost >= least) continue;
      if (conditionalPrices)
        cost += conditionalPrices[0][x * places + y] + conditionalPrices[1][y * places + x];
      if (cost < least) least = cost;
    }
  }
  return least;
}

/** A pair's cheapest two labels that do not overlap. */
export function pairTerm(multipliers: Multipliers, labels: Labels, pair: Pair, weight: bigint): number {
  const { places, period, conditionalPrices } = multipliers;
  const [a, b] = pair.vessels;
  const anywhere = labels.travel(a, b, weight);
  const apart = new Float64Array(anywhere.length);
  for (let index = 0; index < anywhere.length; index++) {
    const offset = index + 1 - places;
    for (const prices of pair.offsetPrices) anywhere[index] -= prices[((offset % period) + period) % period];
    apart[index] = offset >= labels.widths[b] || -offset >= labels.widths[a] ? anywhere[index] : Infinity;
  }
  const paid = [...conditionalPrices[a].keys()].some((moment) => conditionalPrices[b].has(moment))
    ? [conditionalPricesPaid(multipliers, labels, a, b), conditionalPricesPaid(multipliers, labels, b, a)]
    : undefined;

  let least = Infinity;
  for (const [index, own] of labels.waits[a].entries()) {
    // The second's waits that stand alike towards this one differ only in their prices.
    const cheapest = new Map<'missing' | 'meeting' | 'paying', Float64Array>();
    for (const [otherIndex, other] of labels.waits[b].entries()) {
      const meets = own.last < other.free && other.last < own.free;
      const kind = paid && own.prompt && other.prompt ? 'paying' : meets ? 'meeting' : 'missing';
      const line = cheapest.get(kind) ?? new Float64Array(places).fill(Infinity);
      for (let y = 0; y < places; y++) line[y] = Math.min(line[y], pair.prices[1][otherIndex][y]);
      cheapest.set(kind, line);
    }
    for (const [kind, line] of cheapest) {
      const offsets = kind === 'missing' ? anywhere : apart;
      least = Math.min(
        least,
        leastOver(pair.prices[0][index], line, offsets, kind === 'paying' ? paid : undefined),
      );
    }
  }
  return least;
}

/** A triple's cheapest three offsets that add up. */
export function tripleTerm([first, second, both]: readonly Int32Array[]): number {
  const period = first.length;
  let least = Infinity;
  for (let x = 0; x < period; x++) {
    for (let y = 0; y < period; y++) {
      const cost = first[x] + second[y] + both[x + y < period ? x + y : x + y - period];
      if (cost < least) least = cost;
    }
  }
  return least;
}
