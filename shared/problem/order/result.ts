import type { MethodName } from '../options.ts';
import type { BaseResult, Proof } from '../result.ts';
import type { Plan } from './plan.ts';

/** What the lower bound rests on, each with its explanation. */
export const PROOF_KINDS = {
  certificate: 'cuts and their multipliers, listed in certificate.txt.gz',
  dp: 'dynamic programming over all subsets of the vessels',
  highs: 'the bound reported by HiGHS, in floating point and with no certificate',
  simple: 'a formula over each triple or each vessel, with no certificate',
} as const;
export type ProofKind = keyof typeof PROOF_KINDS;

/** What the checker needs of a result, and so all that another solver has to write to have its proof checked. */
export type Claim = Pick<
  Result,
  'version' | 'status' | 'cost' | 'lowerBound' | 'gap' | 'constant' | 'order' | 'berths'
> &
  Partial<Pick<Result, 'inputOrderCost' | 'lengthUnit' | 'proof' | 'readOptions'>> & {
    readonly method?: string;
  };

/** The content of an order's `result.json`. */
export interface Result extends BaseResult, Plan {
  readonly version: 1;
  /** K, the part of the cost that no order changes. */
  readonly constant: number;
  /** The cost of the order in which the file lists the vessels. */
  readonly inputOrderCost: number;
  /** The method that gave the answer; `auto` names the one that it chose last. */
  readonly method: Exclude<MethodName, 'auto'>;
  readonly proof: Proof<ProofKind>;
}
