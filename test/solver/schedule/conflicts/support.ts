import type { Schedule } from '../../../../shared/problem/schedule/schedule.ts';
import { Random } from '../../../../shared/solver/random.ts';
import { bruteForceSchedule } from '../../../support/schedule-brute-force.ts';
import { tinySchedule } from '../../../support/schedules.ts';

export const seeds = (count: number) => [...Array(Number(process.env.SEEDS ?? count)).keys()];

/** All rules mixed, and most vessels with a deadline, so that about half have no plan. */
export function pressedSchedule(seed: number, calls = 4): Schedule {
  const random = new Random(seed);
  const schedule = tinySchedule(seed, { calls, rules: true });
  return {
    ...schedule,
    calls: schedule.calls.map((call) => ({
      ...call,
      ...(random.below(5) > 0 && { latestDeparture: call.arrival + call.stay + 60 * (1 + random.below(6)) }),
    })),
  };
}

/** With nothing to pay, brute force stops at its first plan. */
export const hasPlan = (schedule: Schedule) => bruteForceSchedule({ ...schedule, hourCost: 0 }) !== undefined;
