// Takes the text of a date apart. What it means, given the zone and the other dates, is decided in dates.ts.
import { DateTime, Info } from 'luxon';
import type { Minutes } from '../../../problem/schedule/clock.ts';
import { SCHEDULE_LIMITS } from '../limits.ts';

export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export interface DateText {
  /** What the clock shows, counted as if in UTC, under each order of day and month that gives a date. */
  readonly wall: Partial<Record<DateOrder, Minutes>>;
  /** Minutes east of UTC, if the text says. */
  readonly offset?: number;
  readonly hasTime: boolean;
}

type Day = { year: number; month: number; day: number };

const DATE_FORMS = [
  /(?<year>\d{4}) ?[-/.年년] ?(?<month>\d\d?|\p{L}{3,}) ?[-/.月월] ?(?<day>\d\d?)[日일]?/u,
  /(?<year>(?:19|2\d)\d\d)(?<month>\d\d)(?<day>\d\d)(?=\D|$|\d{4})/u,
  /(?<first>\d\d?) ?[-/.] ?(?<second>\d\d?) ?[-/.] ?(?<year>\d{4}|\d\d)(?!\d)/u,
  /(?<day>\d\d?)(?:st|nd|rd|th|er)?[-/. ]*(?:of |de )?(?<month>\p{L}{3,})[-/., ]*(?:de )?(?<year>\d{4}(?=\D|$)|\d\d(?![\d:]))/u,
  /(?<month>\p{L}{3,})[-/. ]*(?<day>\d\d?)(?:st|nd|rd|th)?[-/., ]+(?<yearLast>)(?<year>\d{4}|\d\d)(?![\d:])/u,
].map(({ source }) => source);
const TIME = String.raw`(?<hour>\d\d?)(?:[:.h]?(?<minute>[0-5]\d)(?:[:.]?(?<seconds>[0-5]\d(?:[.,]\d+)?))?)? ?(?<half>[ap])?(?:(?<=[ap])\.? ?m\.?|(?<![ap])(?:h|hrs?|hours|uhr)?)`;
const ZONE = String.raw`(?<zone>z|lt|local|utc|gmt|(?:utc|gmt)? ?[+-]\d\d?(?::?[0-5]\d)?)`;
const WEEKDAY = String.raw`(?:(?<weekday>\p{L}{2,})\.?,? )??`;

const PATTERNS = DATE_FORMS.flatMap((date) => [
  new RegExp(
    String.raw`^${WEEKDAY}${date}\.?(?:(?:t|,? (?:at |[-/@] )?|[_/]|(?=\d{4}))${TIME} ?(?:\(?${ZONE}\)?)?)?$`,
    'u',
  ),
  new RegExp(String.raw`^(?=\d\d?:|\d{4}[ hlz])${TIME}\.? ?${ZONE}?,? (?:on )?${WEEKDAY}${date}$`, 'u'),
]);

const LOCALES = ['en', 'de', 'fr', 'es', 'it', 'nl', 'pt', 'da', 'sv', 'tr'];
const monthsByWord = new Map<string, number | undefined>([
  ['mrz', 3],
  ['mrt', 3],
]);
const plain = (word: string): string => word.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** From 1. A name may be cut short. Languages are tried in turn, so that English does not pay for the others. */
function monthNamed(word: string): number | undefined {
  if (monthsByWord.has(word)) return monthsByWord.get(word);
  let month: number | undefined;
  for (const locale of LOCALES) {
    const fits = Info.months('long', { locale }).map((name) => plain(name).startsWith(plain(word)));
    if (!fits.includes(true)) continue;
    if (fits.indexOf(true) === fits.lastIndexOf(true)) month = fits.indexOf(true) + 1;
    break;
  }
  if (month) monthsByWord.set(word, month);
  return month;
}

const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];

