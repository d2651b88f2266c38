import { type CellPosition, cellKey } from '../table/sheet.ts';
import { type Book, columnIndex, type Grid } from './cells.ts';

const RANGE = /^([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})(\d{1,7})$/;

/**
 * Repeats a merged cell's value in the rows that it reaches down into, as one sender stands for several flows.
 * A row with nothing of its own stays empty, and nothing is repeated sideways: there, merging is only layout.
 * Gives the first cell of the range for each of the others.
 */
export function fillMerged({ rows, dates, mergedRanges }: Grid, book: Book): Map<number, CellPosition> {
  const merged = new Map<number, CellPosition>();
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  for (const range of mergedRanges) {
    const [, left, top, right, bottom] = range.match(RANGE) ?? [];
    if (left === undefined) continue;
    const origin = { row: Number(top) - 1, column: columnIndex(left) };
    const value = rows[origin.row]?.[origin.column] ?? '';
    if (value === '') continue;
    const date = dates.get(cellKey(origin.row, origin.column));
    const lastColumn = Math.min(columnIndex(right), width - 1);
    for (let row = origin.row; row < Math.min(Number(bottom), rows.length); row++) {
      const cells = rows[row];
      book.reserve(1);
      if (cells.length === 0) continue;
      book.reserve(Math.max(0, lastColumn - origin.column) + Math.max(0, origin.column - cells.length));
      for (let column = origin.column + Number(row === origin.row); column <= lastColumn; column++) {
        // Some programs keep a value under a merged cell, and the spreadsheet still counts it.
        if ((cells[column] ?? '') !== '') continue;
        merged.set(cellKey(row, column), origin);
        if (column > origin.column) continue;
        while (cells.length < column) cells.push('');
        cells[column] = value;
        if (date) dates.set(cellKey(row, column), date);
      }
    }
  }
  return merged;
}
