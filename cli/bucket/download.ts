// Copies results to disk in the bucket's own layout. Others can write keys, so none is trusted as a path.
import { mkdir } from 'node:fs/promises';
import { join, sep } from 'node:path';
import pMap from 'p-map';
import { atPath } from '../../library/files.ts';
import { isPlainPath, OUTCOME_FILES, RESULT_FILES } from '../../shared/jobs/keys.ts';
import type { ObjectStore } from '../../shared/jobs/ports.ts';
import { InputError } from '../../shared/problem/errors.ts';
import { fail, warn } from '../output.ts';
import { type NewFile, replaceFiles } from '../write-whole.ts';
import { CONCURRENT_REQUESTS } from './connect.ts';

const OUTCOMES: readonly string[] = Object.values(OUTCOME_FILES);

/** The names of the files under `prefix`, by the folder that they are in. */
async function listFolders(store: ObjectStore, prefix: string): Promise<Map<string, string[]>> {
  const folders = new Map<string, string[]>();
  for await (const { key } of store.list(prefix)) {
    if (key.endsWith('/')) continue;
    // On Windows a backslash parts folders too.
    if (!isPlainPath(key.replaceAll(sep, '/'))) {
      warn(`${key}: not downloaded, since it is not a plain path`);
      continue;
    }
    const folder = key.slice(0, key.lastIndexOf('/') + 1);
    const names = folders.get(folder) ?? [];
    names.push(key.slice(folder.length));
    folders.set(folder, names);
  }
  return folders;
}

/** As in the bucket, an outcome goes first and comes back last, so it never stands beside the files of another. */
async function copyFolder(
  store: ObjectStore,
  folder: string,
  names: string[],
  path: string,
): Promise<number> {
  const files: NewFile[] = [];
  for (const name of names.toSorted((a, b) => Number(OUTCOMES.includes(a)) - Number(OUTCOMES.includes(b)))) {
    const object = await store.get(folder + name);
    if (object) files.push({ path: join(path, name), body: object.body });
  }
  await atPath(path, async () => {
    await mkdir(path, { recursive: true });
    const outdated = RESULT_FILES.map((name) => join(path, name));
    await replaceFiles(outdated, files);
  });
  return files.length;
}

/** Copies each key under `prefix` to `dir/<key>`, and gives the number of files. */
export async function download(store: ObjectStore, prefix: string, dir: string): Promise<number> {
  let count = 0;
  const copy = async ([folder, names]: [string, string[]]): Promise<void> => {
    try {
      const copied = await copyFolder(store, folder, names, join(dir, folder));
      count += copied;
    } catch (error) {
      // A name that this disk cannot take must not keep the other results away.
      if (!(error instanceof InputError)) throw error;
      fail(error.message);
    }
  };
  await pMap(await listFolders(store, prefix), copy, { concurrency: CONCURRENT_REQUESTS });
  return count;
}
