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
export async function asFailed(instance: AnyInstance, claimed: BaseResult, why: string): Promise<BaseResult> {
  const salvaged = await problemOf(instance).salvage(instance, claimed);
  return {
    ...salvaged,
    status: 'feasible',
    reason: 'failed',
    gap: gapOf(salvaged.cost, claimed.lowerBound),
    proof: { ...claimed.proof, checked: false },
    warnings: [...claimed.warnings, why],
  };
}

/** What may be published of the solver's result. If the checker finds a flaw, the plan stays and the bound goes. */
export async function check(
  instance: AnyInstance,
  claimed: BaseResult,
  certificate: Uint8Array | undefined,
  memoryBytes: number,
): Promise<Checked> {
  const problem = problemOf(instance);
  const { valid, boundConfirmed, checks } = await problem.verify(instance, claimed, certificate, {
    memoryBytes,
  });
  if (valid)
    return {
      result: { ...claimed, proof: { ...claimed.proof, checked: boundConfirmed } },
      certificate,
      sound: true,
    };
  const flaws = checks.filter(({ outcome }) => outcome === 'failed').map(({ detail }) => detail);
  const unbounded = await problem.withoutBound(instance, { ...claimed, history: [] });
  const why = `The check of the solver's answer failed, so its bound was dropped: ${flaws.join('; ')}.`;
  return { result: await asFailed(instance, unbounded, why), sound: false };
}
