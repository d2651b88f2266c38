import { type Minutes, timeText } from '../../problem/schedule/clock.ts';
import type { MissedConnection, PlanChange } from '../../problem/schedule/plan.ts';
import type { Call, Schedule, Stretch } from '../../problem/schedule/schedule.ts';
import { type Content, type Html, html } from '../html.ts';
import { numberText, shortText } from '../numbers.ts';
import { type Facts, factList } from '../sections.ts';
import { named, table, withUnit } from '../table.ts';
import { lengthText } from '../words.ts';
import { type FullView, hasBerthed, type Visit } from './visits.ts';
import { changeText, durationText, holdupText, hoursText, timeTexter, YEARLESS_MINUTES } from './words.ts';

/** A row of the table of berths and a box of the chart lead to each other. */
export const rowId = ({ number }: Visit): string => `call-${number}`;
export const boxId = ({ number }: Visit): string => `box-${number}`;

export function stretchText(from: number, to: number, lengthUnit?: string): string {
  return `${numberText(from)} to ${lengthText(to, lengthUnit)}`;
}

function remarksOn(call: Partial<Call>, { clock, lengthUnit }: Schedule, isPast: boolean): string[] {
  const { priority = 1, draught, within, position, berthing, latestDeparture } = call;
  const fixed = [position !== undefined && 'place', berthing !== undefined && 'time'].filter(Boolean);
  return [
    priority !== 1 && `priority ${numberText(priority)}`,
    draught !== undefined && `draught ${numberText(draught)}`,
    within !== undefined && `within ${stretchText(...within, lengthUnit)}`,
    isPast ? 'already berthed' : fixed.length > 0 && `fixed ${fixed.join(' and ')}`,
    latestDeparture !== undefined && `gone by ${timeText(clock, latestDeparture)}`,
  ].filter((remark) => remark !== false);
}

export function berthTable(view: FullView): Html {
  const { schedule, visits } = view;
  const { clock, lengthUnit } = schedule;
  const timeUnit = clock.kind === 'hours' ? 'hour' : undefined;
  const dateText = timeTexter(view);
  const timeCell = (time: Minutes): string => (timeUnit ? shortText(time / 60) : dateText(time));
  const hasHulls = visits.some(({ bow }) => bow !== undefined);
  const vessel = (visit: Visit): Html => {
    const remarks = remarksOn(visit.call, schedule, hasBerthed(view, visit)).join(', ');
    return html`<a href="#${boxId(visit)}">${named(visit.vessel)}</a>${remarks && html` <small>${remarks}</small>`}`;
  };
  const waits = (visit: Visit): Content => {
    const holdup = holdupText(view, visit);
    return (
      visit.wait > 0 &&
      html`<b>${durationText(visit.wait)}</b>${holdup && html` <small>for ${holdup}</small>`}`
    );
  };
  const span = (from = 0, to = 0): string => `${numberText(from)}–${numberText(to)}`;
  return table(
    visits,
    [
      { heading: 'Vessel', twelfths: 12, isText: true, cell: vessel },
      {
        heading: withUnit('Arrives', timeUnit),
        twelfths: 4,
        cell: ({ arrival }) => timeCell(arrival),
      },
      {
        heading: withUnit('Berths', timeUnit),
        twelfths: 4,
        cell: ({ berthing }) => timeCell(berthing),
      },
      {
        heading: withUnit('Leaves', timeUnit),
        twelfths: 4,
        cell: ({ departure }) => timeCell(departure),
      },
      { heading: withUnit('Place', lengthUnit), twelfths: 4, cell: ({ from, to }) => span(from, to) },
      hasHulls && { heading: 'Bow–stern', twelfths: 4, cell: ({ bow, stern }) => span(bow, stern) },
      visits.some(({ wait }) => wait > 0) && {
        heading: 'Waits',
        twelfths: hasHulls ? 4 : 8,
        isText: true,
        cell: waits,
      },
    ],
    rowId,
  );
}

export function changeTable(changes: readonly PlanChange[], lengthUnit?: string): Html {
  return table(changes, [
    { heading: 'Vessel', twelfths: 4, isText: true, cell: ({ vessel }) => named(vessel) },
    { heading: 'Change', twelfths: 8, isText: true, cell: (change) => changeText(change, lengthUnit) },
  ]);
}

export function missedTable(missed: readonly MissedConnection[]): Html {
  return table(missed, [
    { heading: 'From', twelfths: 6, isText: true, cell: ({ from }) => named(from) },
    { heading: 'To', twelfths: 6, isText: true, cell: ({ to }) => named(to) },
    { heading: 'Containers', twelfths: 6, cell: ({ containers }) => containers },
    { heading: 'Missed by', twelfths: 6, cell: ({ hours }) => hoursText(hours) },
  ]);
}

/** The rules that hold for every vessel, with the exact figures that the chart cannot give. */
export function quayRuleList(schedule: Schedule): Html | false {
  const { changeover, depths = [], closures = [], now, clock, lengthUnit } = schedule;
  const lines = (items: string[]): Content =>
    items.length > 0 && items.map((item) => html`<div>${item}</div>`);
  const where = ({ from, to }: Stretch): string => stretchText(from, to, lengthUnit);
  const facts: Facts = {
    Now: now !== undefined && `${timeText(clock, now)}; no vessel berths earlier, unless its time is fixed`,
    Changeover:
      Boolean(changeover) && `a place stays empty for ${durationText(changeover ?? 0)} between two vessels`,
    Depths: lines(depths.map((depth) => `${where(depth)}: a draught of ${numberText(depth.depth)} at most`)),
    Closures: lines(
      closures.map(
        (closure) =>
          `${where(closure)}: ${timeText(clock, closure.since)} to ${timeText(clock, closure.until, closure.until - closure.since > YEARLESS_MINUTES)}`,
      ),
    ),
  };
  return Object.values(facts).some(Boolean) && factList(facts);
}
