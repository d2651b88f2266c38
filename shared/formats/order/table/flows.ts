import { looseName } from '../../names.ts';
import { type Cell, isBlank, Numerals } from '../../numerals.ts';
import { isPositive, readingsOf } from '../../table/figures.ts';
import { type FlowList, findFlowLists } from '../../table/flow-lists.ts';
import { amountAt, type FlowMatrix, findFlowMatrix } from '../../table/flow-matrix.ts';
import { isHeading, splitHeading } from '../../table/headings.ts';
import type { Ledger } from '../../table/ledger.ts';
import type { Listing } from '../../table/listing.ts';
import type { Sheet, Table } from '../../table/sheet.ts';
import { FlowSums, type Forms } from '../written.ts';
import { findBareMatrix, NO_NAME_COLUMN } from './bare-matrix.ts';
import { type Layout, listsBeside, namedColumns, vesselTester } from './layout.ts';
import { type Settings, type TableReading, VesselTable, vesselRows } from './vessel-table.ts';

/** No ship is longer, so a row that is, and that equals the sum of the others, is their total. */
const LONGEST_SHIP = { m: 460, ft: 1510 };

/** Flows that stand apart from the list of vessels. */
export interface Flows {
  readonly lists: readonly FlowList[];
  readonly matrix?: FlowMatrix;
}

/** On a visible sheet if there are any. Undefined if the vessels' own table is all there is. */
export function findFlows(
  sheets: readonly Sheet[],
  layout: Layout,
  forms: Forms,
  ledger: Ledger,
): Flows | undefined {
  const { table } = layout;
  const named = namedColumns(layout).filter((column) => !isHeading(table.header[column], 'total'));
  const hasMatrix = named.length > 1;
  const shown = hasMatrix ? sheets.filter(({ hidden }) => !hidden) : sheets;
  const testers = listsBeside(layout).map(vesselTester);
  const isName = (text: string): boolean => testers.some((test) => test(text));
  if (forms === 'any' && !hasMatrix && sheets.some(({ hidden }) => hidden)) {
    const flows = findFlows(
      sheets.filter(({ hidden }) => !hidden),
      layout,
      forms,
      ledger,
    );
    if (flows) return flows;
  }
  const byShape = forms === 'any' && !hasMatrix;
  const lists = findFlowLists(shown, ledger, byShape ? isName : undefined);
  if (lists.length > 0 && hasMatrix) {
    const where = lists[0].table.sheet === table.sheet ? 'another table' : 'another sheet';
    ledger.findings.fault(
      table.place(table.headerRow),
      `has a matrix of flows, and ${where} lists flows too; keep one`,
    );
  }
  if (lists.length > 0) return { lists };
  const matrix = byShape
    ? (findFlowMatrix(sheets, ledger, isName) ?? findBareMatrix(sheets, ledger, isName))
    : undefined;
  return matrix && { lists, matrix };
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

function listingOf({ table, name, sizes }: Layout, withFlows: ReadonlySet<string>): Listing {
  const longest = LONGEST_SHIP[splitHeading(table.header[sizes[0]]).unit === 'ft' ? 'ft' : 'm'];
  return {
    name,
    figures: sizes,
    isItem(row): boolean {
      const text = table.text(row, name);
      const isEmptyTotal = isHeading(text, 'total') && !isPositive(table.cell(row, sizes[0]));
      return text !== '' && withFlows.has(looseName(text)) && !isEmptyTotal;
    },
    mayBeItem: (row) =>
      !isBlank(table.cell(row, name)) &&
      !readingsOf(table.cell(row, sizes[0])).some((size) => size > longest),
  };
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
  const listed = listsBeside(layout).map((list) =>
    vesselRows(list, listingOf(list, withFlows), endOf(list, flows), ledger),
  );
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
