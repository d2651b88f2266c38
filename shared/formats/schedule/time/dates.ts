import type { Clock, Minutes } from '../../../problem/schedule/clock.ts';
import { type Findings, type Place, quoted } from '../../findings.ts';
import { zoneIn } from '../../zone.ts';
import { DAY } from '../limits.ts';
import { type CalendarSettings, minuteRounder, type OpenCalendar } from './calendar.ts';
import { DATE_ORDERS, type DateOrder, type DateText, parseDateText } from './date-text.ts';
import { offsetFinder, offsetText } from './zone.ts';

interface WrittenDate extends DateText {
  readonly text: string;
  readonly place: Place;
}

const ORDER_WORDS = { dmy: 'the day first', mdy: 'the month first' };
/** Swapping day and month moves a date by 27 days or more. */
const NEAR_AN_ARRIVAL = 13 * DAY;

/** The order under which a plan's dates all lie near its schedule's arrivals, if only one does. */
function orderNear(dates: readonly WrittenDate[], arrivals: readonly Minutes[]): DateOrder | undefined {
  const isNear = (wall = Number.NaN): boolean =>
    arrivals.some((at) => Math.abs(wall - at) <= NEAR_AN_ARRIVAL);
  const fitting = DATE_ORDERS.filter((order) => dates.every(({ wall }) => isNear(wall[order])));
  return fitting.length === 1 ? fitting[0] : undefined;
}

function orderOf(
  dates: readonly WrittenDate[],
  settings: CalendarSettings,
  findings: Findings,
): DateOrder | undefined {
  const { schedule } = settings;
  const dateOrder = DATE_ORDERS.find((order) => order === settings.dateOrder);
  if (dateOrder && !schedule) return dateOrder;
  const dayFirst = dates.find(({ wall }) => wall.mdy === undefined);
  const monthFirst = dates.find(({ wall }) => wall.dmy === undefined);
  if (dayFirst && monthFirst) {
    const other = `${quoted(dayFirst.text)} (${dayFirst.place()})`;
    findings.fail(
      monthFirst.place(),
      `${quoted(monthFirst.text)} has the month first, but ${other} has the day first`,
    );
  }
  if (dayFirst || monthFirst) return dayFirst ? 'dmy' : 'mdy';
  const unclear = dates.filter(({ wall }) => wall.dmy !== wall.mdy);
  return (schedule && orderNear(unclear, schedule.arrivals)) ?? dateOrder;
}

/** Read with the day first, the days of `26-Apr-21` and `26-Apr-22` become years. */
function doubtYearFirst(dates: readonly WrittenDate[], findings: Findings): void {
  const spanOf = (all: readonly (DateText | string)[]): Minutes => {
    const times = all.map((date) => (typeof date === 'string' ? Number.NaN : Object.values(date.wall)[0]));
    return (
      times.reduce((a, b) => Math.max(a, b), -Infinity) - times.reduce((a, b) => Math.min(a, b), Infinity)
    );
  };
  const span = spanOf(dates);
  if (span < 300 * DAY || !(10 * spanOf(dates.map(({ text }) => parseDateText(text, true))) < span)) return;
  findings.warn(
    dates[0].place(),
    `${quoted(dates[0].text)} was read with the year last, so the dates lie years apart; if it comes first, use --date-order ymd`,
  );
}

/** Without a zone, results are shown at the offset of the file's first date that has one. */
function clockOf(dates: readonly WrittenDate[], settings: CalendarSettings, findings: Findings): Clock {
  const { timeZone, timeZonePlace = 'timeZone', schedule } = settings;
  if (schedule) return schedule.clock;
  if (timeZone !== undefined) return { kind: 'dates', ...zoneIn(timeZone, timeZonePlace, findings) };
  const offset = dates.find((date) => date.offset !== undefined)?.offset;
  if (offset === undefined) return { kind: 'dates' };
  const bare = dates.find((date) => date.offset === undefined);
  if (bare) {
    const doubt = `${quoted(bare.text)} has no offset, but other dates have`;
    const remedy = 'state the time zone, as with --time-zone Europe/Madrid';
    if (dates.some((date) => (date.offset ?? offset) !== offset))
      findings.fault(bare.place(), `${doubt}; ${remedy}`);
    else
      findings.warn(
        bare.place(),
        `${doubt}, so theirs (${offsetText(offset)}) was taken; if that is wrong, ${remedy}`,
      );
  }
  return { kind: 'dates', offset };
}

