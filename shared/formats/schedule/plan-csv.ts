import { exactSum } from '../../problem/decimal.ts';
import { type Clock, minutesOf, type Time, timeOf } from '../../problem/schedule/clock.ts';
import type { ScheduleBerth, SchedulePlan } from '../../problem/schedule/plan.ts';
import type { Schedule } from '../../problem/schedule/schedule.ts';
import { spreadsheetCsv } from '../csv-out.ts';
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
const hoursCell = (hours: number): number => Number(hours.toFixed(4));

/** The port's time, in the one form that a spreadsheet of any language takes for a date. */
function timeCell(time: Time): string | number {
  return typeof time === 'number' ? hoursCell(time) : time.slice(0, LOCAL_LENGTH).replace('T', ' ');
}

/** A time that the clock shows twice keeps its offset. A spreadsheet takes that for text and leaves it alone. */
function berthingCell(clock: Clock, time: Time): string | number {
  const cell = timeCell(time);
  if (clock.kind === 'hours' || clock.timeZone === undefined) return cell;
  const showsAgain = (shift: number): boolean => timeCell(timeOf(clock, minutesOf(time) + shift)) === cell;
  const comesTwice = CLOCK_CHANGES.some((change) => showsAgain(change) || showsAgain(-change));
  return comesTwice ? String(time).replace('T', ' ') : cell;
}

/** The content of `plan.csv`: a row per call, by berthing time. */
export function schedulePlanCsv(
  { clock }: Pick<Schedule, 'clock'>,
  { berths }: Pick<SchedulePlan, 'berths'>,
): string {
  const hasHulls = berths.some(({ bow }) => bow !== undefined);
  const added = OPTIONAL_COLUMNS.filter(([, cellOf]) => berths.some((berth) => cellOf(berth) !== undefined));
  const headings = [
    ...['vessel', 'start', 'end', 'length', 'berthing', 'departure', 'waiting'],
    ...(hasHulls ? ['bow', 'stern'] : []),
    ...added.map(([heading]) => heading),
  ];
  const others = [...new Set(berths.flatMap(({ otherColumns = {} }) => Object.keys(otherColumns)))];
  return spreadsheetCsv([
    [
      ...headings,
      ...others.map((other) =>
        headings.includes(other) || LOCK_HEADING.test(other) ? `${other} (list)` : other,
      ),
    ],
    ...berths.map(
      ({ vessel, start, end, berthing, departure, waiting, bow, stern, otherColumns = {} }, row) => [
        ...[vessel, start, end, exactSum([end, -start])],
        ...[berthingCell(clock, berthing), timeCell(departure), hoursCell(waiting)],
        ...(hasHulls ? [bow, stern] : []),
        ...added.map(([, cellOf]) => cellOf(berths[row])),
        ...others.map((other) => (Object.hasOwn(otherColumns, other) ? otherColumns[other] : '')),
      ],
    ),
  ]);
}
