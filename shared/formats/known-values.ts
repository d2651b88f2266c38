import { Findings, quoted } from './findings.ts';
import { checkByteCount, LIMITS } from './limits.ts';
import { isBlank, Numerals } from './numerals.ts';
import { parseDelimited } from './table/delimited.ts';
import { columnOf, isHeading } from './table/headings.ts';
import { findTable, type Row } from './table/sheet.ts';
import { decodeText } from './text.ts';

export interface KnownValue {
  /** As the table gives it, with forward slashes. */
  readonly file: string;
  readonly value: number;
  /** What to add to every length to get the value. */
  readonly clearance: number;
}

function isHeader(row: Row): boolean {
  return columnOf(row, 'file') >= 0 && columnOf(row, 'value') >= 0;
}

/**
 * A CSV with the columns `file`, `value` and, optionally, `clearance`. Rows without a value are left out.
 * @throws InputError
 */
export function readKnownValues(bytes: Uint8Array): KnownValue[] {
  checkByteCount(bytes.length, LIMITS.fileBytes, 'file');
  const findings = new Findings();
  const table =
    findTable(parseDelimited(decodeText(bytes), isHeader), isHeader) ??
    findings.fail('header', 'none has the columns "file" and "value"');
  const [fileColumn, valueColumn, clearanceColumn] = (['file', 'value', 'clearance'] as const).map(
    (heading) => columnOf(table.header, heading),
  );
  const rows = table.bodyRows.filter(
    (row) => !isBlank(table.cell(row, valueColumn)) && !isHeading(table.cell(row, fileColumn), 'total'),
  );
  const numberCells = (): Iterable<string | number> => table.cells(rows, [valueColumn, clearanceColumn]);
  const numerals = new Numerals(findings, numberCells, table.sheet.delimiter === ',');

  const known = new Map<string, KnownValue>();
  for (const row of rows) {
    const [value, clearance] = [valueColumn, clearanceColumn].map((column) =>
      numerals.read(table.cell(row, column), 'amount', () => table.place(row, column)),
    );
    const file = table.text(row, fileColumn).replaceAll('\\', '/');
    const key = `${clearance} ${file}`;
    if (file === '') findings.fault(table.place(row, fileColumn), "the file's name is missing");
    else if (!table.sheet.rows[row].slice(table.header.length).every(isBlank)) {
      findings.fault(
        table.place(row),
        'has more cells than the header; a number with a comma in it needs quotes',
      );
    } else if (known.has(key) && known.get(key)?.value !== value) {
      findings.fault(table.place(row, valueColumn), `${quoted(file)} has another value in an earlier row`);
    }
    known.set(key, { file, value, clearance });
  }
  if (rows.length === 0) findings.fault('file', 'has a header but no values');
  findings.settle();
  return [...known.values()];
}
