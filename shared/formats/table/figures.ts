import { type Cell, DECIMAL_MARKS, isNumeric, UNCOMPUTED, valueWith } from '../numerals.ts';
import { splitUnit } from './headings.ts';
import { DATE_CELL, type Sheet, type Table } from './sheet.ts';

/** Totals are rounded for display. */
const TOTAL_TOLERANCE = 0.005;

/** A number, perhaps with a sign and a short word, or a date or a time. */
const BARE_FIGURE = /^[-+~≈<>(]? ?[.,]?\d[\d\s.,:/'’+%)TZe-]*\p{L}{0,10}[\d\s.:-]*$/u;
/** `Spare: 20` and `keep 20 m free`. */
const FIGURE_IN_TEXT =
  /\p{L}\)? ?[:=] ?[-+]?\d[\d ,.]*\p{L}{0,10}\.?$|\d ?(m|ft|feet|km|met(er|re)s?|teus?|containers|boxes|moves|h|hours?)\b/iu;
/** Words that go with a measure, and hardly with a ship or a title. */
const MEASURE =
  '(length|met(er|re)s|feet|hours|spare|reserve|buffer|gap|margin|spacing|separation|distance|clearance|depth|limit|cranes)';
/** `spare metres 20`, but not `Week 12`. */
const MEASURE_AND_FIGURE = new RegExp(String.raw`\b${MEASURE}\)? \d`, 'i');
const LABEL_OF_MEASURE = new RegExp(String.raw`\b${MEASURE}\b|\((m|ft)\)|:$`, 'i');

/** True for a cell that is a value rather than words. */
export function isFigure(cell: Cell): boolean {
  if (typeof cell === 'number' || cell === UNCOMPUTED || cell === DATE_CELL) return true;
  return cell.length <= 64 && (BARE_FIGURE.test(cell) || isNumeric(cell));
}

/** True too for words that state a value. */
export function holdsFigure(cell: Cell): boolean {
  const text = String(cell).slice(0, 300);
  return isFigure(cell) || FIGURE_IN_TEXT.test(text) || MEASURE_AND_FIGURE.test(text);
}

/** True for words such as `Spare metres`, beside which a figure is no vessel's length. */
export function labelsMeasure(text: string): boolean {
  return LABEL_OF_MEASURE.test(text);
}

/** True for a row of one cell with words in it. */
export function isTitleAt({ rows }: Sheet, row: number): boolean {
  const filled = rows[row]?.filter((cell) => cell !== '') ?? [];
  return filled.length === 1 && !isFigure(filled[0]);
}

/** A cell's value under each decimal mark, since the file's own is not known yet. NaN where it has none. */
export function readingsOf(cell: Cell): number[] {
  if (typeof cell === 'number' || /^\d+$/.test(cell)) return DECIMAL_MARKS.map(() => Number(cell));
  const [number] = splitUnit(cell);
  return DECIMAL_MARKS.map((mark) => valueWith(mark, number));
}

export function isPositive(cell: Cell): boolean {
  return readingsOf(cell).some((value) => value > 0);
}

export function isNear(value: number, exact: number, tolerance: number = TOTAL_TOLERANCE): boolean {
  return Math.abs(value - exact) <= tolerance * Math.abs(exact);
}

/** Adds up cells under each decimal mark. */
export class Sum {
  readonly #sums = DECIMAL_MARKS.map(() => 0);

  constructor(cells: Iterable<Cell> = []) {
    for (const cell of cells) this.add(cell);
  }

  add(cell: Cell): void {
    if (cell === '') return;
    for (const [mark, value] of readingsOf(cell).entries()) this.#sums[mark] += value || 0;
  }

  /** A cell without a number stands for 0. */
  equals(cell: Cell): boolean {
    const totals = readingsOf(cell);
    if (!totals.some(Boolean)) return !this.#sums.some(Boolean);
    return this.#sums.some((sum, mark) => isNear(totals[mark], sum));
  }
}

/** True for a margin: in each row, the sum of the cells in the columns `over`. */
export function isSumColumn(
  table: Table,
  rows: readonly number[],
  column: number,
  over: readonly number[],
): boolean {
  const isSum = (row: number): boolean => new Sum(table.cells([row], over)).equals(table.cell(row, column));
  return over.length > 1 && rows.some((row) => isPositive(table.cell(row, column))) && rows.every(isSum);
}

/** True for a column that only counts its rows, from 0 or from 1. */
export function isIndexColumn(table: Table, rows: readonly number[], column: number): boolean {
  const first = rows.length > 0 ? table.text(rows[0], column) : '';
  return (
    /^[01]$/.test(first) && rows.every((row, i) => table.text(row, column) === String(Number(first) + i))
  );
}
