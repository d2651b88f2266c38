// The berth chart: the quays across, time down, and a box for each call.

import type { PlanChange } from '../../../problem/schedule/changes.ts';
import { type Clock, type Minutes, timeText } from '../../../problem/schedule/clock.ts';
import { type Content, Html, html } from '../../html.ts';
import { counted, shortText } from '../../numbers.ts';
import { widthOf } from '../../text-width.ts';
import { causeText } from '../causes.ts';
import { dayAt, dayLabel, daysText } from '../days.ts';
import { boxId, craneText, placeText, rowId } from '../tables.ts';
import { type FullView, hasBerthed, type Visit } from '../visits.ts';
import { durationText } from '../words.ts';
import { flowMarks } from './flows.ts';
import { dayLabels, grid } from './frame.ts';
import { craneMarks, tideMarks } from './gauges.ts';
import { quayHead } from './head.ts';
import { ruleMarks } from './rules.ts';
import { areaSample, type Mark, placed, rectangle } from './shapes.ts';
import { areaOf, leastWidth, meets, type Sheet, sheetsOf } from './sheets.ts';
import { DEFINITIONS } from './style.ts';
import { waitMarks } from './waits.ts';

/** A name of no more columns stays level in all but the narrowest boxes. */
const SHORT_NAME = 4;

type KindOf = (visit: Visit) => string;

/** Only the highest priority stands out, and only if at most half of the calls have it. */
function hullKinds(view: FullView): KindOf {
  const priorities = view.schedule.calls.map(({ priority }) => priority);
  const highest = Math.max(...priorities);
  const isRare = 2 * priorities.filter((priority) => priority === highest).length <= priorities.length;
  return (visit) => {
    if (hasBerthed(view, visit)) return 'hull berthed';
    return isRare && visit.call.priority === highest ? 'hull urgent' : 'hull';
  };
}

function hullMarks({ visits, schedule }: FullView, kindOf: KindOf): Mark[] {
  const kinds = new Set(visits.map(kindOf));
  const meanings = {
    hull: 'at the quay',
    'hull urgent': 'highest priority',
    'hull berthed': 'already berthed',
  };
  const hulls = Object.entries(meanings)
    .filter(([kind]) => kinds.has(kind))
    .map(([kind, meaning]) => ({ meaning, sample: areaSample(kind) }));
  const cranes: Mark = {
    meaning: schedule.fixedCranes ? 'its cranes, by their numbers' : 'its number of cranes',
    sample: html`<rect class="badge" x="1" y="1" width="26" height="14"/><text class="badge" x="14" y="12">${schedule.fixedCranes ? '2–4' : 3}</text>`,
  };
  return visits.some((visit) => visit.cranes) ? [...hulls, cranes] : hulls;
}

function timeOfDay(clock: Clock, time: Minutes): string {
  return clock.kind === 'hours' ? shortText(time / 60) : timeText(clock, time).slice(-'00:00'.length);
}

function tagOf({ change, quay, moved, later = 0 }: PlanChange): string {
  if (change !== 'changed') return change;
  if (moved || quay !== undefined) return 'moved';
  return later > 0 ? 'later' : 'earlier';
}

interface Notes {
  /** All of it, for a tooltip. */
  readonly whole: string;
  readonly remarks: readonly string[];
  readonly times: string;
  /** The midnights of its stay. */
  readonly nights: number;
}

/** What a box says beside its vessel's name. */
export function notesOn({ plan: { clock, lengthUnit } }: FullView, visit: Visit): Notes {
  const { vessel, berthing, departure, wait, late, cranes } = visit;
  const cause = causeText(visit);
  return {
    whole: `${vessel}: ${placeText(visit, lengthUnit)}, ${timeText(clock, berthing)} to ${timeText(clock, departure)}${cranes ? `, ${counted(cranes, 'crane')}` : ''}`,
    remarks: [
      wait > 0 && `waits ${durationText(wait)}${cause && ` (${cause})`}`,
      late > 0 && `${durationText(late)} late`,
    ].filter((remark) => remark !== false),
    times: `${timeOfDay(clock, berthing)}–${timeOfDay(clock, departure)}`,
    nights: clock.kind === 'dates' ? dayAt(clock, departure) - dayAt(clock, berthing) : 0,
  };
}

