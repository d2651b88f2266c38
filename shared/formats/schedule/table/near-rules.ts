// Headings and labels that were not read, but that a planner may take for rules. Each gets a warning of its own.
import { PASSED_ON, quoted, quotedList } from '../../findings.ts';
import { suggestion } from '../../names.ts';
import { isMissing } from '../../numerals.ts';
import type { CellUsage } from '../../table/cell-usage.ts';
import { isFigure } from '../../table/figures.ts';
import { FLOWS_SHEET } from '../../table/flow-lists.ts';
import { isHeading, splitHeading } from '../../table/headings.ts';
import { cellPlace, HEADER_ROWS, type Sheet, sheetPlace, type Table } from '../../table/sheet.ts';
import { CALLS, SETTINGS } from '../fields.ts';
import { CANCELLED } from '../status.ts';
import type { CallList } from './call-list.ts';

const watchedTitles = (fields: typeof CALLS | typeof SETTINGS): string[] =>
  fields.flatMap(([, { title, watched }]) => (watched && title ? [title.replace(/ \(.*/, '')] : []));
const COLUMNS = [...watchedTitles(CALLS), 'Deadline'];
const LABELS = watchedTitles(SETTINGS);
const RULE_HEADING =
  /\b(e?t[ad]|arrival|departure|earliest|latest|window|tid(e|al)|depth|dra(ugh|f)t|fixed|next to|start|range|must)\b/;
const FIXED = /^(fix(ed)?|locked|pinned)$/;
const HOW_TO_FIX = '; to fix a vessel, use "Position" and "Berthing"';
const MOST_COLUMNS = 100;

/** Stricter than for a vessel's name, since other headings may be anything. */
function slipIn(text: string, known: readonly string[]): string {
  const { label } = splitHeading(text);
  const alike = known.filter(
    (word) => word[0].toLowerCase() === label[0] && Math.abs(word.length - label.length) < 2,
  );
  return alike.some((word) => word.toLowerCase() === label) ? '' : suggestion(label, alike);
}

/** For the columns of a table that are left over. `known` are the headings that it may have. */
export function warnOfRuleColumns(
  { table, rows }: { table: Table; rows: readonly number[] },
  usage: CellUsage,
  known: readonly string[] = COLUMNS,
): void {
  const { sheet, header, headerRow } = table;
  for (const [column, heading] of header.slice(0, MOST_COLUMNS).entries()) {
    if (!usage.isLeft(sheet, headerRow, column)) continue;
    const meant = isHeading(heading, FIXED) ? HOW_TO_FIX : slipIn(heading, known);
    if (!meant && !RULE_HEADING.test(splitHeading(heading).label)) continue;
    if (rows.every((row) => isMissing(table.cell(row, column)))) continue;
    const fate = usage.isPassedOn(table, column) ? PASSED_ON : 'ignored';
    usage.findings.warn(
      table.place(headerRow, column),
      `the column ${quoted(heading)} was ${fate}, so the plan does not keep to it${meant}`,
    );
    usage.excuse(sheet, [headerRow, ...rows], [column]);
  }
}

/** A misspelt label with words for its value, as in `Time zoen, Europe/Madrid`, would pass for a remark. */
export function warnOfMisspeltSettings(sheets: readonly Sheet[], usage: CellUsage): void {
  for (const sheet of sheets.filter(({ hidden }) => !hidden)) {
    for (const [row, cells] of sheet.rows.slice(0, HEADER_ROWS).entries()) {
      const column = cells.findIndex((cell) => cell !== '');
      if (column < 0 || !usage.isLeft(sheet, row, column)) continue;
      const [label, within] = String(cells[column]).split(/[:=]/, 2);
      const meant = (within || usage.isLeft(sheet, row, column + 1)) && slipIn(label, LABELS);
      if (!meant) continue;
      usage.findings.warn(
        cellPlace(sheet, row, column),
        `${quoted(label)} is no setting and was ignored${meant}`,
      );
      usage.excuse(sheet, [row], within ? [column] : [column, column + 1]);
    }
  }
}

/** Lists from a terminal's own systems keep the calls that will not come. */
export function warnOfCalledOff({ table, rows }: CallList, usage: CellUsage): void {
  for (const row of rows) {
    const column = table.sheet.rows[row]
      .slice(0, MOST_COLUMNS)
      .findIndex((cell, at) => usage.isLeft(table.sheet, row, at) && CANCELLED.test(String(cell)));
    if (column < 0) continue;
    usage.findings.warn(
      table.place(row, column),
      `says ${quoted(table.text(row, column))}, but the call was planned; to leave it out, remove its row, or head this column "Status"`,
    );
    usage.excuse(table.sheet, [row], [column]);
  }
}

const RULE_WORDS = String.raw`\b(clos(ed|ures?|ing)|maintenance|repairs?|dredg\w+|out of (service|order)|blocked|depths?|draughts?|shallow|deep|tid(e|es|al)|change ?over|buffer|deadlines?|latest|earliest|cut ?-?off|time ?zone|priority|connect(s|ions?)?|fixed|within|windows?|alongside|now|next to|adjacent|(north|south|east|west)(ern)? end|(berth|bollard)s? \d|(utc|gmt))\b`;
const DEMANDS = String.raw`\b(must|cannot|can't|may not|shall|has to|needs? to|not before|no later|only at|cancell?ed|omit(s|ted)?)\b`;
/**
 * Words that look like a rule: a demand, or a rule's word in a short label or beside a figure. A long explanation is
 * none.
 */
export const LIKE_A_RULE = new RegExp(`${DEMANDS}|^(?=.{0,60}$|.{0,300}\\d).{0,300}${RULE_WORDS}`, 'is');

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
export function checkNamedSheets(sheets: readonly Sheet[], usage: CellUsage): void {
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
