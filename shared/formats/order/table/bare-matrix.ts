import { isBlank } from '../../numerals.ts';
import type { CellUsage } from '../../table/cell-usage.ts';
import type { FlowMatrix } from '../../table/flow-matrix.ts';
import { findTable, type Sheet } from '../../table/sheet.ts';

/** Stands for the column of names of a matrix that has none. */
export const NO_NAME_COLUMN = -1;

/** A square matrix under a row of names alone, as pandas writes it without its index: row i is column i's vessel. */
export function findBareMatrix(
  sheets: readonly Sheet[],
  usage: CellUsage,
  isName: (text: string) => boolean,
): FlowMatrix | undefined {
  for (const sheet of sheets) {
    const table = findTable(sheet, (row) => row.some((cell) => !isBlank(cell)));
    if (!table) continue;
    const columns = [...table.header.keys()].filter((column) => table.header[column] !== '');
    const rows = table.bodyRows;
    if (columns.length < 2 || rows.length !== columns.length) continue;
    if (
      !columns.every(
        (column) => typeof table.cell(table.headerRow, column) === 'string' && isName(table.header[column]),
      )
    )
      continue;
    if (!rows.every((row) => columns.some((column) => typeof table.cell(row, column) === 'number'))) continue;
    usage.useTable(table, rows, columns);
    return { table, nameColumn: NO_NAME_COLUMN, rows, columns };
  }
  return undefined;
}
