// The parts of a result that do not depend on how its plan was found.

import { timeText, timeZoneData } from '../../problem/schedule/clock.ts';
import { costsOf, type MissedConnection } from '../../problem/schedule/plan.ts';
import type { ScheduleResult } from '../../problem/schedule/result.ts';
import type { Placement, Schedule } from '../../problem/schedule/schedule.ts';
import { stepMayCost } from '../../problem/schedule/step.ts';
import { hourCostsOf, isTerminal } from '../../problem/schedule/terminal.ts';
import { isFeasible } from './feasible.ts';
import type { FirstPlan } from './greedy/greedy.ts';
import { type Model, placementsFrom } from './model.ts';

const DAY = 24 * 60;
const LONG_WAIT_DAYS = 20;

type Settings = Pick<
  ScheduleResult,
  'quayLength' | 'hourCost' | 'clock' | 'lengthUnit' | 'flowCounting' | 'quays' | 'stayCost' | 'lateCost'
>;

export function settingsOf(schedule: Schedule): Settings {
  const { quayLength, quays, hourCost, clock, lengthUnit, flowCounting } = schedule;
  return {
    quayLength,
    ...(quays && { quays: quays.map(({ name = '', length }) => ({ name, length })) }),
    hourCost,
    ...(isTerminal(schedule) && hourCostsOf(schedule)),
    clock,
    ...(lengthUnit !== undefined && { lengthUnit }),
    flowCounting,
  };
}

export function firstComeFields(model: Model, firstCome: FirstPlan): Pick<ScheduleResult, 'firstComeCost'> {
  if (firstCome.hurried || !isFeasible(model, firstCome)) return {};
  return { firstComeCost: costsOf(model.schedule, placementsFrom(model, firstCome)).cost };
}

/** What the bounds depend on, beyond the file. */
export function provisosOf(
  schedule: Schedule,
  cost: number,
): Pick<ScheduleResult, 'positionStep' | 'timeZoneData'> {
  const { clock, positionStep } = schedule;
  return {
    ...(cost > 0 && stepMayCost(schedule) && { positionStep }),
    ...(clock.kind === 'dates' && clock.timeZone && timeZoneData() && { timeZoneData: timeZoneData() }),
  };
}

/** A closure's mistyped year shows only in the plan, since a long closure is usual where vessels can lie beside it. */
export function longWaitWarnings(
  { calls, clock, closures = [] }: Schedule,
  plan: readonly Placement[],
): string[] {
  const ends = new Set(closures.map(({ until }) => until));
  const lastArrival = Math.max(...calls.map(({ arrival }) => arrival));
  const index = plan.findIndex(
    ({ berthing }) => ends.has(berthing) && berthing > lastArrival + LONG_WAIT_DAYS * DAY,
  );
  if (index < 0) return [];
  const days = Math.round((plan[index].berthing - calls[index].arrival) / DAY).toLocaleString('en-US');
  return [
    `${JSON.stringify(calls[index].name)} waits ${days} days for a closure that ends at ${timeText(clock, plan[index].berthing, true)}. Check that date.`,
  ];
}

export function missedConnectionWarnings(missed: readonly MissedConnection[]): string[] {
  if (missed.length === 0) return [];
  const { from, to } = missed.reduce((heaviest, flow) =>
    flow.containers > heaviest.containers ? flow : heaviest,
  );
  const others = missed.length > 1 ? `, and ${missed.length - 1} more in missedConnections` : '';
  return [
    `A connection is missed: ${JSON.stringify(to)} leaves before ${JSON.stringify(from)}, whose containers it takes${others}. Mark a flow with "connect" to enforce it.`,
  ];
}
