import { stringify } from 'csv-stringify/sync';
import { speltOut } from './findings.ts';

/** A spreadsheet would run such a text as a formula, unless an apostrophe comes first. */
const FORMULA_START = /^\s*[-+=@＋－＝＠]/;

/** What a cell holds for a user's text: no formula, and nothing that a terminal or an editor would obey. */
export function csvText(text: string): string {
  const shown = speltOut(text);
  return FORMULA_START.test(shown) ? `'${shown}` : shown;
}

/** A date stands for what the port's clock shows, in its UTC fields. */
export type OutputCell = string | number | boolean | Date | null | undefined;

/** The one form that a spreadsheet of any language takes for a date. */
const dateText = (date: Date): string =>
  date.toISOString().slice(0, 'yyyy-mm-dd hh:mm'.length).replace('T', ' ');

/** CSV that Excel opens correctly: the byte-order mark keeps accents, and no text becomes a formula. */
export function spreadsheetCsv(rows: readonly (readonly OutputCell[])[]): string {
  return stringify([...rows], {
    bom: true,
    record_delimiter: 'windows',
    // Where the list separator is a semicolon, Excel would split a text there.
    quoted_match: /;/,
    cast: { string: csvText, boolean: String, date: dateText },
  });
}
