import { breachesOf } from '../checker/schedule/breaches.ts';
import { timeText } from '../problem/schedule/clock.ts';
import { schedulePlanOf } from '../problem/schedule/plan.ts';
import type { Breach, ScheduleEvaluation } from '../problem/schedule/result.ts';
import type { Placement, Schedule } from '../problem/schedule/schedule.ts';
import { versionOf } from '../problem/schedule/terminal.ts';
import { modelOf } from '../solver/schedule/compile.ts';
import { firstComeFields, settingsOf } from '../solver/schedule/describe.ts';
import { heuristicsFor } from '../solver/schedule/first-plans.ts';

export function conflictsOf(schedule: Schedule, plan: readonly Placement[]): Breach[] {
  return breachesOf(schedule, plan, (minutes) => timeText(schedule.clock, minutes));
}

export function scheduleEvaluationOf(schedule: Schedule, plan: readonly Placement[]): ScheduleEvaluation {
  const model = modelOf(schedule);
  const conflicts = conflictsOf(schedule, plan);
  const allFit = model.ranges.every(({ length }) => length > 0);
  return {
    version: versionOf(schedule),
    problem: 'schedule',
    valid: conflicts.length === 0,
    conflicts,
    ...(allFit && firstComeFields(model, heuristicsFor(model).firstComePlan(model))),
    ...schedulePlanOf(schedule, plan),
    ...settingsOf(schedule),
  };
}
