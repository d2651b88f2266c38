import { LIMITS } from '../../limits.ts';
import { looseName } from '../../names.ts';
import { isBlank } from '../../numerals.ts';
import { isFigure, isPositive } from '../../table/figures.ts';
import { hasFlowListHeadings } from '../../table/flow-headers.ts';
import { columnOf, hasVesselHeadings, isSizeHeading } from '../../table/headings.ts';
import { findTable, HEADER_ROWS, type Sheet, Table } from '../../table/sheet.ts';

/** Where a table has its vessels' names and sizes. */
export interface VesselColumns {
  readonly table: Table;
  readonly name: number;
  /** Two where some vessels have a length and others sections. */
  readonly sizes: readonly number[];
  /** Columns that could have been the lengths too. */
  readonly asides?: readonly number[];
}

/** Names and lengths without a known heading are looked for in so many columns. */
export const FIRST_COLUMNS = 12;

/** `Aurora (TEU)` and `to Aurora` head the flows to Aurora. R turns `Polar Star` into `Polar.Star`, and 7 into X7. */
export function withoutTrimmings(heading: string): string {
  const bare = heading.slice(0, 300).replace(/^to\s+|[[(][^[\]()]*[\])]$/gi, '');
  return bare === heading && !heading.includes(' ')
    ? bare.replace(/^X(?=\d)/, '').replace(/[._]/g, ' ')
    : bare;
}

/** Whether a text is in the column of names, in a row that passes the test. */
function nameTester(
  table: Table,
  column: number,
  keeps: (row: number) => boolean = () => true,
): (text: string) => boolean {
  const rows = table.bodyRows.slice(0, 2 * LIMITS.vessels).filter(keeps);
  const exact = new Set(rows.map((row) => table.text(row, column)).filter((name) => !isBlank(name)));
  const loose = new Set(Array.from(exact, looseName));
  return (text) => exact.has(text) || loose.has(looseName(text));
}

/** Whether a text names a row with a size, before it is known which rows are totals. */
export function vesselTester({ table, name, sizes }: VesselColumns): (text: string) => boolean {
  return nameTester(table, name, (row) => sizes.some((size) => isFigure(table.cell(row, size))));
}

/** The columns that are headed by the name of a row. */
export function namedColumns({ table, name, sizes }: VesselColumns): number[] {
  const isName = nameTester(table, name);
  return [...table.header.keys()].filter((column) => {
    const heading = table.header[column];
    return (
      column !== name && !sizes.includes(column) && (isName(heading) || isName(withoutTrimmings(heading)))
    );
  });
}

function headedLayout(table: Table): VesselColumns {
  const { header, bodyRows } = table;
  const headed = columnOf(header, 'vessel');
  const first = header.findIndex(isSizeHeading);
  const name = headed >= 0 ? headed : first - 1;
  const last = header.findLastIndex(isSizeHeading);
  // A later column with such a heading may be the flows to a vessel called Len, or belong to a second list.
  const isOther =
    last === first ||
    bodyRows.some((row) => table.text(row, name) === header[last]) ||
    (header[name] !== '' && header[name + last - first] === header[name]);
  return { table, name, sizes: isOther ? [first] : [first, last] };
}

/** A list may go on beside itself, under the same headings. */
export function listsBeside(vesselColumns: VesselColumns): VesselColumns[] {
  const { table, name, sizes } = vesselColumns;
  const repeats = (column: number, shift: number): boolean =>
    table.header[column + shift] === table.header[column];
  const shifts = [...table.header.keys()].filter(
    (shift) =>
      shift === 0 ||
      (table.header[name] !== '' && [name, ...sizes].every((column) => repeats(column, shift))),
  );
  return shifts.map((shift) => ({ table, name: name + shift, sizes: sizes.map((size) => size + shift) }));
}

/** The tables whose header has words for both the vessel and its size. */
export function findHeadedLayouts(sheets: readonly Sheet[]): VesselColumns[] {
  return sheets
    .flatMap((sheet) => findTable(sheet, hasVesselHeadings) ?? [])
    .map(headedLayout)
    .filter(({ sizes }) => sizes[0] >= 0);
}

/** The tables whose header has a word for the size alone. `all` the sheets may show which column has the names. */
export function findUnnamedLayouts(sheets: readonly Sheet[], all: readonly Sheet[]): VesselColumns[] {
  return sheets
    .flatMap((sheet) => findTable(sheet, (row) => row.findIndex(isSizeHeading) > 0) ?? [])
    .map(headedLayout)
    .filter(({ name }) => name >= 0)
    .map((vesselColumns) => ({ ...vesselColumns, name: columnOfNames(vesselColumns, all) }));
}

export function hasSizes({ table, sizes }: VesselColumns): boolean {
  return table.bodyRows.some((row) => isPositive(table.cell(row, sizes[0])));
}

/** Under a list of flows, the vessels' header may be farther down than is looked at first. */
export function findLayoutsUnderFlows(sheets: readonly Sheet[]): VesselColumns[] {
  return sheets.flatMap((sheet) => {
    const headerRow = findTable(sheet, hasFlowListHeadings) ? sheet.rows.findIndex(hasVesselHeadings) : -1;
    return headerRow < 0 ? [] : headedLayout(new Table(sheet, headerRow));
  });
}

/** Left of the lengths, unless another column has the names that head the flows, or that other sheets use. */
function columnOfNames(vesselColumns: VesselColumns, sheets: readonly Sheet[]): number {
  const { table, sizes } = vesselColumns;
  if (vesselColumns.name === columnOf(table.header, 'vessel')) return vesselColumns.name;
  const columns = [vesselColumns.name, ...Array(FIRST_COLUMNS).keys()].filter(
    (column) => !sizes.includes(column),
  );
  const inMatrix = columns.find((name) => namedColumns({ ...vesselColumns, name }).length > 1);
  if (inMatrix !== undefined) return inMatrix;
  const elsewhere = sheets
    .filter((sheet) => sheet !== table.sheet)
    .flatMap(({ rows }) => rows.slice(0, HEADER_ROWS).flatMap((cells) => cells.slice(0, FIRST_COLUMNS)))
    .map(String);
  const mentions = columns.map((column) => elsewhere.filter(nameTester(table, column)).length);
  // Chance matches and a second column of names must not outweigh the usual place.
  const most = Math.max(...mentions);
  return most > 2 * mentions[0] ? columns[mentions.indexOf(most)] : vesselColumns.name;
}

/** One list of vessels. */
export interface VesselRows extends VesselColumns {
  readonly rows: readonly number[];
  readonly unitsRow: number | undefined;
}
