// What surrounds a sheet: the days down its side, and above it the quay's marks, depths and yard.
import { scaleLinear } from 'd3-scale';
import type { Schedule, YardBlock } from '../../../problem/schedule/schedule.ts';
import { type Content, type Html, html } from '../../html.ts';
import { numberText } from '../../numbers.ts';
import { lengthText } from '../../words.ts';
import { dayLabel, isWeekend, timeAt } from '../days.ts';
import { stretchText } from '../tables.ts';
import { line, percent, rectangle } from './shapes.ts';
import type { Sheet } from './sheets.ts';

/** What the name of a day needs, and what each mark of an hour does. */
const DAY_PIXELS = 34;
const HOUR_PIXELS = 26;
/** As a percentage of the width. */
const WIDEST_BLOCK = 16;
const MOST_BLOCK_LINES = 16;

const ticksOf = ({ quayLength }: Schedule): number[] =>
  scaleLinear([0, quayLength], [0, 1])
    .ticks(7)
    .filter((tick) => tick < 0.86 * quayLength);

/** The days that there is room to mark, and the hours within each. */
function calendarOf({ firstDay, lastDay, pixels }: Sheet): { days: number[]; hours: number[] } {
  const count = lastDay - firstDay + 1;
  const stride = Math.ceil((DAY_PIXELS * count) / pixels);
  const step = [1, 3, 6, 12].find((hours) => (pixels * hours) / (24 * count) >= HOUR_PIXELS) ?? 24;
  return {
    days: Array.from({ length: Math.ceil(count / stride) }, (_, index) => firstDay + index * stride),
    hours: Array.from({ length: 24 / step - 1 }, (_, index) => (index + 1) * step),
  };
}

export function grid(schedule: Schedule, sheet: Sheet): Content {
  const { clock, quayLength, yard } = schedule;
  const { days, hours } = calendarOf(sheet);
  const across = (kind: string, time: number): Content => line(sheet, kind, [0, time], [quayLength, time]);
  const down = (kind: string, at: number): Content => line(sheet, kind, [at, sheet.since], [at, sheet.until]);
  const wholeDay = (day: number): Content =>
    rectangle(sheet, 'weekend', {
      from: 0,
      to: quayLength,
      since: timeAt(clock, day),
      until: timeAt(clock, day + 1),
    });
  return [
    days.filter((day) => isWeekend(clock, day)).map(wholeDay),
    days.map((day) => hours.map((hour) => across('faint', timeAt(clock, day, hour)))),
    ticksOf(schedule).map((tick) => down('faint', tick)),
    days.slice(1).map((day) => across('midnight', timeAt(clock, day))),
    yard.length <= MOST_BLOCK_LINES && yard.map(({ at }) => down('block', at)),
  ];
}

export function dayLabels({ clock }: Schedule, sheet: Sheet): Html {
  const { days, hours } = calendarOf(sheet);
  const top = (day: number, hour = 0): string => `top:${percent(sheet.y(timeAt(clock, day, hour)))}`;
  const pixelsPerHour = (sheet.pixels * 60) / (sheet.until - sheet.since);
  const clear = hours.filter((hour) => hour * pixelsPerHour > DAY_PIXELS + 6);
  const hourText = (day: number, hour: number): string =>
    clock.kind === 'hours' ? `${24 * day + hour} h` : `${String(hour).padStart(2, '0')}:00`;
  return html`<div class="days">${days.map((day) => {
    const [name, date] = dayLabel(clock, day);
    const marks = clear.map((hour) => html`<i style="${top(day, hour)}">${hourText(day, hour)}</i>`);
    return html`<div style="${top(day)}"><b>${name}</b>${date}</div>${marks}`;
  })}</div>`;
}

/** Blocks behind one point of the quay share a tag, which is as wide as its neighbours allow. */
function yardTags(yard: readonly YardBlock[], sheet: Sheet): Html[] {
  const points = [...new Set(yard.map(({ at }) => sheet.x(at)))].sort((a, b) => a - b);
  return points.map((x, index) => {
    const blocks = yard.filter(({ at }) => sheet.x(at) === x);
    const before = points[index - 1] ?? -Infinity;
    const after = points[index + 1] ?? Infinity;
    const left = Math.max(0, x - WIDEST_BLOCK / 2, (before + x) / 2);
    const right = Math.min(100, x + WIDEST_BLOCK / 2, (x + after) / 2);
    const names = blocks.map(({ name }) => name).join(', ');
    return html`<span dir="auto" title="${names}" style="left:${percent(left)};width:${percent(right - left)}">${names}</span>`;
  });
}

export function quayHead(schedule: Schedule, sheet: Sheet): Html {
  const { yard, depths = [], quayLength, lengthUnit } = schedule;
  const band = (kind: string, label: string, content: Content): Html =>
    html`<div class="band ${kind}"><small>${label}</small><div>${content}</div></div>`;
  const depthTags = depths.map(({ from, to, depth }) => {
    const place = `left:${percent(sheet.x(from))};width:${percent(sheet.x(to) - sheet.x(from))}`;
    return html`<span title="${stretchText(from, to, lengthUnit)}" style="${place}">${numberText(depth)}</span>`;
  });
  const ticks = ticksOf(schedule).map((tick, index) => {
    const minor = (index % 2 === 1 || sheet.x(tick) > 70) && html` class="minor"`;
    return html`<i${minor} style="left:${percent(sheet.x(tick))}">${numberText(tick)}</i>`;
  });
  return html`<div class="head">${[
    yard.length > 0 && band('yard', 'Yard', yardTags(yard, sheet)),
    depths.length > 0 && band('depths', 'Depth', depthTags),
    band('ruler', 'Quay', [ticks, html`<b>${lengthText(quayLength, lengthUnit)}</b>`]),
  ]}</div>`;
}
