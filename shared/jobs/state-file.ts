// A job's state as it is stored, and the one way to change it.
import { decodeJson, encodeJson, JSON_TYPE } from './documents.ts';
import { stateKey } from './keys.ts';
import type { ObjectStore } from './ports.ts';
import type { JobProgress, JobState } from './state.ts';

const MOST_CONFLICTS = 3;

/** Version 1 has other names for three fields. They stay, so that functions of two releases can share a job. */
interface StateFile extends Omit<JobState, 'progress' | 'checkpoints'> {
  readonly progress: Omit<JobProgress, 'bestResult'> & { readonly draft?: string };
  readonly pool?: { readonly problem: string; readonly checkpoints: readonly string[] };
}

export interface StoredState {
  /** Undefined for a new job. A damaged state counts as that too, so that the job starts again. */
  readonly state?: JobState;
  readonly tag: string | null;
}

function stateIn({ progress: { draft, ...progress }, pool, ...rest }: StateFile): JobState {
  const checkpoints = pool && { fingerprint: pool.problem, keys: pool.checkpoints };
  return { ...rest, progress: { ...progress, bestResult: draft }, checkpoints };
}

function fileFor({ progress: { bestResult, ...progress }, checkpoints, ...rest }: JobState): StateFile {
  const pool = checkpoints && { problem: checkpoints.fingerprint, checkpoints: checkpoints.keys };
  return { ...rest, progress: { ...progress, draft: bestResult }, pool };
}

export async function loadState(store: ObjectStore, job: string): Promise<StoredState> {
  const object = await store.get(stateKey(job));
  const file = object && decodeJson<StateFile>(stateKey(job), object.body);
  return { state: file?.progress && stateIn(file), tag: object?.tag ?? null };
}

/** Replaces the state that has `tag`. Gives the new tag, or undefined if another writer came first. */
export async function swapState(
  store: ObjectStore,
  state: JobState,
  tag: string | null,
): Promise<string | undefined> {
  const key = stateKey(state.job);
  const body = encodeJson(fileFor(state));
  for (let conflicts = 0; conflicts < MOST_CONFLICTS; conflicts++) {
    const written = await store.put(key, body, { ifTag: tag, contentType: JSON_TYPE });
    if (written !== undefined) return written;
    const found = await store.get(key);
    // When a reply is lost the SDK writes again, and loses to its own first write.
    if (found && Buffer.compare(found.body, body) === 0) return found.tag;
    if ((found?.tag ?? null) !== tag) return undefined;
  }
  throw new Error(`${key} met a conflicting write ${MOST_CONFLICTS} times`);
}
