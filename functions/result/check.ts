// Decides what may be published of the solver's result.
import type { CheckLimits } from '../../shared/checker/verdict.ts';
import { type BaseResult, gapOf } from '../../shared/problem/result.ts';
import { problemOf } from '../../shared/seam/choose.ts';
import type { AnyInstance } from '../../shared/seam/problem.ts';

export type Checked =
  | {
      readonly result: BaseResult;
      readonly certificate?: Uint8Array;
      /** False if the checker found the solver's claims wrong. */
      readonly sound: boolean;
    }
  | { readonly rejection: string; readonly sound: false };

/** The plan, its cost recomputed, as the best of a job that failed. `why` becomes the last warning. */
async function asFailed(instance: AnyInstance, claimed: BaseResult, why: string): Promise<Checked> {
  try {
    const salvaged = await problemOf(instance).salvage(instance, claimed);
    const result: BaseResult = {
      ...salvaged,
      status: 'feasible',
      reason: 'failed',
      gap: gapOf(salvaged.cost, claimed.lowerBound),
      proof: { ...claimed.proof, checked: false },
      warnings: [...claimed.warnings, why],
    };
    return { result, sound: true };
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    return { rejection: `the solver's plan is not valid, so it was not published: ${cause}`, sound: false };
  }
}

/** For a job that was given up. Its bound is not checked, since the checker may be what kept failing. */
export async function checkPlanOnly(
  instance: AnyInstance,
  claimed: BaseResult,
  certificate: Uint8Array | undefined,
  failure: string,
): Promise<Checked> {
  const why = `This is the best plan that was saved, and its bound is unchecked: ${failure}.`;
  return { ...(await asFailed(instance, claimed, why)), certificate };
}

/** If the checker finds a flaw, the bound goes. The plan stays only if it is valid in itself. */
export async function check(
  instance: AnyInstance,
  claimed: BaseResult,
  certificate: Uint8Array | undefined,
  limits: CheckLimits,
): Promise<Checked> {
  const problem = problemOf(instance);
  const { valid, boundConfirmed, checks } = await problem.verify(instance, claimed, certificate, limits);
  if (valid) {
    // A bound from HiGHS says in its own description that nothing can check it.
    const isCheckable = certificate !== undefined && claimed.proof.kind !== 'highs';
    const doubts = checks
      .filter(({ subject, outcome }) => isCheckable && subject === 'bound' && outcome === 'unchecked')
      .map(({ detail }) => `The bound is published unchecked (${detail}); berthwise verify can try again.`);
    const proof = { ...claimed.proof, checked: boundConfirmed };
    return {
      result: { ...claimed, proof, warnings: [...claimed.warnings, ...doubts] },
      certificate,
      sound: true,
    };
  }
  const flaws = checks.filter(({ outcome }) => outcome === 'failed').map(({ detail }) => detail);
  const unbounded = await problem.withoutBound(instance, { ...claimed, history: [] });
  const why = `The check of the solver's answer failed, so its bound was dropped: ${flaws.join('; ')}.`;
  return { ...(await asFailed(instance, unbounded, why)), sound: false };
}
