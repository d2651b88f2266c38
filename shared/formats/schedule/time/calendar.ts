import type { Clock, Minutes, Time } from '../../../problem/schedule/clock.ts';
import type { Findings, Place } from '../../findings.ts';

export const HAS_OFFSET = /\d ?(z|utc|gmt|lt)$|:\d\d ?(utc|gmt)?[+-]\d\d?(:?\d\d)?$/i;

export interface WrittenTime {
  readonly time: Time;
  readonly place: Place;
}

/** Reads one file's times. */
export interface Calendar {
  readonly clock: Clock;
  /** As it was stated, or as the dates show it. */
  readonly dateOrder?: CalendarSettings['dateOrder'];
  /** NaN after a fault. In a series, `after` is the time before: it settles one that the clock shows twice. */
  read(time: Time, place: Place, after?: Minutes): Minutes;
}

export interface CalendarSettings {
  readonly timeZone?: string;
  readonly timeZonePlace?: string;
  readonly dateOrder?: 'dmy' | 'mdy' | 'ymd';
  /** For the times of a plan: its schedule's clock, and the arrivals, which show what is day and what is month. */
  readonly schedule?: { readonly clock: Clock; readonly arrivals: readonly Minutes[] };
}

/** `times` are all that the file holds: together they show how each is meant. */
export type OpenCalendar = (
  times: readonly WrittenTime[],
  settings: CalendarSettings,
  findings: Findings,
) => Calendar;

/** A difference of less than a second is a spreadsheet's binary noise, or a third written as 0.3333. */
const NOISE = 1 / 60;

/** Rounds to whole minutes, and says so the first time that it matters. */
export function minuteRounder(findings: Findings): (minutes: number, place: Place) => Minutes {
  let warned = false;
  return (minutes, place) => {
    const whole = Math.round(minutes) + 0;
    if (!warned && Math.abs(whole - minutes) >= 0.99 * NOISE) {
      warned = true;
      findings.warn(place(), 'was rounded to a whole minute, as were any others like it');
    }
    return whole;
  };
}
