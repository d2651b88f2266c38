import { quoted } from '../findings.ts';
import { LIMITS } from '../limits.ts';
import { type Cell, isBlank, isNumeric } from '../numerals.ts';
import { unitNamed } from './headings.ts';

export type Row = readonly Cell[];

/** Stands in a worksheet for a date or a time, so that it is refused where a number belongs. */
export const DATE_CELL = 'a date';

/** A number that a worksheet shows as a date or a time. */
export interface SheetDate {
  /** In days. */
  readonly serial: number;
  /** A `date` may have a time too. A `duration` goes on past 24 hours, as `[h]:mm` does. */
  readonly shows: 'date' | 'time' | 'duration';
  /** A date that neither has nor shows a time, so that it may mean the whole day rather than its start. */
  readonly dayOnly?: true;
  readonly epoch: 1900 | 1904;
}

export interface CellPosition {
  readonly row: number;
  readonly column: number;
}

/** A worksheet or a CSV file. Indices count from 0 and include empty rows and columns. */
export interface Sheet {
  /** Only a worksheet has one. */
  readonly name?: string;
  /** Only a CSV file has one. */
  readonly delimiter?: string;
  /** Only a JSON list has one. Its keys are the first row. */
  readonly path?: string;
  /** For a cell that was moved under another header, by its `cellKey`: the column that it has in the file. */
  readonly origins?: ReadonlyMap<number, number>;
  /** They may differ in length. */
  readonly rows: readonly Row[];

  // The rest is known of a worksheet only. Cells are given by their `cellKey`.
  readonly epoch?: SheetDate['epoch'];
  readonly dates?: ReadonlyMap<number, SheetDate>;
  readonly hidden?: boolean;
  readonly hiddenRows?: ReadonlySet<number>;
  readonly hiddenColumns?: ReadonlySet<number>;
  /** For each further cell of a merged range, the first. Those straight under the first repeat its value. */
  readonly merged?: ReadonlyMap<number, CellPosition>;
  /** Formulas that sum up the column they stand in. */
  readonly aggregates?: ReadonlySet<number>;
  /** Formulas whose saved value may be out of date. */
  readonly doubtful?: readonly number[];
}

export function cellKey(row: number, column: number): number {
  return row * LIMITS.columns + column;
}

export function cellAt(key: number): CellPosition {
  return { row: Math.floor(key / LIMITS.columns), column: key % LIMITS.columns };
}

/** How far down a header is looked for. */
export const HEADER_ROWS = 100;

export const NOTE_IGNORED = 'was taken for a note and ignored';

/** A, B, … Z, AA, as in a spreadsheet. */
export function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnLetters(Math.floor(column / 26) - 1) + letter;
}

export function sheetPlace({ name, path = 'file' }: Sheet): string {
  return name === undefined ? path : `sheet ${quoted(name)}`;
}

export function cellPlace(sheet: Sheet, row: number, column?: number): string {
  if (sheet.path !== undefined) {
    const key = column === undefined ? '' : `.${quoted(String(sheet.rows[0][column])).slice(1, -1)}`;
    return `${sheet.path}[${row > 0 ? row - 1 : ''}]${key}`;
  }
  const parts = sheet.name === undefined ? [] : [sheetPlace(sheet)];
  parts.push(`row ${row + 1}`);
  if (column !== undefined)
    parts.push(`column ${columnLetters(sheet.origins?.get(cellKey(row, column)) ?? column)}`);
  return parts.join(', ');
}

/** A header goes on in the next row if its first heading is merged down into that, beside more headings. */
function continuesHeader({ rows, merged }: Sheet, row: number): boolean {
  const first = rows[row].findIndex((cell) => cell !== '');
  if (!merged?.has(cellKey(row + 1, first))) return false;
  return rows[row + 1].every(
    (cell, column) =>
      !isNumeric(cell) || merged.has(cellKey(row, column)) || merged.has(cellKey(row, column + 1)),
  );
}

/** A sheet from its header down. */
export class Table {
  readonly sheet: Sheet;
  /** The header's first and last row, which differ where headings are merged over several. */
  readonly topRow: number;
  readonly headerRow: number;
  readonly header: readonly string[];
  /** For a column with a heading of its own under a shared one, the shared one: ETA over Date and Time. */
  readonly groups: readonly (string | undefined)[];
  /** The rows below the header that hold anything. */
  readonly bodyRows: readonly number[];
  /** The units that the user has stated for some columns. */
  readonly units = new Map<number, string>();
  #notes: Set<number> | undefined;

  /** The body ends before `endRow`. */
  constructor(sheet: Sheet, topRow: number, endRow: number = sheet.rows.length) {
    const header = sheet.rows[topRow].map(String);
    const groups: string[] = [];
    let row = topRow;
    for (; continuesHeader(sheet, row); row++) {
      for (const [column, cell] of sheet.rows[row + 1].entries()) {
        header[column] ??= '';
        if (cell === '' || sheet.merged?.has(cellKey(row + 1, column))) continue;
        const shared = [column, column + 1]
          .map((at) => sheet.merged?.get(cellKey(row, at)))
          .find((origin) => origin?.row === row && origin.column <= column);
        const isDetail = header[column] !== '' && (!shared || unitNamed(String(cell)));
        if (shared && !isDetail) groups[column] = String(sheet.rows[row][shared.column]);
        header[column] = isDetail ? `${header[column]} (${cell})` : String(cell);
      }
    }
    const bodyRows: number[] = [];
    for (let below = row + 1; below < Math.min(endRow, sheet.rows.length); below++) {
      if (!sheet.rows[below].every(isBlank)) bodyRows.push(below);
    }
    this.sheet = sheet;
    this.topRow = topRow;
    this.headerRow = row;
    this.header = header;
    this.groups = groups;
    this.bodyRows = bodyRows;
  }

  /** With the heading that is merged over it, as in "ETA Date". */
  title(column: number): string {
    return [this.groups[column], this.header[column]].filter(Boolean).join(' ');
  }

  /** The words that may state a column's unit. One that the user has stated replaces its title. */
  heading(column: number): string {
    const unit = this.units.get(column);
    return unit ? `value (${unit})` : this.title(column);
  }

  date(row: number, column: number): SheetDate | undefined {
    return this.sheet.dates?.get(cellKey(row, column));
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
    this.#notes ??= this.#findNotes();
    return this.#notes.has(row);
  }

  #findNotes(): Set<number> {
    const notes = new Set<number>();
    let isApart = false;
    for (let row = this.headerRow + 1; row <= (this.bodyRows.at(-1) ?? 0); row++) {
      const filled = this.sheet.rows[row].reduce<number>((count, cell) => count + Number(cell !== ''), 0);
      if (filled !== 1) isApart = filled === 0;
      else if (isApart) notes.add(row);
    }
    return notes;
  }

  place(row: number, column?: number): string {
    const heading = column !== undefined && row > this.headerRow && !this.sheet.path && this.header[column];
    return cellPlace(this.sheet, row, column) + (heading ? ` (${quoted(heading)})` : '');
  }
}

/** The table under the first row that passes for its header. */
export function findTable(sheet: Sheet, isHeader: (row: Row) => boolean): Table | undefined {
  const headerRow = sheet.rows.slice(0, HEADER_ROWS).findIndex(isHeader);
  return headerRow < 0 ? undefined : new Table(sheet, headerRow);
}
