import { isMissing, isNumeric } from '../numerals.ts';
import { parseDelimited } from './delimited.ts';
import { hasVesselHeadings, isHeading, isSizeHeading } from './headings.ts';
import type { Row, Sheet } from './sheet.ts';

/** R heads every column but that of its row names, so the header is one cell short of each row. */
function lacksFirstHeading(header: Row, body: readonly Row[]): boolean {
  if (body.length === 0 || header[0] === '') return false;
  if (body.some((row) => row.length !== header.length + 1)) return false;
  const hasRowNumbers = body.every(([first, second]) => /^\d+$/.test(String(first)) && !isNumeric(second));
  if (hasRowNumbers) return columnOfNames(header) === 0;
  const endsInFlows = body.every((row) => isNumeric(row[header.length]) || isMissing(row[header.length]));
  const endsInDelimiter = body.every((row) => row[header.length] === '');
  return endsInFlows && !endsInDelimiter && columnOfNames(header) < 0 && !isSizeHeading(header[1]);
}

function columnOfNames(header: Row): number {
  return header.findIndex((cell) => isHeading(cell, 'vessel'));
}

/**
 * A table of vessels in a text file, as a sheet whose headings stand over their columns.
 * @throws InputError
 */
export function parseTextTable(text: string): Sheet {
  const sheet = parseDelimited(text, hasVesselHeadings);
  const headerRow = sheet.rows.findIndex((row) => row.length > 1);
  const header = sheet.rows[headerRow];
  const body = sheet.rows.filter((row, index) => index > headerRow && row.length > 1);
  // readr's name for a column that had none.
  if (header?.[0] === '...1') return { ...sheet, rows: sheet.rows.with(headerRow, header.with(0, '')) };
  if (!header || !lacksFirstHeading(header, body)) return sheet;
  return { ...sheet, rows: sheet.rows.with(headerRow, ['', ...header]) };
}
