import { LIMITS } from '../../limits.ts';
import { looseName } from '../../names.ts';
import { isBlank } from '../../numerals.ts';
import { isFigure, isPositive } from '../../table/figures.ts';
import { columnOf, hasVesselHeadings, isSizeHeading } from '../../table/headings.ts';
import { findTable, type Sheet, type Table } from '../../table/sheet.ts';

/** Where a table has its vessels' names and sizes. */
export interface Layout {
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
export function vesselTester({ table, name, sizes }: Layout): (text: string) => boolean {
  return nameTester(table, name, (row) => sizes.some((size) => isFigure(table.cell(row, size))));
}

/** The columns that are headed by the name of a row. */
export function namedColumns({ table, name, sizes }: Layout): number[] {
  const isName = nameTester(table, name);
  return [...table.header.keys()].filter((column) => {
    const heading = table.header[column];
    return (
      column !== name && !sizes.includes(column) && (isName(heading) || isName(withoutTrimmings(heading)))
    );
  });
}

function headedLayout(table: Table): Layout {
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
export function listsBeside(layout: Layout): Layout[] {
  const { table, name, sizes } = layout;
  const repeats = (column: number, shift: number): boolean =>
    table.header[column + shift] === table.header[column];
  const shifts = [...table.header.keys()].filter(
    (shift) =>
      shift === 0 ||
      (table.header[name] !== '' && [name, ...sizes].every((column) => repeats(column, shift))),
  );
  return shifts.map((shift) => ({ table, name: name + shift, sizes: sizes.map((size) => size + shift) }));
}

/** With `mayLackName`, where no visible sheet has a column headed `vessel`, the names are left of the lengths. */
export function findHeadedLayouts(sheets: readonly Sheet[], mayLackName: boolean): Layout[] {
  const headed = sheets.flatMap((sheet) => findTable(sheet, hasVesselHeadings) ?? []);
  const found = headed.map(headedLayout).filter(({ sizes }) => sizes[0] >= 0);
  if (!mayLackName || headed.some(({ sheet }) => !sheet.hidden)) return found;
  const unnamed = sheets
    .filter((sheet) => headed.length === 0 || !sheet.hidden)
    .flatMap((sheet) => findTable(sheet, (row) => row.findIndex(isSizeHeading) > 0) ?? [])
    .map(headedLayout)
    .filter(({ name }) => name >= 0)
    .map((layout) => ({
      ...layout,
      name: layout.name === columnOf(layout.table.header, 'vessel') ? layout.name : columnOfNames(layout),
    }));
  const hasSizes = ({ table, sizes }: Layout): boolean =>
    table.bodyRows.some((row) => isPositive(table.cell(row, sizes[0])));
  return [...(headed.length === 0 ? unnamed : unnamed.filter(hasSizes)), ...found];
}

/** Left of the lengths, unless another column has the names that head the flows. */
function columnOfNames(layout: Layout): number {
  const columns = [layout.name, ...Array(FIRST_COLUMNS).keys()].filter(
    (column) => !layout.sizes.includes(column),
  );
  return columns.find((name) => namedColumns({ ...layout, name }).length > 1) ?? layout.name;
}
