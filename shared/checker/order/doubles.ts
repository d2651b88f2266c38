import type { Problem } from './problem.ts';

/** Total length × total weight stays below this, so that doubles hold every sum of products exactly. */
const LARGEST_EXCESS = 2n ** 51n;

/** A problem in whole numbers that are small enough for doubles. */
export interface Doubles {
  readonly lengths: readonly number[];
  readonly weights: readonly Float64Array[];
  /** No order has a greater excess. */
  readonly mostExcess: number;
  /**
   * 1, unless the numbers had to be divided and rounded down. Either way an order's true excess is at least
   * `factor` times its excess here.
   */
  readonly factor: bigint;
}

const total = (values: readonly bigint[]): bigint => values.reduce((sum, value) => sum + value, 0n);

export function doublesOf({ lengths, weights }: Problem): Doubles {
  let length = total(lengths);
  let lengthDivisor = 1n;
  let weight = total(weights.map(total)) / 2n;
  let weightDivisor = 1n;
  while ((length + 1n) * (weight + 1n) > LARGEST_EXCESS) {
    if (length > weight) {
      length /= 2n;
      lengthDivisor *= 2n;
    } else {
      weight /= 2n;
      weightDivisor *= 2n;
    }
  }
  return {
    lengths: lengths.map((value) => Number(value / lengthDivisor)),
    weights: weights.map((row) => Float64Array.from(row, (value) => Number(value / weightDivisor))),
    mostExcess: Number(length * weight),
    factor: lengthDivisor * weightDivisor,
  };
}
