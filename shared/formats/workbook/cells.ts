import { LIMITS } from '../limits.ts';
import { type Cell, UNCOMPUTED } from '../numerals.ts';
import { cellKey, columnLetters, DATE_CELL, type SheetDate } from '../table/sheet.ts';
import { RichText } from './strings.ts';
import type { Shows } from './styles.ts';
import { type Attributes, isOn, unescaped, walkXml } from './xml.ts';

const MOST_ROWS = 2 ** 20;
const EMPTY_ROW: Cell[] = [];
/** A spreadsheet shows this many; the rest, as in 0.1 + 0.2, is binary noise. */
const SIGNIFICANT_DIGITS = 15;
const DAY = 86_400_000;
const EPOCHS = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };
const ISO_DURATION = /^P(?=.*\d)(?:([\d.]+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$/;
const AGGREGATE =
  /^=?(?:ROUND\()?(?:SUM|SUBTOTAL|AVERAGE|MEDIAN|MAX|MIN|COUNTA?|STDEV[.A-Z]{0,2})\((?:\d+,)?\$?([A-Z]+)\$?\d+:\$?\1\$?\d+\)/;

/** What the sheets of one workbook share. */
export interface Book {
  readonly strings: readonly string[];
  readonly dateStyles: readonly Shows[];
  readonly epoch: SheetDate['epoch'];
  /** Called before cells are stored; throws past the limit. */
  reserve(cells: number): void;
}

/** A worksheet as it is saved. Cells are given by their `cellKey`. */
export interface Grid {
  /** Only values take room: each row ends at its last one. */
  readonly rows: Cell[][];
  readonly dates: Map<number, SheetDate>;
  readonly hiddenRows: Set<number>;
  readonly hiddenColumns: Set<number>;
  readonly formulas: number[];
  readonly aggregates: Set<number>;
  /** As in `A2:A3`. */
  readonly mergedRanges: string[];
  asksToRecalculate: boolean;
}

/** A date, time or duration that is saved as ISO text. A date is as a clock on the wall would show it. */
function isoDate(text: string, styled: Shows, { epoch }: Book): SheetDate {
  const bare = text.trim().replace(/Z$/, '');
  const duration = ISO_DURATION.exec(bare);
  if (duration) {
    const [days, hours, minutes, seconds] = duration.slice(1).map((part) => Number(part ?? 0));
    const serial = days + (3600 * hours + 60 * minutes + seconds) / 86_400;
    return { serial, shows: styled === 'time' ? 'time' : 'duration', epoch };
  }
  if (/^T?\d\d:/.test(bare))
    return { serial: Date.parse(`1970-01-01T${bare.replace('T', '')}Z`) / DAY, shows: 'time', epoch };
  const hasTime = bare.includes('T');
  const serial = (Date.parse(`${bare}${hasTime ? '' : 'T00:00'}Z`) - EPOCHS[epoch]) / DAY;
  return dateOf(serial, styled ?? (hasTime ? 'date' : 'day'), epoch);
}

function dateOf(serial: number, shows: NonNullable<Shows>, epoch: Book['epoch']): SheetDate {
  if (shows !== 'day') return { serial, shows, epoch };
  return { serial, shows: 'date', ...(Number.isInteger(serial) && { dayOnly: true }), epoch };
}

/** Errors and the like become text, so that they are refused where a number belongs. */
function cellOf(
  { t: type = 'n', s: style }: Attributes,
  value: string | undefined,
  hasFormula: boolean,
  book: Book,
): Cell | SheetDate {
  if (value !== undefined && (type === 'str' || type === 'e')) return unescaped(value).trim();
  if (!value?.trim()) return hasFormula ? UNCOMPUTED : '';
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  const shows = book.dateStyles[Number(style)];
  if (type === 'd') return isoDate(value, shows, book);
  const number = Number(value);
  const cell = type === 's' ? book.strings[number] : number;
  if (cell === undefined || Number.isNaN(cell)) throw new Error('bad cell value');
  if (typeof cell === 'string') return cell;
  if (shows) return dateOf(cell, shows, book.epoch);
  // Adding 0 turns -0 into 0.
  return Number.isInteger(cell) ? cell + 0 : Number(cell.toPrecision(SIGNIFICANT_DIGITS));
}

/** 0 for A7, 27 for AB7. */
export function columnIndex(address: string): number {
  let column = 0;
  for (let at = 0; address[at] >= 'A'; at++) column = 26 * column + address.charCodeAt(at) - 64;
  return column - 1;
}

/** Notes what a worksheet says outside its rows. */
function readLayout(name: string, attributesOf: () => Attributes, grid: Grid, book: Book): void {
  if (name === 'mergeCell') {
    book.reserve(1);
    grid.mergedRanges.push(attributesOf().ref ?? '');
  } else if (name === 'sheetCalcPr') grid.asksToRecalculate = isOn(attributesOf().fullCalcOnLoad);
  else if (name === 'col') {
    const { hidden, width, min, max } = attributesOf();
    if (!isOn(hidden) && width !== '0') return;
    const first = Math.max(0, Number(min) - 1);
    const end = Math.min(Number(max), LIMITS.columns);
    if (end > first) book.reserve(end - first);
    for (let column = first; column < end; column++) grid.hiddenColumns.add(column);
  }
}

export function readGrid(part: Uint8Array, book: Book): Grid {
  const grid: Grid = {
    rows: [],
    dates: new Map(),
    hiddenRows: new Set(),
    hiddenColumns: new Set(),
    formulas: [],
    aggregates: new Set(),
    mergedRanges: [],
    asksToRecalculate: false,
  };
  const { rows } = grid;
  const richText = new RichText();
  let rowIndex = -1;
  let isRowHidden = false;
  let row: Cell[] = [];
  let column = -1;
  let attributes: Attributes = {};
  let value: string | undefined;
  let formula: string | undefined;

  function endCell(): void {
    const cell =
      attributes.t === 'inlineStr' ? richText.take() : cellOf(attributes, value, formula !== undefined, book);
    if (cell === '') return;
    if (!(column >= row.length && column < LIMITS.columns)) throw new Error('cell out of place');
    book.reserve(column + 1 - row.length);
    while (row.length < column) row.push('');
    row.push(typeof cell === 'object' ? DATE_CELL : cell);
    if (typeof cell === 'object' && Number.isFinite(cell.serial))
      grid.dates.set(cellKey(rowIndex, column), cell);
    if (formula === undefined) return;
    grid.formulas.push(cellKey(rowIndex, column));
    if (formula.match(AGGREGATE)?.[1] === columnLetters(column))
      grid.aggregates.add(cellKey(rowIndex, column));
  }

  function endRow(): void {
    if (row.length === 0) return;
    if (!(Number.isInteger(rowIndex) && rowIndex >= rows.length && rowIndex < MOST_ROWS))
      throw new Error('row out of place');
    book.reserve(rowIndex - rows.length);
    while (rows.length < rowIndex) rows.push(EMPTY_ROW);
    // A copy has no spare capacity, which would be most of a short row.
    rows.push(row.slice());
    if (isRowHidden) grid.hiddenRows.add(rowIndex);
    row = [];
  }

  walkXml(part, {
    open(name, attributesOf): void {
      if (name === 'c') {
        attributes = attributesOf();
        column = attributes.r ? columnIndex(attributes.r) : column + 1;
        value = undefined;
        formula = undefined;
      } else if (name === 'row') {
        const { r, hidden, ht } = attributesOf();
        rowIndex = Number(r ?? rowIndex + 2) - 1;
        isRowHidden = isOn(hidden) || ht === '0';
        column = -1;
      } else if (name !== 'v') {
        richText.open(name);
        readLayout(name, attributesOf, grid, book);
      }
    },
    close(name, text): void {
      if (name === 'v') value = text;
      else if (name === 'c') endCell();
      else if (name === 'f') formula = text;
      else if (name === 'row') endRow();
      else richText.close(name, text);
    },
  });
  return grid;
}
