// Usage: node scripts/write-examples.ts; writes the example week and the schedule templates.
import { writeFileSync } from 'node:fs';
import writeWorkbook from 'write-excel-file/node';
import { spreadsheetCsv } from '../shared/formats/csv-out.ts';
import type { Page, Value } from './write-examples/page.ts';
import { TEMPLATE } from './write-examples/template.ts';
import { TERMINAL_TEMPLATE } from './write-examples/terminal-template.ts';
import { CHANGED_WEEK, WEEK } from './write-examples/week.ts';

const pathOf = (name: string): URL => new URL(`../examples/${name}`, import.meta.url);

const HEADER_STYLE = { fontWeight: 'bold', backgroundColor: '#DCE6F1' };
const WIDEST_COLUMN = 120;

function cellOf(value: Value): object {
  if (value instanceof Date) return { value, format: 'ddd d mmm yyyy hh:mm' };
  return value === '' ? {} : { value };
}

function sheetOf({ name, above = [], header, rows }: Page): object {
  const all = [...above, header, ...rows];
  const widthOf = (value: Value = ''): number => (value instanceof Date ? 21 : String(value).length);
  return {
    sheet: name,
    stickyRowsCount: above.length + 1,
    columns: header.map((_, column) => ({
      width: 3 + Math.min(WIDEST_COLUMN, Math.max(...all.map((row) => widthOf(row[column])))),
    })),
    data: all.map((row) => row.map((value) => ({ ...cellOf(value), ...(row === header && HEADER_STYLE) }))),
  };
}

async function writeXlsx(name: string, pages: readonly Page[]): Promise<void> {
  writeFileSync(pathOf(name), await writeWorkbook(pages.map(sheetOf) as never).toBuffer());
}

/** The pages one under another, with an empty line between them. */
function writeCsv(name: string, pages: readonly Page[]): void {
  const text = (value: Value): string | number =>
    value instanceof Date ? value.toISOString().slice(0, 16).replace('T', ' ') : value;
  const rows = pages.flatMap(({ above = [], header, rows }) => [[], ...above, header, ...rows]).slice(1);
  writeFileSync(pathOf(name), spreadsheetCsv(rows.map((row) => row.map(text))).replaceAll('\r\n', '\n'));
}

await writeXlsx('week.xlsx', WEEK);
writeCsv('week.csv', WEEK);
writeCsv('week-changed.csv', CHANGED_WEEK);
await writeXlsx('schedule-template.xlsx', TEMPLATE);
const [calls, settings, flows, yard, depths, closures, notes] = TEMPLATE;
writeCsv('schedule-template.csv', [notes, settings, calls, flows, yard, depths, closures]);
await writeXlsx('terminal-template.xlsx', TERMINAL_TEMPLATE);
writeCsv('terminal-template.csv', TERMINAL_TEMPLATE.toReversed());
