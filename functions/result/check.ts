import { verify } from '../../shared/checker/order/verify.ts';
import { parseOrder } from '../../shared/formats/order/named-order.ts';
import { toNumber } from '../../shared/problem/decimal.ts';
import { exactConstant } from '../../shared/problem/order/cost.ts';
import type { Instance } from '../../shared/problem/order/instance.ts';
import { planOf } from '../../shared/problem/order/plan.ts';
import { PROOF_KINDS, type Result } from '../../shared/problem/order/result.ts';

export interface Checked {
  readonly result: Result;
  readonly certificate?: Uint8Array;
  /** False if the checker found the solver's claims wrong. */
  readonly sound: boolean;
}

/** The plan, its cost recomputed, as the best of a job that failed. `why` becomes the last warning. */
export function asFailed(instance: Instance, draft: Result, why: string): Result {
  const plan = planOf(instance, parseOrder(instance, draft.order));
  return {
    ...draft,
    ...plan,
    status: 'feasible',
    reason: 'failed',
    gap: plan.cost > 0 ? (plan.cost - draft.lowerBound) / plan.cost : 0,
    proof: { ...draft.proof, checked: false },
    warnings: [...draft.warnings, why],
  };
}

/** What may be published of a draft. If the checker finds a flaw, the plan stays and the bound goes. */
export async function check(
  instance: Instance,
  draft: Result,
  certificate: Uint8Array | undefined,
  memoryBytes: number,
): Promise<Checked> {
  const { valid, boundConfirmed, checks } = await verify(instance, draft, certificate, { memoryBytes });
  if (valid)
    return {
      result: { ...draft, proof: { ...draft.proof, checked: boundConfirmed } },
      certificate,
      sound: true,
    };
  const flaws = checks.filter(({ outcome }) => outcome === 'failed').map(({ detail }) => detail);
  const constant = toNumber(exactConstant(instance));
  const proof = { kind: 'simple', description: PROOF_KINDS.simple } as const;
  const unbounded = { ...draft, constant, lowerBound: constant, proof, history: [] };
  const why = `The check of the solver's answer failed, so its bound was dropped: ${flaws.join('; ')}.`;
  return { result: asFailed(instance, unbounded, why), sound: false };
}
