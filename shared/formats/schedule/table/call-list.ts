// Which rows and columns of the main table are read.

import type { ColumnsRead } from '../../../problem/result.ts';
import { PASSED_ON, quoted } from '../../findings.ts';
import { withoutSummaries } from '../../guess/guess.ts';
import { looseName } from '../../names.ts';
import { isMissing } from '../../numerals.ts';
import type { CellUsage } from '../../table/cell-usage.ts';
import { isFigure } from '../../table/figures.ts';
import { columnOf, hasVesselHeadings, isHeading } from '../../table/headings.ts';
import { findTable, NOTE_IGNORED, type Sheet, sheetPlace, type Table } from '../../table/sheet.ts';
import type { Given } from '../facilities.ts';
import { ARRIVALS } from '../fields.ts';
import { CALL_HEADINGS, isTimeField } from '../headings.ts';
import { checkListed } from '../limits.ts';
import type { CallColumns, ListField } from './columns.ts';
import {
  columnsByField,
  columnsIn,
  holdsClockNumbers,
  holdsDate,
  holdsTimesOfDay,
  type TimeColumns,
  timeColumnsOf,
} from './columns.ts';
import { unitsRowOf } from './lists.ts';
import type { Fielded } from './row.ts';

export interface CallList extends Fielded<ListField> {
  readonly rows: readonly number[];
  /** Yard blocks may follow the calls: each has a name and a point, but no length and no arrival. */
  readonly blockRows: readonly number[];
  /** The columns that have a known heading, but are not read. */
  readonly idle: readonly number[];
  /** All the columns of each field. Stays by quay have several, and of several draughts the greatest counts. */
  readonly headed: CallColumns['fields'];
  /** A fleet list then gives the lengths that are missing. */
  readonly hasFleet: boolean;
  /** Where the calls have no lengths of their own: the row of each vessel, by its loose name, in a list of vessels. */
  readonly register?: Fielded<'length' | 'draught'> & { readonly rows: ReadonlyMap<string, number> };
}

const DATE = /^(date|datum|fecha|data)$/;

/** A mapped time is one column, or a date and a time of day. Any other field's columns are added up. */
function mappedColumns(table: Table, field: string, [column, ...added]: readonly number[]): TimeColumns {
  if (!isTimeField(field)) return { column, added };
  if (added.length === 0) return withDay(table, { column });
  return holdsTimesOfDay(table, column)
    ? { column: added[0], timeOfDay: column }
    : { column, timeOfDay: added[0] };
}

export function columnsOf({
  table,
  name,
  length,
  sections,
  fields,
  mapped = {},
}: CallColumns): CallList['columns'] {
  const single = Object.entries({ name, length, sections }).filter(([, column]) => column !== undefined);
  const columns = Object.fromEntries([
    ...single.map(([field, column]) => [field, { column }]),
    ...Object.entries(fields).map(([field, headed]) => [
      field,
      isTimeField(field) ? withDay(table, timeColumnsOf(table, headed)) : { column: headed[0] },
    ]),
  ]);
  for (const [field, stated] of Object.entries(mapped))
    if (field in columns) columns[field] = mappedColumns(table, field, stated);
  return columns;
}

/** Times of day without a date of their own take the list's one column of dates, wherever it stands. */
function withDay(table: Table, columns: TimeColumns): TimeColumns {
  const { column, timeOfDay } = columns;
  const days = [...table.header.keys()].filter((other) => isHeading(table.header[other], DATE));
  if (timeOfDay !== undefined || days.length !== 1) return columns;
  const isClock = holdsTimesOfDay(table, column) || holdsClockNumbers(table, column);
  return isClock ? { column: days[0], timeOfDay: column, sharesDay: true } : columns;
}

/** Says why a column that real lists have is not read, and leaves it out. */
function withoutIdleColumns(
  table: Table,
  rows: readonly number[],
  all: CallList['columns'],
  usage: CellUsage,
): CallList['columns'] {
  const { namedPlace, ...columns } = all;
  const ignore = (idle: TimeColumns, reason: string): void => {
    if (rows.some((row) => !isMissing(table.cell(row, idle.column)))) {
      usage.findings.warn(
        table.place(table.headerRow, idle.column),
        `the column ${quoted(table.header[idle.column])} was ${PASSED_ON}, since ${reason}`,
      );
    }
    usage.excuse(table.sheet, [table.headerRow, ...rows], columnsIn(idle));
  };
  if (namedPlace)
    ignore(
      namedPlace,
      'a place is given as a length along the quay; to bind a vessel to one, use "Position" or "Within"',
    );
  if (columns.expectedBerthing && !(columns.planned ?? columns.departure ?? columns.actualDeparture)) {
    ignore(columns.expectedBerthing, 'the plan chooses the berthing times; to fix them, head it "Berthing"');
    return { ...columns, expectedBerthing: undefined };
  }
  return columns;
}

