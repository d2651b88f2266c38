import type { ScheduleResult } from '../problem/schedule/result.ts';
import type { Schedule } from '../problem/schedule/schedule.ts';
import { baselineOf } from '../solver/schedule/baseline.ts';
import { modelOf } from '../solver/schedule/compile.ts';
import { Settled } from './schedule-facts.ts';

export function baselineFields(schedule: Schedule): Pick<ScheduleResult, 'baseline'> {
  const baseline = baselineOf(modelOf(new Settled(schedule).schedule));
  return baseline ? { baseline } : {};
}
