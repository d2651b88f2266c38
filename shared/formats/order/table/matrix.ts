import { type Findings, NoFlowsError, quoted } from '../../findings.ts';
import { statisticsNamed } from '../../guess/guess.ts';
import type { Roster } from '../../names.ts';
import { type Cell, isBlank, isMissing, isNumeric, Numerals } from '../../numerals.ts';
import type { CellUsage } from '../../table/cell-usage.ts';
import { amountAt, isMargin } from '../../table/flow-matrix.ts';
import { isHeading } from '../../table/headings.ts';
import { sheetPlace } from '../../table/sheet.ts';
import { type Forms, zeroMatrix } from '../written.ts';
import { FOR_A_SCHEDULE } from './hints.ts';
import { matrixRows } from './matrix-rows.ts';
import type { VesselRows } from './vessel-columns.ts';
import { type VesselColumns, withoutTrimmings } from './vessel-columns.ts';
import { type Settings, type TableReading, VesselTable } from './vessel-table.ts';

/** Columns that a planner adds to a matrix, and that no vessel is called. */
const EXTRA_COLUMN =
  /^(sent|received|in|out|inbound|outbound|net|reefers?|empties|empty|moves|boxes|containers|cranes?|gangs?|width|depth|weight|tonnage|year|priority|hours|share|%)$/;

/** True for a column that names no vessel, and that cannot be the flows to one whose row is missing. */
function isAside(
  list: VesselRows,
  column: number,
  flows: readonly number[],
  forms: Forms,
  usage: CellUsage,
): boolean {
  const { table, rows, name, sizes, asides = [] } = list;
  const heading = table.header[column] ?? '';
  const filled = rows.filter(
    (row) => usage.isLeft(table.sheet, row, column) && !isMissing(table.cell(row, column)),
  );
  if (usage.isUsed(table.sheet, table.headerRow, column) || (heading === '' && filled.length === 0))
    return true;
  const sums = forms === 'plain' && !isHeading(heading, 'total') ? [] : [flows, [...sizes, ...flows]];
  if (isMargin(table, rows, column, sums, usage)) return true;
  const isWords = 2 * filled.filter((row) => isNumeric(table.cell(row, column))).length < filled.length;
  const isRowNumbers = (heading === '' || isHeading(heading, 'index')) && column < name;
  const isExtra =
    asides.includes(column) || isHeading(heading, EXTRA_COLUMN) || statisticsNamed(heading).length > 0;
  return isWords || isRowNumbers || isHeading(heading, 'aside') || (isExtra && forms === 'any');
}

function refuseColumn({ table, rows }: VesselRows, column: number, roster: Roster, findings: Findings): void {
  if (table.header[column]) roster.require(table.header[column], () => table.place(table.headerRow, column));
  else {
    const row = rows.find((each) => isNumeric(table.cell(each, column))) ?? rows[0];
    const hint = table.sheet.delimiter === ',' ? '; a number with a comma in it needs quotes' : '';
    findings.fault(table.place(row, column), `has a number, but the column has no heading${hint}`);
  }
}

/** For each vessel, the column of the flows to it. */
function flowColumns(
  list: VesselRows,
  roster: Roster,
  forms: Forms,
  usage: CellUsage,
): (number | undefined)[] {
  const { table, rows, name, sizes } = list;
  const { findings } = usage;
  const columns = rows.map((): number | undefined => undefined);
  const width = Math.max(table.header.length, ...rows.map((row) => table.sheet.rows[row].length));
  const others: number[] = [];
  for (let column = 0; column < width; column++) {
    if (column === name || sizes.includes(column)) continue;
    const heading = table.header[column] ?? '';
    const vessel = roster.find(heading) ?? roster.find(withoutTrimmings(heading));
    if (vessel === undefined) others.push(column);
    else if (columns[vessel] === undefined) columns[vessel] = column;
    else findings.fault(table.place(table.headerRow, column), `the column of ${quoted(heading)} is repeated`);
  }
  const found = columns.filter((column) => column !== undefined);
  if (found.length === 0 && rows.length > 1 && roster.isSound(0)) {
    const cause = 'lists vessels but no flows: it has no column for each vessel, as in vessel,length,A,B';
    findings.fail(
      sheetPlace(table.sheet),
      `${cause}, and there is no list headed from,to,containers; ${FOR_A_SCHEDULE}`,
      NoFlowsError,
    );
  }
  // What stands beyond an empty column is no part of the matrix.
  const last = Math.max(name, ...sizes, ...found);
  const isEmpty = (column: number): boolean =>
    [table.headerRow, ...rows].every((row) => isBlank(table.cell(row, column)));
  const gap = others.find((column) => column > last && isEmpty(column)) ?? width;
  for (const column of others) {
    if (column < gap && !isAside(list, column, found, forms, usage))
      refuseColumn(list, column, roster, findings);
  }
  for (const [vessel, column] of columns.entries()) {
    if (column !== undefined || !roster.isSound(vessel) || rows.length === 1) continue;
    findings.fault(
      table.place(rows[vessel], name),
      `vessel ${quoted(roster.names[vessel])} has no column in the header`,
    );
  }
  return columns;
}

/** A delimiter too few or too many in a CSV row moves the flows after it to other vessels. */
function checkRowLengths({ table, rows }: VesselRows, lastColumn: number, findings: Findings): void {
  const lengths = rows.map((row) => table.sheet.rows[row].length);
  const usual = Math.max(table.header.length, Math.min(...lengths));
  for (const [index, length] of lengths.entries()) {
    const place = table.place(rows[index]);
    const count = `has ${length} cells where the header has ${table.header.length}`;
    if (length <= lastColumn)
      findings.fault(place, `is short: it ${count}; a flow of none still needs its cell`);
    else if (length > usual) findings.warn(place, `${count}; check that its flows are in the right columns`);
  }
}

/** A row and a column per vessel. Flows go from row to column. */
export function readMatrixTable(
  vesselColumns: VesselColumns,
  settings: Settings,
  forms: Forms,
  usage: CellUsage,
): TableReading {
  const { table, name, sizes } = vesselColumns;
  const { findings } = usage;
  const list = matrixRows(vesselColumns, forms, usage);
  const vessels = new VesselTable([list], settings, findings);
  const columns = flowColumns(list, vessels.roster, forms, usage);
  const found = columns.filter((column) => column !== undefined);
  usage.useTable(table, list.rows, [name, ...sizes, ...found]);
  if (table.sheet.delimiter !== undefined) checkRowLengths(list, Math.max(...found), findings);

  function* numberCells(): Generator<Cell> {
    yield* vessels.sizeCells();
    yield* table.cells(list.rows, found);
  }
  const numerals = new Numerals(findings, numberCells, table.sheet.delimiter === ',');
  const written = { ...vessels.read(numerals), flows: zeroMatrix(columns.length) };
  for (const [from, row] of list.rows.entries()) {
    for (const [to, column] of columns.entries()) {
      if (column === undefined) continue;
      // Planners cross out the diagonal with x, n/a and the like.
      if (from === to && !isNumeric(table.cell(row, column))) continue;
      written.flows[from][to] = amountAt(table, row, column, numerals, findings);
    }
  }
  return { roster: vessels.roster, written };
}
