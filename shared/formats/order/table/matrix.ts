import { type Findings, quoted } from '../../findings.ts';
import { looseName, type Roster } from '../../names.ts';
import { type Cell, isBlank, isMissing, isNumeric, Numerals } from '../../numerals.ts';
import { isPositive, isSumColumn, Sum } from '../../table/figures.ts';
import { amountAt, isMargin } from '../../table/flow-matrix.ts';
import { isHeading } from '../../table/headings.ts';
import type { Ledger } from '../../table/ledger.ts';
import type { Listing } from '../../table/listing.ts';
import { sheetPlace } from '../../table/sheet.ts';
import { zeroMatrix } from '../written.ts';
import { type Layout, namedColumns, withoutTrimmings } from './layout.ts';
import {
  type Settings,
  type TableReading,
  type VesselRows,
  VesselTable,
  vesselRows,
} from './vessel-table.ts';

/** A vessel has a column of its own. So has a row of totals, but the two are the sums of the others. */
function listingOf(layout: Layout, ledger: Ledger): Listing {
  const { table, name, sizes } = layout;
  const named = namedColumns(layout);
  const columns = new Map(
    named.flatMap((column) =>
      [withoutTrimmings(table.header[column]), table.header[column]].map((heading) => [
        looseName(heading),
        column,
      ]),
    ),
  );
  const ownColumn = (row: number): number | undefined => columns.get(looseName(table.text(row, name)));
  const hasSize = (row: number): boolean => sizes.some((size) => isPositive(table.cell(row, size)));
  const saysTotal = (row: number): boolean => isHeading(table.cell(row, name), 'total');
  const sized = ledger.rowsOf(table, sizes).filter((row) => ownColumn(row) !== undefined && !saysTotal(row));

  /** Worked out once for the rows that say so, and once for the last row, where margins are. */
  const sumsOver = (rows: readonly number[]): ((row: number, column: number) => boolean) => {
    const sums = new Map<number, Sum>();
    return (row, column) => {
      const sum = sums.get(column) ?? new Sum(table.cells(rows, [column]));
      sums.set(column, sum);
      return sum.equals(table.cell(row, column));
    };
  };
  const [isSumOfAll, isSumAbove] = [sumsOver(sized), sumsOver(sized.slice(0, -1))];
  function isTotals(row: number, own: number): boolean {
    const others = (): number[] => named.filter((column) => column !== own);
    if (saysTotal(row)) {
      const isOwnFlow = (column: number): boolean =>
        isNumeric(table.cell(row, column)) && !isSumOfAll(row, column);
      return isPositive(table.cell(row, own)) || !others().some(isOwnFlow);
    }
    if (row !== sized.at(-1) || !isSumAbove(row, sizes[0])) return false;
    const crossing = table.cell(row, own);
    if (!isMissing(crossing) && !isPositive(crossing)) return false;
    const isMarginOver = (over: number[]): boolean => isSumColumn(table, sized.slice(0, -1), own, over);
    return (
      others().every((column) => isSumAbove(row, column)) &&
      (isMarginOver(others()) || isMarginOver([...sizes, ...others()]))
    );
  }
  return {
    name,
    figures: [...sizes, ...named],
    isItem(row): boolean {
      const own = ownColumn(row);
      return own !== undefined && (table.isNote(row) || (hasSize(row) && !isTotals(row, own)));
    },
  };
}

/** A column that names no vessel is left to the ledger, unless it may be the flows to one whose row is missing. */
function checkOtherColumn(
  list: VesselRows,
  column: number,
  flows: readonly number[],
  roster: Roster,
  ledger: Ledger,
): void {
  const { table, rows, name, sizes, asides } = list;
  const heading = table.header[column] ?? '';
  const isSetting = ledger.isUsed(table.sheet, table.headerRow, column);
  const filled = rows.filter(
    (row) => ledger.isLeft(table.sheet, row, column) && !isMissing(table.cell(row, column)),
  );
  if (isSetting || (heading === '' && filled.length === 0)) return;
  if (isMargin(table, rows, column, [flows, [...sizes, ...flows]], ledger)) return;
  const numeric = filled.filter((row) => isNumeric(table.cell(row, column)));
  const isRowNumbers = (heading === '' || isHeading(heading, 'index')) && column < name;
  if (
    isRowNumbers ||
    isHeading(heading, 'aside') ||
    asides?.includes(column) ||
    2 * numeric.length < filled.length
  )
    return;
  if (heading !== '') roster.require(heading, () => table.place(table.headerRow, column));
  else {
    const hint = table.sheet.delimiter === ',' ? '; a number with a comma in it needs quotes' : '';
    ledger.findings.fault(
      table.place(numeric[0], column),
      `has a number, but the column has no heading${hint}`,
    );
  }
}

/** For each vessel, the column of the flows to it. */
function flowColumns(list: VesselRows, roster: Roster, ledger: Ledger): (number | undefined)[] {
  const { table, rows, name, sizes } = list;
  const { findings } = ledger;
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
    findings.fail(sheetPlace(table.sheet), `${cause}, and there is no list headed from,to,containers`);
  }
  // What stands beyond an empty column is no part of the matrix.
  const last = Math.max(name, ...sizes, ...found);
  const isEmpty = (column: number): boolean =>
    [table.headerRow, ...rows].every((row) => isBlank(table.cell(row, column)));
  const gap = others.find((column) => column > last && isEmpty(column)) ?? width;
  for (const column of others) if (column < gap) checkOtherColumn(list, column, found, roster, ledger);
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
export function readMatrixTable(layout: Layout, settings: Settings, ledger: Ledger): TableReading {
  const { table, name, sizes } = layout;
  const { findings } = ledger;
  const list = vesselRows(layout, listingOf(layout, ledger), Infinity, ledger);
  const vessels = new VesselTable([list], settings, findings);
  const columns = flowColumns(list, vessels.roster, ledger);
  const found = columns.filter((column) => column !== undefined);
  ledger.useTable(table, list.rows, [name, ...sizes, ...found]);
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
