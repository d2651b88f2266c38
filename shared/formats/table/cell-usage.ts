import type { Findings } from '../findings.ts';
import { Account, EXCUSED, USED } from './account.ts';
import { warnOfLeftovers } from './leftovers.ts';
import type { Sheet, Table } from './sheet.ts';
import { warnOfUnseen } from './unseen.ts';

/**
 * Accounts for every cell of a file. Readers mark what they use, and what they know to be a total or have
 * warned of. `close` speaks of the rest, unless it is a title or a remark: words that state no figure.
 */
export class CellUsage {
  readonly findings: Findings;
  readonly #accounts: Map<Sheet, Account>;

  constructor(sheets: readonly Sheet[], findings: Findings) {
    this.findings = findings;
    this.#accounts = new Map(sheets.map((sheet) => [sheet, new Account(sheet)]));
  }

  use(sheet: Sheet, row: number, column: number): void {
    this.#of(sheet).mark(row, column, USED);
  }

  /** Those cells and their headings. The table's other columns are then spoken of by their headings. */
  useTable(table: Table, rows: readonly number[], columns: readonly number[]): void {
    const account = this.#of(table.sheet);
    account.readings.push({ table, rows, columns: new Set(columns) });
    for (let row = table.topRow; row <= table.headerRow; row++) {
      for (const column of columns) account.mark(row, column, USED);
    }
    for (const row of rows) for (const column of columns) account.mark(row, column, USED);
  }

  /** For cells that play no part, and need no further word. Without `columns`, the whole rows. */
  excuse(sheet: Sheet, rows: Iterable<number>, columns?: readonly number[]): void {
    const account = this.#of(sheet);
    for (const row of rows) {
      for (const column of columns ?? sheet.rows[row].keys()) account.mark(row, column, EXCUSED);
    }
  }

  /** For columns that come back in the plan. They are still spoken of. */
  passOn(table: Table, columns: readonly number[]): void {
    this.#of(table.sheet).passedOn.set(table, columns);
  }

  isPassedOn(table: Table, column: number): boolean {
    return this.#of(table.sheet).isPassedOn(table, column);
  }

  isUsed(sheet: Sheet, row: number, column: number): boolean {
    return this.#of(sheet).isUsed(row, column);
  }

  /** True for a filled cell that nothing has accounted for. */
  isLeft(sheet: Sheet, row: number, column: number): boolean {
    return this.#of(sheet).isLeft(row, column);
  }

  /** The body's rows that have such a cell in one of the columns: not those of settings or of other tables. */
  rowsOf(table: Table, columns: readonly number[]): number[] {
    const account = this.#of(table.sheet);
    return table.bodyRows.filter((row) => columns.some((column) => account.isLeft(row, column)));
  }

  /** Warns of what is left, words that match `suspect` included, and of what was used but cannot be seen. */
  close(suspect?: RegExp): void {
    for (const account of this.#accounts.values()) warnOfUnseen(account, this.findings);
    for (const account of this.#accounts.values()) warnOfLeftovers(account, suspect, this.findings);
  }

  #of(sheet: Sheet): Account {
    const account = this.#accounts.get(sheet);
    if (!account) throw new Error('The sheet is not in the ledger.');
    return account;
  }
}
