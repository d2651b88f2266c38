// Finds the list of calls, by the user's map or by its headings, and says what to add if it cannot be read.
import { type Findings, quoted } from '../../findings.ts';
import { tableWithDates } from '../../guess/guess.ts';
import { columnOf, hasVesselHeadings } from '../../table/headings.ts';
import { findTable, type Row, type Sheet, type Table } from '../../table/sheet.ts';
import type { Facilities, Given } from '../facilities.ts';
import {
  callColumnsOf,
  completeColumns,
  findHeadedColumns,
  hasArrivals,
  hasStays,
  isCallsHeader,
  mayHaveStays,
  withTerminalColumns,
} from './call-columns.ts';
import { findMappedTable, headingsText, mappedColumnsOf, mappedIn, resolvedMap } from './column-map.ts';
import type { CallColumns } from './columns.ts';
import { withSectionsJoined } from './sections.ts';

const SMALLEST_FILE =
  'the smallest file has three lines: Quay length,1200 / Vessel,LOA,ETA,ETD / Aurora,366,2026-03-02 06:00,2026-03-03 08:00';

const WORK_NEEDS =
  'moves give them only with cranes, as with --cranes 12 or a line "Cranes, 12" above the header, and hours by quay only with a list of quays';

/** The table that is most like a list of calls, however little of it is understood. */
export function likeliestTable(sheets: readonly Sheet[]): Table | undefined {
  const searches = [
    (sheet: Sheet) => findTable(sheet, isCallsHeader),
    (sheet: Sheet) => tableWithDates(sheet, 1),
    (sheet: Sheet) => findTable(sheet, hasVesselHeadings),
    (sheet: Sheet) => findTable(sheet, (row) => row.filter(Boolean).length > 3),
  ];
  return searches.flatMap((search) => sheets.flatMap((sheet) => search(sheet) ?? []))[0];
}

/** `headed` is undefined where only its shape can show the list. */
export function findCalls(
  file: readonly Sheet[],
  given: Given,
  findings: Findings,
): { sheets: readonly Sheet[]; headed?: CallColumns } {
  const map = resolvedMap(given.columns ?? {}, findings);
  const count = Object.keys(map).length;
  const isHeader = (row: Row): boolean =>
    (isCallsHeader(row) && columnOf(row, 'vessel') >= 0) || (count > 2 && mappedIn(row, map) > 2);
  const sheets = file.map((sheet) => withSectionsJoined(sheet, isHeader));
  const mapped = count > 0 ? findMappedTable(sheets, map) : undefined;
  const headed = mapped ? undefined : findHeadedColumns(sheets);
  if (count === 0) return { sheets, headed };
  if (headed && given.mayIgnoreColumns) {
    findings.warn('terminal file', 'the list has none of its columns, and was read by its own headings');
    return { sheets, headed };
  }
  const table = mapped ?? likeliestTable(sheets);
  return { sheets, headed: table && callColumnsOf(table, mappedColumnsOf(table, map, findings)) };
}

function refuse(callColumns: CallColumns, hasLengths: boolean, findings: Findings): never {
  const { table, name } = callColumns;
  const lacksStays = !hasStays(callColumns);
  const lacking = [
    name === undefined && ['name', 'names ("vessel")'],
    !hasLengths && ['length', 'lengths ("length", "LOA" or "sections")'],
    !hasArrivals(callColumns) && ['arrival', 'arrivals ("arrival" or "ETA")'],
    lacksStays && ['departure', 'stays ("hours", "departure" or "ETD")'],
  ].filter((field) => field !== false);
  const flags = lacking.map(([field]) => `--column ${field}=HEADING`).join(' ');
  const remedy =
    lacksStays && mayHaveStays(callColumns)
      ? WORK_NEEDS
      : `say which is which with ${flags}, or once and for all in a terminal file, which berthwise init starts`;
  return findings.fail(
    table.place(table.headerRow),
    `has no column of ${lacking.map(([, words]) => words).join(' or of ')}, only ${headingsText(table)}; ${remedy}`,
  );
}

/**
 * The list, with a column for all that a call needs.
 * @throws InputError
 */
export function requireColumns(
  sheets: readonly Sheet[],
  headed: CallColumns | undefined,
  facilities: Facilities,
  { fleet }: Given,
  findings: Findings,
): CallColumns {
  const extended = headed && withTerminalColumns(headed, facilities);
  const complete = completeColumns(sheets, extended, Boolean(fleet));
  const table = (complete ?? extended)?.table ?? likeliestTable(sheets);
  if (!table) {
    const start = sheets.flatMap(({ rows }) => rows.find((row) => row.some(Boolean)) ?? []).filter(Boolean);
    return findings.fail(
      'header',
      `none has the columns of a list of calls; the file starts with ${quoted(start.join(', '))}; ${SMALLEST_FILE}`,
    );
  }
  const best = withTerminalColumns(complete ?? headed ?? callColumnsOf(table), facilities);
  const hasRegister = sheets.some(
    (sheet) =>
      sheet !== table.sheet && columnOf(findTable(sheet, hasVesselHeadings)?.header ?? [], 'length') >= 0,
  );
  const hasLengths =
    (best.length ?? best.sections) !== undefined ||
    (best.name !== undefined && (hasRegister || Boolean(fleet)));
  if (!hasLengths || !hasArrivals(best) || !hasStays(best)) refuse(best, hasLengths, findings);
  if (best.guesses?.length) {
    findings.warn(
      table.place(table.headerRow),
      `took ${best.guesses.join(', ')}; to leave no doubt, head the columns Vessel, LOA, ETA and ETD`,
    );
  }
  return best;
}
