import { counted } from '../numbers.ts';
import { printable } from '../printable.ts';
import { COLUMNS } from '../terminal.ts';
import { clipped, widthOf } from '../text-width.ts';
import { lengthText, listText } from '../words.ts';
import { across, lanesOf, type Panel } from './chart/lanes.ts';
import { dayAt, dayLabel, daysOf, daysText, HOUR, timeAt } from './days.ts';
import { periodOf, type View, type Visit } from './visits.ts';
import { nameText } from './words.ts';

const MARGIN = 'Mon 30 Mar '.length;
const WIDTH = COLUMNS - MARGIN - 2;
const MOST_ROWS = 32;
const HOURS_PER_ROW = [1, 2, 3, 4, 6, 8];
const MOST_DAYS = 10;
const WEEK = 7;
const MOST_NAMED = 2;
/** With more, a box has no room for a name. */
const MOST_QUAYS = 10;

/** A part of one row: `text` takes the columns from `left` up to `right`. */
interface Piece {
  readonly left: number;
  readonly right: number;
  readonly text: string;
}

/** The lines of a box, which is at least two columns wide. */
function boxLines(name: string, width: number, height: number): string[] {
  const inside = width - 2;
  const label = clipped(printable(name), inside);
  const spare = inside - widthOf(label);
  if (height === 1) return [`[${label}${' '.repeat(spare)}]`];
  const sides = Array<string>(height - 2).fill(`│${' '.repeat(inside)}│`);
  return [`┌${label}${'─'.repeat(spare)}┐`, ...sides, `└${'─'.repeat(inside)}┘`];
}

function rowText(pieces: readonly Piece[]): string {
  const sorted = pieces.toSorted((a, b) => a.left - b.left);
  const parts = sorted.map(({ left, text }, i) => ' '.repeat(left - (sorted[i - 1]?.right ?? 0)) + text);
  return parts.join('') + ' '.repeat(WIDTH - (sorted.at(-1)?.right ?? 0));
}

/** The whole plan if it is short; otherwise a week, from `now` if there is one. */
function daysShown({ plan: { clock }, visits, schedule }: View): [first: number, count: number] {
  const now = schedule?.now;
  const [first, last] = daysOf(clock, periodOf(visits));
  if (last - first < MOST_DAYS) return [first, last - first + 1];
  const today = now === undefined ? first : dayAt(clock, now);
  return [Math.max(first, Math.min(today, last + 1 - WEEK)), WEEK];
}

function undrawnText(visits: readonly Visit[]): string {
  const names = listText(visits.map(({ vessel }) => nameText(vessel)));
  return visits.length <= MOST_NAMED ? names : counted(visits.length, 'call');
}

const columnOf = (x: number): number => Math.round((WIDTH * x) / 100);

/** The edge of each quay, with its name and its length. */
function edgeText(panels: readonly Panel[], lengthUnit?: string): string {
  const pieces = panels.map((panel): Piece => {
    const [left, right] = [0, 1].map((share) => columnOf(across(panel, share)));
    const name = clipped(`${printable(panel.quay.name ?? '0')} `, right - left);
    const end = ` ${printable(lengthText(panel.quay.length, lengthUnit))}`;
    const room = right - left - widthOf(name);
    const fitting = widthOf(end) < room ? end : '';
    return { left, right, text: `${name}${'═'.repeat(room - widthOf(fitting))}${fitting}` };
  });
  return rowText(pieces);
}

/** The quays across and time down, as nearly to scale as whole characters allow. */
export function chartLines(view: View): string[] {
  const { plan, visits, schedule } = view;
  const { clock, quayLength, lengthUnit, quays = [{ length: quayLength }] } = plan;
  if (quays.length > MOST_QUAYS) return [];
  const { panels, x } = lanesOf(quays);
  const [firstDay, days] = daysShown(view);
  const step = HOURS_PER_ROW.find((hours) => (24 * days) / hours <= MOST_ROWS) as number;
  const perDay = 24 / step;
  const rows = Array.from({ length: days * perDay }, (): Piece[] => []);
  const middles = rows.map((_, row) => timeAt(clock, firstDay, row * step) + (step * HOUR) / 2);
  const since = timeAt(clock, firstDay);
  const until = timeAt(clock, firstDay + days);
  const rowAt = (time: number): number => middles.filter((middle) => middle < time).length;
  const columnAt = (at: number, quay?: string): number => columnOf(x(at, quay));

  const put = (top: number, left: number, right: number, lines: string[]): boolean => {
    const isFree = (row?: Piece[]): boolean => row?.every((p) => p.right <= left || right <= p.left) ?? false;
    if (!lines.every((_, down) => isFree(rows[top + down]))) return false;
    for (const [down, text] of lines.entries()) rows[top + down].push({ left, right, text });
    return true;
  };
  const shown = visits.filter(({ berthing, departure }) => berthing < until && departure > since);
  const heightOf = (visit: Visit): number => rowAt(visit.departure) - rowAt(visit.berthing);
  const undrawn = new Set(visits);
  // A stay too short for a row of its own comes last, and is drawn only where there is room.
  for (const visit of shown.sort((a, b) => Math.sign(heightOf(b)) - Math.sign(heightOf(a)))) {
    const left = columnAt(visit.from, visit.quay);
    const right = columnAt(visit.to, visit.quay);
    if (right - left < 2) continue;
    const lines = boxLines(visit.vessel, right - left, Math.max(1, heightOf(visit)));
    if (put(rowAt(visit.berthing), left, right, lines)) undrawn.delete(visit);
  }
  for (const closure of schedule?.closures ?? []) {
    const left = columnAt(closure.from, closure.quay);
    const right = columnAt(closure.to, closure.quay);
    for (let row = rowAt(closure.since); row < rowAt(closure.until) && left < right; row++) {
      put(row, left, right, ['░'.repeat(right - left)]);
    }
  }

  const used = rows.slice(0, 1 + rows.findLastIndex((pieces) => pieces.length > 0));
  for (const { left } of panels.slice(1)) {
    for (const row of used.keys()) put(row, columnOf(left) - 1, columnOf(left), ['┊']);
  }
  const lines = used.map((pieces, row) => {
    const label = row % perDay === 0 ? dayLabel(clock, firstDay + row / perDay) : [];
    const margin = clock.kind === 'hours' ? (label[1] ?? '') : label.join(' ');
    return `${margin.padStart(MARGIN - 1)} ${margin ? '┤' : '│'}${rowText(pieces)}│`;
  });
  const notes = [
    `${daysText(clock, firstDay, firstDay + days - 1)}; a row is ${step} h.`,
    ...(lines.some((line) => line.includes('░')) ? ['░ is closed.'] : []),
    ...(undrawn.size > 0 ? [`Not drawn: ${undrawnText([...undrawn])}.`] : []),
  ];
  const indent = ' '.repeat(MARGIN);
  return [`${indent} ${edgeText(panels, lengthUnit)}`, ...lines, notes.join(' ')];
}
