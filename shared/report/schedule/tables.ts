import { type Minutes, timeText } from '../../problem/schedule/clock.ts';
import type { MissedConnection } from '../../problem/schedule/plan.ts';
import type { Schedule, Stretch } from '../../problem/schedule/schedule.ts';
import { type Content, type Html, html } from '../html.ts';
import { counted, numberText, shortText } from '../numbers.ts';
import { named, table, withUnit } from '../table.ts';
import { clipped } from '../text-width.ts';
import { lengthText } from '../words.ts';
import { holdupText } from './causes.ts';
import { type FullView, hasBerthed, type Visit } from './visits.ts';
import { durationText, hoursText, timeTexter } from './words.ts';

export const LONGEST_QUAY = 24;

/** A row of the table of berths and a box of the chart lead to each other. */
export const rowId = ({ number }: Visit): string => `call-${number}`;
export const boxId = ({ number }: Visit): string => `box-${number}`;

export function stretchText(from: number, to: number, lengthUnit?: string): string {
  return `${numberText(from)} to ${lengthText(to, lengthUnit)}`;
}

/** A stretch, after the name of its quay if that has one. */
export function placeText({ quay, from, to }: Stretch, lengthUnit?: string): string {
  return `${quay === undefined ? '' : `${quay}, `}${stretchText(from, to, lengthUnit)}`;
}

/** How many cranes it has or, where they are numbered, which. */
export function craneText({ cranes = 0, firstCrane }: Pick<Visit, 'cranes' | 'firstCrane'>): string {
  return firstCrane === undefined ? String(cranes) : `${firstCrane}–${firstCrane + cranes - 1}`;
}

function remarksOn({ call, isOnWindow }: Visit, { clock, lengthUnit }: Schedule, isPast: boolean): string[] {
  const { priority, draught, within, position, berthing, latestDeparture } = call;
  const { line, moves, tidal, departureDraught, window } = call;
  const fixed = [position !== undefined && 'place', berthing !== undefined && 'time'].filter(Boolean);
  return [
    line !== undefined && line,
    priority !== 1 && `priority ${numberText(priority)}`,
    moves !== undefined && counted(moves, 'move'),
    draught !== undefined && `draught ${numberText(draught)}`,
    departureDraught !== undefined && `leaving at ${numberText(departureDraught)}`,
    tidal !== undefined && `tidal${tidal === 'both' ? '' : ` ${tidal}`}`,
    within !== undefined && `within ${stretchText(...within, lengthUnit)}`,
    isPast ? 'already berthed' : fixed.length > 0 && `fixed ${fixed.join(' and ')}`,
    window !== undefined && !isOnWindow && 'too late for its window',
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
    const remarks = remarksOn(visit, schedule, hasBerthed(view, visit)).join(', ');
    return html`<a href="#${boxId(visit)}">${named(visit.vessel)}</a>${remarks && html` <small>${remarks}</small>`}`;
  };
  const waits = (visit: Visit): Content => {
    const holdup = holdupText(visit);
    return (
      visit.wait > 0 &&
      html`<b>${durationText(visit.wait)}</b>${holdup && html` <small>for ${holdup}</small>`}`
    );
  };
  const span = (from = 0, to = 0): string => `${numberText(from)}–${numberText(to)}`;
  const noted = (main: Content, ...notes: (string | false | undefined)[]): Content => [
    main,
    notes.map((note) => note && html` <small>${note}</small>`),
  ];
  const leaves = ({ done, departure, due, late }: Visit): Content =>
    noted(
      timeCell(departure),
      due !== undefined && `due ${timeCell(due)}`,
      done < departure && `${durationText(departure - done)} for tide`,
      late > 0 && `${durationText(late)} late`,
    );
  const place = ({ from, to, bollards }: Visit): Content =>
    noted(span(from, to), bollards && `bollards ${span(...bollards)}`);
  const quay = ({ quay, berth }: Visit): Content =>
    quay === undefined ? berth : noted(html`<span dir="auto">${clipped(quay, LONGEST_QUAY)}</span>`, berth);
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
        cell: ({ berthing, call }) =>
          noted(timeCell(berthing), call.window && `from ${timeCell(call.window.from)}`),
      },
      {
        heading: withUnit('Leaves', timeUnit),
        twelfths: 4,
        cell: leaves,
      },
      visits.some((visit) => visit.quay ?? visit.berth) && {
        heading: schedule.quays ? 'Quay' : 'Berth',
        twelfths: 4,
        isText: true,
        cell: quay,
      },
      { heading: withUnit('Place', lengthUnit), twelfths: 4, cell: place },
      visits.some(({ cranes }) => cranes) && { heading: 'Cranes', twelfths: 4, cell: craneText },
      hasHulls && { heading: 'Bow–stern', twelfths: 4, cell: ({ bow, stern }) => span(bow, stern) },
      visits.some(({ slack }) => slack !== null) && {
        heading: 'Slack (h)',
        twelfths: 4,
        cell: ({ slack }) => slack !== null && shortText(slack, Math.floor),
      },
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

export function missedTable(missed: readonly MissedConnection[]): Html {
  return table(missed, [
    { heading: 'From', twelfths: 6, isText: true, cell: ({ from }) => named(from) },
    { heading: 'To', twelfths: 6, isText: true, cell: ({ to }) => named(to) },
    { heading: 'Containers', twelfths: 6, cell: ({ containers }) => containers },
    { heading: 'Missed by', twelfths: 6, cell: ({ hours }) => hoursText(hours) },
  ]);
}
