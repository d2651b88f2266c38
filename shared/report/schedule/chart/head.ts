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
export const LEAST_RULED = 12;
const BOLLARD_NUMBER = 4;
const BOLLARD_DOT = 0.5;
/** What a letter takes on a printed page. */
const LETTER = 1.1;

const over = ({ left, width }: Lane): string => `left:${percent(left)};width:${percent(width)}`;

interface Tag {
  readonly lane: Lane;
  readonly words: string;
  readonly title: string;
}

interface Band {
  readonly kind: string;
  readonly label: string;
  readonly tags: readonly Tag[];
}

const tag = (lane: Lane, words: string, title = words): Tag => ({ lane, words, title });

/** Blocks behind one point of the quay share a tag, which is as wide as its neighbours allow. */
function yardTags(schedule: Schedule, sheet: Sheet): Tag[] {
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

/** The bands that have anything to show. */
export function bandsOf(schedule: Schedule, sheet: Sheet): Band[] {
  const { quays, depths = [], lengthUnit } = schedule;
  const { panels } = sheet;
  const depthTags = depths.map((depth) =>
    tag(laneOf(sheet, depth), numberText(depth.depth), stretchText(depth.from, depth.to, lengthUnit)),
  );
  const berthTags = panels.flatMap(({ quay }) =>
    (quay.berths ?? []).map((berth) => tag(laneOf(sheet, { ...berth, quay: quay.name }), berth.name)),
  );
  return [
    { kind: 'yard', label: 'Yard', tags: yardTags(schedule, sheet) },
    {
      kind: 'quays',
      label: 'Quay',
      tags: quays ? panels.map((panel) => tag(panel, panel.quay.name ?? '')) : [],
    },
    { kind: 'berths', label: 'Berth', tags: berthTags },
    { kind: 'depths', label: 'Depth', tags: depthTags },
  ].filter(({ tags }) => tags.length > 0);
}

/** The bollards that there is room to draw. Some have their number. */
export function bollardsOn(sheet: Sheet): { x: number; number?: number }[] {
  return sheet.panels.flatMap(({ quay }) => {
    let lastDot = -Infinity;
    let lastNumber = -Infinity;
    return (quay.bollards ? bollardsOf(quay) : []).flatMap((at, index) => {
      const x = sheet.x(at, quay.name);
      if (x - lastDot < BOLLARD_DOT) return [];
      const isNumbered = (index === 0 || index % 5 === 4) && x - lastNumber >= BOLLARD_NUMBER;
      lastDot = x;
      if (isNumbered) lastNumber = x;
      return { x, number: isNumbered ? index + 1 : undefined };
    });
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
  const { quays, lengthUnit } = schedule;
  const { panels, tideLane } = sheet;
  const band = (kind: string, label: string, content: readonly Content[]): Content =>
    content.length > 0 && html`<div class="band ${kind}"><small>${label}</small><div>${content}</div></div>`;
  const letters = Math.min(LONGEST_QUAY, Math.max(...panels.map(({ quay }) => widthOf(quay.name ?? ''))));
  const isCrowded = panels.some(
    ({ quay, width }) => width < LEAST_RULED && LETTER * widthOf(quay.name ?? '') > width,
  );
  const bands = bandsOf(schedule, sheet).map(({ kind, label, tags }) =>
    band(
      kind === 'quays' && isCrowded ? 'quays crowded' : kind,
      label,
      tags.map(
        ({ lane, words, title }) =>
          html`<span dir="auto" title="${title}" style="${over(lane)}">${words}</span>`,
      ),
    ),
  );
  const bollards = bollardsOn(sheet).map(
    ({ x, number }) => html`<i${number && html` class="numbered"`} style="left:${percent(x)}">${number}</i>`,
  );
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
    bands,
    band('bollards', 'Bollard', bollards),
    band(isBare ? 'ruler bare' : 'ruler', quays ? '' : 'Quay', [
      tide,
      panels.map((panel) => ruler(panel, lengthUnit)),
      gauges,
    ]),
  ]}</div>`;
}
