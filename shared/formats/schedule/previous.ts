// Re-planning: what the last plan means for today's calls.
import { exactProduct, exactSum } from '../../problem/decimal.ts';
import type { PreviousBerth } from '../../problem/options.ts';
import { type Minutes, timeText } from '../../problem/schedule/clock.ts';
import { type Call, isFact, type Placement, type Schedule } from '../../problem/schedule/schedule.ts';
import { modesOf, openModesOf, quayNamed } from '../../problem/schedule/terminal.ts';
import { quoted } from '../findings.ts';
import { checkCount, SCHEDULE_LIMITS } from './limits.ts';
import { type LockableRow, withLocks } from './locks.ts';
import { matchCalls } from './match-calls.ts';
import { clash, type FixedCall, freeAt, isFixed, lacksCranes, withCranes } from './moorings.ts';
import { berthingsOf, placeOfRow, quayOfRow } from './plan-rows.ts';
import type { Reading } from './reading.ts';
import type { CalendarSettings, OpenCalendar } from './time/calendar.ts';
import { defined } from './written.ts';

const PLACE = 'the previous plan';

/** Where and when the call lies if it has berthed by now, and with which cranes. What the file fixes beats the last plan. */
function asBerthed(
  schedule: Schedule,
  call: Call,
  last: Placement | undefined,
  now: Minutes,
): FixedCall | undefined {
  if (!last || isFixed(call) || isFact(call)) return undefined;
  const { position = last.start, berthing = last.berthing, quay = last.quay } = call;
  if (berthing > now || (quay !== last.quay && call.position === undefined)) return undefined;
  const berthed = defined({ ...call, position, berthing, quay });
  const mode = modesOf(call, schedule).find((own) => own.quay.name === quay && own.cranes === last.cranes);
  return withCranes(schedule, berthed, mode?.cranes);
}

/** A vessel that has berthed lies where the last plan put it, with its cranes, unless the list says otherwise. */
function asMoored(schedule: Schedule, call: Call, last: Placement): Call {
  const { length, quay = last.quay, within: [from, to] = [0, Infinity] } = call;
  const room = exactSum([quayNamed(schedule, quay).length, -length]);
  const position = call.position ?? Math.min(last.start, room);
  const isElsewhere = call.position === undefined && (position >= to || exactSum([position, length]) <= from);
  const moored = defined({
    ...call,
    quay,
    position,
    quays: call.quays?.includes(quay as string) ? call.quays : undefined,
  });
  const modes = openModesOf(moored, schedule);
  if (quay !== last.quay || isElsewhere || modes.length === 0) return call;
  return withCranes(schedule, moored, modes.find(({ cranes }) => cranes === last.cranes)?.cranes);
}

/**
 * Fixes the other calls that have berthed by now, the earliest first. The last plan is only what was
 * meant to happen, so a call for which it cannot have come true stays free, and the planner is told.
 */
function withPastFixed(
  schedule: Schedule,
  lastPlan: readonly (Placement | undefined)[],
  now: Minutes,
  reading: Reading,
): Call[] {
  const { clock } = schedule;
  const { findings, lengthText } = reading;
  const calls = [...schedule.calls];
  // A place that is promised for later moves no vessel that is alongside: that clash is a conflict of rules.
  const fixed = calls.filter(isFixed).filter((call) => call.berthing <= now || isFact(call));
  const berthed = lastPlan.flatMap((last, index) => {
    const call = asBerthed(schedule, calls[index], last, now);
    return call ? [{ index, call }] : [];
  });
  // A time that the file states is a fact, so those calls take their places first.
  const isStated = (index: number): number => Number(calls[index].berthing !== undefined);
  berthed.sort((a, b) => isStated(b.index) - isStated(a.index) || a.call.berthing - b.call.berthing);

  for (const { index, call } of berthed) {
    const name = quoted(call.name);
    const release = (reason: string): void =>
      findings.warn(
        PLACE,
        `${name} was to berth at ${timeText(clock, call.berthing)}, but ${reason}, so it was planned anew; if it has berthed, give its position and berthing`,
      );
    if (call.arrival > call.berthing) {
      if (call.arrival <= now) release('arrived later');
      continue;
    }
    if (!modesOf(call, schedule).some(({ quay }) => quay.name === call.quay)) {
      release('it can no longer lie at that quay');
      continue;
    }
    const room = exactSum([quayNamed(schedule, call.quay).length, -call.length]);
    const moored = { ...call, position: Math.min(call.position, room) };
    const other = fixed.find((earlier) => clash(schedule, earlier, moored));
    if (other) {
      release(
        `${quoted(other.name)} has part of that place until ${timeText(clock, freeAt(schedule, other))}`,
      );
      continue;
    }
    if (lacksCranes(schedule, moored, fixed)) {
      release('its cranes were not free');
      continue;
    }
    if (moored.position !== call.position) {
      findings.warn(
        PLACE,
        `${name} would reach past the quay's end, so it was taken to lie at ${lengthText(moored.position)}`,
      );
    }
    calls[index] = moored;
    fixed.push(moored);
  }
  return calls;
}

