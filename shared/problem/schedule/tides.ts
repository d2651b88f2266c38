// When the tide lets a vessel move.
import { exactSum } from '../decimal.ts';
import type { Minutes } from './clock.ts';
import { type Call, isFact, type Period, type Schedule } from './schedule.ts';
import { QUARTER } from './terminal.ts';

type Table = NonNullable<Schedule['tides']>;
export type Movement = 'arrival' | 'departure';

/** Points that are further apart than this on average are highs and lows. */
const WIDEST_SERIES: Minutes = 180;
/** So that a height which is just enough counts as that, whatever binary rounding makes of it. */
const SLACK = 1e-9;

/** A table's curve, and its windows for each height that has been asked for. */
export class Tide {
  static readonly #known = new WeakMap<Table, Tide>();
  readonly lowest: number;
  readonly highest: number;
  readonly #table: Table;
  readonly #isCurved: boolean;
  readonly #windows = new Map<number, Period[]>();
  /** For each quarter of an hour: its height, and the lowest of the table's points since the quarter before. */
  #quarters: [time: Minutes, height: number, dip: number][] | undefined;

  static of(table: Table): Tide {
    if (!Tide.#known.has(table)) Tide.#known.set(table, new Tide(table));
    return Tide.#known.get(table) as Tide;
  }

  private constructor(table: Table) {
    const turns = ({ height }: Table[0], k: number): boolean =>
      (height - table[k].height) * (height - table[k + 2].height) > 0;
    const span = table[table.length - 1].time - table[0].time;
    this.#table = table;
    this.#isCurved = span > WIDEST_SERIES * (table.length - 1) || table.slice(1, -1).every(turns);
    this.lowest = table.reduce((least, { height }) => Math.min(least, height), Infinity);
    this.highest = table.reduce((most, { height }) => Math.max(most, height), -Infinity);
  }

  get quarters(): readonly (readonly [time: Minutes, height: number, dip: number])[] {
    if (this.#quarters) return this.#quarters;
    const table = this.#table;
    this.#quarters = [];
    let next = 1;
    for (let time = QUARTER * Math.ceil(table[0].time / QUARTER); time <= table[table.length - 1].time; ) {
      let dip = Infinity;
      while (table[next].time < time) dip = Math.min(dip, table[next++].height);
      const [before, after] = [table[next - 1], table[next]];
      const share = (time - before.time) / (after.time - before.time);
      const risen = this.#isCurved ? (1 - Math.cos(Math.PI * share)) / 2 : share;
      this.#quarters.push([time, before.height + risen * (after.height - before.height), dip]);
      time += QUARTER;
    }
    return this.#quarters;
  }

  /** When the water is at least so high, rounded inwards. */
  windowsAbove(need: number): readonly Period[] {
    const known = this.#windows.get(need);
    if (known) return known;
    const windows: { since: Minutes; until: Minutes }[] = [];
    for (const [time, height, dip] of this.quarters) {
      if (height < need - SLACK) continue;
      const last = windows.at(-1);
      if (last?.until === time - QUARTER && dip >= need - SLACK) last.until = time;
      else windows.push({ since: time, until: time });
    }
    this.#windows.set(need, windows);
    return windows;
  }
}

/** The height of tide that a movement needs. */
export function heightNeeded(call: Call, schedule: Schedule, movement: Movement): number {
  const { channelDepth = 0, underKeel = 0 } = schedule;
  const draught = movement === 'arrival' ? call.draught : (call.departureDraught ?? call.draught);
  return draught === undefined ? -Infinity : exactSum([draught, underKeel, -channelDepth]);
}

/** Undefined where the tide does not bind that movement. A vessel that has berthed by now has made its way in, and one that has sailed its way out. */
export function tideWindowsOf(
  call: Call,
  schedule: Schedule,
  movement: Movement,
): readonly Period[] | undefined {
  const { tides, tideWindows, now = -Infinity } = schedule;
  if (movement === 'arrival' && ((call.berthing ?? Infinity) <= now || isFact(call))) return undefined;
  if (call.actualDeparture !== undefined) return undefined;
  if (!tides) return call.tidal === movement || call.tidal === 'both' ? tideWindows : undefined;
  const need = heightNeeded(call, schedule, movement);
  return need > Tide.of(tides).lowest ? Tide.of(tides).windowsAbove(need) : undefined;
}

/** With the first tide after its work is done. If there is none, then at once. */
export function departureOf(call: Call, schedule: Schedule, done: Minutes): Minutes {
  const window = tideWindowsOf(call, schedule, 'departure')?.find(({ until }) => done <= until);
  return Math.max(done, window?.since ?? done);
}
