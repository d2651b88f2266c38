import type { Rule } from '../../../problem/order/instance.ts';
import { type Findings, quotedList } from '../../findings.ts';
import type { Roster } from '../../names.ts';
import { isBlank, isMissing, isNumeric, valueWith } from '../../numerals.ts';
import { holdsFigure, isIndexColumn } from '../../table/figures.ts';
import { hasFlowListHeadings } from '../../table/flow-headers.ts';
import { hasVesselHeadings, isHeading, isRulesHeader } from '../../table/headings.ts';
import type { Ledger } from '../../table/ledger.ts';
import { cellPlace, type Row, type Sheet, Table } from '../../table/sheet.ts';
import { RuleList, type Term } from '../rules.ts';
import { kindNamed, type RuleKind, splitSentence } from './rule-words.ts';

const RULES_SHEET = /^\s*((berth(ing)?|order) )?(rules?|constraints?|restrictions?)\s*$/i;
const NAME_HEADING = /\b(vessels?|ships?|name|other|value)\b|^(first|second|with)$/;
const EXAMPLES = 'write it as in "A, before, B", "A, next to, B" or "A, berth, 1"';

/** A filled cell of a rule, with the heading over it. */
interface Word extends Term<string> {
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

function ruleTableOf(sheet: Sheet, isWholeSheet: boolean, ledger: Ledger): RuleTable | undefined {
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
      (column) => ledger.isLeft(sheet, row, column) && !isMissing(sheet.rows[row][column]),
    );
    for (const column of left) ledger.use(sheet, row, column);
    return left.map((column) => ({
      value: String(sheet.rows[row][column]),
      place: cellPlace(sheet, row, column),
      heading: table?.header[column] ?? '',
    }));
  });
  if (table) ledger.useTable(table, body, columns);
  return { sheet, isWholeSheet, rows: rows.filter(({ length }) => length > 0) };
}

/** Sheets called Rules, and tables with a column headed `rule`. Hidden ones count only if no other does. */
export function findRuleTables(sheets: readonly Sheet[], vessels: Table, ledger: Ledger): RuleTable[] {
  const search = (hidden: boolean): RuleTable[] =>
    sheets
      .filter((sheet) => (sheet.hidden ?? false) === hidden)
      .flatMap(
        (sheet) =>
          ruleTableOf(sheet, sheet !== vessels.sheet && RULES_SHEET.test(sheet.name ?? ''), ledger) ?? [],
      );
  const visible = search(false);
  return visible.length > 0 ? visible : search(true);
}

function berthIn({ value, place }: Word): Term<number> {
  const kind = kindNamed(value);
  return { value: kind === 'first' ? 1 : kind === 'last' ? -1 : valueWith('.', value), place };
}

/** False if the words after the rule's own do not fit its kind. */
function addRule(kind: RuleKind, [subject, object, ...rest]: readonly Word[], list: RuleList): boolean {
  if (!subject || rest.length > 0 || (kind === 'first' || kind === 'last') === (object !== undefined))
    return false;
  if (kind === 'first' || kind === 'last')
    list.addBerth(subject, { value: kind === 'first' ? 1 : -1, place: subject.place });
  else if (kind === 'after') list.addPair('before', object, subject);
  else if (kind === 'before' || kind === 'together') list.addPair(kind, subject, object);
  else {
    const [vessel, number] = Number.isNaN(berthIn(object).value) ? [object, subject] : [subject, object];
    const { value, place } = berthIn(number);
    if (Number.isNaN(value)) return false;
    list.addBerth(vessel, { value: kind === 'fromEnd' ? -Math.abs(value) : value, place });
  }
  return true;
}

/** The kind is in a cell of the row or, failing that, in the headings of the cells. */
function addRow(words: readonly Word[], isName: (text: string) => boolean, list: RuleList): boolean {
  const isKind = ({ value, heading }: Word): boolean =>
    kindNamed(value) !== undefined &&
    (isHeading(heading, 'rule') || !(isName(value) || kindNamed(heading) === 'berth'));
  const stated = words.find(isKind);
  const kind = stated && kindNamed(stated.value);
  if (kind)
    return addRule(
      kind,
      words.filter((word) => word !== stated),
      list,
    );
  const headed = words.flatMap((word) => {
    const named = isHeading(word.heading, NAME_HEADING) ? undefined : kindNamed(word.heading);
    return named ? [{ word, named }] : [];
  });
  const subjects = words.filter((word) => !headed.some((each) => each.word === word));
  if (
    subjects.length === 0 &&
    headed.length === 2 &&
    headed[0].named === 'before' &&
    headed[1].named === 'after'
  ) {
    return addRule('before', words, list);
  }
  return headed.length > 0 && headed.every(({ word, named }) => addRule(named, [...subjects, word], list));
}

export function readRuleTables(tables: readonly RuleTable[], roster: Roster, findings: Findings): Rule[] {
  const list = new RuleList(roster, findings);
  const isName = (text: string): boolean => roster.find(text) !== undefined;
  for (const { rows } of tables) {
    for (const [index, cells] of rows.entries()) {
      const [first] = cells;
      const words =
        cells.length > 1
          ? cells
          : splitSentence(first.value, isName).map((value) => ({ ...first, value, heading: '' }));
      const texts = quotedList(cells.map(({ value }) => value));
      const namesVessel = words.some(({ value }) => isName(value));
      // Words that name no vessel may be the port's rules for people.
      const mayBeRule =
        namesVessel ||
        (cells.length > 1 && cells.some(({ value, heading }) => kindNamed(value) ?? kindNamed(heading)));
      if (mayBeRule && addRow(words, isName, list)) continue;
      const isTitle =
        index === 0 &&
        cells.length === 1 &&
        first.heading === '' &&
        rows.length > 1 &&
        !holdsFigure(first.value);
      const isBareName = namesVessel && words.length === 1 && first.heading !== '';
      if (isBareName || (isTitle && !namesVessel)) continue;
      if (namesVessel) findings.fault(first.place, `${texts} is no rule; ${EXAMPLES}`);
      else findings.warn(first.place, `${texts} is no rule for a listed vessel, and was ignored`);
    }
  }
  return list.rules;
}
