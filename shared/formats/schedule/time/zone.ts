import { FixedOffsetZone, IANAZone } from 'luxon';
import type { Clock, Minutes } from '../../../problem/schedule/clock.ts';
import { type Findings, quoted } from '../../findings.ts';
import { DAY } from '../limits.ts';

const MINUTE_MS = 60_000;
/** The platform takes more of these, but its BST is Bangladesh and its EST has no summer. */
const UNCLEAR_LETTERS = /^(?!UTC|GMT|[CEW]ET)[A-Z]{3}$/i;

/** The clock of a zone such as `Europe/Madrid` or `UTC+8`. */
export function clockIn(timeZone: string, place: string, findings: Findings): Clock {
  const fixed = FixedOffsetZone.parseSpecifier(timeZone.replace(/^(GMT|UTC)? ?(?=[+-])/i, 'UTC'));
  if (fixed && /\d/.test(timeZone) && Math.abs(fixed.offset(0)) <= 14 * 60) {
    return { kind: 'dates', offset: fixed.offset(0) + 0 };
  }
  if (/^[a-z]/i.test(timeZone) && !UNCLEAR_LETTERS.test(timeZone) && IANAZone.isValidZone(timeZone)) {
    return { kind: 'dates', timeZone };
  }
  const city = `/${timeZone.toLowerCase().replaceAll(' ', '_')}`;
  const meant = Intl.supportedValuesOf('timeZone').find((zone) => zone.toLowerCase().endsWith(city));
  return findings.fail(
    place,
    `${quoted(timeZone)} is not the IANA name of a time zone, such as ${meant ?? 'Europe/Madrid'}`,
  );
}

/** For one zone: the offsets under which its clock shows a time. None if it skips that time, two if it repeats it. */
export function offsetFinder(timeZone: string): (wall: Minutes) => number[] {
  const zone = IANAZone.create(timeZone);
  const offsetAt = (instant: Minutes): number => Math.round(zone.offset(instant * MINUTE_MS));
  // Asking the zone is slow, and most days have one offset throughout.
  const byDay = new Map<number, number[]>();
  return (wall) => {
    const day = Math.floor(wall / DAY);
    const near = byDay.get(day) ?? [...new Set([offsetAt((day - 1) * DAY), offsetAt((day + 2) * DAY)])];
    byDay.set(day, near);
    return near.length === 1 ? near : near.filter((offset) => offsetAt(wall - offset) === offset);
  };
}

export function offsetText(offset: number): string {
  return FixedOffsetZone.instance(offset).formatOffset(0, 'short');
}
