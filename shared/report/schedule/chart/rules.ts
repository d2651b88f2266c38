// Each rule of the schedule as a mark on the chart. A rule that the schedule does not use gives none.
import { timeText } from '../../../problem/schedule/clock.ts';
import type { Call } from '../../../problem/schedule/schedule.ts';
import { quaysOf } from '../../../problem/schedule/terminal.ts';
import { type Content, html } from '../../html.ts';
import { daysOf, timeAt } from '../days.ts';
import { along, type FullView, hasBerthed, periodOf, sumOf, type Visit } from '../visits.ts';
import { durationText } from '../words.ts';
import { areaSample, line, lineSample, type Mark, rectangle, timeLine } from './shapes.ts';
import { areaOf, type Sheet } from './sheets.ts';

function quayMarks({ schedule }: FullView): (Mark | false)[] {
  const { changeover = 0, closures = [], depths = [], now, clock } = schedule;
  const deepest = Math.max(...depths.map(({ depth }) => depth));
  const isCovered =
    sumOf(depths, ({ from, to }) => to - from) >= sumOf(quaysOf(schedule), ({ length }) => length);
  const shallows = depths.filter(({ depth }) => !isCovered || depth < deepest);
  return [
    shallows.length > 0 && {
      meaning: 'shallower water',
      sample: areaSample('shallow'),
      behind: true,
      draw: (sheet) =>
        shallows.map((depth) =>
          rectangle(sheet, 'shallow', { ...depth, since: sheet.since, until: sheet.until }),
        ),
    },
    closures.length > 0 && {
      meaning: 'closed',
      sample: areaSample('closed'),
      behind: true,
      draw: (sheet) => closures.map((closure) => rectangle(sheet, 'closed', closure)),
    },
    changeover > 0 && {
      meaning: `changeover, ${durationText(changeover)}`,
      sample: html`<rect class="changeover" x="1" y="5" width="26" height="6"/>`,
      behind: true,
      draw: (sheet) =>
        sheet.visits.map(({ quay, from, to, departure }) =>
          rectangle(sheet, 'changeover', { quay, from, to, since: departure, until: departure + changeover }),
        ),
    },
    now !== undefined && {
      meaning: `now: ${timeText(clock, now)}`,
      sample: lineSample('now'),
      draw: (sheet) => timeLine(sheet, 'now', now),
    },
  ];
}

function callMarks(view: FullView): (Mark | false)[] {
  const open = view.visits.filter((visit) => !hasBerthed(view, visit));
  /** A mark for the vessels whose calls have that field. */
  const each = <Field extends keyof Call>(
    field: Field,
    entry: Mark,
    draw: (sheet: Sheet, visit: Visit, value: NonNullable<Call[Field]>) => Content,
    visits: readonly Visit[] = open,
  ): Mark | false => {
    const ruled = visits.filter(({ call }) => call[field] !== undefined);
    const drawAll = (sheet: Sheet): Content =>
      ruled.map((visit) => draw(sheet, visit, visit.call[field] as NonNullable<Call[Field]>));
    return ruled.length > 0 && { ...entry, draw: drawAll };
  };
  const hull = areaSample('hull');
  const { clock } = view.schedule;
  const end = timeAt(clock, 1 + daysOf(clock, periodOf(view.visits))[1]);
  return [
    each(
      'window',
      { meaning: 'pro forma window', sample: areaSample('pro-forma'), behind: true },
      (sheet, visit, { from: since, until }) =>
        rectangle(sheet, 'pro-forma', { ...areaOf(visit), since, until }),
      view.visits,
    ),
    each(
      'within',
      // Behind the vessels, where it cannot strike through their names.
      { meaning: 'range it must lie in', sample: lineSample('range'), behind: true },
      (sheet, { quay, berthing }, [from, to]) =>
        line(sheet, 'range', [from, berthing, quay], [to, berthing, quay]),
    ),
    each(
      'position',
      { meaning: 'fixed place', sample: html`${hull}<path class="fixed" d="M2 1V15M26 1V15"/>` },
      (sheet, { quay, from, to, berthing, departure }) =>
        [from, to].map((at) => line(sheet, 'fixed', [at, berthing, quay], [at, departure, quay])),
    ),
    each(
      'berthing',
      { meaning: 'fixed time', sample: html`${hull}<path class="fixed" d="M1 2H27"/>` },
      (sheet, { quay, from, to, berthing }) =>
        line(sheet, 'fixed', [from, berthing, quay], [to, berthing, quay]),
    ),
    each(
      'latestDeparture',
      { meaning: 'must be gone by', sample: html`<path class="deadline" d="M14 0V13"/>` },
      (sheet, visit, deadline) => {
        const at = along(visit, 0.7);
        return line(sheet, 'deadline', [at, visit.departure, visit.quay], [at, deadline, visit.quay]);
      },
      // One that lies beyond the plan's end binds nothing, and its line would only cross the vessels below.
      view.visits.filter(({ call }) => (call.latestDeparture ?? Infinity) <= end),
    ),
    each(
      'planned',
      {
        meaning: 'where the last plan had it',
        sample: areaSample('former'),
        toggle: { id: 'show-former', name: 'Last plan', isOn: true },
      },
      (sheet, visit, from) => {
        const { berthing, departure } = visit;
        const since = visit.call.plannedBerthing ?? berthing;
        const quay = visit.call.plannedQuay;
        const former = {
          quay,
          from,
          to: from + visit.to - visit.from,
          since,
          until: since + departure - berthing,
        };
        return [
          rectangle(sheet, 'former', former),
          line(sheet, 'shift', [from, since, quay], [visit.from, berthing, visit.quay]),
        ];
      },
      view.visits.filter(
        ({ call, quay, from, berthing }) =>
          call.planned !== from ||
          call.plannedQuay !== quay ||
          (call.plannedBerthing ?? berthing) !== berthing,
      ),
    ),
  ];
}

export function ruleMarks(view: FullView): Mark[] {
  return [...quayMarks(view), ...callMarks(view)].filter((mark) => mark !== false);
}
