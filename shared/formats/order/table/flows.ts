import { idleJudge, isLongerThanAnyShip, withoutMeasures } from '../../guess/guess.ts';
import { looseName } from '../../names.ts';
import { type Cell, isBlank, Numerals } from '../../numerals.ts';
import type { CellUsage } from '../../table/cell-usage.ts';
import { isPositive } from '../../table/figures.ts';
import { type FlowList, findFlowLists } from '../../table/flow-lists.ts';
import { amountAt, type FlowMatrix, findFlowMatrix } from '../../table/flow-matrix.ts';
import { isHeading } from '../../table/headings.ts';
import type { Sheet, Table } from '../../table/sheet.ts';
import { FlowSums, type Forms } from '../written.ts';
import { findBareMatrix, NO_NAME_COLUMN } from './bare-matrix.ts';
import type { VesselRows } from './vessel-columns.ts';
import { listsBeside, namedColumns, type VesselColumns, vesselTester } from './vessel-columns.ts';
import { type Settings, type TableReading, VesselTable, vesselRows } from './vessel-table.ts';

/** Flows that stand apart from the list of vessels. */
export interface Flows {
  readonly lists: readonly FlowList[];
  readonly matrix?: FlowMatrix;
}

/** Beside a matrix in the vessels' own table, a list of flows is a fault. */
function findRivalLists(
  sheets: readonly Sheet[],
  { table }: VesselColumns,
  usage: CellUsage,
): Flows | undefined {
  const lists = findFlowLists(sheets, usage);
  if (lists.length === 0) return undefined;
  const where = lists[0].table.sheet === table.sheet ? 'another table' : 'another sheet';
  usage.findings.fault(
    table.place(table.headerRow),
    `has a matrix of flows, and ${where} lists flows too; keep one`,
  );
  return { lists };
}

function findListsOrMatrix(
  sheets: readonly Sheet[],
  vesselColumns: VesselColumns,
  usage: CellUsage,
): Flows | undefined {
  const testers = listsBeside(vesselColumns).map(vesselTester);
  const isName = (text: string): boolean => testers.some((test) => test(text));
  const lists = findFlowLists(sheets, usage, isName);
  if (lists.length > 0) return { lists };
  const matrix = findFlowMatrix(sheets, usage, isName) ?? findBareMatrix(sheets, usage, isName);
  return matrix && { lists, matrix };
}

/** On a visible sheet if there are any. Undefined if the vessels' own table is all there is. */
export function findFlows(
  sheets: readonly Sheet[],
  vesselColumns: VesselColumns,
  forms: Forms,
  usage: CellUsage,
): Flows | undefined {
  const visible = sheets.filter(({ hidden }) => !hidden);
  const named = namedColumns(vesselColumns).filter(
    (column) => !isHeading(vesselColumns.table.header[column], 'total'),
  );
  if (named.length > 1) return findRivalLists(visible, vesselColumns, usage);
  if (forms === 'plain') {
    const lists = findFlowLists(sheets, usage);
    return lists.length > 0 ? { lists } : undefined;
  }
  const flows = findListsOrMatrix(visible, vesselColumns, usage);
  if (flows || visible.length === sheets.length) return flows;
  return findListsOrMatrix(sheets, vesselColumns, usage);
}

function namesIn({ lists, matrix }: Flows): Set<string> {
  const names = new Set<string>();
  for (const { table, from, to, rows } of lists) {
    for (const row of rows) names.add(table.text(row, from)).add(table.text(row, to));
  }
  for (const row of matrix?.rows ?? []) names.add(matrix?.table.text(row, matrix.nameColumn) ?? '');
  for (const column of matrix?.columns ?? []) names.add(matrix?.table.header[column] ?? '');
  return new Set(Array.from(names, looseName));
}

