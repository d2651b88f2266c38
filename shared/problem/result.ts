import type { FlowCounting } from './instance.ts';
import type { MethodName, ReadOptions } from './options.ts';
import type { Plan } from './plan.ts';

export const RESULT_VERSION = 1;

/** Why a run ended without a proof, each with its explanation. */
export const STOP_REASONS = {
  'time-limit': 'the time limit was reached',
  gap: 'the requested gap was reached',
  heuristic: 'the method looks for a good plan and not for a proof',
  memory: 'a proof needs more memory than there is',
  precision: 'the numbers have too many digits for an exact proof',
  stalled: 'the method could make no more progress',
  interrupted: 'the run was interrupted',
  cancelled: 'the job was cancelled',
  deadline: 'the deadline was reached',
  'slice-limit': 'the job used all the slices that it is allowed',
  failed: 'the solver failed',
} as const;
export type StopReason = keyof typeof STOP_REASONS;

/** What the lower bound rests on, each with its explanation. */
export const PROOF_KINDS = {
  certificate: 'cuts and their multipliers, listed in certificate.txt.gz',
  dp: 'dynamic programming over all subsets of the vessels',
  highs: 'the bound reported by HiGHS, in floating point and with no certificate',
  simple: 'a formula over each triple or each vessel, with no certificate',
} as const;
export type ProofKind = keyof typeof PROOF_KINDS;

export interface Proof {
  readonly kind: ProofKind;
  readonly description: string;
  /** True once the independent checker has confirmed the bound. */
  readonly checked?: boolean;
}

export interface HistoryPoint {
  readonly seconds: number;
  readonly cost: number;
  readonly lowerBound: number;
  /** Counted from 1. */
  readonly slice: number;
}

/** A method gives the figures that apply to it. */
export interface Statistics {
  /** Cuts in the pool. */
  readonly cuts?: number;
  readonly iterations?: number;
  /** Nodes of branch and bound. */
  readonly nodes?: number;
  /** The bound before any branching, K included. */
  readonly rootBound?: number;
  /** Seconds spent on the root bound. */
  readonly boundSeconds?: number;
}

/** What the checker needs of a result, and so all that another solver has to write to have its proof checked. */
export type Claim = Pick<
  Result,
  'version' | 'status' | 'cost' | 'lowerBound' | 'gap' | 'constant' | 'order' | 'berths'
> &
  Partial<Pick<Result, 'inputOrderCost' | 'lengthUnit' | 'proof' | 'readOptions'>> & {
    readonly method?: string;
  };

/** The content of `result.json`. */
export interface Result extends Plan {
  readonly version: typeof RESULT_VERSION;
  /** `optimal` only when proven. */
  readonly status: 'optimal' | 'feasible';
  /** Present when the status is `feasible`. */
  readonly reason?: StopReason;
  readonly lowerBound: number;
  /** (cost − lowerBound) / cost. */
  readonly gap: number;
  /** K, the part of the cost that no order changes. */
  readonly constant: number;
  /** The cost of the order in which the file lists the vessels. */
  readonly inputOrderCost: number;
  readonly lengthUnit?: string;
  readonly flowCounting: FlowCounting;
  /** The method that gave the answer; `auto` names the one that it chose last. */
  readonly method: Exclude<MethodName, 'auto'>;
  readonly proof: Proof;
  readonly seconds: number;
  readonly slices: number;
  readonly statistics: Statistics;
  readonly history: readonly HistoryPoint[];
  readonly warnings: readonly string[];
  /** The options that the file was read with, so that `verify` reads it the same way. */
  readonly readOptions?: ReadOptions;
  /** Present for jobs that ran on Lambda. */
  readonly lambdaCost?: { readonly gigabyteSeconds: number; readonly estimatedUsd: number };
}
