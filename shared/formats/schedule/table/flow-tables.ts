// Flows as lists, as a matrix of their own, and as columns beside the calls or the yard blocks.
import { type Findings, quoted } from '../../findings.ts';
import { looseName, suggestion } from '../../names.ts';
import { type Cell, isMissing, isNumeric, type Numerals } from '../../numerals.ts';
import type { CellUsage } from '../../table/cell-usage.ts';
import { type FlowList, findFlowLists } from '../../table/flow-lists.ts';
import { amountAt, type FlowMatrix, findFlowMatrix, isMargin } from '../../table/flow-matrix.ts';
import { columnOf, isHeading } from '../../table/headings.ts';
import type { Sheet, Table } from '../../table/sheet.ts';
import { indicesBy, vesselKey } from '../call-names.ts';
import { checkCount, SCHEDULE_LIMITS } from '../limits.ts';
import type { WrittenSchedule } from '../written.ts';
import { excuseTitle } from './lists.ts';

type IsName = (text: string) => boolean;
type WrittenFlow = WrittenSchedule['flows'][number];

export interface FlowTables {
  readonly lists: readonly (FlowList & { readonly connect?: number })[];
  readonly matrices: readonly FlowMatrix[];
}

const YARD_SHEET = /yard|block|import|export/i;
const CONNECT = /^((must|hard) )?connect(s|ion|ing)?\??$/;
const YES = /^(yes|y|true|1|x|✓|✔|ja|j|oui|s[ií]|wahr|vrai|waar|verdadero)$/i;
const NO = /^(no|n|false|0|nein|non|nee|falsch|faux|onwaar|falso)$/i;

/** Tells the names of calls, "Aurora (2)" among them, and of blocks. */
export function nameTester(names: Iterable<string>): IsName {
  const keys = new Set(Array.from(names, vesselKey));
  keys.delete('');
  return (text) => keys.has(vesselKey(text));
}

/** `Aurora (TEU)` and `to Aurora` head the flows to Aurora. */
function nameIn(heading: string, isName: IsName): string {
  return isName(heading) ? heading : heading.slice(0, 300).replace(/^to\s+|\s*[[(][^[\]()]*[\])]$/gi, '');
}

/** A list of calls may have "From" and "To" for the last port and the next. */
function headsPorts(calls: Table, isName: IsName): boolean {
  const from = columnOf(calls.header, 'from');
  return from >= 0 && !calls.bodyRows.some((row) => isName(calls.text(row, from)));
}

function withConnect(list: FlowList, usage: CellUsage): FlowTables['lists'][number] {
  const { table, first, end, rows } = list;
  const connect = table.header.findIndex(
    (heading, column) => column >= first && column <= end && isHeading(heading, CONNECT),
  );
  if (connect < 0) return list;
  for (const row of [table.headerRow, ...rows]) usage.use(table.sheet, row, connect);
  return { ...list, connect };
}

/** Those under a header of their own. Flows with the yard may have sheets to themselves. */
export function findFlowTables(
  sheets: readonly Sheet[],
  calls: Table,
  yard: readonly Table[],
  isName: IsName,
  usage: CellUsage,
): FlowTables {
  const isYards = (sheet: Sheet): boolean =>
    sheet !== calls.sheet && !sheet.hidden && YARD_SHEET.test(sheet.name ?? '');
  const groups = [
    sheets.filter((sheet) => !isYards(sheet)),
    ...sheets.filter(isYards).map((sheet) => [sheet]),
  ];
  const lists = groups.flatMap((group) => {
    const headed = findFlowLists(
      group.filter((sheet) => sheet !== calls.sheet || !headsPorts(calls, isName)),
      usage,
    );
    return headed.length > 0
      ? headed
      : findFlowLists(
          group.filter((sheet) => sheet !== calls.sheet),
          usage,
          isName,
        );
  });
  // A matrix beside a list is that list's to read.
  const taken = [calls, ...yard]
    .filter(({ header }) => header.filter(isName).length > 1)
    .map(({ sheet }) => sheet);
  const matrices = groups.flatMap(
    (group) =>
      findFlowMatrix(
        group.filter((sheet) => !taken.includes(sheet)),
        usage,
        isName,
      ) ?? [],
  );
  for (const { table } of [...lists, ...matrices]) excuseTitle(table, usage);
  return { lists: lists.map((list) => withConnect(list, usage)), matrices };
}

