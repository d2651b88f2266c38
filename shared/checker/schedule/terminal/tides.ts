// When a vessel may move. Windows from a table are found by solving for the times at which the water crosses a height.
import type { Call, Period, Schedule } from '../../../problem/schedule/schedule.ts';
import { sumOf } from '../exact.ts';
import { QUARTER } from './service.ts';

type Table = NonNullable<Schedule['tides']>;
/** Apart and in order, with both ends included. Undefined where the tide does not bind the movement. */
type Windows = readonly Period[] | undefined;

/** Points that are further apart than this on average, in minutes, are highs and lows. */
const WIDEST_SERIES = 180;
/** A height that is just enough counts as that, whatever binary rounding makes of it. */
const SLACK = 1e-9;

function isHighsAndLows(table: Table): boolean {
  const rises = table.slice(1).map(({ height }, k) => Math.sign(height - table[k].height));
  const alternates = rises.every((rise, k) => k === 0 || rise * rises[k - 1] < 0);
  return alternates || table[rises.length].time - table[0].time > WIDEST_SERIES * rises.length;
}

function windowsAbove(table: Table, isCurved: boolean, need: number): Windows {
  if (table.every(({ height }) => height >= need)) return undefined;
  const level = need - SLACK;
  const crossings = table[0].height >= level ? [table[0].time] : [];
  for (let k = 1; k < table.length; k++) {
    const before = table[k - 1];
    const after = table[k];
    if (before.height >= level === after.height >= level) continue;
    const risen = (level - before.height) / (after.height - before.height);
    const share = isCurved ? Math.acos(1 - 2 * risen) / Math.PI : risen;
    crossings.push(before.time + share * (after.time - before.time));
  }
  crossings.push(table[table.length - 1].time);
  return Array.from({ length: crossings.length >> 1 }, (_, k) => ({
    since: QUARTER * Math.ceil(crossings[2 * k] / QUARTER),
    until: QUARTER * Math.floor(crossings[2 * k + 1] / QUARTER),
  })).filter(({ since, until }) => since <= until);
}

/** For each call. One that has berthed by `now` has made its way in, and no tide undoes an actual time. */
export function tidesOf(schedule: Schedule): Record<'arrival' | 'departure', Windows>[] {
  const { calls, tides, tideWindows, channelDepth = 0, underKeel = 0, now = -Infinity } = schedule;
  const isCurved = tides !== undefined && isHighsAndLows(tides);
  const known = new Map<number, Windows>();
  const windowsFor = (isTidal: boolean, draught: Call['draught']): Windows => {
    if (!tides) return isTidal ? tideWindows : undefined;
    if (draught === undefined) return undefined;
    if (!known.has(draught))
      known.set(draught, windowsAbove(tides, isCurved, sumOf(sumOf(draught, underKeel), -channelDepth)));
    return known.get(draught);
  };
  return calls.map((call) => {
    const { tidal, draught, departureDraught = draught, berthing = Infinity } = call;
    const isOut = call.actualDeparture !== undefined;
    const isIn = isOut || call.actualBerthing !== undefined || berthing <= now;
    return {
      arrival: isIn ? undefined : windowsFor(tidal === 'arrival' || tidal === 'both', draught),
      departure: isOut ? undefined : windowsFor(tidal === 'departure' || tidal === 'both', departureDraught),
    };
  });
}

/** The first moment from `time` on at which the vessel may move, if there is one. */
export function firstChance(windows: Windows, time: number): number | undefined {
  if (!windows) return time;
  const window = windows.find(({ until }) => time <= until);
  return window && Math.max(time, window.since);
}
