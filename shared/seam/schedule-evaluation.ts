import type { MatchedPlan } from '../formats/schedule/read-plan.ts';
import type { ScheduleEvaluation } from '../problem/schedule/result.ts';
import type { Placement, Schedule } from '../problem/schedule/schedule.ts';
import { versionOf } from '../problem/schedule/terminal.ts';
import { modelOf } from '../solver/schedule/compile.ts';
import { firstComeFields, settingsOf } from '../solver/schedule/describe.ts';
import { heuristicsFor } from '../solver/schedule/first-plans.ts';
import { Settled } from './schedule-facts.ts';

export function scheduleEvaluationOf(schedule: Schedule, plan: readonly Placement[]): ScheduleEvaluation {
  const settled = new Settled(schedule);
  const model = modelOf(settled.schedule);
  const conflicts = settled.conflictsOf(plan);
  const allFit = model.ranges.every(({ length }) => length > 0);
  return {
    version: versionOf(schedule),
    problem: 'schedule',
    valid: conflicts.length === 0,
    conflicts,
    ...(allFit && firstComeFields(model, heuristicsFor(model).firstComePlan(model))),
    ...settled.describe(plan),
    ...settingsOf(schedule),
  };
}

export function matchedEvaluationOf({
  schedule,
  plan,
  newCalls,
  cancelledCalls,
}: MatchedPlan): ScheduleEvaluation {
  return {
    ...scheduleEvaluationOf(schedule, plan),
    ...(newCalls.length > 0 && { valid: false, newCalls }),
    ...(cancelledCalls.length > 0 && { cancelledCalls }),
  };
}
