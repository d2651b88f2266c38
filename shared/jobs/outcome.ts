// Reading a result folder, as a client does.
import { readJson } from './documents.ts';
import { OUTCOME_FILES, STATUS_FILE } from './keys.ts';
import type { ObjectStore } from './ports.ts';
import type { Status } from './status.ts';

export type Outcome = keyof typeof OUTCOME_FILES;

export function readStatus(store: ObjectStore, folder: string): Promise<Status | undefined> {
  return readJson<Status>(store, folder + STATUS_FILE);
}

export async function outcomeIn(store: ObjectStore, folder: string): Promise<Outcome | undefined> {
  for (const [outcome, file] of Object.entries(OUTCOME_FILES)) {
    if (await store.head(folder + file)) return outcome as Outcome;
  }
  return undefined;
}

/**
 * The outcome of the upload that `status` names, once all its files are there. The files of an earlier
 * upload are removed before the status names a new one. After downloading, read the status again: if it
 * still has the same `uploadId` and this still gives an outcome, the files are that upload's.
 */
export async function outcomeOf(
  store: ObjectStore,
  folder: string,
  status: Status,
): Promise<Outcome | undefined> {
  return status.state === 'done' || status.state === 'failed' ? outcomeIn(store, folder) : undefined;
}
