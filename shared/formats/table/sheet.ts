import { quoted } from '../findings.ts';
import { type Cell, isBlank } from '../numerals.ts';

export type Row = readonly Cell[];

/** A worksheet or a CSV file. Indices count from 0 and include empty rows and columns. */
export interface Sheet {
  /** Only a worksheet has one. */
  readonly name?: string;
  /** Only a CSV file has one. */
  readonly delimiter?: string;
  /** They may differ in length. */
  readonly rows: readonly Row[];
}

/** How far down a header is looked for. */
const HEADER_ROWS = 100;

export const NOTE_IGNORED = 'was taken for a note and ignored';

/** A, B, … Z, AA, as in a spreadsheet. */
function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnLetters(Math.floor(column / 26) - 1) + letter;
}

export function sheetPlace({ name }: Sheet): string {
  return name === undefined ? 'file' : `sheet ${quoted(name)}`;
}

/** A sheet from its header down. */
export class Table {
  readonly sheet: Sheet;
  readonly headerRow: number;
  readonly header: readonly string[];
  /** The rows below the header that hold anything. */
  readonly bodyRows: readonly number[];

  constructor(sheet: Sheet, headerRow: number) {
    this.sheet = sheet;
    this.headerRow = headerRow;
    this.header = sheet.rows[headerRow].map(String);
    const isBody = (row: number): boolean => row > headerRow && !sheet.rows[row].every(isBlank);
    this.bodyRows = [...sheet.rows.keys()].filter(isBody);
  }

  cell(row: number, column: number): Cell {
    return this.sheet.rows[row][column] ?? '';
  }

  text(row: number, column: number): string {
    return String(this.cell(row, column));
  }

  *cells(rows: readonly number[], columns: readonly number[]): Generator<Cell> {
    for (const row of rows) for (const column of columns) yield this.cell(row, column);
  }

  /** True for a row of one cell that stands apart from the rows above, as a footnote does. */
  isNote(row: number): boolean {
    const { rows } = this.sheet;
    const filled = (index: number): number => rows[index].filter((cell) => cell !== '').length;
    // Looking only a few rows up keeps a long run of such rows linear.
    for (let above = row; above > Math.max(this.headerRow, row - 10); above--) {
      if (filled(above) !== 1) return above < row && filled(above) === 0;
    }
    return false;
  }

  place(row: number, column?: number): string {
    const parts = [`row ${row + 1}`];
    if (this.sheet.name !== undefined) parts.unshift(sheetPlace(this.sheet));
    if (column === undefined) return parts.join(', ');
    const heading = row > this.headerRow && this.header[column] ? ` (${quoted(this.header[column])})` : '';
    return [...parts, `column ${columnLetters(column)}${heading}`].join(', ');
  }
}

/** The table under the first row that passes for its header. */
export function findTable(sheet: Sheet, isHeader: (row: Row) => boolean): Table | undefined {
  const headerRow = sheet.rows.slice(0, HEADER_ROWS).findIndex(isHeader);
  return headerRow < 0 ? undefined : new Table(sheet, headerRow);
}
