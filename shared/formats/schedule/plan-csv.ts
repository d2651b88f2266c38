import { exactSum } from '../../problem/decimal.ts';
import { type Clock, minutesOf, type Time, timeOf } from '../../problem/schedule/clock.ts';
import type { ScheduleBerth, SchedulePlan } from '../../problem/schedule/plan.ts';
import type { Schedule } from '../../problem/schedule/schedule.ts';
import { type OutputCell, spreadsheetCsv } from '../csv-out.ts';
import { LOCK_HEADING } from './plan-rows.ts';

const LOCAL_LENGTH = 'yyyy-mm-ddThh:mm'.length;
/** By how much clocks go back, in minutes. */
const CLOCK_CHANGES = [30, 60, 120];

/** Each is there if any call has it. A spreadsheet would take bollards 3-12 for a date. */
const OPTIONAL_COLUMNS: [string, (berth: ScheduleBerth) => string | number | undefined][] = [
  ['quay', ({ quay }) => quay],
  ['cranes', ({ cranes }) => cranes],
  ['first crane', ({ firstCrane }) => firstCrane],
  ['bollards', ({ bollards }) => bollards?.join(' to ')],
  ['berth', ({ berth }) => berth],
  ['id', ({ id }) => id],
  ['lock', ({ lock }) => lock],
];

/** Four decimals keep the minute. */
export const hoursCell = (hours: number): number => Number(hours.toFixed(4));

function timeCell(time: Time): Date | number {
  return typeof time === 'number' ? hoursCell(time) : new Date(`${time.slice(0, LOCAL_LENGTH)}Z`);
}

/** A time that the clock shows twice keeps its offset. A spreadsheet takes that for text and leaves it alone. */
export function uniqueTimeCell(clock: Clock, time: Time): OutputCell {
  const cell = timeCell(time);
  if (clock.kind === 'hours' || clock.timeZone === undefined) return cell;
  const showsAgain = (shift: number): boolean =>
    Number(timeCell(timeOf(clock, minutesOf(time) + shift))) === Number(cell);
  const comesTwice = CLOCK_CHANGES.some((change) => showsAgain(change) || showsAgain(-change));
  return comesTwice ? String(time).replace('T', ' ') : cell;
}

/** The headings, and then a row per call, by berthing time. */
export function planRows(
  { clock }: Pick<Schedule, 'clock'>,
  { berths }: Pick<SchedulePlan, 'berths'>,
): OutputCell[][] {
  const hasHulls = berths.some(({ bow }) => bow !== undefined);
  const added = OPTIONAL_COLUMNS.filter(([, cellOf]) => berths.some((berth) => cellOf(berth) !== undefined));
  const headings = [
    ...['vessel', 'start', 'end', 'length', 'berthing', 'departure', 'waiting'],
    ...(hasHulls ? ['bow', 'stern'] : []),
    ...added.map(([heading]) => heading),
  ];
  const others = [...new Set(berths.flatMap(({ otherColumns = {} }) => Object.keys(otherColumns)))];
  return [
    [
      ...headings,
      ...others.map((other) =>
        headings.includes(other) || LOCK_HEADING.test(other) ? `${other} (list)` : other,
      ),
    ],
    ...berths.map(
      ({ vessel, start, end, berthing, departure, waiting, bow, stern, otherColumns = {} }, row) => [
        ...[vessel, start, end, exactSum([end, -start])],
        ...[uniqueTimeCell(clock, berthing), timeCell(departure), hoursCell(waiting)],
        ...(hasHulls ? [bow, stern] : []),
        ...added.map(([, cellOf]) => cellOf(berths[row])),
        ...others.map((other) => (Object.hasOwn(otherColumns, other) ? otherColumns[other] : '')),
      ],
    ),
  ];
}

/** The content of `plan.csv`. */
export const schedulePlanCsv = (...plan: Parameters<typeof planRows>): string =>
  spreadsheetCsv(planRows(...plan));
