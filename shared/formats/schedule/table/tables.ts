// Reads a schedule from a CSV file or a workbook. First each part is found and its cells are marked; then they are read.

import type { ReadOptions } from '../../../problem/options.ts';
import { type Findings, quoted, quotedList } from '../../findings.ts';
import { type Cell, Numerals } from '../../numerals.ts';
import { CellUsage } from '../../table/cell-usage.ts';
import { isFigure } from '../../table/figures.ts';
import { FLOWS_SHEET } from '../../table/flow-lists.ts';
import { hasVesselHeadings, splitUnit } from '../../table/headings.ts';
import { findTable, type Sheet, sheetPlace, type Table } from '../../table/sheet.ts';
import { type Facilities, facilitiesOf } from '../facilities.ts';
import type { WrittenSchedule } from '../written.ts';
import {
  completeColumns,
  findHeadedColumns,
  isCallsHeader,
  mayHaveStays,
  withTerminalColumns,
} from './call-columns.ts';
import { type CallList, findCallList } from './call-list.ts';
import { readBlockRows, readCalls } from './call-rows.ts';
import type { CallColumns } from './columns.ts';
import { holdsDate } from './columns.ts';
import {
  type FlowTables,
  findFlowTables,
  flowCells,
  matrixBeside,
  nameTester,
  readFlows,
} from './flow-tables.ts';
import { dateOrderStatedIn } from './heading-units.ts';
import { warnOfCalledOff, warnOfMisspeltSettings, warnOfRuleColumns } from './near-rules.ts';
import { findQuayLists, findTerminalLists, hasRows, type QuayLists, readQuayLists } from './quay-lists.ts';
import { findScheduleSettings, readSettings, type StatedSettings, withThousands } from './settings.ts';
import { Values } from './values.ts';

const SMALLEST_FILE = 'Quay length,1200 / Vessel,LOA,ETA,ETD / Aurora,366,2026-03-02 06:00,2026-03-03 08:00';

const WORK_NEEDS =
  'moves give them only with cranes, as with --cranes 12 or a line "Cranes, 12" above the header, and hours by quay only with a list of quays';

const RULE_WORDS = String.raw`\b(clos(ed|ures?|ing)|maintenance|repairs?|dredg\w+|out of (service|order)|blocked|depths?|draughts?|shallow|deep|tid(e|es|al)|change ?over|buffer|deadlines?|latest|earliest|cut ?-?off|time ?zone|priority|connect(s|ions?)?|fixed|within|windows?|alongside|now|next to|adjacent|(north|south|east|west)(ern)? end|(berth|bollard)s? \d|(utc|gmt))\b`;
const DEMANDS = String.raw`\b(must|cannot|can't|may not|shall|has to|needs? to|not before|no later|only at|cancell?ed|omit(s|ted)?)\b`;
/**
 * Words that look like a rule: a demand, or a rule's word in a short label or beside a figure. A long explanation is
 * none.
 */
const LIKE_A_RULE = new RegExp(`${DEMANDS}|^(?=.{0,60}$|.{0,300}\\d).{0,300}${RULE_WORDS}`, 'is');

function requireColumns(
  sheets: readonly Sheet[],
  callColumns: CallColumns | undefined,
  facilities: Facilities,
  findings: Findings,
): CallColumns {
  const complete = completeColumns(sheets, callColumns && withTerminalColumns(callColumns, facilities));
  if (complete?.guesses?.length) {
    findings.warn(
      complete.table.place(complete.table.headerRow),
      `took ${complete.guesses.join(', ')}; to leave no doubt, head the columns Vessel, LOA, ETA and ETD`,
    );
  }
  if (complete) return withTerminalColumns(complete, facilities);
  if (callColumns && mayHaveStays(callColumns))
    findings.fail(
      callColumns.table.place(callColumns.table.headerRow),
      `has no column of stays ("hours", "departure" or "ETD"); ${WORK_NEEDS}`,
    );
  const table = callColumns?.table ?? sheets.flatMap((sheet) => findTable(sheet, hasVesselHeadings) ?? [])[0];
  const smallest = `the smallest file has three lines: ${SMALLEST_FILE}`;
  if (!table) {
    const start = sheets.flatMap(({ rows }) => rows.find((row) => row.some(Boolean)) ?? []).filter(Boolean);
    return findings.fail(
      'header',
      `none has the columns of a list of calls; the file starts with ${quoted(start.join(', '))}; ${smallest}`,
    );
  }
  const lacking = callColumns ? 'stays ("hours", "departure" or "ETD")' : 'arrivals ("arrival" or "ETA")';
  return findings.fail(
    table.place(table.headerRow),
    `has no column of ${lacking}, only ${quotedList(table.header.filter(Boolean))}; ${smallest}`,
  );
}

