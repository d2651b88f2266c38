import { NoPlanError } from '../shared/problem/errors.ts';
import type { SolveOptions } from '../shared/problem/options.ts';
import type { BaseResult, SolveProgress } from '../shared/problem/result.ts';
import { type AnyUpload, problemOf } from '../shared/seam/choose.ts';
import type { BaseRun } from '../shared/solver/run.ts';

const FIRST_CHECKPOINT_SECONDS = 1;
const MOST_CHECKPOINT_SECONDS = 60;
/** Of the time spent solving, however large the checkpoint or the plan. */
const SAVING_SHARE = 0.05;
/** For each solve behind a question, unless a limit is given: brief, and the same on a busy machine. */
const QUESTION_OPTIONS = { effort: 0.2, threads: 1 };

/** How to watch, stop and resume one call of `solve`. */
export interface AnyControls<Outcome extends BaseResult = BaseResult, Start = unknown> {
  /** Aborting ends the solve with the best plan so far; it does not reject. */
  readonly signal?: AbortSignal;
  /** Called up to ten times a second, and at the end. */
  readonly onProgress?: (progress: SolveProgress<Outcome['method']>) => void;
  /** Called with the first plan and then with each better one, as a result. Plans in quick succession give one call. */
  readonly onPlan?: (result: Outcome) => void;
  /** A plan to start from, as `evaluate` takes it. Leaving it costs nothing, and it need not keep the rules. */
  readonly initialPlan?: Start;
  /** Bytes from `onCheckpoint`, to go on from. The time limit counts from this call. */
  readonly checkpoint?: Uint8Array;
  /** Called, and awaited, now and then during the solve and at its end. */
  readonly onCheckpoint?: (checkpoint: Uint8Array) => unknown;
  /** False saves the time and memory of writing out the certificate. Default true. */
  readonly certificate?: boolean;
}

export interface WithCertificate {
  /**
   * The content of `certificate.txt.gz`, when the bound has one. It is not enumerable, so that
   * `JSON.stringify(solution)` gives `result.json`.
   */
  readonly certificate?: Uint8Array;
}

/** What `result.json` holds, and the proof that goes with it. */
export type AnySolution = BaseResult & WithCertificate;

/** Gives a function that tells `onPlan` of a better plan, unless describing plans would take too much of the time. */
function planTeller(
  resultOf: () => BaseResult,
  onPlan: AnyControls['onPlan'],
): (cost: number, isLast?: boolean) => void {
  let told = Infinity;
  let due = 0;
  return (cost, isLast) => {
    const started = performance.now();
    if (!onPlan || cost >= told || (started < due && !isLast)) return;
    const result = resultOf();
    told = cost;
    due = started + (performance.now() - started) / SAVING_SHARE;
    onPlan(result);
  };
}

/** The intervals double, so that a short run loses little to a crash and a long one little to saving. */
async function advanceAndSave(
  run: BaseRun,
  { signal, onProgress, onCheckpoint }: AnyControls,
): Promise<void> {
  let seconds = onCheckpoint ? FIRST_CHECKPOINT_SECONDS : Infinity;
  do {
    await run.advance({ seconds, signal, onProgress });
    const started = performance.now();
    await onCheckpoint?.(run.snapshot());
    // Under a limit of effort, the slices must not depend on the clock.
    const saving = run.counted ? 0 : (performance.now() - started) / 1000;
    seconds = Math.max(Math.min(2 * seconds, MOST_CHECKPOINT_SECONDS), saving / SAVING_SHARE);
  } while (!run.finished && !signal?.aborted);
}

/**
 * Solves input that has already been checked. The command line and the library both come through here.
 * @throws CheckpointError; InputError when the instance is too large for the method.
 */
export async function solveUpload(
  upload: Pick<AnyUpload, 'instance'> & Partial<AnyUpload>,
  options: SolveOptions,
  controls: AnyControls,
): Promise<AnySolution> {
  const { instance, readOptions, columns, warnings = [] } = upload;
  const context = { snapshot: controls.checkpoint, freshTimeLimit: true, initialPlan: controls.initialPlan };
  const problem = problemOf(instance);
  const run = await problem.open(instance, { ...upload.options, ...options }, context);
  const resultOf = (): BaseResult => {
    const result = run.result();
    if (!result) throw new NoPlanError(run.stopReason() ?? 'interrupted');
    const warned = { ...result, ...(columns && { columns }), warnings: [...warnings, ...result.warnings] };
    return readOptions ? problem.complete(warned, readOptions) : warned;
  };
  const tell = planTeller(resultOf, controls.onPlan);
  const onProgress = (progress: SolveProgress): void => {
    controls.onProgress?.(progress);
    tell(progress.cost);
  };
  try {
    await advanceAndSave(run, { ...controls, onProgress });
    const solution = resultOf();
    tell(solution.cost, true);
    const certificate = controls.certificate === false ? undefined : await run.certificate();
    return Object.defineProperty(solution, 'certificate', { value: certificate });
  } finally {
    await run.close();
  }
}

/** As `solveUpload` for all calls but one, with what that one costs the others. The limits hold for each of its two solves. */
export async function solveUploadWithout(
  vessel: string,
  upload: Parameters<typeof solveUpload>[0],
  options: SolveOptions,
  controls: AnyControls,
): Promise<AnySolution> {
  const { solveWithout } = await import('../shared/seam/questions.ts');
  const { timeLimit, effort } = { ...upload.options, ...options };
  const limited = (timeLimit ?? effort) === undefined ? { ...QUESTION_OPTIONS, ...options } : options;
  const { signal, onProgress, initialPlan } = controls;
  return solveWithout(upload.instance, vessel, {
    first: () => solveUpload(upload, limited, { signal, onProgress, initialPlan, certificate: false }),
    second: (instance, plan) =>
      solveUpload({ ...upload, instance }, limited, { ...controls, initialPlan: plan }),
  });
}
