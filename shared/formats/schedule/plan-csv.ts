import { exactSum } from '../../problem/decimal.ts';
import { type Clock, minutesOf, type Time, timeOf } from '../../problem/schedule/clock.ts';
import type { SchedulePlan } from '../../problem/schedule/plan.ts';
import type { Schedule } from '../../problem/schedule/schedule.ts';
import { spreadsheetCsv } from '../csv-out.ts';

const LOCAL_LENGTH = 'yyyy-mm-ddThh:mm'.length;
/** By how much clocks go back, in minutes. */
const CLOCK_CHANGES = [30, 60, 120];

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
  return spreadsheetCsv([
    [
      'vessel',
      'start',
      'end',
      'length',
      'berthing',
      'departure',
      'waiting',
      ...(hasHulls ? ['bow', 'stern'] : []),
    ],
    ...berths.map(({ vessel, start, end, berthing, departure, waiting, bow, stern }) => [
      ...[vessel, start, end, exactSum([end, -start])],
      ...[berthingCell(clock, berthing), timeCell(departure), hoursCell(waiting)],
      ...(hasHulls ? [bow, stern] : []),
    ]),
  ]);
}
