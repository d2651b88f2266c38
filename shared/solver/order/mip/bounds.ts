// How HiGHS's floating-point answers become whole bounds that are true.
import type { Row } from '../../highs/rows.ts';

/** Duals are rounded to multiples of 2⁻³². */
const FRACTION_BITS = 32n;
const ONE = 1n << FRACTION_BITS;

export interface DualBound {
  /** For display: the bound before rounding up. */
  readonly value: number;
  readonly whole: number;
}

/**
 * For any duals λ, none negative on an inequality, and columns between 0 and 1,
 *
 *     c·t ≥ Σ_rows λ · rhs + Σ_columns min(0, c − Σ_rows λ · a).
 *
 * This is summed in exact integers, so the bound is true however inaccurate the duals are.
 */
export function boundFromDuals(
  costs: readonly number[],
  rows: readonly Row[],
  duals: ArrayLike<number>,
): DualBound {
  const reduced = costs.map((cost) => BigInt(cost) * ONE);
  let sum = 0n;
  rows.forEach(({ columns, values, sense, rhs }, row) => {
    const rounded = Math.round(duals[row] * Number(ONE));
    if (!Number.isFinite(rounded) || rounded === 0 || (rounded < 0 && sense === '>=')) return;
    const dual = BigInt(rounded);
    sum += dual * BigInt(rhs);
    columns.forEach((column, at) => {
      reduced[column] -= dual * BigInt(values[at]);
    });
  });
  for (const cost of reduced) if (cost < 0n) sum += cost;
  return { value: Number(sum) / Number(ONE), whole: Number((sum + ONE - 1n) >> FRACTION_BITS) };
}

/**
 * The objective's largest coefficient as HiGHS sees it. Its tolerances are absolute, so a fixed size makes them
 * relative. The size is irrational so that HiGHS does not find the objective whole and round bounds up itself,
 * which it does with a margin of only 10⁻⁶.
 */
export const LARGEST_SCALED_COST = 2 ** 13 * Math.SQRT2;

/**
 * How far a bound from branch and bound is assumed to be off, in steps of the grid: HiGHS's dual tolerance of
 * 10⁻⁷ on each of about ten thousand columns at once, and a billionth of the objective for rounding.
 */
export function safetyMargin(largestCost: number, excess: number): number {
  return 1e-7 * largestCost + 1e-9 * excess;
}
