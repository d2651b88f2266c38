import { readUploadAt } from '../library/files.ts';
import type { Upload } from '../shared/formats/order/read.ts';
import type { ReadOptions } from '../shared/problem/options.ts';
import { warn } from './output.ts';

/**
 * Reads an instance file, and prints its warnings.
 * @throws InputError
 */
export async function readInput(path: string, options: ReadOptions): Promise<Upload> {
  const upload = await readUploadAt(path, options);
  upload.warnings.forEach(warn);
  return upload;
}