/** A box's words. The style sheet drops the lesser ones, and turns the name, as its box gets small. */
function label(view: FullView, sheet: Sheet, visit: Visit, kind: string): Content {
  const { vessel, berthing, cranes } = visit;
  if (!meets(sheet, areaOf(visit))) return false;
  const { whole, remarks, times, nights } = notesOn(view, visit);
  const id = berthing >= sheet.since && html` id="${boxId(visit)}"`;
  const change = view.plan.changes?.find((each) => each.vessel === vessel);
  const badge = Boolean(cranes) && html`<u>${craneText(visit)}</u>`;
  const lines = html`${remarks.map((remark) => html`<em>${remark}</em>`)}<small>${times}${nights > 0 && html`<sup>+${nights}</sup>`}</small>`;
  return html`<a${id} class="${kind}" href="#${rowId(visit)}" title="${whole}" style="${placed(sheet, areaOf(visit))}"><span${widthOf(vessel) > SHORT_NAME && html` class="long"`}><b dir="auto">${vessel}${change && html` <ins>${tagOf(change)}</ins>`}</b>${lines}</span>${badge}</a>\n`;
}

function legend(marks: readonly Mark[]): Html {
  return html`<ul class="legend">${marks.map(
    ({ sample, meaning }) => html`<li><svg height="16" aria-hidden="true">${sample}</svg>${meaning}</li>`,
  )}</ul>`;
}

function otherMarks({ others = [] }: FullView): Mark[] {
  const draw = (sheet: Sheet): Content => others.map((area) => rectangle(sheet, 'other', area));
  return others.length > 0
    ? [{ meaning: 'another vessel', sample: areaSample('other'), behind: true, draw }]
    : [];
}

/** All that is drawn, without its words: the marks for a legend, and a sheet's SVG. */
export function drawingOf(view: FullView): { marks: Mark[]; shapesOn(sheet: Sheet): Content } {
  const kindOf = hullKinds(view);
  const marks = [
    hullMarks(view, kindOf),
    craneMarks(view),
    tideMarks(view),
    waitMarks(view),
    ruleMarks(view),
    otherMarks(view),
    flowMarks(view),
  ].flat();
  const layer = (sheet: Sheet, behind: boolean): Content =>
    marks.filter((mark) => Boolean(mark.behind) === behind).map((mark) => mark.draw?.(sheet));
  const shapesOn = (sheet: Sheet): Content => [
    grid(view.schedule, sheet),
    layer(sheet, true),
    sheet.visits.map((visit) => rectangle(sheet, kindOf(visit), areaOf(visit))),
    layer(sheet, false),
  ];
  return { marks, shapesOn };
}

export function chartFigures(view: FullView): Html {
  const { schedule } = view;
  const kindOf = hullKinds(view);
  const { marks, shapesOn } = drawingOf(view);
  const sheets = sheetsOf(view);
  const caption = ({ firstDay, lastDay }: Sheet): string => daysText(schedule.clock, firstDay, lastDay);
  const width = leastWidth(view);

  const figures = sheets.map(
    (sheet, index) => html`<figure id="sheet-${index + 1}">
${sheets.length > 1 && html`<figcaption>${caption(sheet)}</figcaption>`}
<div class="pan"><div class="sheet" style="--width:${width}px;--height:${sheet.pixels}px">
${quayHead(schedule, sheet)}${dayLabels(schedule, sheet)}
<div class="plot"><svg aria-hidden="true">${shapesOn(sheet)}</svg>
${sheet.visits.map((visit) => label(view, sheet, visit, kindOf(visit)))}</div>
</div></div>
${legend(marks)}
</figure>\n`,
  );
  const links = sheets.map(
    ({ firstDay }, index) =>
      html`<a href="#sheet-${index + 1}">${dayLabel(schedule.clock, firstDay)[1]}</a> `,
  );
  const toggles = [...new Map(marks.map(({ toggle }) => [toggle?.id, toggle])).values()].map(
    (toggle) =>
      toggle &&
      html`<label><input type="checkbox" id="${toggle.id}"${toggle.isOn && ' checked'}> ${toggle.name}</label> `,
  );
  return html`${new Html(DEFINITIONS)}
<div class="toggles">${toggles}</div>
${sheets.length > 2 && html`<nav>${links}</nav>`}
${figures}`;
}
