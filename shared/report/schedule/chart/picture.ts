// The chart as a file of its own. The drawing is the page's; only the words, which a page lays out in HTML, are set here.
import { type Content, Html, html } from '../../html.ts';
import { counted, numberText } from '../../numbers.ts';
import { COLOURS } from '../../page.ts';
import { printable } from '../../printable.ts';
import { rounded } from '../../svg.ts';
import { clipped, widthOf } from '../../text-width.ts';
import { lengthText } from '../../words.ts';
import { daysText } from '../days.ts';
import { craneText } from '../tables.ts';
import type { FullView, Visit } from '../visits.ts';
import { drawingOf, notesOn } from './chart.ts';
import { dayMarks } from './frame.ts';
import { bandsOf, bollardsOn, LEAST_RULED } from './head.ts';
import { type Lane, ticksOf } from './lanes.ts';
import type { Mark } from './shapes.ts';
import { areaOf, boxIn, laneOf, leastWidth, meets, type Sheet, sheetsOf } from './sheets.ts';
import { DEFINITIONS, MARKS } from './style.ts';

/** All in pixels. */
const MARGIN = 16;
const LEFT = 72;
const LEAST_WIDTH = 1000;
const ROW = 21;
const LINE = 13;
/** The mean width of a letter, since no font is at hand to measure. */
const LETTER = 6.2;
const SAMPLE = 34;

const STYLE = `${MARKS}
text { font-family: "Segoe UI", Helvetica, Arial, sans-serif; font-size: 11px; fill: var(--muted); }
path { vector-effect: non-scaling-stroke; }
.strong { font-weight: bold; fill: var(--ink); }
.heading { font-size: 16px; }
.remark { fill: #963c00; }
.middle { text-anchor: middle; }
.end { text-anchor: end; }
.edge { stroke: var(--ink); }
rect.yard { fill: #dcefe8; }
rect.depths { fill: #f3ead3; }
rect.berths { fill: #e6ecef; }
rect.quays { fill: var(--ink); }
text.quays { fill: #fff; font-weight: bold; }`.replace(/var\(--(\w+)\)/g, (_, name) => COLOURS[name]);

/** A part of the picture, which is drawn from its own top. */
interface Block {
  readonly height: number;
  readonly content: Content;
}

const text = (x: number, y: number, kind: string, words: string, room = Infinity): Html =>
  html`<text class="${kind}" x="${rounded(x)}" y="${rounded(y)}">${clipped(printable(words), Math.floor(room / LETTER))}</text>`;

const tick = (x: number, length: number): Html =>
  html`<path class="edge" d="M${rounded(x)} ${ROW}v-${length}"/>`;

function headRows({ schedule }: FullView, sheet: Sheet, width: number): Block[] {
  const px = (x: number): number => (x * width) / 100;
  const centred = (lane: Lane, kind: string, words: string): Html =>
    text(px(lane.left + lane.width / 2), 13, `middle ${kind}`, words, px(lane.width));
  const row = (label: string, content: Content): Block => ({
    height: ROW,
    content: [text(MARGIN - LEFT, 13, '', label), content],
  });
  const bands = bandsOf(schedule, sheet).map(({ kind, label, tags }) =>
    row(
      label,
      tags.map(({ lane, words }) => [
        html`<rect class="${kind}" x="${rounded(px(lane.left))}" width="${rounded(px(lane.width))}" height="18" rx="4" stroke="#fff"/>`,
        centred(lane, kind, words),
      ]),
    ),
  );
  const bollards = bollardsOn(sheet).map(({ x, number }) => [
    tick(px(x), number ? 6 : 3),
    number && text(px(x), 12, 'middle', String(number)),
  ]);
  const rulers = sheet.panels.map((panel) => {
    const { quay, craneLane } = panel;
    const at = (point: number): number => px(sheet.x(point, quay.name));
    const cranes = counted(quay.cranes ?? 0, 'crane');
    return [
      html`<path class="edge" stroke-width="3" d="M${rounded(at(0))} ${ROW - 1.5}H${rounded(at(quay.length))}"/>`,
      panel.width >= LEAST_RULED && [
        ticksOf(panel).map((point) => [tick(at(point), 16), text(at(point) + 3, 13, '', numberText(point))]),
        text(at(quay.length) - 3, 13, 'end strong', lengthText(quay.length, schedule.lengthUnit)),
      ],
      craneLane &&
        centred(craneLane, '', px(craneLane.width) > LETTER * cranes.length ? cranes : String(quay.cranes)),
    ];
  });
  return [
    ...bands,
    ...(bollards.length > 0 ? [row('Bollard', bollards)] : []),
    row('', [sheet.tideLane && centred(sheet.tideLane, '', 'Tide'), rulers]),
  ];
}

