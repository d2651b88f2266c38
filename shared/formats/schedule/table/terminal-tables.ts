// What a workbook or a CSV file says of the terminal, whether beside the calls or in a file of its own.
import type { ColumnMap, FleetVessel } from '../../../problem/options.ts';
import { type Findings, quoted } from '../../findings.ts';
import { looseName } from '../../names.ts';
import { type Cell, Numerals } from '../../numerals.ts';
import { CellUsage } from '../../table/cell-usage.ts';
import { columnOf, isSizeHeading, splitUnit } from '../../table/headings.ts';
import { findSettings } from '../../table/settings.ts';
import { findTable, type Row, type Sheet, Table } from '../../table/sheet.ts';
import type { Given } from '../facilities.ts';
import { CALL_HEADINGS } from '../headings.ts';
import { defined } from '../written.ts';
import { isCallsHeader } from './call-columns.ts';
import { excuseTitle } from './lists.ts';
import { checkNamedSheets, LIKE_A_RULE, warnOfMisspeltSettings } from './near-rules.ts';
import { findQuayLists, findTerminalLists, hasRows, type QuayLists, readQuayLists } from './quay-lists.ts';
import type { Fielded } from './row.ts';
import { findScheduleSettings, readSettings, type StatedSettings, withThousands } from './settings.ts';
import { entryAt, Values } from './values.ts';

/** Marks their cells. Call it before the calls are sought. */
export function findTerminalParts(
  sheets: readonly Sheet[],
  usage: CellUsage,
  given: Given,
): { lists: QuayLists; stated: StatedSettings } {
  const terminalLists = findTerminalLists(sheets, usage);
  const stated = findScheduleSettings(usage, sheets);
  const hasQuays = hasRows(terminalLists.quays) || Boolean(given.facilities?.quays);
  const lists = { ...terminalLists, ...findQuayLists(sheets, hasQuays, usage) };
  if (hasRows(lists.tides) && !stated.channelDepth && given.channelDepth === undefined && !given.tides) {
    const [{ table }] = lists.tides ?? [];
    usage.findings.warn(
      table.place(table.headerRow),
      'the tide table was ignored, so the plan does not keep to it; give the depth of the channel too, as in a line "Channel depth, 14"',
    );
    lists.tides = [];
  }
  return { lists, stated };
}

const WORDS = /^(name|quays?|berth|plannedQuay|line|id|status)$/;

/** Every cell that may hold a number: together they show the file's decimal mark. */
export function* numberCells(
  lists: readonly (Fielded<string> & { rows: readonly number[] })[],
  stated: StatedSettings,
): Generator<Cell> {
  for (const { value } of Object.values(stated)) yield value;
  for (const { table, rows, columns } of lists) {
    const numeric = Object.entries(columns).flatMap(([field, at]) =>
      WORDS.test(field) || !at ? [] : at.column,
    );
    for (const cell of table.cells(rows, numeric)) yield splitUnit(cell)[0];
  }
}

/** The first table with such a header. In a CSV file it ends at an empty line. Its rows are accounted for. */
function takeTable(
  sheets: readonly Sheet[],
  isHeader: (row: Row) => boolean,
  usage: CellUsage,
): Table | undefined {
  for (const sheet of sheets) {
    const top = sheet.rows.findIndex(isHeader);
    if (top < 0) continue;
    const end = sheet.rows.findIndex((cells, row) => row > top && cells.every((cell) => cell === ''));
    const table = new Table(sheet, top, end < 0 || sheets.length > 1 ? undefined : end);
    usage.excuse(sheet, [top, ...table.bodyRows]);
    excuseTitle(table, usage);
    return table;
  }
  return undefined;
}

