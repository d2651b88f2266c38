import { FixedOffsetZone, IANAZone } from 'luxon';
import type { Minutes } from '../../../problem/schedule/clock.ts';
import { DAY } from '../limits.ts';

const MINUTE_MS = 60_000;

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