/**
 * The schedule with each call's place and time in the last plan, and with the past fixed if it has a `now`.
 * `isWaiting` marks the calls that the list knows not to have berthed.
 */
export function withPrevious(
  schedule: Schedule,
  previous: readonly PreviousBerth[],
  isWaiting: readonly boolean[],
  reading: Reading & { openCalendar: OpenCalendar } & Pick<CalendarSettings, 'dateOrder'>,
): Schedule {
  const { clock, now, quayLength } = schedule;
  const { findings } = reading;
  checkCount(previous.length, SCHEDULE_LIMITS.calls, 'calls', PLACE);
  const berthings = berthingsOf(schedule, previous, reading.openCalendar, reading.dateOrder, findings);
  const rows = previous.map(({ vessel, id, start, cranes, lock }, index) => {
    const quay = quayOfRow(schedule, previous, index, findings);
    const place = (): string => placeOfRow(previous, index, 'start');
    // The quay may have been longer then.
    if (start < 0 || start > exactProduct(10, quayLength))
      findings.fault(place(), `${start} is not on the quay`);
    const end = quayNamed(schedule, quay).length;
    return {
      vessel,
      id,
      quay,
      cranes,
      start: Math.min(reading.round(start, place), end),
      berthing: berthings[index],
      lock,
      placeOfLock: () => placeOfRow(previous, index, 'lock'),
    };
  });
  findings.settle();

  const matches = matchCalls(schedule.calls, rows, (doubt) => findings.warn(PLACE, doubt));
  const lastPlan = matches.map((row): LockableRow | undefined => rows[row]);
  if (!lastPlan.some(Boolean)) findings.warn(PLACE, 'has none of these calls');
  const calls = schedule.calls.map((call, index): Call => {
    const row = lastPlan[index];
    if (!row) return call;
    const planned = defined({
      planned: row.start,
      plannedBerthing: row.berthing,
      plannedQuay: row.quay,
      ...call,
    });
    return isFact(call) ? asMoored(schedule, planned, row) : planned;
  });

  const names = new Set(calls.map(({ name }) => name));
  const kept = new Set(matches);
  // A call that had berthed and is no longer listed has sailed.
  const gone = rows.filter(
    ({ berthing }, index) => !kept.has(index) && (now === undefined || berthing > now),
  );
  const cancelled = gone.map(({ vessel, berthing }) =>
    names.has(vessel) ? `${vessel} (${timeText(clock, berthing)})` : vessel,
  );
  const allCancelled = [...new Set([...(schedule.cancelled ?? []), ...cancelled])];
  const hoped = lastPlan.map((row, index) => (isWaiting[index] ? undefined : row));
  const replanned = defined({
    ...schedule,
    calls: now === undefined ? calls : withPastFixed({ ...schedule, calls }, hoped, now, reading),
    cancelled: allCancelled.length > 0 ? allCancelled : undefined,
  });
  return withLocks(replanned, lastPlan, findings);
}
