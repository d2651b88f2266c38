import { isBlank } from '../numerals.ts';
import { isFigure } from './figures.ts';
import type { Table } from './sheet.ts';

/** What a list's rows are like. */
export interface Listing {
  /** The column that labels a row, and those that hold its numbers. */
  readonly name: number;
  readonly figures: readonly number[];
  /** True for a row that is surely one of the list's own, such as a vessel with flows. */
  isItem(row: number): boolean;
  /** True for one that would make a sound item as well, so that a chance sum is not enough to drop it. */
  mayBeItem?(row: number): boolean;
}

/** A row's name or, where that is blank, the words beside it. */
export function labelOf(table: Table, row: number, { name }: Listing): string {
  if (!isBlank(table.cell(row, name))) return table.text(row, name);
  const near = table.sheet.rows[row].slice(Math.max(0, name - 2), name + 3);
  return String(near.find((cell) => !isBlank(cell) && !isFigure(cell)) ?? '');
}
