import { exactSum } from '../../problem/decimal.ts';
import { type Clock, type Minutes, minutesOf, timeOf, wallClock } from '../../problem/schedule/clock.ts';
import { loadOf } from '../../problem/schedule/cranes.ts';
import { doneAt, placementsOf, type ScheduleBerth, type SchedulePlan } from '../../problem/schedule/plan.ts';
import type { Call, Period, Schedule } from '../../problem/schedule/schedule.ts';
import { quaysOf } from '../../problem/schedule/terminal.ts';
import { type Movement, tideWindowsOf } from '../../problem/schedule/tides.ts';
import type { OutputCell } from '../csv-out.ts';
import { workbookBytes } from '../workbook/write.ts';
import { indicesBy } from './call-names.ts';
import { hoursCell, planRows, uniqueTimeCell } from './plan-csv.ts';

/** Our assumption: shifts start at 06:00, 14:00 and 22:00 on the port's clock. */
const SHIFT: Minutes = 8 * 60;
const FIRST_SHIFT: Minutes = 6 * 60;

/** A call at its berth. Its period is that of its work. */
interface Stay extends Period {
  readonly call: Call;
  readonly berth: ScheduleBerth;
}

/** A column that no row fills is left out. */
function rowsOf(records: readonly Record<string, OutputCell>[]): OutputCell[][] {
  const headings = Object.keys(records[0]).filter((key) =>
    records.some((record) => record[key] !== undefined),
  );
  return [headings, ...records.map((record) => headings.map((key) => record[key]))];
}

const cellAt = (clock: Clock, time: Minutes): OutputCell => uniqueTimeCell(clock, timeOf(clock, time));

/** At one time, a vessel leaves before the next berths. */
function movementRows(schedule: Schedule, stays: readonly Stay[]): OutputCell[][] {
  const { clock, clearance = 0 } = schedule;
  const movements = (['departure', 'arrival'] as Movement[]).flatMap((movement) =>
    stays.map((stay) => ({
      ...stay,
      movement,
      time: movement === 'arrival' ? stay.since : minutesOf(stay.berth.departure),
    })),
  );
  const records = movements
    .sort((a, b) => a.time - b.time)
    .map(({ call, berth, movement, time }) => {
      const tide = tideWindowsOf(call, schedule, movement)?.find(
        ({ since, until }) => since <= time && time <= until,
      );
      return {
        time: cellAt(clock, time),
        movement: movement === 'arrival' ? 'berths' : 'leaves',
        vessel: call.name,
        length: exactSum([call.length, -clearance]),
        draught: movement === 'arrival' ? call.draught : (call.departureDraught ?? call.draught),
        quay: berth.quay,
        berth: berth.berth,
        from: berth.bow ?? berth.start,
        to: berth.stern ?? berth.end,
        bollards: berth.bollards?.join(' to '),
        'tide until': tide && Number.isFinite(tide.until) ? cellAt(clock, tide.until) : undefined,
      };
    });
  return rowsOf(records);
}

/** The shifts that a period touches. One in which the clocks change has its true length. */
function shiftsIn(clock: Clock, { since, until }: Period): Period[] {
  const shownAt = (time: Minutes): Minutes => wallClock(clock, time).getTime() / 60_000;
  const startOf = (shift: number): Minutes => {
    const shown = FIRST_SHIFT + shift * SHIFT;
    const near = 2 * shown - shownAt(shown);
    return near + shown - shownAt(near);
  };
  const [first, last] = [since, until - 1].map((time) => Math.floor((shownAt(time) - FIRST_SHIFT) / SHIFT));
  return Array.from({ length: last + 1 - first }, (_, k) => ({
    since: startOf(first + k),
    until: startOf(first + k + 1),
  }));
}

/** A row for each vessel in each shift that works it. */
function craneRows(schedule: Schedule, stays: readonly Stay[]): OutputCell[][] {
  const { clock } = schedule;
  const quays = quaysOf(schedule).map(({ name }) => name);
  const works = stays
    .filter(({ berth }) => berth.cranes)
    .flatMap((stay) =>
      shiftsIn(clock, stay).map((shift) => ({
        berth: stay.berth,
        shift,
        quay: quays.indexOf(stay.berth.quay),
        cranes: stay.berth.cranes as number,
        since: Math.max(shift.since, stay.since),
        until: Math.min(shift.until, stay.until),
      })),
    )
    .sort((a, b) => a.shift.since - b.shift.since || a.quay - b.quay || a.berth.start - b.berth.start);
  const records = [...indicesBy(works, ({ shift, quay }) => `${shift.since} ${quay}`).values()].flatMap(
    (indices) => {
      const together = indices.map((index) => works[index]);
      const most = Math.max(...loadOf(together).map(({ cranes }) => cranes));
      return together.map(({ berth: { quay, vessel, firstCrane }, shift, cranes, since, until }) => ({
        shift: cellAt(clock, shift.since),
        quay,
        vessel,
        cranes,
        'crane numbers': firstCrane && `${firstCrane} to ${firstCrane + cranes - 1}`,
        since: cellAt(clock, since),
        until: cellAt(clock, until),
        'crane hours': hoursCell((cranes * (until - since)) / 60),
        'most at once on the quay': most,
      }));
    },
  );
  return rowsOf(records);
}

/** The content of `plan.xlsx`. Its first sheet is `plan.csv`, and is read back as that is. */
export function schedulePlanXlsx(
  schedule: Schedule,
  plan: Pick<SchedulePlan, 'berths'>,
): Promise<Uint8Array> {
  const byName = new Map(plan.berths.map((berth) => [berth.vessel, berth]));
  const stays = placementsOf(schedule, plan.berths).map((place, index): Stay => {
    const call = schedule.calls[index];
    const berth = byName.get(call.name) as ScheduleBerth;
    return { call, berth, since: place.berthing, until: doneAt(schedule, call, place) };
  });
  return workbookBytes({
    Calls: planRows(schedule, plan),
    Movements: movementRows(schedule, stays),
    ...(plan.berths.some(({ cranes }) => cranes) && { Cranes: craneRows(schedule, stays) }),
  });
}
