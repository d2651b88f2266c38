import type { Schedule } from '../../../../shared/problem/schedule/schedule.ts';
import { Random } from '../../../../shared/solver/random.ts';
import { bruteForceSchedule } from '../../../support/schedule-brute-force.ts';
import { tinySchedule } from '../../../support/schedules.ts';
import { bruteForceTerminal } from '../../../support/terminal-brute-force.ts';
import { tinyTerminal } from '../../../support/terminals.ts';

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

/** The same for a terminal. */
export function pressedTerminal(seed: number, calls = 4): Schedule {
  const random = new Random(seed);
  const schedule = tinyTerminal(seed, { calls });
  return {
    ...schedule,
    calls: schedule.calls.map((call) => ({
      ...call,
      latestDeparture: call.arrival + call.stay + 15 * (3 + random.below(8)),
    })),
  };
}

export const terminalHasPlan = (schedule: Schedule) =>
  bruteForceTerminal({
    ...schedule,
    hourCost: 0,
    stayCost: 0,
    lateCost: 0,
    moveCost: 0,
    yardFlows: [],
    flows: schedule.flows.map((flow) => ({ ...flow, containers: 0 })),
  }) !== undefined;
