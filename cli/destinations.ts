import { access, constants, mkdir, realpath } from 'node:fs/promises';
import { resolve } from 'node:path';
import { atPath } from '../library/files.ts';
import { InputError } from '../shared/problem/errors.ts';

const located = (path: string): Promise<string> => realpath(path).catch(() => resolve(path));

/**
 * Makes sure before solving that `files` can be written in `folder`, and that none of them is the instance.
 * @throws InputError
 */
export async function prepareToWrite(folder: string, files: string[], instanceFile: string): Promise<void> {
  for (const file of files) {
    if ((await located(file)) === (await located(instanceFile))) {
      throw new InputError({ place: file, cause: 'is the instance, and would be overwritten' });
    }
  }
  await atPath(folder, async () => {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
  });
}
