import { looseName } from '../../names.ts';
import { type Cell, isBlank, Numerals } from '../../numerals.ts';
import { isPositive } from '../../table/figures.ts';
import { type FlowList, findFlowLists } from '../../table/flow-lists.ts';
import { amountAt, type FlowMatrix, findFlowMatrix } from '../../table/flow-matrix.ts';
import { isHeading } from '../../table/headings.ts';
import type { Ledger } from '../../table/ledger.ts';
import type { Sheet, Table } from '../../table/sheet.ts';
import { FlowSums, type Forms } from '../written.ts';
import { findBareMatrix, NO_NAME_COLUMN } from './bare-matrix.ts';
import { type Layout, listsBeside, namedColumns, vesselTester } from './layout.ts';
import { idleJudge, isLongerThanAnyShip, withoutMeasures } from './lookalikes.ts';
import {
  type Settings,
  type TableReading,
  type VesselRows,
  VesselTable,
  vesselRows,
} from './vessel-table.ts';

/** Flows that stand apart from the list of vessels. */
export interface Flows {
  readonly lists: readonly FlowList[];
  readonly matrix?: FlowMatrix;
}

/** Beside a matrix in the vessels' own table, a list of flows is a fault. */
function findRivalLists(sheets: readonly Sheet[], { table }: Layout, ledger: Ledger): Flows | undefined {
  const lists = findFlowLists(sheets, ledger);
  if (lists.length === 0) return undefined;
  const where = lists[0].table.sheet === table.sheet ? 'another table' : 'another sheet';
  ledger.findings.fault(
    table.place(table.headerRow),
    `has a matrix of flows, and ${where} lists flows too; keep one`,
  );
  return { lists };
}

function findListsOrMatrix(sheets: readonly Sheet[], layout: Layout, ledger: Ledger): Flows | undefined {
  const testers = listsBeside(layout).map(vesselTester);
  const isName = (text: string): boolean => testers.some((test) => test(text));
  const lists = findFlowLists(sheets, ledger, isName);
  if (lists.length > 0) return { lists };
  const matrix = findFlowMatrix(sheets, ledger, isName) ?? findBareMatrix(sheets, ledger, isName);
  return matrix && { lists, matrix };
}

/** On a visible sheet if there are any. Undefined if the vessels' own table is all there is. */
export function findFlows(
  sheets: readonly Sheet[],
  layout: Layout,
  forms: Forms,
  ledger: Ledger,
): Flows | undefined {
  const visible = sheets.filter(({ hidden }) => !hidden);
  const named = namedColumns(layout).filter((column) => !isHeading(layout.table.header[column], 'total'));
  if (named.length > 1) return findRivalLists(visible, layout, ledger);
  if (forms === 'plain') {
    const lists = findFlowLists(sheets, ledger);
    return lists.length > 0 ? { lists } : undefined;
  }
  const flows = findListsOrMatrix(visible, layout, ledger);
  if (flows || visible.length === sheets.length) return flows;
  return findListsOrMatrix(sheets, layout, ledger);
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
function endOf({ table, name }: Layout, { lists, matrix }: Flows): number {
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
  layout: Layout,
  flows: Flows,
  withFlows: ReadonlySet<string>,
  ledger: Ledger,
): VesselRows {
  const { table, name, sizes } = layout;
  const isItem = (row: number): boolean => {
    const text = table.text(row, name);
    const isEmptyTotal = isHeading(text, 'total') && !isPositive(table.cell(row, sizes[0]));
    return text !== '' && withFlows.has(looseName(text)) && !isEmptyTotal;
  };
  const end = endOf(layout, flows);
  const judgeIdle = idleJudge(
    layout,
    table.bodyRows.filter((row) => row < end && isItem(row)),
  );
  const mayBeItem = (row: number): boolean =>
    !isBlank(table.cell(row, name)) && !isLongerThanAnyShip(layout, row) && judgeIdle(row) !== 'measure';
  const list = vesselRows(layout, { name, figures: sizes, isItem, mayBeItem }, end, ledger);
  return withoutMeasures(list, (row) => (isItem(row) ? 'vessel' : judgeIdle(row)), ledger);
}

/** A list of vessels, and lists or a matrix of the flows between them. */
export function readWithFlows(
  layout: Layout,
  flows: Flows,
  settings: Settings,
  ledger: Ledger,
): TableReading {
  const { findings } = ledger;
  const { lists, matrix } = flows;
  const withFlows = namesIn(flows);
  const listed = listsBeside(layout).map((list) => listedVessels(list, flows, withFlows, ledger));
  for (const { table, name, sizes, rows } of listed) ledger.useTable(table, rows, [name, ...sizes]);
  const vessels = new VesselTable(listed, settings, findings);
  const { roster } = vessels;

  function* numberCells(): Generator<Cell> {
    yield* vessels.sizeCells();
    for (const { table, rows, amount } of lists) yield* table.cells(rows, [amount]);
    if (matrix) yield* matrix.table.cells(matrix.rows, matrix.columns);
  }
  const numerals = new Numerals(findings, numberCells, layout.table.sheet.delimiter === ',');
  const written = vessels.read(numerals);
  const sums = new FlowSums(roster.names, findings);
  const vesselAt = (table: Table, row: number, column: number): number | undefined =>
    roster.require(table.text(row, column), () => table.place(row, column));
  for (const { table, from, to, amount, rows } of lists) {
    for (const row of rows) {
      const [sender, receiver] = [vesselAt(table, row, from), vesselAt(table, row, to)];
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
