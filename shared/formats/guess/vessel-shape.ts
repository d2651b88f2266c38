import { type Findings, quoted } from '../findings.ts';
import { LIMITS } from '../limits.ts';
import { type Cell, isBlank, UNCOMPUTED } from '../numerals.ts';
import { FIRST_COLUMNS, namedColumns, type VesselColumns } from '../order/table/vessel-columns.ts';
import { isFigure, isIndexColumn, isPositive, isSumColumn, readingsOf } from '../table/figures.ts';
import { columnOf, isHeading, isSizeHeading, splitHeading } from '../table/headings.ts';
import { HEADER_ROWS, type Row, type Sheet, Table } from '../table/sheet.ts';

/** In feet; a column with larger numbers holds something else. */
const LONGEST_LENGTH = 1600;
const FIRST_SHEETS = 12;
const MOST_TRIED = 6;
const FIRST = Array.from({ length: FIRST_COLUMNS }, (_, column) => column);

/** pandas heads a lone column of values with 0. */
function mayHeadLengths(header: Row, column: number): boolean {
  const heading = header[column] ?? '';
  if (header.length === 2 && header[0] === '' && String(heading) === '0') return true;
  const isOther = (['aside', 'index', 'total'] as const).some((kind) => isHeading(heading, kind));
  return !isBlank(heading) && !isFigure(heading) && !isOther;
}

function isMostly(rows: readonly number[], test: (row: number) => boolean): boolean {
  return rows.filter(test).length > 0.6 * rows.length;
}

/** The column whose texts head the most other columns; failing that, the one headed so, or the first of text. */
function columnOfNames(table: Table, rows: readonly number[]): number {
  const heads = FIRST.map((name) => namedColumns({ table, name, sizes: [] }).length);
  if (Math.max(...heads) > 1) return heads.indexOf(Math.max(...heads));
  const headed = columnOf(table.header, 'vessel');
  const isText = (cell: Cell): boolean => !isBlank(cell) && !isFigure(cell);
  return headed >= 0
    ? headed
    : FIRST.findIndex((column) => isMostly(rows, (row) => isText(table.cell(row, column))));
}

/** How much a column looks like the lengths: of a ship's measures, the length is the largest. */
function likeness(heading: string, first: Cell): number {
  if (isSizeHeading(heading)) return Infinity;
  const value = Math.max(...readingsOf(first).map((reading) => reading || 0));
  return value > LONGEST_LENGTH ? 0 : value + (splitHeading(heading).unit ? LONGEST_LENGTH : 0);
}

/** A column of names and one of numbers above 0 in those rows, whatever the header's words. */
function vesselColumnsOf(
  table: Table,
  rows: readonly number[],
  columns: readonly number[],
): VesselColumns | undefined {
  const isSize = (cell: Cell): boolean => isPositive(cell) || cell === UNCOMPUTED;
  const numeric = columns.filter((column) => {
    const hasSize = (row: number): boolean => isSize(table.cell(row, column));
    return rows.slice(0, 2).every(hasSize) && isMostly(rows, hasSize) && !isIndexColumn(table, rows, column);
  });
  if (rows.length < 2 || numeric.length === 0) return undefined;
  const name = columnOfNames(table, rows);
  const flows = namedColumns({ table, name, sizes: [] });
  const rank = (column: number): number => likeness(table.header[column], table.cell(rows[0], column));
  const [size, ...asides] = numeric
    .filter(
      (column) => column !== name && !flows.includes(column) && !isSumColumn(table, rows, column, flows),
    )
    .sort((a, b) => rank(b) - rank(a));
  if (name < 0 || size === undefined) return undefined;
  return { table: new Table(table.sheet, table.topRow), name, sizes: [size], asides };
}

/** All that is under a header as one table; and its first block, in case flows stand beside it or under it. */
function layoutsUnder(sheet: Sheet, headerRow: number): VesselColumns[] {
  const header = sheet.rows[headerRow];
  const columns = FIRST.filter((column) => mayHeadLengths(header, column));
  if (header.length < 2 || columns.length === 0) return [];
  const table = new Table(sheet, headerRow, headerRow + LIMITS.vessels + HEADER_ROWS);
  const rows = table.bodyRows.filter((row) => !table.isNote(row));
  const left = columns.filter((column) => !header.slice(columns[0], column).some(isBlank));
  const end = rows.findIndex(
    (row, i) => row > rows[0] + i || left.every((column) => isBlank(table.cell(row, column))),
  );
  const block = end < 0 ? rows : rows.slice(0, end);
  const hasNeighbours = end >= 0 || left.length < columns.length;
  const layouts = [
    vesselColumnsOf(table, rows, columns),
    hasNeighbours ? vesselColumnsOf(table, block, left) : undefined,
  ];
  return layouts.filter((vesselColumns) => vesselColumns !== undefined);
}

/** Only flows between its names show that a table without known headings is one of vessels. */
export function findLayoutByShape(
  sheets: readonly Sheet[],
  hasFlowsElsewhere: (columns: VesselColumns, sheets: readonly Sheet[]) => boolean,
  findings: Findings,
): VesselColumns[] {
  for (const sheet of sheets.slice(0, FIRST_SHEETS)) {
    const found: VesselColumns[] = [];
    for (let row = 0; row < Math.min(sheet.rows.length, HEADER_ROWS) && found.length < MOST_TRIED; row++) {
      found.push(...layoutsUnder(sheet, row));
    }
    const vesselColumns =
      found.find((each) => namedColumns(each).length > 1) ??
      found.find((each) => hasFlowsElsewhere(each, sheets));
    if (!vesselColumns) continue;
    const { table, name, sizes, asides = [] } = vesselColumns;
    const heading = table.header[sizes[0]];
    if (!isSizeHeading(heading) && (asides.length > 0 || isHeading(table.header[name] ?? '', 'vessel'))) {
      findings.warn(
        table.place(table.headerRow, sizes[0]),
        `${quoted(heading)} was taken for the vessels' lengths`,
      );
    }
    return [vesselColumns];
  }
  return [];
}
