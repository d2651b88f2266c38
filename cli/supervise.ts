import { platform } from '#platform';
import { type AnyControls, type AnySolution, solveUpload } from '../library/solving.ts';
import { DEFAULT_OPTIONS, type SolveOptions } from '../shared/problem/options.ts';
import { type BaseResult, gapOf } from '../shared/problem/result.ts';
import { type AnyUpload, problemOf } from '../shared/seam/choose.ts';

/** Solves in a thread of its own. If that thread is lost, the answer is the last plan that it reported. */
export async function solveSupervised(
  upload: AnyUpload,
  options: SolveOptions,
  controls: AnyControls,
): Promise<AnySolution> {
  const { instance } = upload;
  const problem = problemOf(instance);
  if (problem.isLight(instance) || platform.threads(2) < 2) return solveUpload(upload, options, controls);
  const { LostThreadError, SolverThreads } = await import('./solver-thread.ts');
  const threads = new SolverThreads();
  const { effort, timeLimit = effort ?? DEFAULT_OPTIONS.timeLimit } = { ...upload.options, ...options };
  let best: BaseResult | undefined;
  const onPlan = (result: BaseResult): void => {
    best = result;
  };
  try {
    const solution = await threads.perform('solve', [upload, options], { ...controls, onPlan }, timeLimit);
    return Object.defineProperty(solution, 'certificate', { enumerable: false });
  } catch (error) {
    if (!(error instanceof LostThreadError) || !best) throw error;
    const result = await problem.withoutBound(instance, best);
    return {
      ...result,
      status: 'feasible',
      reason: 'failed',
      gap: gapOf(result.cost, result.lowerBound),
      warnings: [...result.warnings, `This is the last plan before ${error.message}. Its bound was lost.`],
    };
  } finally {
    await threads.close();
  }
}