function dayUnder(order: DateOrder, parts: Record<string, string>): Day {
  const [day, month] = parts.first
    ? order === 'dmy'
      ? [parts.first, parts.second]
      : [parts.second, parts.first]
    : [parts.day, parts.month];
  return {
    year: Number(parts.year) + (parts.year.length === 2 ? 2000 : 0),
    month: /^\d/.test(month) ? Number(month) : (monthNamed(month) ?? 0),
    day: Number(day),
  };
}

/** The parts of `26/04/16` or `26-Apr-16`, with the year first. Any other date has one reading only. */
function withYearFirst(parts: Record<string, string>): Record<string, string> {
  const { first, second, day, month, year } = parts;
  const lead = first ?? day;
  if (year.length !== 2 || lead.length !== 2 || parts.yearLast !== undefined) return parts;
  return { ...parts, first: '', year: lead, month: second ?? month, day: year };
}

/** Undefined for an hour that no clock shows. Both 00:00 and 24:00 are midnight. */
function minuteOfDay({
  hour = '0',
  minute = '0',
  seconds = '0',
  half,
}: Record<string, string>): number | undefined {
  if (Number(hour) > (half === 'a' ? 12 : half === 'p' ? 23 : 24)) return undefined;
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
  const minutes = 60 * hours + Number(minute) + Number(seconds.replace(',', '.')) / 60;
  return minutes <= 24 * 60 ? minutes : undefined;
}

function offsetOf(zone: string | undefined): number | undefined {
  if (zone === undefined || zone.startsWith('l')) return undefined;
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d??):?(\d\d)?$/.exec(zone) ?? [];
  return (sign === '-' ? -1 : 1) * (60 * Number(hours) + Number(minutes)) + 0;
}

function partsOf(text: string): Record<string, string> | undefined {
  if (text.length > 100) return undefined;
  const tidy = text
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/\s+/g, ' ')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/(?:오전|上午|午前) ?([\d:]+)/, '$1 am')
    .replace(/(?:오후|下午|午後) ?([\d:]+)/, '$1 pm')
    .trim()
    .toLowerCase();
  for (const pattern of PATTERNS) {
    const parts = pattern.exec(tidy)?.groups;
    if (parts) return parts;
  }
  return undefined;
}

/** The date's parts or, as the end of a sentence about the text, why it has none. */
export function parseDateText(text: string, isYearFirst = false): DateText | string {
  const found = partsOf(text);
  if (!found) {
    if (partsOf(text.replace(/ ?[ap]\.?m\.?$/i, '')))
      return 'has only half a day; give a time, such as 06:00';
    if (/^\d\d?:\d\d(:\d\d)?( ?[ap]m)?$/i.test(text)) return 'is a time of day without its date';
    if (/\d ?[A-Z]{2,4}T$/.test(text))
      return 'names its zone by letters, which are not unique; leave them out and state the time zone';
    return 'is not a date with day, month and year, such as 2026-03-13 06:00';
  }
  const parts = isYearFirst ? withYearFirst(found) : found;
  const minutes = minuteOfDay(parts);
  const offset = offsetOf(parts.zone);
  if (minutes === undefined || Math.abs(offset ?? 0) > 14 * 60) return 'is no time of day';
  const { firstYear, lastYear } = SCHEDULE_LIMITS;
  const weekday = WEEKDAYS.indexOf(parts.weekday?.slice(0, 3)) + 1;
  const wall: DateText['wall'] = {};
  let cause = 'is no day of the calendar';
  for (const order of DATE_ORDERS) {
    const { year, month, day } = dayUnder(order, parts);
    if (year < firstYear || year > lastYear) return `is not in the years ${firstYear} to ${lastYear}`;
    const date = DateTime.utc(year, month, day, { locale: 'en' });
    if (!date.isValid) continue;
    if (weekday && date.weekday !== weekday) cause = 'does not fall on that day of the week';
    else wall[order] = date.toMillis() / 60_000 + minutes;
  }
  return Object.keys(wall).length > 0 ? { wall, offset, hasTime: parts.hour !== undefined } : cause;
}
