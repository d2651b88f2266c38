import writeWorkbook from 'write-excel-file/universal';
import type { OutputCell } from '../csv-out.ts';
import { speltOut } from '../findings.ts';

/** The rows of each sheet, by its name. The headings come first. */
export type OutputSheets = Record<string, readonly (readonly OutputCell[])[]>;

const HEADER_STYLE = { fontWeight: 'bold', backgroundColor: '#DCE6F1' };
const DATE_FORMAT = 'yyyy-mm-dd hh:mm';
const WIDEST_COLUMN = 40;
/** A workbook spells a character as `_x000D_`, so a text that looks so has its underscore spelt. */
const LIKE_AN_ESCAPE = /_(?=x[\da-f]{4}_)/gi;

/** A text is stored as one, so it needs no apostrophe. Its format keeps it so when it is edited. */
function cellOf(value: OutputCell): object {
  if (value instanceof Date) return { value, format: DATE_FORMAT };
  if (typeof value !== 'string') return { value };
  return value === '' ? {} : { value: speltOut(value).replace(LIKE_AN_ESCAPE, '_x005F_'), format: '@' };
}

export async function workbookBytes(sheets: OutputSheets): Promise<Uint8Array> {
  const widthOf = (value: OutputCell): number =>
    (value instanceof Date ? DATE_FORMAT : String(value ?? '')).length;
  const written = Object.entries(sheets).map(([name, rows]) => ({
    sheet: name,
    stickyRowsCount: 1,
    columns: rows[0].map((_, column) => ({
      width:
        3 +
        Math.min(
          WIDEST_COLUMN,
          rows.reduce((most, row) => Math.max(most, widthOf(row[column])), 0),
        ),
    })),
    data: rows.map((row, index) =>
      row.map((value) => ({ ...cellOf(value), ...(index === 0 && HEADER_STYLE) })),
    ),
  }));
  const blob = await writeWorkbook(written as never).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}
