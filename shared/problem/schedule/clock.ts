/** Whole minutes: since hour 0 on a clock of hours, and since 1970 (UTC) on a clock of dates. */
export type Minutes = number;

/** A time as files and results give it: a number of hours, or an ISO date. */
export type Time = number | string;

/**
 * How a schedule tells the time. Dates are shown in `timeZone`, or else at `offset` minutes east of UTC.
 * With neither, clocks never change and dates have no offset.
 */
export type Clock =
  | { readonly kind: 'hours' }
  | { readonly kind: 'dates'; readonly timeZone?: string; readonly offset?: number };

const MINUTE_MS = 60_000;
const zoneFormats = new Map<string, Intl.DateTimeFormat>();

/** The version of the runtime's time-zone data. A browser does not say. */
export function timeZoneData(): string | undefined {
  return globalThis.process?.versions?.tz;
}

function offsetAt(clock: Clock, minutes: Minutes): number | undefined {
  if (clock.kind === 'hours') return undefined;
  const { timeZone, offset } = clock;
  if (timeZone === undefined) return offset;
  const format =
    zoneFormats.get(timeZone) ?? new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  zoneFormats.set(timeZone, format);
  const [, sign, hours = 0, rest = 0] = /GMT([+-])(\d+):(\d+)/.exec(format.format(minutes * MINUTE_MS)) ?? [];
  return (sign === '-' ? -1 : 1) * (60 * Number(hours) + Number(rest));
}

/** What the port's clock shows, as the UTC fields of a date. */
export function wallClock(clock: Clock, minutes: Minutes): Date {
  return new Date((minutes + (offsetAt(clock, minutes) ?? 0)) * MINUTE_MS);
}

/** A time in the file's own kind. A date carries its offset whenever the clock has one. */
export function timeOf(clock: Clock, minutes: Minutes): Time {
  if (clock.kind === 'hours') return minutes / 60;
  const local = wallClock(clock, minutes).toISOString().slice(0, -':00.000Z'.length);
  const offset = offsetAt(clock, minutes);
  if (offset === undefined) return local;
  const size = new Date(Math.abs(offset) * MINUTE_MS).toISOString().slice(11, 16);
  return `${local}${offset < 0 ? '-' : '+'}${size}`;
}

/** The inverse of `timeOf`. */
export function minutesOf(time: Time): Minutes {
  if (typeof time === 'number') return Math.round(time * 60);
  return Date.parse(/(Z|[+-]\d\d:\d\d)$/.test(time) ? time : `${time}Z`) / MINUTE_MS;
}

/** For a sentence: "Mon 2 Mar 06:00", or "hour 26.5". */
export function timeText(clock: Clock, minutes: Minutes, withYear = false): string {
  if (clock.kind === 'hours') return `hour ${Number((minutes / 60).toFixed(2))}`;
  const [weekday, day, month, year, time] = wallClock(clock, minutes).toUTCString().split(/,? /);
  return `${weekday} ${Number(day)} ${month}${withYear ? ` ${year}` : ''} ${time.slice(0, 5)}`;
}