/** As many lines as its box has room for. A narrow one has only the name, on its side. */
function label(view: FullView, sheet: Sheet, visit: Visit, width: number): Content {
  if (!meets(sheet, areaOf(visit))) return false;
  const [x, y, wide, high] = boxIn(sheet, laneOf(sheet, visit), areaOf(visit)).map(
    (percent, index) => (percent * (index % 2 ? sheet.pixels : width)) / 100,
  );
  const { whole, remarks, times, nights } = notesOn(view, visit);
  const lines = [
    ...remarks.map((remark) => ['remark', remark]),
    ['', nights > 0 ? `${times} +${nights}` : times],
  ]
    .filter(([, words]) => LETTER * (words.length + 1) < wide)
    .slice(0, Math.max(0, Math.floor(high / LINE) - 1));
  const isTurned = high > wide && LETTER * widthOf(visit.vessel) > wide - 4;
  const words = isTurned
    ? html`<g transform="rotate(90)">${text(3, 4 - wide / 2, 'strong', visit.vessel, high - 4)}</g>`
    : [
        text(3, Math.min(LINE, high / 2 + 4), 'strong', visit.vessel, Math.max(wide - 4, 6 * LETTER)),
        lines.map(([kind, line], index) => text(3, (index + 2) * LINE, kind, line)),
      ];
  const badge = 8 + LETTER * craneText(visit).length;
  const cranes = Boolean(visit.cranes) && [
    html`<rect class="badge" x="${rounded(wide - badge - 2)}" y="${rounded(high - 16)}" width="${rounded(badge)}" height="14" rx="7"/>`,
    text(wide - badge / 2 - 2, high - 5, 'badge', craneText(visit)),
  ];
  return html`<g transform="translate(${rounded(x)} ${rounded(y)})"><title>${whole}</title>${words}${cranes}</g>\n`;
}

function plot(view: FullView, sheet: Sheet, shapes: Content, width: number): Block {
  const py = (y: number): number => (y * sheet.pixels) / 100;
  const days = dayMarks(view.schedule, sheet).map(({ y, name, date, hours }) => [
    text(MARGIN - LEFT, py(y) + LINE, 'strong', name),
    text(MARGIN - LEFT, py(y) + 2 * LINE, '', date),
    hours.map((hour) => text(-5, py(hour.y) + 4, 'end', hour.name)),
  ]);
  const labels = sheet.visits.map((visit) => label(view, sheet, visit, width));
  return {
    height: sheet.pixels + MARGIN,
    content: html`${days}<svg width="${width}" height="${sheet.pixels}">${shapes}</svg>${labels}`,
  };
}

function legendRows(marks: readonly Mark[], width: number): Block[] {
  const rows: Html[][] = [];
  let x = Infinity;
  for (const { sample, meaning } of marks) {
    const wide = SAMPLE + LETTER * meaning.length + MARGIN;
    if (x + wide > width) {
      rows.push([]);
      x = 0;
    }
    rows
      .at(-1)
      ?.push(html`<g transform="translate(${rounded(x)})">${sample}${text(SAMPLE, 12, '', meaning)}</g>`);
    x += wide;
  }
  return rows.map((content) => ({ height: ROW, content }));
}

/** All sheets, one under another. */
export function chartPicture(view: FullView, heading: string, notes: readonly string[]): string {
  const width = Math.max(LEAST_WIDTH, leastWidth(view));
  const { marks, shapesOn } = drawingOf(view);
  const line = (kind: string, words: string): Block => ({
    height: ROW,
    content: text(0, LINE, kind, words, width),
  });
  const sheets = sheetsOf(view);
  const blocks = [
    line('heading strong', heading),
    ...notes.map((note) => line('', note)),
    ...sheets.flatMap((sheet) => [
      ...(sheets.length > 1
        ? [line('strong', daysText(view.schedule.clock, sheet.firstDay, sheet.lastDay))]
        : []),
      ...headRows(view, sheet, width),
      plot(view, sheet, shapesOn(sheet), width),
    ]),
    ...legendRows(marks, width),
  ];
  let top = MARGIN;
  const groups = blocks.map(({ height, content }) => {
    top += height;
    return html`<g transform="translate(${LEFT} ${top - height})">${content}</g>\n`;
  });
  const [wide, high] = [LEFT + width + MARGIN, top + MARGIN];
  const picture = html`<svg xmlns="http://www.w3.org/2000/svg" width="${wide}" height="${high}" viewBox="0 0 ${wide} ${high}">
<title>${heading}</title>
<style>${new Html(STYLE)}</style>
${new Html(DEFINITIONS)}
<rect width="100%" height="100%" fill="#fff"/>
${groups}</svg>\n`;
  // XML refuses these two, even as references.
  return picture.markup.replace(/[\ufffe\uffff]/g, '\ufffd');
}