function findRegister(
  callColumns: CallColumns,
  sheets: readonly Sheet[],
  usage: CellUsage,
): CallList['register'] {
  const [table] = sheets
    .filter((sheet) => sheet !== callColumns.table.sheet)
    .flatMap((sheet) => findTable(sheet, hasVesselHeadings) ?? []);
  const name = columnOf(table?.header ?? [], 'vessel');
  const column = columnOf(table?.header ?? [], 'length');
  const [draught] = (!callColumns.fields.draught && columnsByField(table, CALL_HEADINGS).draught) || [];
  const listed = usage.rowsOf(table, [name, column]);
  const rows = new Map<string, number>();
  for (const row of listed) {
    const key = looseName(table.text(row, name));
    if (rows.has(key))
      usage.findings.fault(table.place(row, name), `${quoted(table.text(row, name))} is repeated`);
    rows.set(key, row);
  }
  const calling = new Set(
    callColumns.table.bodyRows.map((row) =>
      looseName(callColumns.table.text(row, callColumns.name as number)),
    ),
  );
  usage.useTable(
    table,
    listed.filter((row) => calling.has(looseName(table.text(row, name)))),
    draught === undefined ? [name, column] : [name, column, draught],
  );
  return {
    table,
    columns: { length: { column }, ...(draught !== undefined && { draught: { column: draught } }) },
    rows,
  };
}

/** Call it after the settings and the other lists have been marked: the calls are what is left under the header. */
export function findCallList(
  callColumns: CallColumns,
  sheets: readonly Sheet[],
  usage: CellUsage,
  given: Given,
): CallList {
  const { table } = callColumns;
  const all = columnsOf(callColumns);
  const unitsRow = unitsRowOf(table);
  const columnsFor = (...fields: ListField[]): number[] =>
    fields.flatMap((field) => all[field]?.column ?? []);
  const sizes = columnsFor('length', 'sections');
  const arrivals = columnsFor(...ARRIVALS);
  const hasAny = (row: number, columns: readonly number[]): boolean =>
    columns.some((column) => !isMissing(table.cell(row, column)));
  const main = [...columnsFor('name'), ...sizes, ...arrivals];

  const filled = usage.rowsOf(table, main).filter((row) => row !== unitsRow);
  const isBlock = (row: number): boolean =>
    !hasAny(row, [...sizes, ...arrivals]) && hasAny(row, columnsFor('at', 'position'));
  const blockRows = filled.filter(isBlock);
  const listed = filled.filter((row) => {
    const cells = table.sheet.rows[row].filter((cell) => cell !== '');
    // A long list is broken up by lines such as "Tuesday".
    if (cells.length > 1) return !isBlock(row);
    usage.findings.warn(table.place(row), `${quoted(String(cells[0]))} ${NOTE_IGNORED}`);
    usage.excuse(table.sheet, [row]);
    return false;
  });
  checkListed(listed.filter((row) => hasAny(row, arrivals)).length, sheetPlace(table.sheet), given);
  // Among times in hours a row of totals has an arrival too, and only its figures tell it from a call.
  const isItem = (row: number): boolean => arrivals.some((column) => holdsDate(table.sheet, row, column));
  const mayBeItem = (row: number): boolean =>
    hasAny(row, arrivals) && sizes.some((column) => isFigure(table.cell(row, column)));
  // Stays such as 18:30 are no numbers, so their total cannot be checked.
  const isSpelt = (column: number): boolean =>
    listed.some((row) => /:/.test(table.text(row, column)) || table.date(row, column));
  const spelt = columnsFor('hours').filter(isSpelt);
  const figures = [...sizes, ...columnsFor('hours'), ...arrivals].filter((column) => !spelt.includes(column));
  usage.excuse(
    table.sheet,
    listed.filter((row) => !isItem(row) && isHeading(table.cell(row, main[0]), 'total')),
    spelt,
  );
  const rows = withoutSummaries(table, listed, { name: main[0], figures, isItem, mayBeItem }, usage);

  const columns = withoutIdleColumns(table, rows, all, usage);
  const { at, ...ofCalls } = columns;
  const used = Object.values(ofCalls).flatMap((field) => (field ? columnsIn(field) : []));
  const { draught = [], hoursAt = [], hoursWith = [] } = callColumns.fields;
  usage.useTable(table, rows, [...used, ...draught, ...hoursAt, ...hoursWith]);
  if (unitsRow !== undefined) usage.excuse(table.sheet, [unitsRow]);
  if (at) usage.use(table.sheet, table.headerRow, at.column);
  for (const row of blockRows) {
    for (const column of [main[0], ...columnsFor(hasAny(row, columnsFor('at')) ? 'at' : 'position')])
      usage.use(table.sheet, row, column);
  }
  const register = sizes.length === 0 && !given.fleet ? findRegister(callColumns, sheets, usage) : undefined;
  const idle = Object.entries(all).flatMap(([field, own]) => (columns[field as ListField] ? [] : own.column));
  return {
    table,
    idle,
    columns,
    unitsRow,
    rows,
    blockRows,
    headed: callColumns.fields,
    register,
    hasFleet: Boolean(given.fleet),
  };
}

/** For each field that was read, the headings of its columns. */
export function headingsRead({
  table,
  columns,
  headed,
}: Pick<CallList, 'table' | 'columns' | 'headed'>): ColumnsRead {
  const read = Object.entries(columns).flatMap(([field, at]) => {
    const several = /^(draught|hoursAt|hoursWith)$/.test(field) && headed[field as 'draught'];
    return at ? [[field, (several || columnsIn(at)).map((column) => table.title(column))]] : [];
  });
  return Object.fromEntries(read);
}