/** Where a table of flows starts under the vessels, its title included. */
function endOf({ table, name }: VesselColumns, { lists, matrix }: Flows): number {
  const isUnder = (other: Table): boolean => other.sheet === table.sheet && other.topRow > table.headerRow;
  const tables = lists
    .filter((list) => Math.min(list.from, list.to, list.amount) <= name + 1)
    .map((list) => list.table);
  if (matrix && matrix.nameColumn <= name + 1) tables.push(matrix.table);
  const top = tables.filter(isUnder).reduce((row, other) => Math.min(row, other.topRow), Infinity);
  const last = table.bodyRows.findLast((row) => row < top);
  return top < Infinity && last !== undefined && table.isNote(last) ? last : top;
}

/** The rows of one list that are vessels. Only a vessel's flows make that sure. */
function listedVessels(
  vesselColumns: VesselColumns,
  flows: Flows,
  withFlows: ReadonlySet<string>,
  usage: CellUsage,
): VesselRows {
  const { table, name, sizes } = vesselColumns;
  const isItem = (row: number): boolean => {
    const text = table.text(row, name);
    const isEmptyTotal = isHeading(text, 'total') && !isPositive(table.cell(row, sizes[0]));
    return text !== '' && withFlows.has(looseName(text)) && !isEmptyTotal;
  };
  const end = endOf(vesselColumns, flows);
  const judgeIdle = idleJudge(
    vesselColumns,
    table.bodyRows.filter((row) => row < end && isItem(row)),
  );
  const mayBeItem = (row: number): boolean =>
    !isBlank(table.cell(row, name)) &&
    !isLongerThanAnyShip(vesselColumns, row) &&
    judgeIdle(row) !== 'measure';
  const list = vesselRows(vesselColumns, { name, figures: sizes, isItem, mayBeItem }, end, usage);
  return withoutMeasures(list, (row) => (isItem(row) ? 'vessel' : judgeIdle(row)), usage);
}

/** A list of vessels, and lists or a matrix of the flows between them. */
export function readWithFlows(
  vesselColumns: VesselColumns,
  flows: Flows,
  settings: Settings,
  usage: CellUsage,
): TableReading {
  const { findings } = usage;
  const { lists, matrix } = flows;
  const withFlows = namesIn(flows);
  const listed = listsBeside(vesselColumns).map((list) => listedVessels(list, flows, withFlows, usage));
  for (const { table, name, sizes, rows } of listed) usage.useTable(table, rows, [name, ...sizes]);
  const vessels = new VesselTable(listed, settings, findings);
  const { roster } = vessels;

  function* numberCells(): Generator<Cell> {
    yield* vessels.sizeCells();
    for (const { table, rows, amount } of lists) yield* table.cells(rows, [amount]);
    if (matrix) yield* matrix.table.cells(matrix.rows, matrix.columns);
  }
  const numerals = new Numerals(findings, numberCells, vesselColumns.table.sheet.delimiter === ',');
  const written = vessels.read(numerals);
  const sums = new FlowSums(roster.names, findings);
  const vesselAt = (table: Table, row: number, column: number): number | undefined =>
    roster.require(table.text(row, column), () => table.place(row, column));
  for (const { table, from, to, amount, rows } of lists) {
    for (const row of rows) {
      const sender = vesselAt(table, row, from);
      const receiver = vesselAt(table, row, to);
      sums.add(sender, receiver, amountAt(table, row, amount, numerals, findings), () =>
        table.place(row, amount),
      );
    }
  }
  if (matrix) {
    const { table, nameColumn, rows, columns } = matrix;
    const receivers = columns.map((column) =>
      roster.require(table.header[column], () => table.place(table.headerRow, column)),
    );
    for (const [position, row] of rows.entries()) {
      const sender = nameColumn === NO_NAME_COLUMN ? receivers[position] : vesselAt(table, row, nameColumn);
      for (const [index, column] of columns.entries()) {
        // Planners cross out the diagonal with x, n/a and the like.
        if (sender === receivers[index] && !isPositive(table.cell(row, column))) continue;
        sums.add(sender, receivers[index], amountAt(table, row, column, numerals, findings), () =>
          table.place(row, column),
        );
      }
    }
  }
  return { roster, written: { ...written, flows: sums.matrix } };
}
