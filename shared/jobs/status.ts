// The two documents that tell a client how its job stands.
import type { InputFault } from '../problem/errors.ts';
import type { BaseResult, StopReason } from '../problem/result.ts';
import type { ErrorKind } from '../report/summary.ts';

export type Figures = Pick<BaseResult, 'cost' | 'lowerBound' | 'gap' | 'seconds'>;

export interface SweepCounts {
  readonly total: number;
  /** The sum of the next three. */
  readonly finished: number;
  readonly optimal: number;
  readonly feasible: number;
  readonly error: number;
  /** The errors of these two kinds, where there are any. */
  readonly conflict?: number;
  readonly noPlan?: number;
}

/** The content of `status.json`. */
export interface Status {
  readonly version: 1;
  readonly job: string;
  /** The key of the upload, or of a sweep's instance. */
  readonly key: string;
  /** Which upload of that key all the files in the folder belong to; see `uploadIdOf`. */
  readonly uploadId: string;
  /** `done`: a result or a summary. `failed`: an error, or a best plan that a fault cut short. */
  readonly state: 'queued' | 'running' | 'done' | 'failed';
  /** ISO 8601. */
  readonly startedAt: string;
  readonly updatedAt: string;
  /** The best plan and bound that have been saved. A job may run for long without a plan. */
  readonly best?: Figures &
    Pick<BaseResult, 'status' | 'reason' | 'order' | 'slices'> & { readonly berths?: unknown };
  /** Where the running slice stands. A crash would lose this. */
  readonly live?: Figures & { readonly cuts: number };
  /** For a sweep. */
  readonly counts?: SweepCounts;
  /** Why it failed. */
  readonly message?: string;
  /** The `kind` in its `error.json`. */
  readonly errorKind?: ErrorKind;
}

/** The content of `error.json`. */
export interface JobError {
  readonly version: 1;
  readonly kind: ErrorKind;
  readonly message: string;
  readonly faults: readonly InputFault[];
  /** For `no-plan`: why solving stopped. */
  readonly reason?: StopReason;
  /** What else was noticed in the upload, which may be the cause. */
  readonly warnings?: readonly string[];
}
