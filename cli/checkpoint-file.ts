import { existsSync } from 'node:fs';
import { readFile, rename } from 'node:fs/promises';
import { atPath } from '../library/files.ts';
import type { AnyControls, AnySolution } from '../library/solving.ts';
import { CheckpointError, InputError } from '../shared/problem/errors.ts';
import { fail, warn } from './output.ts';
import { writeWhole } from './write-whole.ts';

/** An empty file, such as `mktemp` makes, is no checkpoint yet. */
async function load(path: string): Promise<Uint8Array | undefined> {
  const bytes = existsSync(path) ? await atPath(path, () => readFile(path)) : undefined;
  return bytes?.length ? bytes : undefined;
}

async function putAside(path: string): Promise<string> {
  let aside = `${path}.damaged`;
  for (let count = 2; existsSync(aside); count++) aside = `${path}.damaged-${count}`;
  await rename(path, aside);
  return aside;
}

/**
 * Runs `solve` from the checkpoint at `path`, if there is one, and keeps that file up to date.
 * @throws InputError for a checkpoint of another instance or of a newer release, which is left as it is.
 */
export async function withCheckpointFile(
  path: string,
  solve: (controls: AnyControls) => Promise<AnySolution>,
): Promise<AnySolution> {
  // A full disk must not cost the plan as well.
  const onCheckpoint = (bytes: Uint8Array): Promise<void> =>
    writeWhole(path, bytes).catch((error: Error) => fail(`${path}: could not be saved: ${error.message}`));
  try {
    return await solve({ checkpoint: await load(path), onCheckpoint });
  } catch (error) {
    if (!(error instanceof CheckpointError)) throw error;
    const { cause } = error.faults[0];
    const place = `checkpoint ${path}`;
    if (error.kind !== 'damaged') throw new InputError({ place, cause: `${cause}; it was left as it is` });
    warn(`${place}: ${cause}; starting again, and keeping the old file as ${await putAside(path)}`);
    return solve({ onCheckpoint });
  }
}