/** Gives the offset at which a date is meant, or the end of a sentence that says why there is none. */
function offsetReader(clock: Clock): (wall: Minutes, stated?: number, after?: Minutes) => number | string {
  const { timeZone, offset } = clock.kind === 'dates' ? clock : {};
  if (timeZone === undefined) {
    return (_, stated) =>
      stated !== undefined && offset === undefined
        ? "has an offset, but the schedule's dates have none; leave it out, or state their time zone"
        : (stated ?? offset ?? 0);
  }
  const offsetsAt = offsetFinder(timeZone);
  return (wall, stated, after) => {
    const offsets = stated === undefined ? offsetsAt(wall) : [stated];
    if (offsets.length === 1) return offsets[0];
    if (offsets.length === 0) return `does not exist in ${timeZone}, where the clocks skip that time`;
    if (after !== undefined) return offsets.find((candidate) => wall - candidate > after) ?? offsets[0];
    const [first, second] = offsets.map(offsetText);
    return `comes twice in ${timeZone}, where the clocks go back; add ${first} for the first time or ${second} for the second`;
  };
}

/** For a file whose times are dates. Nothing here depends on the machine's own zone or language. */
export const openDates: OpenCalendar = (times, settings, findings) => {
  const isYearFirst = settings.dateOrder === 'ymd';
  const parsed = new Map<string, DateText | string>();
  const parse = (text: string): DateText | string => {
    if (!parsed.has(text)) parsed.set(text, parseDateText(text, isYearFirst));
    return parsed.get(text) as DateText | string;
  };
  const dates = times.flatMap(({ time, place }): WrittenDate[] => {
    const date = typeof time === 'string' && parse(time);
    return typeof date === 'object' ? [{ ...date, text: String(time), place }] : [];
  });
  if (!settings.dateOrder && dates.length > 1) doubtYearFirst(dates, findings);
  const order = orderOf(dates, settings, findings);
  const clock = clockOf(dates, settings, findings);
  const offsetAt = offsetReader(clock);
  const round = minuteRounder(findings);
  let warnedOfMidnight = false;

  function instantOf(text: string, place: Place, after?: Minutes): Minutes | string {
    const date = parse(text);
    if (typeof date === 'string') return date;
    const readings = [...new Set(Object.values(date.wall))];
    if (!order && readings.length > 1) {
      const remedy =
        'say which with --date-order dmy or mdy, in a line "Date order, dmy" above the header, or as "dateOrder" in JSON';
      findings.fail(
        place(),
        `${quoted(text)} is ambiguous: it may have the day or the month first, and no other date shows which; ${remedy}`,
      );
    }
    const exact = order ? date.wall[order] : readings[0];
    if (exact === undefined) return `is no date with ${ORDER_WORDS[order as DateOrder]}`;
    if (!date.hasTime && !warnedOfMidnight) {
      warnedOfMidnight = true;
      findings.warn(
        place(),
        `${quoted(text)} has no time of day and was read as 00:00, as were any others like it`,
      );
    }
    const wall = round(exact, place);
    const offset = offsetAt(wall, date.offset, after);
    return typeof offset === 'string' ? offset : wall - offset;
  }

  return {
    clock,
    dateOrder: isYearFirst ? 'ymd' : order,
    read(time, place, after) {
      const instant =
        typeof time === 'string' ? instantOf(time, place, after) : 'is a number, but the arrivals are dates';
      if (typeof instant === 'number') return instant;
      findings.fault(place(), `${typeof time === 'string' ? quoted(time) : time} ${instant}`);
      return Number.NaN;
    },
  };
};
