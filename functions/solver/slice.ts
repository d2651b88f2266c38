// One slice of solving, from plain data to plain data, so that it can run in any thread.
import { inputError } from '../../shared/jobs/errors.ts';
import type { JobError } from '../../shared/jobs/status.ts';
import { CheckpointError, InputError } from '../../shared/problem/errors.ts';
import type { SolveOptions } from '../../shared/problem/options.ts';
import type { BaseResult, StopReason } from '../../shared/problem/result.ts';
import { problemOf } from '../../shared/seam/choose.ts';
import type { AnyInstance } from '../../shared/seam/problem.ts';
import type { BaseRun, Slice } from '../../shared/solver/run.ts';

export interface SliceRequest {
  readonly instance: AnyInstance;
  readonly options: SolveOptions;
  readonly checkpoint?: Uint8Array;
  readonly memoryBytes: number;
  /** Of solving. */
  readonly seconds: number;
  /** Of restoring and solving together. */
  readonly withinSeconds: number;
  /** Makes this the last slice, for this reason. */
  readonly last?: StopReason;
  /** Whether the last slice, too, makes a checkpoint. */
  readonly keepCheckpoint: boolean;
}

export interface Solved {
  readonly kind: 'solved';
  /** Undefined while there is no plan. */
  readonly result?: BaseResult;
  readonly finished: boolean;
  /** Why it finished, for a run with no result to say so. */
  readonly reason?: StopReason;
  readonly checkpoint?: Uint8Array;
  readonly certificate?: Uint8Array;
}

export type SliceReply =
  | Solved
  | { readonly kind: 'unusable'; readonly cause: string }
  | { readonly kind: 'refused'; readonly error: JobError };

export type SliceControls = Required<Pick<Slice, 'signal' | 'onProgress' | 'onTick'>>;

export type Compute = (request: SliceRequest, controls: SliceControls) => Promise<SliceReply>;

export const computeSlice: Compute = async (request, controls) => {
  const { instance, options, checkpoint: snapshot, memoryBytes, last, keepCheckpoint } = request;
  const latest = performance.now() + 1000 * request.withinSeconds;
  let run: BaseRun | undefined;
  try {
    run = await problemOf(instance).open(instance, options, { snapshot, memoryBytes });
    const withinSeconds = Math.max(0, (latest - performance.now()) / 1000);
    await run.advance({ seconds: request.seconds, withinSeconds, ...controls });
    // A slice that was stopped early has not reached its deadline or its limit.
    const finished = run.finished || last === 'cancelled' || (last !== undefined && !controls.signal.aborted);
    const result = run.result(finished ? last : undefined);
    return {
      kind: 'solved',
      result,
      finished,
      reason: run.stopReason() ?? last,
      checkpoint: keepCheckpoint || !finished ? run.snapshot() : undefined,
      certificate: finished && result ? await run.certificate() : undefined,
    };
  } catch (error) {
    if (error instanceof CheckpointError) return { kind: 'unusable', cause: error.faults[0].cause };
    if (error instanceof InputError) return { kind: 'refused', error: inputError(error) };
    throw error;
  } finally {
    await run?.close();
  }
};
