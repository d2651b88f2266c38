import { readJson, writeJson } from './documents.ts';
import { cancelKey, folderOf, INBOX, jobIdOf } from './keys.ts';
import type { ObjectStore } from './ports.ts';
import { stampOf } from './uploads.ts';

/** It names one upload, so that it cannot stop a later one. */
interface CancelRequest {
  readonly version: 1;
  readonly stamp: string;
}

/**
 * Asks the job or sweep at `inbox/<name>` to end with its best plans. It has no effect on one that has ended.
 * @returns false if the inbox has no such upload.
 */
export async function requestCancel(store: ObjectStore, name: string): Promise<boolean> {
  const upload = await store.head(INBOX + name);
  if (!upload) return false;
  await writeJson<CancelRequest>(store, cancelKey(jobIdOf(folderOf(name))), {
    version: 1,
    stamp: stampOf(upload),
  });
  return true;
}

export async function isCancelled(store: ObjectStore, job: string, stamp: string): Promise<boolean> {
  return (await readJson<CancelRequest>(store, cancelKey(job)))?.stamp === stamp;
}
