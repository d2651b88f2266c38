// The parts of a result that do not depend on how its plan was found.
import { costsOf, type MissedConnection } from '../../problem/schedule/plan.ts';
import type { ScheduleResult } from '../../problem/schedule/result.ts';
import type { Schedule } from '../../problem/schedule/schedule.ts';
import { isFeasible } from './feasible.ts';
import { type Layout, type Model, placementsFrom } from './model.ts';

type Settings = Pick<ScheduleResult, 'quayLength' | 'hourCost' | 'clock' | 'lengthUnit' | 'flowCounting'>;

export function settingsOf({ quayLength, hourCost, clock, lengthUnit, flowCounting }: Schedule): Settings {
  return { quayLength, hourCost, clock, ...(lengthUnit !== undefined && { lengthUnit }), flowCounting };
}

export function firstComeFields(model: Model, firstCome: Layout): Pick<ScheduleResult, 'firstComeCost'> {
  if (!isFeasible(model, firstCome)) return {};
  return { firstComeCost: costsOf(model.schedule, placementsFrom(model, firstCome)).cost };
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
