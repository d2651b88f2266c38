// A plan's table may state ends and departures too. They follow from the schedule, so an edit to them has no effect.
import { exactSum } from '../../problem/decimal.ts';
import { InputError } from '../../problem/errors.ts';
import type { PreviousBerth, ReadOptions } from '../../problem/options.ts';
import { type Minutes, timeText } from '../../problem/schedule/clock.ts';
import { leavesAt } from '../../problem/schedule/plan.ts';
import type { Schedule } from '../../problem/schedule/schedule.ts';
import { Findings, quoted } from '../findings.ts';
import { berthingsOf, rowExtents } from './plan-rows.ts';
import { matchRows, modeOfRow } from './read-plan.ts';
import { openDates } from './time/dates.ts';
import { openHours } from './time/hours.ts';

/** A spreadsheet saves a figure as it shows it, and that may be rounded. */
const LENGTH_SLACK = 0.5;
const MINUTES_SLACK = 3;

/** The rows' berthings, and then their departures. Those that are missing or cannot be read are NaN. */
function timesOf(schedule: Schedule, rows: readonly PreviousBerth[], { dateOrder }: ReadOptions): Minutes[] {
  const leaving = rows.map((row) => ({ ...row, berthing: rowExtents.get(row)?.departure ?? row.berthing }));
  const open = schedule.clock.kind === 'dates' ? openDates : openHours;
  try {
    const times = berthingsOf(schedule, [...rows, ...leaving], open, dateOrder, new Findings());
    const isStated = (row?: PreviousBerth): boolean => !row || rowExtents.get(row)?.departure !== undefined;
    return times.map((time, i) => (isStated(rows[i - rows.length]) ? time : Number.NaN));
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** Warnings for the rows from `readPlan` whose end or departure is not the one that was scored. */
export function planWarnings(
  schedule: Schedule,
  rows: readonly PreviousBerth[],
  options: ReadOptions = {},
): string[] {
  const { calls, clock } = schedule;
  const findings = new Findings();
  const times = timesOf(schedule, rows, options);
  for (const [index, call] of matchRows(calls, rows, times).entries()) {
    const stated = rowExtents.get(rows[index]);
    if (call === undefined || !stated) continue;
    const { name, length } = calls[call];
    const end = exactSum([rows[index].start, length]);
    const mode = modeOfRow(schedule, calls[call], rows, index, new Findings());
    const departure = leavesAt(schedule, calls[call], {
      ...mode,
      start: rows[index].start,
      berthing: times[index],
    });
    if (Math.abs((stated.end ?? end) - end) > LENGTH_SLACK) {
      findings.warn(
        stated.place('end'),
        `${quoted(name)} was scored as ending at ${end}, not ${stated.end}, since its length comes from the schedule`,
      );
    }
    const leaves = times[rows.length + index];
    if (Math.abs(leaves - departure) > MINUTES_SLACK) {
      findings.warn(
        stated.place('departure'),
        `${quoted(name)} was scored as leaving at ${timeText(clock, departure)}, not ${timeText(clock, leaves)}, since its stay comes from the schedule`,
      );
    }
  }
  return findings.warnings;
}