/** The columns of a list of calls or blocks that are headed by a name, and so hold the flows to it. */
export function matrixBeside(
  table: Table,
  nameColumn: number,
  rows: readonly number[],
  names: readonly string[],
  usage: CellUsage,
): FlowMatrix[] {
  const { sheet, header, headerRow } = table;
  const isName = nameTester(names);
  const free = [...header.keys()].filter((column) => usage.isLeft(sheet, headerRow, column));
  const columns = free.filter((column) => isName(nameIn(header[column], isName)));
  if (columns.length === 0) return [];
  const headed = new Set(columns.map((column) => vesselKey(nameIn(header[column], isName))));
  const lacking = names.filter((name) => !headed.has(vesselKey(name)));
  for (const column of free.filter((other) => !isName(nameIn(header[other], isName))).slice(0, 100)) {
    if (isMargin(table, rows, column, [columns], usage) || isHeading(header[column], 'aside')) continue;
    const meant = suggestion(header[column], lacking);
    if (meant && rows.some((row) => isNumeric(table.cell(row, column)))) {
      usage.findings.fault(
        table.place(headerRow, column),
        `unknown vessel ${quoted(header[column])}${meant}`,
      );
    }
  }
  for (const row of [headerRow, ...rows]) for (const column of columns) usage.use(sheet, row, column);
  return [{ table, nameColumn, rows, columns }];
}

export function* flowCells({ lists, matrices }: FlowTables): Generator<Cell> {
  for (const { table, rows, amount } of lists) yield* table.cells(rows, [amount]);
  for (const { table, rows, columns } of matrices) yield* table.cells(rows, columns);
}

/** Where a matrix names a vessel once for each of its calls, they are meant in the order of the list. */
function endsOf(texts: readonly string[], callNames: readonly string[]): (string | number)[] {
  const ends: (string | number)[] = [...texts];
  const calls = indicesBy(callNames, looseName);
  for (const [name, alike] of indicesBy(texts, looseName)) {
    const own = calls.get(name);
    if (own?.length === alike.length) for (const [i, at] of alike.entries()) ends[at] = own[i];
  }
  return ends;
}

function connects(table: Table, row: number, column: number | undefined, findings: Findings): boolean {
  if (column === undefined || isMissing(table.cell(row, column))) return false;
  const text = table.text(row, column);
  if (!YES.test(text) && !NO.test(text))
    findings.fault(table.place(row, column), `expected yes or no, found ${quoted(text)}`);
  return YES.test(text);
}

export function readFlows(
  { lists, matrices }: FlowTables,
  callNames: readonly string[],
  isName: IsName,
  numerals: Numerals,
  findings: Findings,
): WrittenFlow[] {
  const flows: WrittenFlow[] = [];
  const add = (flow: WrittenFlow): void =>
    checkCount(flows.push(flow), SCHEDULE_LIMITS.flows, 'flows', 'file');
  for (const { table, rows, from, to, amount, connect } of lists) {
    const columns = { from, to, containers: amount, connect };
    for (const row of rows) {
      add({
        from: table.text(row, from),
        to: table.text(row, to),
        containers: amountAt(table, row, amount, numerals, findings),
        connect: connects(table, row, connect, findings),
        place: (field = 'containers') => table.place(row, columns[field]),
      });
    }
  }
  for (const { table, nameColumn, rows, columns } of matrices) {
    const givers = endsOf(
      rows.map((row) => table.text(row, nameColumn)),
      callNames,
    );
    const receivers = endsOf(
      columns.map((column) => nameIn(table.header[column], isName)),
      callNames,
    );
    for (const [i, row] of rows.entries()) {
      for (const [j, column] of columns.entries()) {
        const from = givers[i];
        const to = receivers[j];
        const cell = table.cell(row, column);
        // Planners cross out the diagonal with x, n/a and the like.
        if (cell === '' || (from === to && /^\D{1,4}$/.test(String(cell)))) continue;
        const containers = amountAt(table, row, column, numerals, findings);
        const place: WrittenFlow['place'] = (field) =>
          table.place(field === 'to' ? table.headerRow : row, field === 'from' ? nameColumn : column);
        if (containers > 0) add({ from, to, containers, place });
      }
    }
  }
  return flows;
}
