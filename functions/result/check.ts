import { type BaseResult, gapOf } from '../../shared/problem/result.ts';
import { problemOf } from '../../shared/seam/choose.ts';
import type { AnyInstance } from '../../shared/seam/problem.ts';

export interface Checked {
  readonly result: BaseResult;
  readonly certificate?: Uint8Array;
  /** False if the checker found the solver's claims wrong. */
  readonly sound: boolean;
}

/** The plan, its cost recomputed, as the best of a job that failed. `why` becomes the last warning. */
export async function asFailed(instance: AnyInstance, draft: BaseResult, why: string): Promise<BaseResult> {
  const salvaged = await problemOf(instance).salvage(instance, draft);
  return {
    ...salvaged,
    status: 'feasible',
    reason: 'failed',
    gap: gapOf(salvaged.cost, draft.lowerBound),
    proof: { ...draft.proof, checked: false },
    warnings: [...draft.warnings, why],
  };
}

/** What may be published of a draft. If the checker finds a flaw, the plan stays and the bound goes. */
export async function check(
  instance: AnyInstance,
  draft: BaseResult,
  certificate: Uint8Array | undefined,
  memoryBytes: number,
): Promise<Checked> {
  const problem = problemOf(instance);
  const { valid, boundConfirmed, checks } = await problem.verify(instance, draft, certificate, {
    memoryBytes,
  });
  if (valid)
    return {
      result: { ...draft, proof: { ...draft.proof, checked: boundConfirmed } },
      certificate,
      sound: true,
    };
  const flaws = checks.filter(({ outcome }) => outcome === 'failed').map(({ detail }) => detail);
  const unbounded = await problem.withoutBound(instance, { ...draft, history: [] });
  const why = `The check of the solver's answer failed, so its bound was dropped: ${flaws.join('; ')}.`;
  return { result: await asFailed(instance, unbounded, why), sound: false };
}
