import { quoted } from '../../findings.ts';
import { grouped } from '../../limits.ts';
import { SCHEDULE_LIMITS } from '../limits.ts';
import { minuteRounder, type OpenCalendar } from './calendar.ts';

const AMOUNT = String.raw`(\d+(?:[.,]\d{1,2}|\.\d{4,})?)`;
const DAYS = `(?:${AMOUNT} ?d(?:ays?)?,? ?)?`;
const WITH_COLONS = new RegExp(
  String.raw`^${DAYS}(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))? ?(?:h|hrs?|hours)?$`,
  'i',
);
const WITH_UNITS = new RegExp(
  String.raw`^(?:p(?=.*t|.*d$))?${DAYS}t?(?:${AMOUNT} ?h(?:rs?|ours?)?\.? ?)?(?:${AMOUNT} ?m(?:ins?|inutes?)?|(?<=h ?)([0-5]\d))?$`,
  'i',
);

/** The hours in `18:30`, `18 h`, `1d 6h 30m` or `PT18H`. Undefined for anything else, a plain number included. */
export function hoursIn(text: string): number | undefined {
  if (text.length > 40 || !/\d/.test(text)) return undefined;
  const amountsIn = (pattern: RegExp): number[] | undefined =>
    pattern
      .exec(text.replace(/\s+/g, ' '))
      ?.slice(1)
      .map((amount = '0') => Number(amount.replace(',', '.')));
  const clock = amountsIn(WITH_COLONS);
  if (clock) return 24 * clock[0] + clock[1] + clock[2] / 60 + clock[3] / 3600;
  const units = amountsIn(WITH_UNITS);
  return units && 24 * units[0] + units[1] + (units[2] + units[3]) / 60;
}

/** For a file whose times are numbers of hours. */
export const openHours: OpenCalendar = (_times, _settings, findings) => {
  const round = minuteRounder(findings);
  return {
    clock: { kind: 'hours' },
    read(time, place) {
      if (typeof time === 'string') {
        findings.fault(place(), `${quoted(time)} is not a number of hours, as the arrivals are`);
      } else if (Math.abs(time) > SCHEDULE_LIMITS.hours) {
        const limit = grouped(SCHEDULE_LIMITS.hours);
        findings.fault(
          place(),
          `${time} hours are beyond the limit of ${limit}; write a date as 2026-03-02T06:00`,
        );
      } else return round(60 * time, place);
      return Number.NaN;
    },
  };
};
