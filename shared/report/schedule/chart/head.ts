// What stands above a sheet: the yard, and each quay's name, berths, depths, bollards and ruler.
import { bollardsOf } from '../../../problem/schedule/places.ts';
import type { Schedule } from '../../../problem/schedule/schedule.ts';
import { quaysOf } from '../../../problem/schedule/terminal.ts';
import { type Content, type Html, html } from '../../html.ts';
import { counted, numberText } from '../../numbers.ts';
import { widthOf } from '../../text-width.ts';
import { lengthText } from '../../words.ts';
import { LONGEST_QUAY, stretchText } from '../tables.ts';
import { besideQuay, type Lane, type Panel, ticksOf } from './lanes.ts';
import { percent } from './shapes.ts';
import { laneOf, type Sheet } from './sheets.ts';

/** These are percentages of the width. */
const WIDEST_BLOCK = 16;
const LEAST_BLOCK = 2;
const LEAST_RULED = 12;
const BOLLARD_NUMBER = 4;
const BOLLARD_DOT = 0.5;
/** What a letter takes on a printed page. */
const LETTER = 1.1;

const over = ({ left, width }: Lane): string => `left:${percent(left)};width:${percent(width)}`;

const tag = (lane: Lane, text: string, title = text): Html =>
  html`<span dir="auto" title="${title}" style="${over(lane)}">${text}</span>`;

/** Blocks behind one point of the quay share a tag, which is as wide as its neighbours allow. */
function yardTags(schedule: Schedule, sheet: Sheet): Html[] {
  const xs = schedule.yard.map((block) => {
    const { at, quay } = besideQuay(quaysOf(schedule), block.at);
    return sheet.x(at, quay);
  });
  const points = [...new Set(xs)].sort((a, b) => a - b);
  return points.map((x, index) => {
    const before = points[index - 1] ?? -Infinity;
    const after = points[index + 1] ?? Infinity;
    const left = Math.max(0, x - WIDEST_BLOCK / 2, (before + x) / 2);
    const width = Math.min(100, x + WIDEST_BLOCK / 2, (x + after) / 2) - left;
    const names = schedule.yard.flatMap(({ name }, block) => (xs[block] === x ? name : [])).join(', ');
    return tag({ left, width }, width < LEAST_BLOCK ? '' : names, names);
  });
}

function bollardMarks(sheet: Sheet, { quay }: Panel): Content {
  let lastDot = -Infinity;
  let lastNumber = -Infinity;
  return bollardsOf(quay).map((at, index) => {
    const x = sheet.x(at, quay.name);
    if (x - lastDot < BOLLARD_DOT) return false;
    const isNumbered = (index === 0 || index % 5 === 4) && x - lastNumber >= BOLLARD_NUMBER;
    lastDot = x;
    if (isNumbered) lastNumber = x;
    return html`<i${isNumbered && html` class="numbered"`} style="left:${percent(x)}">${isNumbered && index + 1}</i>`;
  });
}

function ruler(panel: Panel, lengthUnit?: string): Html {
  const { quay, width } = panel;
  const ticks = ticksOf(panel).map((tick, index) => {
    const share = tick / quay.length;
    const minor = (index % 2 === 1 || (1 - share) * width < 30) && html` class="minor"`;
    return html`<i${minor} style="left:${percent(100 * share)}">${numberText(tick)}</i>`;
  });
  const end = html`<b>${lengthText(quay.length, lengthUnit)}</b>`;
  return html`<div class="edge" style="${over(panel)}">${width >= LEAST_RULED && [ticks, end]}</div>`;
}

export function quayHead(schedule: Schedule, sheet: Sheet): Html {
  const { quays, depths = [], lengthUnit } = schedule;
  const { panels, tideLane } = sheet;
  const band = (kind: string, label: string, content: readonly Content[]): Content =>
    content.length > 0 && html`<div class="band ${kind}"><small>${label}</small><div>${content}</div></div>`;
  const depthTags = depths.map((depth) =>
    tag(laneOf(sheet, depth), numberText(depth.depth), stretchText(depth.from, depth.to, lengthUnit)),
  );
  const berthTags = panels.flatMap(({ quay }) =>
    (quay.berths ?? []).map((berth) => tag(laneOf(sheet, { ...berth, quay: quay.name }), berth.name)),
  );
  const names = quays ? panels.map((panel) => tag(panel, panel.quay.name ?? '')) : [];
  const letters = Math.min(LONGEST_QUAY, Math.max(...panels.map(({ quay }) => widthOf(quay.name ?? ''))));
  const isCrowded = panels.some(
    ({ quay, width }) => width < LEAST_RULED && LETTER * widthOf(quay.name ?? '') > width,
  );
  const bollards = panels.filter(({ quay }) => quay.bollards).map((panel) => bollardMarks(sheet, panel));
  const gauges = panels.map(({ craneLane, quay: { cranes = 0 } }) => {
    const count = html`<u>${cranes}<small> ${cranes === 1 ? 'crane' : 'cranes'}</small></u>`;
    return (
      craneLane &&
      html`<div class="gauge" title="${counted(cranes, 'crane')}" style="${over(craneLane)}">${count}</div>`
    );
  });
  const tide = tideLane && html`<div class="gauge" style="${over(tideLane)}"><u>Tide</u></div>`;
  const isBare = !tideLane && panels.every(({ width, craneLane }) => width < LEAST_RULED && !craneLane);
  return html`<div class="head" style="--letters:${letters}">${[
    band('yard', 'Yard', yardTags(schedule, sheet)),
    band(isCrowded ? 'quays crowded' : 'quays', 'Quay', names),
    band('berths', 'Berth', berthTags),
    band('depths', 'Depth', depthTags),
    band('bollards', 'Bollard', bollards),
    band(isBare ? 'ruler bare' : 'ruler', quays ? '' : 'Quay', [
      tide,
      panels.map((panel) => ruler(panel, lengthUnit)),
      gauges,
    ]),
  ]}</div>`;
}
