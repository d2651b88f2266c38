import { inFile, readBytes, readUploadAt } from '../library/files.ts';
import type { ReadOptions } from '../shared/problem/options.ts';
import { type AnyUpload, readPrevious } from '../shared/seam/choose.ts';
import { warn } from './output.ts';

/**
 * The options with the last plan, if `--previous` names one.
 * @throws InputError
 */
export async function withPrevious<Given extends ReadOptions>(options: Given, path?: string): Promise<Given> {
  if (path === undefined) return options;
  const bytes = await readBytes(path);
  return { ...options, previous: await inFile(path, () => readPrevious(bytes, { ...options, name: path })) };
}

/**
 * Reads an instance file, and prints its warnings.
 * @throws InputError
 */
export async function readInput(path: string, options: ReadOptions): Promise<AnyUpload> {
  const upload = await readUploadAt(path, options);
  upload.warnings.forEach(warn);
  return upload;
}
