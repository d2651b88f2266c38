import type { ReadOptions, SolveOptions } from '../problem/options.ts';
import type { AnyInstance } from '../seam/problem.ts';
import { decodeJson, encodeJson, JSON_TYPE } from './documents.ts';
import { stateKey } from './keys.ts';
import type { Lane, Membership } from './messages.ts';
import type { ObjectHead, ObjectStore } from './ports.ts';
import type { JobError } from './status.ts';
import { stampOf, uploadIdOf } from './uploads.ts';

const MOST_CONFLICTS = 3;

export type Phase = 'reading' | 'solving' | 'sweeping' | 'publishing' | 'done';

/** The right to change a job's state and to write in its result folder. */
export interface Lease {
  readonly holder: string;
  readonly era: string;
  readonly since: number;
  readonly until: number;
}

/** How many jobs a sweep has asked for. The queues of another era may have lost them. */
export interface FanOut {
  readonly count: number;
  readonly era: string;
  readonly since: number;
}

/** What has been done for the current upload. */
export interface Progress {
  /** The key of the `JobInput`, or of a sweep's ledger. */
  readonly input?: string;
  /** The key of the best `Result` so far. */
  readonly draft?: string;
  readonly certificate?: string;
  readonly slices: number;
  readonly gigabyteSeconds: number;
  /** Warnings that arose between slices. */
  readonly notes: readonly string[];
  readonly sent?: FanOut;
  /** Set while a sweep has nothing to do but wait for its jobs. */
  readonly waiting?: { readonly deadline?: number };
  /** Why the draft is published although solving did not end. */
  readonly failure?: string;
  /** What is published in place of a result. */
  readonly error?: JobError;
}

/** One for each result folder. It outlives uploads, so that all of a key's uploads share one lease. */
export interface JobState {
  readonly version: 1;
  readonly job: string;
  readonly key: string;
  readonly folder: string;
  readonly lane: Lane;
  readonly member?: Membership;
  readonly upload: { readonly stamp: string; readonly id: string; readonly startedAt: number };

  readonly phase: Phase;
  /** Counts the steps. A message for another turn is stale. */
  readonly turn: number;
  /** The token of the message that ended the last turn. */
  readonly endedBy?: string;
  /** Claims of this turn so far. */
  readonly attempts: number;
  /** The last error that one of them lived to report. */
  readonly lastFault?: string;
  readonly lease?: Lease;

  readonly progress: Progress;
  /** Checkpoints, newest first. The next upload inherits them if it has the same `problem`. */
  readonly pool?: { readonly problem: string; readonly checkpoints: readonly string[] };
  /** For a sweep: see `Membership`. */
  readonly run?: number;
}

/** An upload, read and checked. */
export interface JobInput {
  readonly version: 1;
  readonly instance: AnyInstance;
  readonly options: SolveOptions;
  readonly readOptions: ReadOptions;
  readonly warnings: readonly string[];
}

export interface StoredState {
  /** Undefined for a new job. A damaged state counts as that too, so that the job starts again. */
  readonly state?: JobState;
  readonly tag: string | null;
}

export const NO_PROGRESS: Progress = { slices: 0, gigabyteSeconds: 0, notes: [] };

/** The change that sets a job to work on another upload. */
export function restartFor(head: ObjectHead, now: number): Pick<JobState, 'phase' | 'upload'> {
  return { phase: 'reading', upload: { stamp: stampOf(head), id: uploadIdOf(head), startedAt: now } };
}

/** The objects that a state keeps alive. */
export function filesOf({ progress, pool }: JobState): string[] {
  const keys = [progress.input, progress.draft, progress.certificate, ...(pool?.checkpoints ?? [])];
  return keys.filter((key) => key !== undefined);
}

export async function loadState(store: ObjectStore, job: string): Promise<StoredState> {
  const object = await store.get(stateKey(job));
  return { state: object && decodeJson<JobState>(stateKey(job), object.body), tag: object?.tag ?? null };
}

/** Replaces the state that has `tag`. Gives the new tag, or undefined if another writer came first. */
export async function swapState(
  store: ObjectStore,
  state: JobState,
  tag: string | null,
): Promise<string | undefined> {
  const key = stateKey(state.job);
  const body = encodeJson(state);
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
