import { stringify } from 'csv-stringify/sync';

/** A spreadsheet would run such a text as a formula, unless an apostrophe comes first. */
const FORMULA_START = /^(\s*[-+=@＋－＝＠]|[\t\r])/;

/** CSV that Excel opens correctly: the byte-order mark keeps accents, and no text becomes a formula. */
export function spreadsheetCsv(
  rows: readonly (readonly (string | number | boolean | null | undefined)[])[],
): string {
  return stringify([...rows], {
    bom: true,
    record_delimiter: 'windows',
    // Where the list separator is a semicolon, Excel would split a text there.
    quoted_match: /[;\t\r\n]/,
    cast: { string: (text) => (FORMULA_START.test(text) ? `'${text}` : text), boolean: String },
  });
}
