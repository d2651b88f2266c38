import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { atPath, inFile, readBytes } from '../library/files.ts';
import { workbookBytes } from '../shared/formats/workbook/write.ts';
import { InputError } from '../shared/problem/errors.ts';
import type { ReadOptions } from '../shared/problem/options.ts';
import { printableJson } from '../shared/report/printable.ts';
import { draftTerminalFile } from '../shared/seam/choose.ts';
import { tell } from './output.ts';

export async function initTerminal(list: string, out: string, options: ReadOptions): Promise<void> {
  if (!/\.(xlsx|json)$/i.test(out))
    throw new InputError({ place: '--out', cause: 'must end in .xlsx or .json' });
  if (existsSync(out))
    throw new InputError({ place: out, cause: 'is already there; remove it, or name another with --out' });
  const bytes = await readBytes(list);
  const { json, sheets } = await inFile(list, () => draftTerminalFile(bytes, list, options));
  const body = /json$/i.test(out) ? `${printableJson(json)}\n` : await workbookBytes(sheets);
  await atPath(out, () => writeFile(out, body, { flag: 'wx' }));
  tell(`Fill in ${out} and check its columns. Then: berthwise solve ${list} --terminal ${out}`);
}
