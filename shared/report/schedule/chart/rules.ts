// Each rule of the schedule as a mark on the chart. A rule that the schedule does not use gives none.
import { timeText } from '../../../problem/schedule/clock.ts';
import type { Call } from '../../../problem/schedule/schedule.ts';
import { type Content, html } from '../../html.ts';
import { along, type FullView, hasBerthed, type Visit } from '../visits.ts';
import { durationText } from '../words.ts';
import { areaSample, line, lineSample, type Mark, rectangle } from './shapes.ts';
import type { Sheet } from './sheets.ts';

function quayMarks({ schedule }: FullView): (Mark | false)[] {
  const { changeover = 0, closures = [], depths = [], now, quayLength, clock } = schedule;
  const deepest = Math.max(...depths.map(({ depth }) => depth));
  const isCovered = depths.reduce((sum, { from, to }) => sum + to - from, 0) >= quayLength;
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
        sheet.visits.map(({ from, to, departure }) =>
          rectangle(sheet, 'changeover', { from, to, since: departure, until: departure + changeover }),
        ),
    },
    now !== undefined && {
      meaning: `now: ${timeText(clock, now)}`,
      sample: lineSample('now'),
      draw: (sheet) => line(sheet, 'now', [0, now], [quayLength, now]),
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
  return [
    each(
      'within',
      { meaning: 'range it must lie in', sample: lineSample('range') },
      (sheet, { berthing }, [from, to]) => line(sheet, 'range', [from, berthing], [to, berthing]),
    ),
    each(
      'position',
      { meaning: 'fixed place', sample: html`${hull}<path class="fixed" d="M2 1V15M26 1V15"/>` },
      (sheet, { from, to, berthing, departure }) =>
        [from, to].map((at) => line(sheet, 'fixed', [at, berthing], [at, departure])),
    ),
    each(
      'berthing',
      { meaning: 'fixed time', sample: html`${hull}<path class="fixed" d="M1 2H27"/>` },
      (sheet, { from, to, berthing }) => line(sheet, 'fixed', [from, berthing], [to, berthing]),
    ),
    each(
      'latestDeparture',
      { meaning: 'must be gone by', sample: html`<path class="deadline" d="M14 0V13"/>` },
      (sheet, visit, deadline) =>
        line(sheet, 'deadline', [along(visit, 0.7), visit.departure], [along(visit, 0.7), deadline]),
      view.visits,
    ),
    each(
      'planned',
      { meaning: 'where the last plan had it', sample: areaSample('former') },
      (sheet, visit, from) => {
        const { berthing, departure } = visit;
        const since = visit.call.plannedBerthing ?? berthing;
        const former = { from, to: from + visit.to - visit.from, since, until: since + departure - berthing };
        return [
          rectangle(sheet, 'former', former),
          line(sheet, 'shift', [from, since], [visit.from, berthing]),
        ];
      },
      view.visits.filter(
        ({ call, from, berthing }) =>
          call.planned !== from || (call.plannedBerthing ?? berthing) !== berthing,
      ),
    ),
  ];
}

export function ruleMarks(view: FullView): Mark[] {
  return [...quayMarks(view), ...callMarks(view)].filter((mark) => mark !== false);
}