const NAMED_SHEETS: [RegExp, string][] = [
  [FLOWS_SHEET, '"from", "to" and "containers", and no matrix'],
  [/^\s*yard\s*$/i, '"block" and "at"'],
  [/^\s*depths?\s*$/i, '"from", "to" and "depth"'],
  [/^\s*closures?\s*$/i, '"from", "to", "since" and "until"'],
  [/^\s*quays\s*$/i, '"quay" and "length"'],
  [/^\s*(crane )?outages\s*$/i, '"cranes out", "since" and "until"'],
  [/^\s*tide windows\s*$/i, '"tide from" and "tide until"'],
];

/** A sheet that is named for a list and holds figures must be understood: a plan without it is of no use. */
function checkNamedSheets(sheets: readonly Sheet[], usage: CellUsage): void {
  for (const sheet of sheets) {
    const [, header] = NAMED_SHEETS.find(([name]) => name.test(sheet.name ?? '')) ?? [];
    if (header === undefined || sheet.hidden) continue;
    const isRead = sheet.rows.some((cells, row) =>
      cells.some((_, column) => usage.isUsed(sheet, row, column)),
    );
    if (!isRead && sheet.rows.some((cells) => cells.some(isFigure))) {
      const first = sheet.rows
        .map((cells) => cells.filter(Boolean).map(String))
        .find(({ length }) => length > 1);
      usage.findings.fault(
        sheetPlace(sheet),
        `has no header with ${header}${first ? `; it starts with ${quotedList(first)}` : ''}`,
      );
    }
  }
}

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

const WORDS = /^(name|quays?|berth|plannedQuay|line|id|status)$/;

/** Every cell that may hold a number: together they show the file's decimal mark. */
function* numberCells(
  calls: CallList,
  lists: QuayLists,
  flows: FlowTables,
  stated: StatedSettings,
): Generator<Cell> {
  for (const { value } of Object.values(stated)) yield value;
  for (const { table, rows, columns } of [calls, ...Object.values(lists).flat()]) {
    const numeric = Object.entries(columns).flatMap(([field, at]) =>
      WORDS.test(field) || !at ? [] : at.column,
    );
    for (const cell of table.cells(rows, numeric)) yield splitUnit(cell)[0];
  }
  yield* flowCells(flows);
}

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

export function readTables(all: readonly Sheet[], findings: Findings, given: ReadOptions): WrittenSchedule {
  const headed = findHeadedColumns(all);
  const main = (headed ?? completeColumns(all, undefined))?.table.sheet;
  const sheets = all.toSorted((a, b) => Number(b === main) - Number(a === main));
  const usage = new CellUsage(sheets, findings);

  const terminalLists = findTerminalLists(sheets, usage);
  const stated = findScheduleSettings(usage, sheets);
  const lists = { ...terminalLists, ...findQuayLists(sheets, hasRows(terminalLists.quays), usage) };
  if (hasRows(lists.tides) && !stated.channelDepth && given.channelDepth === undefined && !given.tides) {
    const [{ table }] = lists.tides ?? [];
    findings.warn(
      table.place(table.headerRow),
      'the tide table was ignored, so the plan does not keep to it; give the depth of the channel too, as in a line "Channel depth, 14"',
    );
    lists.tides = [];
  }
  const own = facilitiesIn(lists, stated);
  // Whether it is a terminal at all may rest on the calls' due times, so their lines are read in any case.
  const callColumns = requireColumns(all, headed, facilitiesOf({ ...own, terminal: true }, given), findings);
  const { table } = callColumns;
  const { yard: yardLists = [] } = lists;
  const blockNames = yardLists.flatMap((list) => textsOf(list.table, list.rows, list.columns.name.column));
  const arrivals = callColumns.fields.arrival ?? callColumns.fields.actualArrival ?? [];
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
  const list = findCallList(callColumns, sheets, usage);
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
    () => numberCells(list, lists, flowTables, stated),
    table.sheet.delimiter === ',',
  );
  const values = new Values(numerals, findings);
  const calls = readCalls(list, (row, column) => usage.isLeft(table.sheet, row, column), values, findings);
  const settings = readSettings(withThousands(stated, calls), table.sheet.epoch, values, findings);
  const items = readQuayLists(lists, values, findings);
  const facilities = facilitiesOf(
    { ...own, terminal: calls.some(({ due, window }) => (due ?? window) !== undefined) },
    given,
  );
  const written = {
    ...items,
    facilities,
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
