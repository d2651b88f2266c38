import { Findings } from '../../findings.ts';
import { tableWithDates } from '../../guess/guess.ts';
import type { Cell } from '../../numerals.ts';
import { CellUsage } from '../../table/cell-usage.ts';
import { isFigure } from '../../table/figures.ts';
import { hasVesselHeadings } from '../../table/headings.ts';
import { PROBLEM } from '../../table/setting-labels.ts';
import { findSettings } from '../../table/settings.ts';
import { findTable, type Sheet, sheetPlace } from '../../table/sheet.ts';
import { SETTING_FIELDS } from '../fields.ts';
import { checkCallCount, SCHEDULE_LIMITS } from '../limits.ts';
import type { Signs } from '../signs.ts';
import {
  completeColumns,
  findHeadedColumns,
  hasStays,
  mayHaveStays,
  withTerminalColumns,
} from './call-columns.ts';
import type { CallColumns } from './columns.ts';
import { findTerminalLists, hasRows } from './quay-lists.ts';

const mentionsProblem = (cell: Cell): boolean =>
  typeof cell === 'string' && cell.length > 6 && /problem/i.test(cell);

/** Before either problem's reader spends time on it. The exact count comes later, when totals are known. */
function refuseEndlessList({ table, length, sections }: CallColumns): void {
  const size = length ?? sections;
  if (size === undefined || table.bodyRows.length <= 2 * SCHEDULE_LIMITS.calls) return;
  const end = table.bodyRows.findIndex((row) => !isFigure(table.cell(row, size)));
  const count = end < 0 ? table.bodyRows.length : end;
  if (count > 2 * SCHEDULE_LIMITS.calls) checkCallCount(count, sheetPlace(table.sheet));
}

function showsTerminal(sheets: readonly Sheet[], callColumns: CallColumns): boolean {
  const usage = new CellUsage(sheets, new Findings());
  const { quays, tideWindows } = findTerminalLists(sheets, usage);
  if (hasRows(quays) || hasRows(tideWindows)) return true;
  const { moves, hoursWith } = withTerminalColumns(callColumns, { cranes: true }).fields;
  return Boolean(
    (moves ?? hoursWith) && findSettings(usage, sheets, { cranes: SETTING_FIELDS.cranes }).cranes,
  );
}

/** `isWhole` is false where only a period of the list is wanted. */
export function signsInSheets(sheets: readonly Sheet[], isWhole: boolean): Signs {
  const callColumns = findHeadedColumns(sheets);
  if (callColumns && isWhole) refuseEndlessList(callColumns);
  const speaking = sheets.filter(({ rows }) => rows.some((row) => row.some(mentionsProblem)));
  const { problem } = findSettings(new CellUsage(speaking, new Findings()), speaking, { problem: PROBLEM });
  const [dated] = sheets.flatMap((sheet) => tableWithDates(sheet, 1) ?? []);
  const isForeign = dated && !sheets.some((sheet) => findTable(sheet, hasVesselHeadings));
  return {
    hasDates: dated !== undefined,
    stated: problem && { problem: String(problem.value), place: problem.place },
    hasArrivals: callColumns !== undefined,
    hasStays: callColumns !== undefined && hasStays(callColumns),
    isTerminal: callColumns && showsTerminal(sheets, callColumns),
    looksLikeCalls:
      isForeign ||
      completeColumns(sheets, callColumns) !== undefined ||
      (callColumns && mayHaveStays(callColumns)),
  };
}
