import { readUploadAt } from '../library/files.ts';
import type { ReadOptions } from '../shared/problem/options.ts';
import type { AnyUpload } from '../shared/seam/choose.ts';
import { warn } from './output.ts';

/**
 * Reads an instance file, and prints its warnings.
 * @throws InputError
 */
export async function readInput(path: string, options: ReadOptions): Promise<AnyUpload> {
  const upload = await readUploadAt(path, options);
  upload.warnings.forEach(warn);
  return upload;
}
