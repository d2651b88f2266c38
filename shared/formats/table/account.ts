import { isBlank } from '../numerals.ts';
import { cellKey, type Sheet, type Table } from './sheet.ts';

const LEFT = 0;
export const USED = 1;
export const EXCUSED = 2;

/** A table that was read, and which of its rows and columns. */
export interface Reading {
  readonly table: Table;
  readonly rows: readonly number[];
  readonly columns: ReadonlySet<number>;
}

/** What became of each cell of one sheet. */
export class Account {
  readonly sheet: Sheet;
  readonly readings: Reading[] = [];
  /** The unread columns that come back in the plan. */
  readonly passedOn = new Map<Table, readonly number[]>();
  /** A byte for each cell, row after row; `#starts` has where each row begins. */
  readonly #marks: Uint8Array;
  readonly #starts: Uint32Array;

  constructor(sheet: Sheet) {
    this.sheet = sheet;
    this.#starts = new Uint32Array(sheet.rows.length + 1);
    for (const [row, cells] of sheet.rows.entries()) this.#starts[row + 1] = this.#starts[row] + cells.length;
    this.#marks = new Uint8Array(this.#starts[sheet.rows.length]);
  }

  /** The first mark stays. A merged cell is marked through any of its parts. */
  mark(row: number, column: number, mark: number): void {
    const at = this.#starts[row] + column;
    if (column >= 0 && at < this.#starts[row + 1] && this.#marks[at] === LEFT) this.#marks[at] = mark;
    const origin = this.sheet.merged?.get(cellKey(row, column));
    if (origin?.column === column) this.#marks[this.#starts[origin.row] + column] ||= mark;
  }

  isPassedOn(table: Table, column: number): boolean {
    return this.passedOn.get(table)?.includes(column) ?? false;
  }

  isUsed(row: number, column: number): boolean {
    return this.#markOf(row, column) === USED;
  }

  /** True for a filled cell that nothing has accounted for. */
  isLeft(row: number, column: number): boolean {
    return this.#markOf(row, column) === LEFT && !isBlank(this.sheet.rows[row]?.[column] ?? '');
  }

  /** The columns of a row's filled cells that nothing has accounted for. */
  leftIn(row: number): number[] {
    const columns: number[] = [];
    const cells = this.sheet.rows[row];
    const start = this.#starts[row];
    for (let column = 0; column < cells.length; column++) {
      if (this.#marks[start + column] === LEFT && !isBlank(cells[column])) columns.push(column);
    }
    return columns;
  }

  #markOf(row: number, column: number): number {
    const at = this.#starts[row] + column;
    return column >= 0 && at < this.#starts[row + 1] ? this.#marks[at] : LEFT;
  }
}
