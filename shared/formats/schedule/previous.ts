// Re-planning: what the last plan means for today's calls.
import { exactProduct, exactSum } from '../../problem/decimal.ts';
import type { PreviousBerth } from '../../problem/options.ts';
import { type Minutes, timeText } from '../../problem/schedule/clock.ts';
import type { Call, Placement, Schedule } from '../../problem/schedule/schedule.ts';
import { quoted } from '../findings.ts';
import { checkCount, SCHEDULE_LIMITS } from './limits.ts';
import { matchCalls } from './match-calls.ts';
import { berthingsOf, placeOfRow } from './plan-rows.ts';
import type { Reading } from './reading.ts';
import type { CalendarSettings, OpenCalendar } from './time/calendar.ts';
import { defined } from './written.ts';

const PLACE = 'the previous plan';

type FixedCall = Call & { readonly position: number; readonly berthing: Minutes };

const isFixed = (call: Call): call is FixedCall => call.position !== undefined && call.berthing !== undefined;

function clash(a: FixedCall, b: FixedCall, changeover: Minutes): boolean {
  const isEarlier = (first: FixedCall, second: FixedCall): boolean =>
    first.berthing + first.stay + changeover <= second.berthing;
  const isLeft = (first: FixedCall, second: FixedCall): boolean =>
    exactSum([first.position, first.length]) <= second.position;
  return !(isEarlier(a, b) || isEarlier(b, a) || isLeft(a, b) || isLeft(b, a));
}

/** Where and when the call lies if it has berthed by now. What the file fixes beats the last plan. */
function asBerthed(call: Call, last: Placement | undefined, now: Minutes): FixedCall | undefined {
  if (!last || isFixed(call)) return undefined;
  const { position = last.start, berthing = last.berthing } = call;
  return berthing <= now ? { ...call, position, berthing } : undefined;
}

/**
 * Fixes the calls that have berthed by now, the earliest first. The last plan is only what was
 * meant to happen, so a call for which it cannot have come true stays free, and the planner is told.
 */
function withPastFixed(
  schedule: Schedule,
  lastPlan: readonly (Placement | undefined)[],
  now: Minutes,
  reading: Reading,
): Call[] {
  const { clock, quayLength, changeover = 0 } = schedule;
  const { findings, lengthText } = reading;
  const calls = [...schedule.calls];
  // A place that is promised for later moves no vessel that is alongside: that clash is a conflict of rules.
  const fixed = calls.filter(isFixed).filter(({ berthing }) => berthing <= now);
  const berthed = lastPlan.flatMap((last, index) => {
    const call = asBerthed(calls[index], last, now);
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
    const moored = { ...call, position: Math.min(call.position, exactSum([quayLength, -call.length])) };
    const other = fixed.find((earlier) => clash(earlier, moored, changeover));
    if (other) {
      release(
        `${quoted(other.name)} has part of that place until ${timeText(clock, other.berthing + other.stay + changeover)}`,
      );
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

/** The schedule with each call's place and time in the last plan, and with the past fixed if it has a `now`. */
export function withPrevious(
  schedule: Schedule,
  previous: readonly PreviousBerth[],
  reading: Reading & { openCalendar: OpenCalendar } & Pick<CalendarSettings, 'dateOrder'>,
): Schedule {
  const { clock, now, quayLength } = schedule;
  const { findings } = reading;
  checkCount(previous.length, SCHEDULE_LIMITS.calls, 'calls', PLACE);
  const berthings = berthingsOf(schedule, previous, reading.openCalendar, reading.dateOrder, findings);
  const rows = previous.map(({ vessel, start }, index) => {
    const place = (): string => placeOfRow(previous, index, 'start');
    // The quay may have been longer then.
    if (start < 0 || start > exactProduct(10, quayLength))
      findings.fault(place(), `${start} is not on the quay`);
    return { vessel, start: Math.min(reading.round(start, place), quayLength), berthing: berthings[index] };
  });
  findings.settle();

  const matches = matchCalls(schedule.calls, rows);
  const lastPlan = matches.map((row): Placement | undefined => rows[row]);
  if (!lastPlan.some(Boolean)) findings.warn(PLACE, 'has none of these calls');
  const calls = schedule.calls.map((call, index): Call => {
    const row = lastPlan[index];
    return row ? { planned: row.start, plannedBerthing: row.berthing, ...call } : call;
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
  return defined({
    ...schedule,
    calls: now === undefined ? calls : withPastFixed({ ...schedule, calls }, lastPlan, now, reading),
    cancelled: allCancelled.length > 0 ? allCancelled : undefined,
  });
}
