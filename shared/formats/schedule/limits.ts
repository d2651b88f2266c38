import { InputError } from '../../problem/errors.ts';
import type { ReadOptions } from '../../problem/options.ts';
import { grouped, LIMITS } from '../limits.ts';

export const DAY = 24 * 60;

/** Within these, every place and every time of a plan fits in 32 bits. */
export const SCHEDULE_LIMITS = {
  calls: LIMITS.vessels,
  flows: 200_000,
  /** Yard blocks, depths, closures, berths, outages or tide windows. */
  listItems: 2000,
  quays: 100,
  /** On one quay. */
  cranes: LIMITS.cranes,
  /** For one call: its choices of a quay and a number of cranes. */
  modes: 1000,
  tides: LIMITS.tideHeights,
  /** From the first arrival to the last. */
  spanDays: 4000,
  stayDays: 90,
  priority: 1000,
  decimals: 3,
  quaySteps: 10_000_000,
  /** On either side of hour 0. */
  hours: 1_000_000,
  firstYear: 1970,
  lastYear: 2199,
} as const;

export function checkCount(count: number, limit: number, what: string, place: string): void {
  if (count <= limit) return;
  const cause = `${grouped(count)} ${what} are more than the limit of ${grouped(limit)}`;
  throw new InputError({ place, cause });
}

export function checkCallCount(count: number, place: string): void {
  if (count < 1) throw new InputError({ place, cause: 'there are no calls' });
  checkCount(count, SCHEDULE_LIMITS.calls, 'calls', place);
}

/** For a whole list. Where a period is taken out of it, the limit applies to that. */
export function checkListed(count: number, place: string, { from, until }: ReadOptions): void {
  checkCallCount((from ?? until) === undefined ? count : Math.min(count, 1), place);
}
