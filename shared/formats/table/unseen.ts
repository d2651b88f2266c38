import { type Findings, listed } from '../findings.ts';
import { isBlank } from '../numerals.ts';
import type { Account } from './account.ts';
import { cellAt, cellPlace, columnLetters, sheetPlace } from './sheet.ts';

/** Warns of cells that were used although the planner cannot see them, or may see another value there. */
export function warnOfUnseen(account: Account, findings: Findings): void {
  const { sheet } = account;
  const { hidden, hiddenRows, hiddenColumns, doubtful = [] } = sheet;
  const rows = new Set<number>();
  const columns = new Set<number>();
  if (hidden || hiddenRows?.size || hiddenColumns?.size) {
    for (const [row, cells] of sheet.rows.entries()) {
      for (const [column, cell] of cells.entries()) {
        if (!account.isUsed(row, column) || isBlank(cell)) continue;
        if (hidden || hiddenRows?.has(row)) rows.add(row);
        if (hiddenColumns?.has(column)) columns.add(column);
      }
    }
  }
  const warn = (what: string, names: string[]): void => {
    if (names.length === 0) return;
    const [subject, verbs] =
      names.length > 1 ? [`${what}s`, 'are hidden, but were'] : [what, 'is hidden, but was'];
    findings.warn(`${sheetPlace(sheet)}, ${subject} ${listed(names)}`, `${verbs} read like the others`);
  };
  if (hidden && rows.size > 0) findings.warn(sheetPlace(sheet), 'is hidden, but was read');
  else {
    warn(
      'row',
      Array.from(rows, (row) => String(row + 1)),
    );
    warn('column', Array.from(columns, columnLetters));
  }

  const formulas = doubtful.map(cellAt).filter(({ row, column }) => account.isUsed(row, column));
  if (formulas.length === 0) return;
  const others = formulas.length > 1 ? `, like ${formulas.length - 1} more,` : '';
  findings.warn(
    cellPlace(sheet, formulas[0].row, formulas[0].column),
    `this formula${others} may not have been computed; to be sure, recalculate the workbook and save it`,
  );
}
