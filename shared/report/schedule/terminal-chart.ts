import { counted } from '../numbers.ts';
import { printable } from '../printable.ts';
import { COLUMNS } from '../terminal.ts';
import { clipped, widthOf } from '../text-width.ts';
import { lengthText, listText } from '../words.ts';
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

/** The quay across and time down, as nearly to scale as whole characters allow. */
export function chartLines(view: View): string[] {
  const { plan, visits, schedule } = view;
  const { clock, quayLength, lengthUnit } = plan;
  const [firstDay, days] = daysShown(view);
  const step = HOURS_PER_ROW.find((hours) => (24 * days) / hours <= MOST_ROWS) as number;
  const perDay = 24 / step;
  const rows = Array.from({ length: days * perDay }, (): Piece[] => []);
  const middles = rows.map((_, row) => timeAt(clock, firstDay, row * step) + (step * HOUR) / 2);
  const since = timeAt(clock, firstDay);
  const until = timeAt(clock, firstDay + days);
  const rowAt = (time: number): number => middles.filter((middle) => middle < time).length;
  const columnAt = (at: number): number => Math.round(WIDTH * Math.min(1, Math.max(0, at / quayLength)));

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
    const left = columnAt(visit.from);
    const right = columnAt(visit.to);
    if (right - left < 2) continue;
    const lines = boxLines(visit.vessel, right - left, Math.max(1, heightOf(visit)));
    if (put(rowAt(visit.berthing), left, right, lines)) undrawn.delete(visit);
  }
  for (const closure of schedule?.closures ?? []) {
    const left = columnAt(closure.from);
    const right = columnAt(closure.to);
    for (let row = rowAt(closure.since); row < rowAt(closure.until) && left < right; row++) {
      put(row, left, right, ['░'.repeat(right - left)]);
    }
  }

  const end = ` ${clipped(printable(lengthText(quayLength, lengthUnit)), WIDTH / 2)}`;
  const used = rows.slice(0, 1 + rows.findLastIndex((pieces) => pieces.length > 0));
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
  return [`${indent}0 ${'═'.repeat(WIDTH - widthOf(end))}${end}`, ...lines, notes.join(' ')];
}
