import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import writeWorkbook from 'write-excel-file/universal';
import { atPath, inFile, readBytes } from '../library/files.ts';
import { InputError } from '../shared/problem/errors.ts';
import type { ReadOptions } from '../shared/problem/options.ts';
import { printableJson } from '../shared/report/printable.ts';
import { draftTerminalFile } from '../shared/seam/choose.ts';
import { tell } from './output.ts';

const COLUMN_WIDTH = 24;

async function workbookOf(sheets: Record<string, (string | number)[][]>): Promise<Uint8Array> {
  const pages = Object.entries(sheets).map(([sheet, rows]) => ({
    sheet,
    columns: rows[0].map(() => ({ width: COLUMN_WIDTH })),
    data: rows.map((row, index) =>
      row.map((value) =>
        value === '' ? null : { value, ...(index === 0 && { fontWeight: 'bold' as const }) },
      ),
    ),
  }));
  return new Uint8Array(await (await writeWorkbook(pages).toBlob()).arrayBuffer());
}

export async function initTerminal(list: string, out: string, options: ReadOptions): Promise<void> {
  if (!/\.(xlsx|json)$/i.test(out))
    throw new InputError({ place: '--out', cause: 'must end in .xlsx or .json' });
  if (existsSync(out))
    throw new InputError({ place: out, cause: 'is already there; remove it, or name another with --out' });
  const bytes = await readBytes(list);
  const { json, sheets } = await inFile(list, () => draftTerminalFile(bytes, list, options));
  const body = /json$/i.test(out) ? `${printableJson(json)}\n` : await workbookOf(sheets);
  await atPath(out, () => writeFile(out, body, { flag: 'wx' }));
  tell(`Fill in ${out} and check its columns. Then: berthwise solve ${list} --terminal ${out}`);
}
