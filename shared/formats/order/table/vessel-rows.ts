import { type Findings, quoted } from '../../findings.ts';
import { DECIMAL_MARKS, isBlank, valueWith } from '../../numerals.ts';
import { isHeading, splitUnit } from '../../table/headings.ts';
import { NOTE_IGNORED, type Table } from '../../table/sheet.ts';

/** Totals are rounded for display. */
const TOTAL_TOLERANCE = 0.005;

/** Whether a cell is the sum of its column, over the rows that are surely vessels. */
type IsSum = (row: number, column: number) => boolean;

interface VesselColumns {
  readonly name: number;
  readonly size: number;
}

/** Whether a row has flows of its own. That tells a vessel called Total from a row of totals. */
export type HasFlows = (name: string, row: number, isSum: IsSum) => boolean;

/** A cell's value under each decimal mark, since the file's own is not known yet; 0 if it has none. */
function readings(table: Table, row: number, column: number): number[] {
  const [number] = splitUnit(table.cell(row, column));
  return DECIMAL_MARKS.map((mark) => valueWith(mark, number) || 0);
}

function sumTester(table: Table, rows: readonly number[]): IsSum {
  const sumsByColumn = new Map<number, number[]>();
  return (row, column) => {
    let sums = sumsByColumn.get(column);
    if (!sums) {
      const cells = rows.map((other) => readings(table, other, column));
      sums = DECIMAL_MARKS.map((_, mark) => cells.reduce((sum, cell) => sum + cell[mark], 0));
      sumsByColumn.set(column, sums);
    }
    const totals = readings(table, row, column);
    if (totals.every((total) => total === 0)) return sums.every((sum) => sum === 0);
    return sums.some((sum, mark) => sum > 0 && Math.abs(totals[mark] - sum) <= TOTAL_TOLERANCE * sum);
  };
}

/** Leaves out totals and footnotes, and warns where a row could have been taken either way. */
export function vesselRows(
  table: Table,
  rows: readonly number[],
  columns: VesselColumns,
  hasFlows: HasFlows,
  findings: Findings,
): number[] {
  const saysTotal = (row: number): boolean => {
    const name = table.cell(row, columns.name);
    return isHeading(isBlank(name) ? table.cell(row, columns.size) : name, 'total');
  };
  const isSum = sumTester(
    table,
    rows.filter((row) => !saysTotal(row)),
  );
  return rows.filter((row) => {
    const name = table.text(row, columns.name);
    if (!saysTotal(row)) {
      const isNote = table.isNote(row) && !hasFlows(name, row, isSum);
      if (isNote) findings.warn(table.place(row), NOTE_IGNORED);
      return !isNote;
    }
    if (!readings(table, row, columns.size).some((size) => size > 0)) return false;
    const isVessel = hasFlows(name, row, isSum);
    if (isVessel)
      findings.warn(table.place(row), `${quoted(name)} has flows of its own, so it was taken for a vessel`);
    else if (!isSum(row, columns.size)) {
      findings.warn(
        table.place(row),
        'was taken for totals, although its length is not the sum of the others',
      );
    }
    return isVessel;
  });
}