/** A row for each heading. A field may have several, and a heading without a field is not read. */
function findColumnMap(sheets: readonly Sheet[], usage: CellUsage): ColumnMap | undefined {
  const columnsIn = (row: Row): number[] =>
    [/^field$/, /^(heading|column)$/, /^unit$/].map((heading) => columnOf(row, heading));
  const table = takeTable(sheets, (row) => !columnsIn(row).slice(0, 2).includes(-1), usage);
  if (!table) return undefined;
  const map = new Map<string, { heading: string[]; unit?: string }>();
  const columns = columnsIn(table.header);
  for (const row of table.bodyRows) {
    const [field, heading, unit] = columns.map((column) => table.text(row, column));
    if (field === '' || heading === '') continue;
    const earlier = map.get(field);
    const headings = heading === '-' ? [] : [...(earlier?.heading ?? []), heading];
    map.set(field, defined({ heading: headings, unit: unit || earlier?.unit }));
  }
  return Object.fromEntries(map);
}

export function findFleet(sheets: readonly Sheet[], usage: CellUsage): FleetVessel[] | undefined {
  const { findings } = usage;
  const isHeader = (row: Row): boolean =>
    columnOf(row, 'vessel') >= 0 && (row.some(isSizeHeading) || columnOf(row, CALL_HEADINGS.draught) >= 0);
  const table = takeTable(sheets, isHeader, usage);
  if (!table) return undefined;
  const [name, ...measures] = (['vessel', 'length', CALL_HEADINGS.draught] as const).map((heading) =>
    columnOf(table.header, heading),
  );
  const cells = (): Cell[] => [...table.cells(table.bodyRows, measures)].map((cell) => splitUnit(cell)[0]);
  const values = new Values(new Numerals(findings, cells, table.sheet.delimiter === ','), findings);
  const seen = new Set<string>();
  return table.bodyRows.map((row) => {
    const text = table.text(row, name);
    if (seen.has(looseName(text))) findings.fault(table.place(row, name), `${quoted(text)} is repeated`);
    seen.add(looseName(text));
    const [length, draught] = measures.map((column) => {
      const entry = entryAt(table, row, column);
      return entry && values.measure(entry, 'length');
    });
    return defined({
      name: text,
      length: length?.amount,
      draught: draught?.amount,
      lengthUnit: length?.unit,
      depthUnit: draught?.unit,
    });
  });
}

const SHORTEST_VESSEL = 20;

/** A terminal file, as its JSON form would have it. */
export function readTerminalTables(sheets: readonly Sheet[], findings: Findings): object {
  const usage = new CellUsage(sheets, findings);
  const [calls] = sheets.flatMap((sheet) => findTable(sheet, isCallsHeader) ?? []);
  const columns = findColumnMap(sheets, usage);
  if (calls && usage.isLeft(calls.sheet, calls.headerRow, calls.header.findIndex(Boolean)))
    findings.fail(
      calls.place(calls.headerRow),
      'heads a list of calls, which does not belong in a terminal file',
    );
  const fleet = findFleet(sheets, usage);
  const { encoding } = findSettings(usage, sheets, { encoding: { label: /^encoding$/, text: true } });
  const { lists, stated } = findTerminalParts(sheets, usage, {});
  checkNamedSheets(sheets, usage);
  const cells = (): Iterable<Cell> => numberCells(Object.values(lists).flat(), stated);
  const values = new Values(new Numerals(findings, cells, sheets[0].delimiter === ','), findings);
  const { place, ...settings } = readSettings(
    withThousands(stated, [{ length: SHORTEST_VESSEL }]),
    sheets[0].epoch,
    values,
    findings,
  );
  const items = Object.entries(readQuayLists(lists, values, findings)).flatMap(([list, rows]) =>
    rows.length > 0 ? [[list, rows.map(({ place, ...item }) => item)]] : [],
  );
  warnOfMisspeltSettings(sheets, usage);
  usage.close(LIKE_A_RULE);
  const { lengthUnit, depthUnit, heightUnit = settings.tideUnit } = values;
  return defined({
    ...settings,
    ...Object.fromEntries(items),
    lengthUnit,
    depthUnit,
    tideUnit: heightUnit,
    encoding: encoding && /^\S+$/.test(String(encoding.value)) ? encoding.value : undefined,
    columns,
    fleet: fleet?.length ? fleet : undefined,
  });
}
