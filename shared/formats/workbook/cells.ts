import { LIMITS } from '../limits.ts';
import type { Cell } from '../numerals.ts';
import type { Row } from '../table/sheet.ts';
import { type Attributes, unescaped, walkXml } from './xml.ts';

const MOST_ROWS = 2 ** 20;
const EMPTY_ROW: Row = [];
/** A spreadsheet shows this many; the rest, as in 0.1 + 0.2, is binary noise. */
const SIGNIFICANT_DIGITS = 15;

/** What the sheets of one workbook share. */
export interface Book {
  readonly strings: readonly string[];
  /** For each style, whether it shows a number as a date. */
  readonly dateStyles: readonly boolean[];
  /** Called before cells are stored; throws past the limit. */
  reserve(cells: number): void;
}

/** Gathers a text that may come in runs of different fonts, without its phonetic guides. */
class RichText {
  #text = '';
  #phonetic = false;

  open(name: string): void {
    if (name === 'rPh') this.#phonetic = true;
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.#phonetic = false;
    else if (name === 't' && !this.#phonetic) this.#text += text;
  }

  take(): string {
    const text = this.#text;
    this.#text = '';
    return unescaped(text).trim();
  }
}

export function readSharedStrings(part: Uint8Array, reserve: Book['reserve']): string[] {
  const strings: string[] = [];
  const richText = new RichText();
  walkXml(part, {
    open: (name) => richText.open(name),
    close(name, text): void {
      richText.close(name, text);
      if (name !== 'si') return;
      reserve(1);
      strings.push(richText.take());
    },
  });
  return strings;
}

/** Errors, dates and the like become text, so that they are refused where a number belongs. */
function cellOf(
  { t: type = 'n', s: style }: Attributes,
  value: string | undefined,
  hasFormula: boolean,
  book: Book,
): Cell {
  if (value !== undefined && (type === 'str' || type === 'e')) return unescaped(value).trim();
  if (!value?.trim()) return hasFormula ? 'a formula saved without its value' : '';
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  if (type === 'd' || (type === 'n' && book.dateStyles[Number(style)])) return 'a date';
  const number = Number(value);
  const cell = type === 's' ? book.strings[number] : number;
  if (cell === undefined || Number.isNaN(cell)) throw new Error('bad cell value');
  if (typeof cell === 'string') return cell;
  // Adding 0 turns -0 into 0.
  return Number.isInteger(cell) ? cell + 0 : Number(cell.toPrecision(SIGNIFICANT_DIGITS));
}

/** 0 for A7, 27 for AB7. */
function columnIndex(address: string): number {
  let column = 0;
  for (let at = 0; address[at] >= 'A'; at++) column = 26 * column + address.charCodeAt(at) - 64;
  return column - 1;
}

/** Only values take room: each row ends at its last one. */
export function readRows(part: Uint8Array, book: Book): Row[] {
  const rows: Row[] = [];
  const richText = new RichText();
  let rowIndex = -1;
  let row: Cell[] = [];
  let column = -1;
  let attributes: Attributes = {};
  let value: string | undefined;
  let hasFormula = false;

  function store(cell: Cell): void {
    if (cell === '') return;
    if (!(column >= row.length && column < LIMITS.columns)) throw new Error('cell out of place');
    book.reserve(column + 1 - row.length);
    while (row.length < column) row.push('');
    row.push(cell);
  }

  function endRow(): void {
    if (row.length === 0) return;
    if (!(rowIndex >= rows.length && rowIndex < MOST_ROWS)) throw new Error('row out of place');
    book.reserve(rowIndex - rows.length);
    while (rows.length < rowIndex) rows.push(EMPTY_ROW);
    // A copy has no spare capacity, which would be most of a short row.
    rows.push(row.slice());
    row = [];
  }

  walkXml(part, {
    open(name, attributesOf): void {
      if (name === 'c') {
        attributes = attributesOf();
        column = attributes.r ? columnIndex(attributes.r) : column + 1;
        value = undefined;
        hasFormula = false;
      } else if (name === 'row') {
        rowIndex = Number(attributesOf().r ?? rowIndex + 2) - 1;
        column = -1;
      } else richText.open(name);
    },
    close(name, text): void {
      if (name === 'v') value = text;
      else if (name === 'c')
        store(attributes.t === 'inlineStr' ? richText.take() : cellOf(attributes, value, hasFormula, book));
      else if (name === 'f') hasFormula = true;
      else if (name === 'row') endRow();
      else richText.close(name, text);
    },
  });
  return rows;
}
