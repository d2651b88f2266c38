// The public library. Whatever this file exports must keep working in every later release.
import { fileURLToPath } from 'node:url';
import type { Verdict } from '../shared/checker/verdict.ts';
import { readUpload } from '../shared/formats/order/read.ts';
import type { FlowCounting, ReadOptions, SolveOptions } from '../shared/problem/options.ts';
import type { Instance } from '../shared/problem/order/instance.ts';
import type { Claim, Result } from '../shared/problem/order/result.ts';
import { type Evaluation, evaluationOf } from '../shared/seam/order-evaluation.ts';
import {
  checkCertificate,
  checkNames,
  checkReadOptions,
  checkResult,
  checkSettings,
  checkSource,
  checkUpload,
} from './arguments.ts';
import { readUploadAt } from './files.ts';
import { type AnyControls, solveUpload, type WithCertificate } from './solving.ts';

export { InputError, type InputFault } from '../shared/problem/errors.ts';
export type { FormatName, MethodName } from '../shared/problem/options.ts';
export type { Vessel } from '../shared/problem/order/instance.ts';
export type { Berth, Plan } from '../shared/problem/order/plan.ts';
export type { Result } from '../shared/problem/order/result.ts';
export type { HistoryPoint, Statistics, StopReason } from '../shared/problem/result.ts';
export type { Progress } from '../shared/solver/order/run.ts';
export { CheckpointError } from '../shared/solver/snapshot.ts';
export type { Claim, Evaluation, FlowCounting, Instance, ReadOptions, SolveOptions, Verdict };

export interface Solution extends Result, WithCertificate {}
export type SolveControls = AnyControls<Result['method']>;
export type Proof = Result['proof'];

/** An instance with all else that its file said. It is plain data, and survives JSON. */
export interface LoadedInstance extends Instance {
  /** The file's own; those given to `solve` beat them. */
  readonly options: SolveOptions;
  /** How the file was read. `solve` copies them into its result, for `berthwise verify`. */
  readonly readOptions: ReadOptions;
  /** What is legal but suspicious. `solve` copies them into its result. */
  readonly warnings: readonly string[];
}

export interface Flow {
  readonly from: string;
  readonly to: string;
  readonly containers: number;
}

/** An instance from `readInstance`, or one built in code: `vessels` and `flows` are enough. */
export interface InstanceInput extends Partial<Omit<LoadedInstance, 'vessels' | 'flows'>> {
  readonly vessels: Instance['vessels'];
  /** A matrix from row to column, or a list. Directed, unless `flowCounting` says otherwise. */
  readonly flows: Instance['flows'] | readonly Flow[];
}

/**
 * Reads an instance in any format, from a path or from the bytes of a file.
 * @throws InputError with all the file's faults, up to a cap.
 */
export async function readInstance(
  source: string | URL | Uint8Array,
  options: ReadOptions = {},
): Promise<LoadedInstance> {
  const file = checkSource(source);
  const readOptions = checkReadOptions(options);
  const { instance, ...extras } =
    file instanceof Uint8Array
      ? await readUpload(file, { options: readOptions })
      : await readUploadAt(file instanceof URL ? fileURLToPath(file) : file, readOptions);
  return { ...(instance as Instance), ...extras };
}

/**
 * Finds the best order that it can within the time limit, and a true lower bound. It computes on the
 * calling thread too, and lets the event loop turn about ten times a second.
 * @throws InputError for a bad instance or option, or an instance too large for the method.
 * @throws CheckpointError for a checkpoint that cannot be resumed.
 */
export async function solve(
  instance: InstanceInput,
  options: SolveOptions & SolveControls = {},
): Promise<Solution> {
  const settings = checkSettings(options);
  return solveUpload(checkUpload(instance), settings, settings) as Promise<Solution>;
}

/**
 * Scores an order, given as the vessels' names from one end of the quay to the other.
 * @throws InputError unless the order names each vessel once.
 */
export function evaluate(instance: InstanceInput, order: readonly string[]): Evaluation {
  return evaluationOf(checkUpload(instance).instance, checkNames(order));
}

/**
 * Checks a result's plan, cost, bound and status in exact arithmetic, with none of the solver's code.
 * A wrong result gives a verdict that is not `valid`; it does not throw.
 * @param result From `solve`, or parsed from `result.json`.
 * @param certificate The bytes of `certificate.txt.gz`. Default: the one that `solve` attached.
 * @throws InputError when an argument does not have the shape of an instance, a result or bytes.
 */
export async function verify(
  instance: InstanceInput,
  result: Claim & Pick<Solution, 'certificate'>,
  certificate?: Uint8Array,
): Promise<Verdict> {
  const checker = await import('../shared/checker/order/verify.ts');
  return checker.verify(
    checkUpload(instance).instance,
    checkResult(result),
    checkCertificate(certificate ?? result.certificate),
  );
}
