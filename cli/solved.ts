import { join } from 'node:path';
import { inFile, readBytes } from '../library/files.ts';
import { parseJson } from '../shared/formats/json/syntax.ts';
import { decodeText } from '../shared/formats/text.ts';
import type { Options } from '../shared/problem/options.ts';
import { type AnyUpload, problemOf } from '../shared/seam/choose.ts';
import type { BaseClaim } from '../shared/seam/problem.ts';
import { readInput } from './input.ts';

/**
 * A folder's result, and its instance as it was read for that, unless `options` say otherwise, less any call that it leaves out.
 * @throws InputError
 */
export async function readSolved(
  file: string,
  folder: string,
  options: Options,
): Promise<AnyUpload & { result: BaseClaim }> {
  const resultPath = join(folder, 'result.json');
  const resultBytes = await readBytes(resultPath);
  const result = await inFile(resultPath, () => {
    const value = parseJson(decodeText(resultBytes));
    return problemOf(Object(value)).claimOf(value, '');
  });
  const upload = await readInput(file, { ...result.readOptions, ...options });
  if (problemOf(upload.instance) !== problemOf(result))
    throw new Error(`${resultPath} is not of ${file}: one is an order, and the other a schedule`);
  return { ...upload, instance: await problemOf(result).instanceOf(upload.instance, result), result };
}
