import { breachesOf } from '../checker/schedule/breaches.ts';
import { RESULT_VERSION } from '../problem/result.ts';
import { timeText } from '../problem/schedule/clock.ts';
import { schedulePlanOf } from '../problem/schedule/plan.ts';
import type { Breach, ScheduleEvaluation } from '../problem/schedule/result.ts';
import type { Placement, Schedule } from '../problem/schedule/schedule.ts';
import { modelOf } from '../solver/schedule/compile.ts';
import { firstComeFields, settingsOf } from '../solver/schedule/describe.ts';
import { firstComePlan } from '../solver/schedule/greedy/greedy.ts';

export function conflictsOf(schedule: Schedule, plan: readonly Placement[]): Breach[] {
  return breachesOf(schedule, plan, (minutes) => timeText(schedule.clock, minutes));
}

export function scheduleEvaluationOf(schedule: Schedule, plan: readonly Placement[]): ScheduleEvaluation {
  const model = modelOf(schedule);
  const conflicts = conflictsOf(schedule, plan);
  const allFit = model.ranges.every(({ length }) => length > 0);
  return {
    version: RESULT_VERSION,
    problem: 'schedule',
    valid: conflicts.length === 0,
    conflicts,
    ...(allFit && firstComeFields(model, firstComePlan(model))),
    ...schedulePlanOf(schedule, plan),
    ...settingsOf(schedule),
  };
}
