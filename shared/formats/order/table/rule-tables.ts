import { isBlank, isMissing, isNumeric } from '../../numerals.ts';
import type { CellUsage } from '../../table/cell-usage.ts';
import { holdsFigure, isIndexColumn } from '../../table/figures.ts';
import { hasFlowListHeadings } from '../../table/flow-headers.ts';
import { hasVesselHeadings, isHeading, isRulesHeader } from '../../table/headings.ts';
import { cellPlace, type Row, type Sheet, Table } from '../../table/sheet.ts';
import type { Term } from '../rules.ts';
import { kindNamed } from './rule-words.ts';

const RULES_SHEET = /^\s*((berth(ing)?|order) )?(rules?|constraints?|restrictions?)\s*$/i;
export const NAME_HEADING = /\b(vessels?|ships?|name|other|value)\b|^(first|second|with)$/;

/** A filled cell of a rule, with the heading over it. */
export interface Word extends Term<string> {
  readonly heading: string;
}

/** Rows that should each hold a rule. They are found before the vessels are known, and read after. */
export interface RuleTable {
  readonly sheet: Sheet;
  readonly isWholeSheet: boolean;
  readonly rows: readonly (readonly Word[])[];
}

/** On a Rules sheet, a header needs no column headed `rule`: the rules' own words may head the columns. */
function isLooseHeader(row: Row): boolean {
  const headings = row.filter((cell) => !isBlank(cell)).map(String);
  const isKnown = (heading: string): boolean =>
    isHeading(heading, NAME_HEADING) || isHeading(heading, 'rule');
  if (headings.length === 1) return isHeading(headings[0], /^rule$/);
  return (
    headings.length > 1 &&
    (headings.some((heading) => isHeading(heading, /^((vessel|ship)( [a1])?|rule)$/)) ||
      headings.every((heading) => isKnown(heading) || kindNamed(heading)))
  );
}

function ruleTableOf(sheet: Sheet, isWholeSheet: boolean, usage: CellUsage): RuleTable | undefined {
  const headerRow = sheet.rows.findIndex(
    isWholeSheet ? isLooseHeader : (row) => !row.some(isNumeric) && isRulesHeader(row),
  );
  if (headerRow < 0 && !isWholeSheet) return undefined;
  const next = sheet.rows.findIndex(
    (row, at) => at > headerRow && (hasVesselHeadings(row) || hasFlowListHeadings(row)),
  );
  const table = headerRow < 0 ? undefined : new Table(sheet, headerRow, next < 0 ? undefined : next);
  const body = table?.bodyRows ?? [...sheet.rows.keys()];
  const isRead = (column: number): boolean => {
    const heading = table?.header[column] ?? '';
    if (!table || isHeading(heading, NAME_HEADING) || isHeading(heading, 'rule') || kindNamed(heading))
      return true;
    if (holdsFigure(heading)) return false;
    if (heading === '') return isWholeSheet && table.header.length === 1;
    return (
      !isHeading(heading, 'remark') &&
      !(isHeading(heading, 'index') && isIndexColumn(table, body, column)) &&
      column < 4
    );
  };
  const columns = Array.from(
    { length: Math.max(table?.header.length ?? 0, 8) },
    (_, column) => column,
  ).filter(isRead);
  const rows = body.map((row) => {
    const left = columns.filter(
      (column) => usage.isLeft(sheet, row, column) && !isMissing(sheet.rows[row][column]),
    );
    for (const column of left) usage.use(sheet, row, column);
    return left.map((column) => ({
      value: String(sheet.rows[row][column]),
      place: cellPlace(sheet, row, column),
      heading: table?.header[column] ?? '',
    }));
  });
  if (table) usage.useTable(table, body, columns);
  return { sheet, isWholeSheet, rows: rows.filter(({ length }) => length > 0) };
}

/** Sheets called Rules, and tables with a column headed `rule`. Hidden ones count only if no other does. */
export function findRuleTables(sheets: readonly Sheet[], vessels: Table, usage: CellUsage): RuleTable[] {
  const search = (hidden: boolean): RuleTable[] =>
    sheets
      .filter((sheet) => (sheet.hidden ?? false) === hidden)
      .flatMap(
        (sheet) =>
          ruleTableOf(sheet, sheet !== vessels.sheet && RULES_SHEET.test(sheet.name ?? ''), usage) ?? [],
      );
  const visible = search(false);
  return visible.length > 0 ? visible : search(true);
}
