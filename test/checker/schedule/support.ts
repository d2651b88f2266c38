import { gzipSync } from 'node:zlib';
import { verifySchedule } from '../../../shared/checker/schedule/verify.ts';
import { gapOf } from '../../../shared/problem/result.ts';
import { schedulePlanOf } from '../../../shared/problem/schedule/plan.ts';
import type { ScheduleClaim } from '../../../shared/problem/schedule/result.ts';
import type { Placement, Schedule } from '../../../shared/problem/schedule/schedule.ts';

export const at = (...rows: (readonly [start: number, hours: number])[]): Placement[] =>
  rows.map(([start, hours]) => ({ start, berthing: 60 * hours }));

export function claimOf(schedule: Schedule, plan: readonly Placement[], rest: Partial<ScheduleClaim> = {}) {
  const described = schedulePlanOf(schedule, plan);
  const gap = gapOf(described.cost, rest.lowerBound ?? 0);
  const claim = { version: 1, problem: 'schedule', status: 'feasible', lowerBound: 0, gap, ...described };
  return { ...claim, ...rest } as ScheduleClaim;
}

export const certificateOf = (...parts: (string | Uint8Array)[]) =>
  gzipSync(Buffer.concat(['berth-schedule-certificate 1\n', ...parts].map((part) => Buffer.from(part))));

/** Each subject's outcome and detail. */
export async function findings(...args: Parameters<typeof verifySchedule>) {
  const { checks } = await verifySchedule(...args);
  return Object.fromEntries(checks.map(({ subject, outcome, detail }) => [subject, `${outcome}: ${detail}`]));
}
