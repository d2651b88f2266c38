// What the planner has locked in the last plan becomes a rule of today's.
import { exactSum } from '../../problem/decimal.ts';
import type { Lock } from '../../problem/options.ts';
import { type Minutes, timeText } from '../../problem/schedule/clock.ts';
import { type Call, isFact, type Placement, type Schedule } from '../../problem/schedule/schedule.ts';
import { modesOf } from '../../problem/schedule/terminal.ts';
import { type Findings, quoted } from '../findings.ts';
import { isFixed } from './moorings.ts';
import { defined } from './written.ts';

export interface LockableRow extends Placement {
  readonly lock?: Lock;
  placeOfLock(): string;
}

function withPlaceLocked(schedule: Schedule, call: Call, row: LockableRow, findings: Findings): Call {
  const { position = row.start, quay = row.quay } = call;
  const name = quoted(call.name);
  if (position !== row.start || quay !== row.quay) {
    findings.warn(row.placeOfLock(), `the list gives ${name} another place, which counts instead`);
    return call;
  }
  const end = exactSum([position, call.length]);
  if (!modesOf(call, schedule).some((mode) => mode.quay.name === quay && end <= mode.quay.length))
    findings.fault(
      row.placeOfLock(),
      `${name} does not fit at its locked place; change the place, or remove the lock`,
    );
  return defined({ ...call, position, quay });
}

function withTimeLocked(schedule: Schedule, call: Call, row: LockableRow, findings: Findings): Call {
  const { berthing = row.berthing, arrival } = call;
  const at = (time: Minutes): string => timeText(schedule.clock, time);
  const locked = `${quoted(call.name)} is locked to berth at ${at(row.berthing)}`;
  if (berthing !== row.berthing)
    findings.warn(row.placeOfLock(), `${locked}, but the list's ${at(berthing)} counts instead`);
  else if (berthing < (schedule.now ?? -Infinity))
    findings.warn(row.placeOfLock(), `${locked}, which has passed, so it gets a new time`);
  else if (berthing < arrival)
    findings.fault(
      row.placeOfLock(),
      `${locked}, but arrives at ${at(arrival)}; change the time, or remove the lock`,
    );
  else return { ...call, berthing };
  return call;
}

/** `rows` has each call's row of the last plan, if any. A lock ends once its vessel has berthed. */
export function withLocks(
  schedule: Schedule,
  rows: readonly (LockableRow | undefined)[],
  findings: Findings,
): Schedule {
  const { now = -Infinity } = schedule;
  const locks = new Map(schedule.locks?.map(({ vessel, lock }) => [vessel, lock]));
  const calls = schedule.calls.map((call, index) => {
    const row = rows[index];
    if (!row?.lock || isFact(call) || (isFixed(call) && call.berthing <= now)) return call;
    const placed = row.lock === 'time' ? call : withPlaceLocked(schedule, call, row, findings);
    const timed = row.lock === 'place' ? placed : withTimeLocked(schedule, placed, row, findings);
    // A lock that was not obeyed is not handed on, or it would fix what the planner never chose.
    if (timed !== call) locks.set(call.name, placed === call ? 'time' : timed === placed ? 'place' : 'both');
    return timed;
  });
  return locks.size > 0
    ? { ...schedule, calls, locks: [...locks].map(([vessel, lock]) => ({ vessel, lock })) }
    : schedule;
}
