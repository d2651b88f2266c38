import type { PreviousBerth } from '../../problem/options.ts';
import type { Minutes, Time } from '../../problem/schedule/clock.ts';
import type { Schedule } from '../../problem/schedule/schedule.ts';
import { csvText } from '../csv-out.ts';
import { type Findings, quoted } from '../findings.ts';
import { isNamed, quayFor } from './quays.ts';
import type { CalendarSettings, OpenCalendar } from './time/calendar.ts';
import { mayBeSerial, serialText } from './time/serial.ts';

/** A list's own column of this name, perhaps for a sea lock, comes back in a plan under another. */
export const LOCK_HEADING = /^\s*lock\s*$/i;

/** Where `readPlan` found a row. It is kept beside the rows, which are plain data and go into results. */
export const rowPlaces = new WeakMap<PreviousBerth, (field: keyof PreviousBerth) => string>();

export interface Extent {
  readonly end?: number;
  readonly departure?: Time;
  place(field: 'end' | 'departure'): string;
}

/** Where a row of a table says that its vessel ends and when it leaves. */
export const rowExtents = new WeakMap<PreviousBerth, Extent>();

export function placeOfRow(
  rows: readonly PreviousBerth[],
  index: number,
  field: keyof PreviousBerth,
): string {
  const row = rows[index];
  return (
    rowPlaces.get(row)?.(field) ??
    `the plan's ${field} no. ${index + 1}${field === 'vessel' ? '' : ` (${quoted(row.vessel)})`}`
  );
}

/** A plan's berthing times on its schedule's clock. NaN after a fault. */
export function berthingsOf(
  { clock, calls }: Schedule,
  rows: readonly PreviousBerth[],
  openCalendar: OpenCalendar,
  dateOrder: CalendarSettings['dateOrder'],
  findings: Findings,
): Minutes[] {
  // A spreadsheet may have saved a date as its count of days.
  const asTime = (time: Time): Time =>
    clock.kind === 'dates' && typeof time === 'number' && mayBeSerial(time) ? serialText(time) : time;
  const times = rows.map(({ berthing }, index) => ({
    time: asTime(berthing),
    place: () => placeOfRow(rows, index, 'berthing'),
  }));
  const schedule = { clock, arrivals: calls.map(({ arrival }) => arrival) };
  const calendar = openCalendar(times, { dateOrder, schedule }, findings);
  return times.map(({ time, place }) => calendar.read(time, place));
}

/** The name of a row's quay, where the schedule has `quays`. Undefined after a fault. */
export function quayOfRow(
  { quays }: Schedule,
  rows: readonly PreviousBerth[],
  index: number,
  findings: Findings,
  usual?: string,
): string | undefined {
  if (!quays) return undefined;
  const { quay = usual } = rows[index];
  const written = quays.find(
    ({ name = '' }) => quay !== undefined && isNamed({ name: csvText(name) }, csvText(quay)),
  );
  return (written ?? quayFor(quay, () => placeOfRow(rows, index, 'quay'), { quays, findings }))?.name;
}
