import { type Cell, isBlank, isNumeric, UNCOMPUTED } from '../numerals.ts';
import { isFigure, isIndexColumn } from './figures.ts';
import { isHeading, isSizeHeading, splitHeading } from './headings.ts';
import { HEADER_ROWS, type Row, type Sheet, Table } from './sheet.ts';

const MOST_RUNS = 8;

type Role = 'from' | 'to' | 'amount';
export type RoleOf = (heading: Cell) => Role | undefined;

/** Where one list of flows is in its header. */
export interface ListColumns {
  readonly from: number;
  readonly to: number;
  readonly amounts: readonly number[];
  readonly first: number;
  readonly end: number;
}

/** A list's columns, and the table down to its end. */
export interface ListBlock extends ListColumns {
  readonly table: Table;
}

/** pandas tells a repeated heading apart as `from.1`, and Excel as `from2`. */
function withoutCounter(heading: Cell): string {
  return String(heading).replace(/(?<=\p{L})[ ._]?\d$/u, '');
}

export const roleByHeading: RoleOf = (cell) => {
  if (typeof cell === 'number' || cell < 'A') return undefined;
  const heading = withoutCounter(cell);
  if (isHeading(heading, 'from')) return 'from';
  if (isHeading(heading, 'to')) return 'to';
  return isHeading(heading, 'containers') || isHeading(heading, 'amount') ? 'amount' : undefined;
};

/** The lists that a row is the header of. A further one repeats the first's heading, or starts with a name. */
export function listColumns(
  header: Row,
  below: Row,
  roleOf: RoleOf,
  isName?: (text: string) => boolean,
): ListColumns[] {
  if (!header.some((cell) => roleOf(cell) === 'from')) return [];
  const roles = header.map(roleOf);
  const leading = roles.find((role) => role !== undefined);
  const lists: { from: number; to: number; amounts: number[]; first: number }[] = [];
  const isWhole = ({ from, to, amounts }: (typeof lists)[number]): boolean =>
    from >= 0 && to >= 0 && amounts.length > 0;
  for (const [column, role] of roles.entries()) {
    if (role === undefined) continue;
    const mayStart = role === leading && (role !== 'amount' || roles[column + 1] !== 'amount');
    if (lists.length === 0 || (mayStart && isWhole(lists[lists.length - 1]))) {
      lists.push({ from: -1, to: -1, amounts: [], first: lists.length === 0 ? 0 : column });
    }
    const list = lists[lists.length - 1];
    if (role === 'amount') list.amounts.push(column);
    else if (list[role] < 0) list[role] = column;
  }
  const label = (column: number): string => splitHeading(withoutCounter(header[column])).label;
  const kept: typeof lists = [];
  for (const list of lists) {
    if (
      isWhole(list) &&
      (label(list.from) === label(lists[0].from) || isName?.(String(below[list.from] ?? '')))
    )
      kept.push(list);
    else kept.at(-1)?.amounts.push(...list.amounts);
  }
  return kept.map((list, index) => ({ ...list, end: kept[index + 1]?.first ?? header.length }));
}

export function hasFlowListHeadings(row: Row): boolean {
  return listColumns(row, [], roleByHeading).length > 0;
}

/** The filled columns of a header: all together, and then each run between blanks, for tables side by side. */
function runsOf(header: Row): number[][] {
  const filled = [...header.keys()].filter((column) => !isBlank(header[column]));
  const starts = filled.flatMap((column, i) => (filled[i - 1] === column - 1 ? [] : i));
  const runs = starts.slice(0, MOST_RUNS).map((start, i) => filled.slice(start, starts[i + 1]));
  return runs.length > 1 ? [filled, ...runs] : runs;
}

function rolesUnder(
  sheet: Sheet,
  row: number,
  columns: readonly number[],
  holdsName: (cell?: Cell) => boolean,
): RoleOf | undefined {
  const [header, below = []] = [sheet.rows[row], sheet.rows[row + 1]];
  const isNoHeading = (cell: Cell): boolean => isNumeric(cell) || isSizeHeading(cell) || holdsName(cell);
  if (columns.some((column) => isNoHeading(header[column]))) return undefined;
  const headed = columns.filter((column) => !isHeading(header[column], 'index'));
  const ends = headed.filter((column) => holdsName(below[column])).slice(0, 2);
  // Names with a figure and a gap between them belong to two tables.
  const endsTable = (column: number): boolean =>
    column >= ends[0] && column < ends[1] && isFigure(below[column] ?? '') && isBlank(header[column + 1]);
  if (ends.length < 2 || columns.some(endsTable)) return undefined;
  const table = new Table(sheet, row, row + HEADER_ROWS);
  const bodyRows = table.bodyRows.filter((at) => !isBlank(table.cell(at, ends[0])));
  const named = bodyRows.filter((at) => ends.every((column) => holdsName(table.cell(at, column))));
  const amounts = headed.filter(
    (column) =>
      !ends.includes(column) &&
      (isNumeric(below[column] ?? '') || below[column] === UNCOMPUTED) &&
      !(column < ends[0] && isIndexColumn(table, named, column)),
  );
  if (amounts.length === 0 || 2 * named.length < bodyRows.length) return undefined;
  if (roleByHeading(header[ends[0]]) === 'to' || roleByHeading(header[ends[1]]) === 'from') ends.reverse();
  const roles = new Map<Cell, Role>(amounts.map((column) => [header[column], 'amount']));
  roles.set(header[ends[0]], 'from').set(header[ends[1]], 'to');
  return (heading) => roles.get(heading);
}

/** Learns a list's headings, in any language, from the two columns of names and the numbers under them. */
export function roleByShape(sheet: Sheet, isName: (text: string) => boolean): RoleOf | undefined {
  const holdsName = (cell: Cell = ''): boolean => !isBlank(cell) && isName(String(cell));
  for (const [row, header] of sheet.rows.slice(0, HEADER_ROWS).entries()) {
    for (const columns of runsOf(header)) {
      const roleOf = rolesUnder(sheet, row, columns, holdsName);
      if (roleOf) return roleOf;
    }
  }
  return undefined;
}
