import { Findings } from '../../findings.ts';
import type { Cell } from '../../numerals.ts';
import { Ledger } from '../../table/ledger.ts';
import { findSettings, PROBLEM } from '../../table/settings.ts';
import type { Sheet } from '../../table/sheet.ts';
import type { Signs } from '../signs.ts';
import { findLayout, hasStays } from './layout.ts';

const mentionsProblem = (cell: Cell): boolean =>
  typeof cell === 'string' && cell.length > 6 && /problem/i.test(cell);

export function signsInSheets(sheets: readonly Sheet[]): Signs {
  const layout = findLayout(sheets);
  const speaking = sheets.filter(({ rows }) => rows.some((row) => row.some(mentionsProblem)));
  const { problem } = findSettings(new Ledger(speaking, new Findings()), speaking, { problem: PROBLEM });
  return {
    stated: problem && { problem: String(problem.value), place: problem.place },
    hasArrivals: layout !== undefined,
    hasStays: layout !== undefined && hasStays(layout),
  };
}
