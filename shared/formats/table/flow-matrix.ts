import type { Findings } from '../findings.ts';
import { withoutSummaries } from '../guess/guess.ts';
import { type Cell, isBlank, isMissing, type Numerals } from '../numerals.ts';
import type { CellUsage } from './cell-usage.ts';
import { isFigure, isPositive, isSumColumn } from './figures.ts';
import { chooseSheet, FLOWS_SHEET } from './flow-lists.ts';
import { isHeading, isSizeHeading } from './headings.ts';
import { cellKey, type Sheet, Table } from './sheet.ts';

/** Far enough down for a matrix under a list of the most vessels. */
const MATRIX_HEADER_ROWS = 2500;
/** A header is known by its first cells, so that a wide sheet of something else costs little. */
const TELLING_COLUMNS = 12;

/** Flows from the name in each row to the name over each column. A name may be unknown. */
export interface FlowMatrix {
  readonly table: Table;
  readonly nameColumn: number;
  readonly rows: readonly number[];
  readonly columns: readonly number[];
}

type HoldsName = (cell: Cell | undefined) => boolean;

/** A row of names, with more names down a column to their left and figures in between. */
function findCorner(sheet: Sheet, holdsName: HoldsName): { row: number; column: number } | undefined {
  for (const [row, whole] of sheet.rows.slice(0, MATRIX_HEADER_ROWS).entries()) {
    const cells = whole.slice(0, TELLING_COLUMNS);
    const first = cells.findIndex(holdsName);
    if (first < 1 || cells.filter(holdsName).length < 2 || cells.slice(first - 1).some(isSizeHeading))
      continue;
    const below = sheet.rows.slice(row + 1, row + 4).filter((next) => !next.every(isBlank));
    const column = cells.slice(0, first).findLastIndex((_, at) => below.some((next) => holdsName(next[at])));
    const isFlow = (cell: Cell = ''): boolean => isFigure(cell) || !holdsName(cell);
    const hasSizes = cells.slice(column + 1, first).some(isSizeHeading);
    if (column >= 0 && !hasSizes && below.every((next) => isFlow(next[first]))) return { row, column };
  }
  return undefined;
}

/** Up to an empty heading, unless the matrix goes on after it. */
function headedColumns({ header }: Table, nameColumn: number, holdsName: HoldsName): number[] {
  const columns: number[] = [];
  const seen = new Set<string>();
  for (let column = nameColumn + 1; column < header.length; column++) {
    const heading = header[column];
    if (heading === '') continue;
    if (seen.size > 0 && header[column - 1] === '' && (seen.has(heading) || !holdsName(heading))) break;
    seen.add(heading);
    columns.push(column);
  }
  return columns;
}

/** Excuses a column if it is a margin. One that is only headed so is left for the ledger to speak of. */
export function isMargin(
  table: Table,
  rows: readonly number[],
  column: number,
  candidates: readonly (readonly number[])[],
  usage: CellUsage,
): boolean {
  const isUncomputed =
    isHeading(table.header[column] ?? '', 'total') &&
    !rows.some((row) => isPositive(table.cell(row, column)));
  const isSum = isUncomputed || candidates.some((over) => isSumColumn(table, rows, column, over));
  if (isSum) usage.excuse(table.sheet, [table.headerRow, ...rows], [column]);
  return isSum || isHeading(table.header[column] ?? '', 'total');
}

/** A matrix under a header of its own, without its margins, and with its cells marked as used. */
export function findFlowMatrix(
  sheets: readonly Sheet[],
  usage: CellUsage,
  isName: (text: string) => boolean,
): FlowMatrix | undefined {
  const holdsName: HoldsName = (cell = '') => !isBlank(cell) && isName(String(cell));
  const corners = new Map(sheets.map((sheet) => [sheet, findCorner(sheet, holdsName)]));
  const sheet = chooseSheet(
    sheets.filter((candidate) => corners.get(candidate)),
    FLOWS_SHEET,
  );
  const corner = sheet && corners.get(sheet);
  if (!corner) return undefined;

  const table = new Table(sheet, corner.row);
  const name = corner.column;
  const headed = headedColumns(table, name, holdsName);
  const filled = usage.rowsOf(table, [name, ...headed]);
  const isNamed = (row: number): boolean => holdsName(table.cell(row, name));
  const hasFigures = (row: number): boolean => headed.some((column) => isFigure(table.cell(row, column)));
  // After an empty row, words or a label with one figure are no longer the matrix.
  const isOutside = (row: number): boolean =>
    !isNamed(row) && !headed.slice(1).some((column) => isFigure(table.cell(row, column)));
  const end = filled.findIndex((row, i) => i > 0 && row > filled[i - 1] + 1 && isOutside(row));
  const listed = filled.slice(0, end < 0 ? undefined : end).filter((row) => isNamed(row) || hasFigures(row));
  const isItem = (row: number): boolean => isNamed(row) && !isHeading(table.cell(row, name), 'total');
  const rows = withoutSummaries(table, listed, { name, figures: headed, isItem }, usage);

  const isVessel = (column: number): boolean =>
    holdsName(table.header[column]) && !isHeading(table.header[column], 'total');
  const named = headed.filter(isVessel);
  const columns = headed.filter((column) => {
    if (isVessel(column)) return true;
    if (isHeading(table.header[column], 'aside') || isMargin(table, rows, column, [named], usage))
      return false;
    const cells = [...table.cells(rows, [column])].filter((cell) => !isMissing(cell));
    return 2 * cells.filter(isFigure).length > cells.length;
  });
  usage.useTable(table, rows, [name, ...columns]);
  return { table, nameColumn: name, rows, columns };
}

/** One flow of a list or a matrix. A figure in a merged cell counts once, as it does in the spreadsheet's sums. */
export function amountAt(
  table: Table,
  row: number,
  column: number,
  numerals: Numerals,
  findings: Findings,
): number {
  const origin = table.sheet.merged?.get(cellKey(row, column));
  if (!origin) return numerals.read(table.cell(row, column), 'amount', () => table.place(row, column));
  if (isPositive(table.cell(origin.row, origin.column))) {
    findings.warn(
      table.place(row, column),
      'is merged with another flow; the figure counts once, for the first',
    );
  }
  return 0;
}
