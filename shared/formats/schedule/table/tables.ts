// Reads a schedule from a CSV file or a workbook. First each part is found and its cells are marked; then they are read.

import type { Findings } from '../../findings.ts';
import { Numerals } from '../../numerals.ts';
import { CellUsage } from '../../table/cell-usage.ts';
import { isFigure } from '../../table/figures.ts';
import { unitNamed } from '../../table/headings.ts';
import { findTable, type Sheet, sheetPlace, type Table } from '../../table/sheet.ts';
import { type Facilities, facilitiesOf, type Given } from '../facilities.ts';
import { ARRIVALS } from '../fields.ts';
import type { WrittenSchedule } from '../written.ts';
import { completeColumns, isCallsHeader } from './call-columns.ts';
import { doubtColumns } from './call-doubts.ts';
import { findCallList, headingsRead } from './call-list.ts';
import { otherColumnsOf, readBlockRows, readCalls } from './call-rows.ts';
import { holdsDate } from './columns.ts';
import { findCalls, requireColumns } from './find-calls.ts';
import { findFlowTables, flowCells, matrixBeside, nameTester, readFlows } from './flow-tables.ts';
import { dateOrderStatedIn } from './heading-units.ts';
import {
  checkNamedSheets,
  LIKE_A_RULE,
  warnOfCalledOff,
  warnOfMisspeltSettings,
  warnOfRuleColumns,
} from './near-rules.ts';
import { hasRows, type QuayLists, readQuayLists } from './quay-lists.ts';
import { readSettings, type StatedSettings, withThousands } from './settings.ts';
import { findTerminalParts, numberCells } from './terminal-tables.ts';
import { Values } from './values.ts';

/** Another sheet of calls may be next week's or an old copy, so it is not added. */
function warnOfOtherCalls([own, ...others]: readonly Sheet[], usage: CellUsage): void {
  for (const table of others.flatMap((sheet) =>
    sheet.hidden ? [] : (findTable(sheet, isCallsHeader) ?? []),
  )) {
    const { sheet, header, headerRow, bodyRows } = table;
    if (bodyRows.length === 0 || header.some((_, column) => usage.isUsed(sheet, headerRow, column))) continue;
    usage.findings.warn(
      sheetPlace(sheet),
      `its calls were not planned, only those of ${sheetPlace(own)}; to plan both, put them in one list`,
    );
    usage.excuse(sheet, [headerRow, ...bodyRows]);
  }
}

const textsOf = (table: Table, rows: readonly number[], column: number | undefined): string[] =>
  rows.map((row, index) => (column === undefined ? String(index + 1) : table.text(row, column)));

function facilitiesIn({ quays = [], tideWindows, tides }: QuayLists, stated: StatedSettings): Facilities {
  const listsCranes = quays.some(
    ({ table, rows, columns }) =>
      columns.cranes && rows.some((row) => /[1-9]/.test(table.text(row, columns.cranes.column))),
  );
  return {
    quays: hasRows(quays),
    cranes: hasRows(quays) ? listsCranes : stated.cranes !== undefined,
    tideWindows: hasRows(tideWindows),
    tides: hasRows(tides),
  };
}

export function readTables(file: readonly Sheet[], findings: Findings, given: Given): WrittenSchedule {
  const { sheets: all, headed } = findCalls(file, given, findings);
  const main = (headed ?? completeColumns(all, undefined))?.table.sheet;
  const sheets = all.toSorted((a, b) => Number(b === main) - Number(a === main));
  const usage = new CellUsage(sheets, findings);
  for (const column of Object.values(headed?.mapped ?? {}).flat())
    if (headed) usage.use(headed.table.sheet, headed.table.headerRow, column);

  const { lists, stated } = findTerminalParts(sheets, usage, given);
  const own = facilitiesIn(lists, stated);
  // Whether it is a terminal at all may rest on the calls' due times, so their lines are read in any case.
  const callColumns = requireColumns(
    all,
    headed,
    facilitiesOf({ ...own, terminal: true }, given),
    given,
    findings,
  );
  const { table } = callColumns;
  const { yard: yardLists = [] } = lists;
  const blockNames = yardLists.flatMap((list) => textsOf(list.table, list.rows, list.columns.name.column));
  const arrivals = ARRIVALS.flatMap((field) => callColumns.fields[field] ?? []);
  const telling = [...arrivals, ...(callColumns.fields.at ?? [])];
  // The header of a table further down names no vessel.
  const isListed = (row: number): boolean =>
    telling.some((column) => isFigure(table.cell(row, column)) || holdsDate(table.sheet, row, column));
  const mayBeNames = textsOf(table, usage.rowsOf(table, telling).filter(isListed), callColumns.name);
  const apart = findFlowTables(
    sheets,
    table,
    yardLists.map((list) => list.table),
    nameTester([...mayBeNames, ...blockNames]),
    usage,
  );
  const list = findCallList(callColumns, sheets, usage, given);
  const callNames = textsOf(table, list.rows, callColumns.name);
  const names = [...callNames, ...textsOf(table, list.blockRows, callColumns.name), ...blockNames];
  const beside = [{ ...list, rows: [...list.rows, ...list.blockRows] }, ...yardLists].flatMap(
    ({ table, rows, columns }) =>
      columns.name ? matrixBeside(table, columns.name.column, rows, names, usage) : [],
  );
  const flowTables = { ...apart, matrices: [...beside, ...apart.matrices] };

  checkNamedSheets(sheets, usage);

  const numerals = new Numerals(
    findings,
    () => [...numberCells([list, ...Object.values(lists).flat()], stated), ...flowCells(flowTables)],
    table.sheet.delimiter === ',',
  );
  const values = new Values(numerals, findings);
  const statesLengths = [...table.units.values()].some(unitNamed);
  if (given.lengthUnit || statesLengths) values.convertTo(given.lengthUnit ?? 'm', given.depthUnit);
  const isLeft = (row: number, column: number): boolean => usage.isLeft(table.sheet, row, column);
  const others = otherColumnsOf(list, isLeft);
  usage.passOn(list.table, others);
  const { calls, callFaults } = readCalls(list, others, isLeft, values, findings);
  doubtColumns(list, calls, findings);
  const settings = readSettings(withThousands(stated, calls), table.sheet.epoch, values, findings);
  const items = readQuayLists(lists, values, findings);
  const facilities = facilitiesOf(
    { ...own, terminal: calls.some(({ due, window }) => (due ?? window) !== undefined) },
    given,
  );
  const written = {
    ...items,
    facilities,
    callFaults,
    columns: headingsRead(list),
    calls: facilities.terminal ? calls : calls.map(({ line: _, ...call }) => call),
    hasActualBerthings: list.columns.actualBerthing !== undefined,
    yard: [...readBlockRows(list, values, findings), ...items.yard],
    flows: readFlows(flowTables, callNames, nameTester(names), numerals, findings),
    depthUnit: values.depthUnit,
    heightUnit: values.heightUnit,
  };
  warnOfRuleColumns(list, usage);
  for (const flows of flowTables.lists) warnOfRuleColumns(flows, usage, ['Connect']);
  warnOfCalledOff(list, usage);
  warnOfOtherCalls(sheets, usage);
  warnOfMisspeltSettings(sheets, usage);
  usage.close(LIKE_A_RULE);
  const format = arrivals.map(
    (column) => `${table.header[column]} ${table.text(list.unitsRow ?? table.headerRow, column)}`,
  );
  const dateOrder = settings.dateOrder ?? dateOrderStatedIn(format.join(' '));
  return { ...written, settings: { ...settings, dateOrder, lengthUnit: values.lengthUnit } };
}
