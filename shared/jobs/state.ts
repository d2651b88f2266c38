import type { ReadOptions, SolveOptions } from '../problem/options.ts';
import type { BaseResult } from '../problem/result.ts';
import type { AnyInstance } from '../seam/problem.ts';
import type { Lane, Membership } from './messages.ts';
import type { ObjectHead } from './ports.ts';
import type { JobError } from './status.ts';
import { stampOf, uploadIdOf } from './uploads.ts';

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
export interface JobProgress {
  /** The key of the `JobInput`, or of a sweep's ledger. */
  readonly input?: string;
  /** The key of the best result so far, which is not yet checked. Absent while there is no plan. */
  readonly bestResult?: string;
  readonly certificate?: string;
  readonly slices: number;
  readonly gigabyteSeconds: number;
  /** Warnings that arose between slices. */
  readonly notes: readonly string[];
  readonly sent?: FanOut;
  /** Set while a sweep has nothing to do but wait for its jobs. */
  readonly waiting?: { readonly deadline?: number };
  /** Why the best result is published although solving did not end. */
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

  readonly progress: JobProgress;
  /** Newest first. The next upload inherits them if its instance, method and seed give the same fingerprint. */
  readonly checkpoints?: { readonly fingerprint: string; readonly keys: readonly string[] };
  /** For a sweep: see `Membership`. */
  readonly run?: number;
}

/** An upload, read and checked. */
export interface JobInput {
  readonly version: BaseResult['version'];
  readonly instance: AnyInstance;
  readonly options: SolveOptions;
  readonly readOptions: ReadOptions;
  readonly columns?: BaseResult['columns'];
  readonly warnings: readonly string[];
}

export const NO_PROGRESS: JobProgress = { slices: 0, gigabyteSeconds: 0, notes: [] };

/** The change that sets a job to work on another upload. */
export function restartFor(head: ObjectHead, now: number): Pick<JobState, 'phase' | 'upload'> {
  return { phase: 'reading', upload: { stamp: stampOf(head), id: uploadIdOf(head), startedAt: now } };
}

/** The objects that a state keeps alive. */
export function filesOf({ progress, checkpoints }: JobState): string[] {
  const keys = [progress.input, progress.bestResult, progress.certificate, ...(checkpoints?.keys ?? [])];
  return keys.filter((key) => key !== undefined);
}
