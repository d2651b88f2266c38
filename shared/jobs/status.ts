// The two documents that tell a client how its job stands.
import type { InputFault } from '../problem/errors.ts';
import type { BaseResult } from '../problem/result.ts';

export type Figures = Pick<BaseResult, 'cost' | 'lowerBound' | 'gap' | 'seconds'>;

export interface SweepCounts {
  readonly total: number;
  /** The sum of the next three. */
  readonly finished: number;
  readonly optimal: number;
  readonly feasible: number;
  readonly error: number;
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
  /** The best plan and bound that have been saved. */
  readonly best?: Figures & Pick<BaseResult, 'status' | 'reason' | 'order' | 'slices'>;
  /** Where the running slice stands. A crash would lose this. */
  readonly live?: Figures & { readonly cuts: number };
  /** For a sweep. */
  readonly counts?: SweepCounts;
  /** Why it failed. */
  readonly message?: string;
}

/** The content of `error.json`. */
export interface JobError {
  readonly version: 1;
  /** `input`: the upload must change. `fault`: uploading it again may help. */
  readonly kind: 'input' | 'fault';
  readonly message: string;
  readonly faults: readonly InputFault[];
}
