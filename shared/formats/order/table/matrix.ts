import { type Findings, quoted } from '../../findings.ts';
import { looseName } from '../../names.ts';
import { type Cell, isBlank, isNumeric, Numerals, valueWith } from '../../numerals.ts';
import { isHeading } from '../../table/headings.ts';
import type { Table } from '../../table/sheet.ts';
import { type Draft, zeroMatrix } from '../draft.ts';
import type { HasFlows } from './vessel-rows.ts';
import { VesselTable } from './vessel-table.ts';

/** `Aurora (TEU)` and `to Aurora` head the flows to Aurora. */
function withoutTrimmings(heading: string): string {
  return heading.slice(0, 300).replace(/^to\s+|[[(][^[\]()]*[\])]$/gi, '');
}

/** A column that names no vessel is passed over only if it cannot be the flows to one whose row is missing. */
function checkOtherColumn(vessels: VesselTable, column: number, findings: Findings): void {
  const { table, rows, roster } = vessels;
  const heading = table.header[column] ?? '';
  if (isHeading(heading, 'total')) return;
  const filled = rows.filter((row) => !isBlank(table.cell(row, column)));
  if (heading === '' && filled.length === 0) return;

  const numeric = filled.filter((row) => isNumeric(table.cell(row, column)));
  const isRowNumbers = heading === '' && column < vessels.nameColumn;
  const place = table.place(table.headerRow, column);
  if (isRowNumbers || isHeading(heading, 'aside') || 2 * numeric.length < filled.length) {
    findings.warn(place, `the column ${heading === '' ? 'without a heading' : quoted(heading)} was ignored`);
  } else if (heading !== '') roster.require(heading, () => place);
  else {
    const hint = table.sheet.delimiter === ',' ? '; a number with a comma in it needs quotes' : '';
    findings.fault(table.place(numeric[0], column), `has a number, but the column has no heading${hint}`);
  }
}

/** For each vessel, the column of the flows to it. */
function flowColumns(vessels: VesselTable, findings: Findings): (number | undefined)[] {
  const { table, rows, roster } = vessels;
  const columns = rows.map((): number | undefined => undefined);
  const width = Math.max(table.header.length, ...rows.map((row) => table.sheet.rows[row].length));
  for (let column = 0; column < width; column++) {
    if (column === vessels.nameColumn || vessels.sizeColumns.includes(column)) continue;
    const heading = table.header[column] ?? '';
    const vessel = roster.find(heading) ?? roster.find(withoutTrimmings(heading));
    if (vessel === undefined) checkOtherColumn(vessels, column, findings);
    else if (columns[vessel] === undefined) columns[vessel] = column;
    else findings.fault(table.place(table.headerRow, column), `the column of ${quoted(heading)} is repeated`);
  }
  for (const [vessel, column] of columns.entries()) {
    if (column !== undefined || !roster.isSound(vessel) || rows.length === 1) continue;
    const place = table.place(rows[vessel], vessels.nameColumn);
    findings.fault(place, `vessel ${quoted(roster.names[vessel])} has no column in the header`);
  }
  return columns;
}

/** A delimiter too few or too many in a CSV row moves the flows after it to other vessels. */
function checkRowLengths({ table, rows }: VesselTable, lastColumn: number, findings: Findings): void {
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

/** A vessel has a column, no grand total where its row crosses that, and flows that are not the others' sums. */
function ownFlowsTester(table: Table): HasFlows {
  const columnsByName = new Map(table.header.map((heading, column) => [looseName(heading), column]));
  return (name, row, isSum) => {
    const own = name === '' ? undefined : columnsByName.get(looseName(name));
    if (own === undefined) return false;
    if (table.isNote(row)) return true;
    const crossing = table.cell(row, own);
    if (isNumeric(crossing) && valueWith('.', crossing) !== 0) return false;
    const cells = table.sheet.rows[row];
    return cells.some((cell, column) => column !== own && isNumeric(cell) && !isSum(row, column));
  };
}

/** A row and a column per vessel. Flows go from row to column. */
export function readMatrixTable(table: Table, findings: Findings): Draft {
  const vessels = new VesselTable(table, ownFlowsTester(table), findings);
  const columns = flowColumns(vessels, findings);
  const found = columns.filter((column) => column !== undefined);
  if (table.sheet.delimiter !== undefined) checkRowLengths(vessels, Math.max(...found), findings);

  function* numberCells(): Generator<Cell> {
    yield* vessels.sizeCells();
    yield* table.cells(vessels.rows, found);
  }
  const numerals = new Numerals(findings, numberCells, table.sheet.delimiter === ',');
  const draft = { ...vessels.read(numerals), flows: zeroMatrix(columns.length) };
  for (const [from, row] of vessels.rows.entries()) {
    for (const [to, column] of columns.entries()) {
      if (column === undefined) continue;
      const cell = table.cell(row, column);
      // Planners cross out the diagonal with x, n/a and the like.
      if (from === to && !isNumeric(cell)) continue;
      draft.flows[from][to] = numerals.read(cell, 'amount', () => table.place(row, column));
    }
  }
  return draft;
}
