// The port's own calendar. A day on which the clocks change has its true length.
import { type Clock, type Minutes, wallClock } from '../../problem/schedule/clock.ts';
import type { Period } from '../../problem/schedule/schedule.ts';

export const HOUR = 60;
export const DAY = 24 * HOUR;
const MINUTE_MS = 60_000;

const shownAt = (clock: Clock, time: Minutes): Minutes => wallClock(clock, time).getTime() / MINUTE_MS;

/** Days are numbered from the one on which the clock starts. */
export function dayAt(clock: Clock, time: Minutes): number {
  return Math.floor(shownAt(clock, time) / DAY);
}

/** When the port's clock first reaches that hour of that day. */
export function timeAt(clock: Clock, day: number, hour = 0): Minutes {
  const shown = day * DAY + hour * HOUR;
  const candidates = [shown - DAY, shown + DAY].map((near) => shown - (shownAt(clock, near) - near));
  return Math.min(...candidates.filter((time) => shownAt(clock, time) >= shown));
}

/** The first and the last day that a period touches. */
export function daysOf(clock: Clock, { since, until }: Period): [number, number] {
  return [dayAt(clock, since), dayAt(clock, until - 1)];
}

function dateParts(day: number): string[] {
  const [weekday, date, month, year] = new Date(day * DAY * MINUTE_MS).toUTCString().split(/,? /);
  return [weekday, `${Number(date)} ${month}`, year];
}

/** "Mon" and "2 Mar", or on a clock of hours "Day 2" and "24 h". */
export function dayLabel({ kind }: Clock, day: number): [string, string] {
  const [weekday, date] = dateParts(day);
  return kind === 'hours' ? [`Day ${day + 1}`, `${24 * day} h`] : [weekday, date];
}

export function isWeekend({ kind }: Clock, day: number): boolean {
  return kind === 'dates' && dateParts(day)[0].startsWith('S');
}

/** "Mon 2 Mar to Sun 8 Mar 2026", or "Hours 0 to 168". */
export function daysText({ kind }: Clock, first: number, last: number): string {
  if (kind === 'hours') return `Hours ${24 * first} to ${24 * (last + 1)}`;
  const [from, to] = [first, last].map(dateParts);
  if (first === last) return to.join(' ');
  return `${from.slice(0, from[2] === to[2] ? 2 : 3).join(' ')} to ${to.join(' ')}`;
}

/** Whose clock the times are on, if the file said. */
export function zoneText(clock: Clock): string | undefined {
  if (clock.kind === 'hours') return undefined;
  const { timeZone, offset } = clock;
  if (timeZone !== undefined || offset === undefined) return timeZone;
  const size = new Date(Math.abs(offset) * MINUTE_MS).toISOString().slice(11, 16);
  return offset === 0 ? 'UTC' : `UTC${offset < 0 ? '−' : '+'}${size}`;
}
