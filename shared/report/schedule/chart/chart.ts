// The berth chart: the quay across, time down, and a box for each call.
import { type Clock, type Minutes, timeText } from '../../../problem/schedule/clock.ts';
import type { PlanChange } from '../../../problem/schedule/plan.ts';
import { type Content, Html, html } from '../../html.ts';
import { shortText } from '../../numbers.ts';
import { widthOf } from '../../text-width.ts';
import { dayAt, dayLabel, daysText } from '../days.ts';
import { boxId, rowId, stretchText } from '../tables.ts';
import { type FullView, hasBerthed, type Visit } from '../visits.ts';
import { durationText } from '../words.ts';
import { flowMarks } from './flows.ts';
import { dayLabels, grid, quayHead } from './frame.ts';
import { ruleMarks } from './rules.ts';
import { areaSample, type Mark, placed, rectangle } from './shapes.ts';
import { areaOf, leastWidth, meets, type Sheet, sheetsOf } from './sheets.ts';
import { DEFINITIONS } from './style.ts';
import { waitMarks } from './waits.ts';

/** A name of no more columns stays level in all but the narrowest boxes. */
const SHORT_NAME = 4;

type KindOf = (visit: Visit) => string;

function hullKinds(view: FullView): KindOf {
  const lowest = Math.min(...view.schedule.calls.map(({ priority }) => priority));
  return (visit) => {
    if (hasBerthed(view, visit)) return 'hull berthed';
    return visit.call.priority === lowest ? 'hull' : 'hull urgent';
  };
}

function hullMarks({ visits }: FullView, kindOf: KindOf): Mark[] {
  const kinds = new Set(visits.map(kindOf));
  const meanings = {
    hull: 'at the quay',
    'hull urgent': 'higher priority',
    'hull berthed': 'already berthed',
  };
  return Object.entries(meanings)
    .filter(([kind]) => kinds.has(kind))
    .map(([kind, meaning]) => ({ meaning, sample: areaSample(kind) }));
}

function timeOfDay(clock: Clock, time: Minutes): string {
  return clock.kind === 'hours' ? shortText(time / 60) : timeText(clock, time).slice(-'00:00'.length);
}

function tagOf({ change, moved, later = 0 }: PlanChange): string {
  if (change !== 'changed') return change;
  if (moved) return 'moved';
  return later > 0 ? 'later' : 'earlier';
}

/** A box's words. The style sheet drops the lesser ones, and turns the name, as its box gets small. */
function label(
  { plan: { clock, lengthUnit, changes } }: FullView,
  sheet: Sheet,
  visit: Visit,
  kind: string,
): Content {
  const { vessel, from, to, berthing, departure, wait } = visit;
  if (!meets(sheet, areaOf(visit))) return false;
  const whole = `${vessel}: ${stretchText(from, to, lengthUnit)}, ${timeText(clock, berthing)} to ${timeText(clock, departure)}`;
  const id = berthing >= sheet.since && html` id="${boxId(visit)}"`;
  const change = changes?.find((each) => each.vessel === vessel);
  const waited = wait > 0 && html`<em>waits ${durationText(wait)}</em>`;
  const nights = clock.kind === 'dates' ? dayAt(clock, departure) - dayAt(clock, berthing) : 0;
  const times = html`<small>${timeOfDay(clock, berthing)}–${timeOfDay(clock, departure)}${nights > 0 && html`<sup>+${nights}</sup>`}</small>`;
  return html`<a${id} class="${kind}" href="#${rowId(visit)}" title="${whole}" style="${placed(sheet, areaOf(visit))}"><span${widthOf(vessel) > SHORT_NAME && html` class="long"`}><b dir="auto">${vessel}${change && html` <ins>${tagOf(change)}</ins>`}</b>${waited}${times}</span></a>\n`;
}

function legend(marks: readonly Mark[]): Html {
  return html`<ul class="legend">${marks.map(
    ({ sample, meaning }) => html`<li><svg height="16" aria-hidden="true">${sample}</svg>${meaning}</li>`,
  )}</ul>`;
}

export function chartFigures(view: FullView): Html {
  const { schedule } = view;
  const kindOf = hullKinds(view);
  const marks = [...hullMarks(view, kindOf), ...waitMarks(view), ...ruleMarks(view), ...flowMarks(view)];
  const layer = (sheet: Sheet, behind: boolean): Content =>
    marks.filter((mark) => Boolean(mark.behind) === behind).map((mark) => mark.draw?.(sheet));
  const sheets = sheetsOf(view);
  const caption = ({ firstDay, lastDay }: Sheet): string => daysText(schedule.clock, firstDay, lastDay);
  const width = leastWidth(view);

  const figures = sheets.map(
    (sheet, index) => html`<figure id="sheet-${index + 1}">
${sheets.length > 1 && html`<figcaption>${caption(sheet)}</figcaption>`}
<div class="pan"><div class="sheet" style="--width:${width}px;--height:${sheet.pixels}px">
${quayHead(schedule, sheet)}${dayLabels(schedule, sheet)}
<div class="plot"><svg aria-hidden="true">${grid(schedule, sheet)}${layer(sheet, true)}
${sheet.visits.map((visit) => rectangle(sheet, kindOf(visit), areaOf(visit)))}
${layer(sheet, false)}</svg>
${sheet.visits.map((visit) => label(view, sheet, visit, kindOf(visit)))}</div>
</div></div>
${legend(marks)}
</figure>\n`,
  );
  const links = sheets.map(
    ({ firstDay }, index) =>
      html`<a href="#sheet-${index + 1}">${dayLabel(schedule.clock, firstDay)[1]}</a> `,
  );
  const hasFlows = schedule.flows.length + schedule.yardFlows.length > 0;
  const hasChanges = view.plan.changes?.some(({ change }) => change === 'changed');
  const toggle = (id: string, name: string): Html =>
    html`<label><input type="checkbox" id="${id}" checked> ${name}</label>`;
  return html`${new Html(DEFINITIONS)}
<div class="toggles">${hasFlows && toggle('show-flows', 'Flows')} ${hasChanges && toggle('show-former', 'Last plan')}</div>
${sheets.length > 2 && html`<nav>${links}</nav>`}
${figures}`;
}
