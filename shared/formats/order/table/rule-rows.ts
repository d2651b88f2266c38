import type { Rule } from '../../../problem/order/instance.ts';
import { type Findings, quotedList } from '../../findings.ts';
import type { Roster } from '../../names.ts';
import { valueWith } from '../../numerals.ts';
import { holdsFigure } from '../../table/figures.ts';
import { isHeading } from '../../table/headings.ts';
import { RuleList, type Term } from '../rules.ts';
import { NAME_HEADING, type RuleTable, type Word } from './rule-tables.ts';
import { kindNamed, type RuleKind, splitPair, splitSentence } from './rule-words.ts';

const EXAMPLES = 'write it as in "A, before, B", "A, next to, B" or "A, berth, 1"';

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
  else if (kind === 'justBefore' || kind === 'justAfter') {
    addRule(kind === 'justBefore' ? 'before' : 'after', [subject, object], list);
    list.addPair('together', subject, object);
  } else {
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

/** A row's cells, with a sentence or a pair of names taken apart. */
function wordsOf(cells: readonly Word[], isName: (text: string) => boolean): Word[] {
  if (cells.length === 1) {
    return splitSentence(cells[0].value, isName).map((value) => ({ ...cells[0], value, heading: '' }));
  }
  return cells.flatMap((cell) => splitPair(cell.value, isName).map((value) => ({ ...cell, value })));
}

function mentionsVessel([{ value }, ...others]: readonly Word[], { names }: Roster): boolean {
  return others.length === 0 && names.some((name) => ` ${value} `.includes(` ${name} `));
}

/** A title, or headings in words that are not known: the first row, if it has no figure and is under no header. */
function isHead(cells: readonly Word[], { rows }: RuleTable): boolean {
  const isWords = cells.every(({ heading, value }) => heading === '' && !holdsFigure(value));
  const isLikeRule =
    cells.length > 1 && cells.some(({ value }) => /before|after|together/i.test(kindNamed(value) ?? ''));
  return cells === rows[0] && rows.length > 1 && isWords && !isLikeRule;
}

export function readRuleTables(tables: readonly RuleTable[], roster: Roster, findings: Findings): Rule[] {
  const list = new RuleList(roster, findings);
  const isName = (text: string): boolean => roster.find(text) !== undefined;
  for (const table of tables) {
    for (const cells of table.rows) {
      const words = wordsOf(cells, isName);
      const namesVessel = words.some(({ value }) => isName(value));
      if (!namesVessel && isHead(cells, table) && !mentionsVessel(cells, roster)) continue;
      // Words that name no vessel may be the port's rules for people.
      const namesKind =
        cells.length > 1 && cells.some(({ value, heading }) => kindNamed(value) ?? kindNamed(heading));
      if ((namesVessel || namesKind) && addRow(words, isName, list)) continue;
      const [{ place, heading }] = cells;
      const hasNoRule = namesVessel && words.length === 1 && heading !== '';
      if (hasNoRule) continue;
      const texts = quotedList(cells.map(({ value }) => value));
      if (namesVessel) findings.fault(place, `${texts} is no rule; ${EXAMPLES}`);
      else if (mentionsVessel(cells, roster))
        findings.warn(place, `${texts} was not understood as a rule, and was ignored; ${EXAMPLES}`);
      else findings.warn(place, `${texts} is no rule for a listed vessel, and was ignored`);
    }
  }
  return list.rules;
}
