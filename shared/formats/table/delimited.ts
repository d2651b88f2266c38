import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '../../problem/errors.ts';
import { checkCellCount, grouped, LIMITS } from '../limits.ts';
import { HEAD_LENGTH } from '../text.ts';
import { DELIMITERS } from './headings.ts';
import type { Row, Sheet } from './sheet.ts';

/** Excel's way of stating the delimiter. */
const SEP_LINE = /^"?sep=(.)"?[^\w\n]*$/im;
const HEAD_LINES = 100;

function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

function runsOfSpaces(text: string): number {
  let count = 0;
  for (const run = /[^\S\n]+/g; run.test(text); ) count++;
  return count;
}

/** Columns that are set apart by any number of spaces, as R and pandas print them. */
function splitAtSpaces(line: string): string[] {
  // A line such as `Quay length: 500 m` is one cell.
  if (/^[^"\d]{0,60}\p{L}: /u.test(line)) return [line];
  const words = line.match(/"(?:[^"\\]|\\.){0,1000}"|\S+/g) ?? [''];
  return words.map((word) => (/^".*"$/.test(word) ? word.slice(1, -1).replaceAll('\\"', '"') : word));
}

function parseRows(text: string, delimiter: string): string[][] {
  if (delimiter === ' ') return text.split('\n').map(splitAtSpaces);
  // The parser takes several times as long, and only quotes call for it.
  if (!text.includes('"')) return text.split('\n').map((line) => line.split(delimiter));
  const options = { record_delimiter: '\n', relax_column_count: true, relax_quotes: true, trim: true };
  try {
    return parse(text, { ...options, delimiter });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = 'a double quote is not closed, or text follows it; inside a quoted text, write it twice';
    throw new InputError({ place: `row ${Number(error.records) + 1}`, cause });
  }
}

function checkLimit(count: number, limit: number, what: string): void {
  if (count <= limit) return;
  throw new InputError({ place: 'file', cause: `has more ${what} than the limit of ${grouped(limit)}` });
}

/** The one that shows the header or, if none does, the most frequent; or spaces, where the rows have none. */
function detectDelimiter(text: string, isHeader: (row: Row) => boolean): string {
  const head = text.slice(0, HEAD_LENGTH);
  const stated = head.match(SEP_LINE)?.[1];
  if (stated !== undefined && stated !== '"') return stated;
  // Without quoted text, whose delimiters would count, and which the end of the head may cut.
  const unquoted = head.replace(/"[^"]*"/g, (field) => field.replace(/[,;|\t\n]/g, ' '));
  const lines = unquoted.split('\n', HEAD_LINES);
  const byFrequency = DELIMITERS.toSorted((a, b) => occurrences(unquoted, b) - occurrences(unquoted, a));
  const showsHeader = (delimiter: string): boolean => lines.some((line) => isHeader(line.split(delimiter)));
  const shown = byFrequency.find(showsHeader);
  if (shown) return shown;
  const isSpaced = (line: string): boolean => !line.includes(byFrequency[0]) && /\S +\S/.test(line);
  const [first = '', ...rest] = lines.filter((line) => line.trim() !== '');
  const hasDecimalCommas =
    isSpaced(first) && rest.every((line) => !/[;|\t]|\D,|,\D/.test(line) && /\d \S/.test(line));
  return rest.length > 0 && (hasDecimalCommas || rest.every(isSpaced)) ? ' ' : byFrequency[0];
}

/** A spreadsheet writes out every row that was ever formatted. */
function withoutEmptyLastLines(text: string, delimiter: string): string {
  let end = text.length;
  while (end > 0 && (text[end - 1] === delimiter || text[end - 1] <= ' ')) end--;
  const lineEnd = text.indexOf('\n', end);
  return lineEnd < 0 ? text : text.slice(0, lineEnd);
}

/**
 * CSV, TSV and their kin, as a sheet.
 * @throws InputError
 */
export function parseDelimited(whole: string, isHeader: (row: Row) => boolean): Sheet {
  const delimiter = detectDelimiter(whole, isHeader);
  const text = withoutEmptyLastLines(whole, delimiter);
  const lines = occurrences(text, '\n') + 1;
  checkLimit(lines, LIMITS.csvLines, 'lines');
  checkCellCount(lines + (delimiter === ' ' ? runsOfSpaces(text) : occurrences(text, delimiter)), 'file');
  const rows = parseRows(text, delimiter);
  for (const row of rows) {
    checkLimit(row.length, LIMITS.columns, 'columns');
    for (let column = 0; column < row.length; column++) row[column] = row[column].trim();
  }
  return { delimiter, rows };
}
