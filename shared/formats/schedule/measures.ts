import { digitsAt, gcd, toDecimal, toNumber } from '../../problem/decimal.ts';
import type { Findings, Place } from '../findings.ts';
import { SCHEDULE_LIMITS } from './limits.ts';

const { decimals } = SCHEDULE_LIMITS;

export const METRES_IN = new Map<string | undefined, number>([
  ['m', 1],
  ['cm', 0.01],
  ['ft', 0.3048],
]);

/** To two decimals. An amount without a unit is in the wanted one. Undefined for units such as sections. */
export function converted(
  amount: number,
  unit: string | undefined,
  wanted: string | undefined,
): number | undefined {
  if (unit === undefined || unit === wanted) return amount;
  const [from, to] = [METRES_IN.get(unit), METRES_IN.get(wanted)];
  return from && to && Number(((amount * from) / to).toFixed(2));
}

export type Rounder = (value: number, place: Place) => number;

/** Rounds to the decimals that a plan is exact to, and says so the first time. */
export function decimalRounder(findings: Findings): Rounder {
  let warned = false;
  return (value, place) => {
    const rounded = Number(value.toFixed(decimals));
    if (rounded !== value && !warned) {
      warned = true;
      findings.warn(
        place(),
        `${value} was rounded to ${rounded}; lengths, places and priorities keep ${decimals} decimals`,
      );
    }
    return rounded;
  };
}

/**
 * The step of which all the measures are whole multiples: the largest part of `coarsest` or, without that,
 * a unit of their finest decimal.
 */
export function positionStepOf(measures: readonly number[], coarsest?: number): number {
  const values = [coarsest ?? 1, ...measures].map(toDecimal);
  const places = Math.max(...values.map((value) => value.places));
  const digits = coarsest === undefined ? 1n : values.map((value) => digitsAt(value, places)).reduce(gcd);
  return toNumber({ digits, places });
}
