import type { FlowCounting, ReadOptions } from './options.ts';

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

export interface Proof<Kind extends string = string> {
  readonly kind: Kind;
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

/** What a running solve says of itself. */
export interface SolveProgress<Method extends string = string> {
  readonly seconds: number;
  readonly cost: number;
  readonly lowerBound: number;
  readonly gap: number;
  readonly method: Method;
  readonly cuts: number;
}

/** What `result.json` holds for either problem, and so all that the pipeline knows of a result. */
export interface BaseResult {
  /** 2 for a terminal's, and for a schedule's with actual times. */
  readonly version: typeof RESULT_VERSION | 2;
  /** `optimal` only when proven. */
  readonly status: 'optimal' | 'feasible';
  /** Present when the status is `feasible`. */
  readonly reason?: StopReason;
  /** Computed exactly, then rounded once to the nearest number. */
  readonly cost: number;
  readonly lowerBound: number;
  /** (cost − lowerBound) / cost. */
  readonly gap: number;
  /** Every vessel's name: along the quay for an order, by berthing time for a schedule. */
  readonly order: readonly string[];
  readonly lengthUnit?: string;
  readonly flowCounting: FlowCounting;
  readonly method: string;
  readonly proof: Proof;
  readonly seconds: number;
  /** The work that was counted. Present under the option `effort`. */
  readonly effort?: number;
  readonly slices: number;
  readonly statistics: Statistics;
  readonly history: readonly HistoryPoint[];
  readonly warnings: readonly string[];
  /** The options that the file was read with, so that `verify` reads it the same way. */
  readonly readOptions?: ReadOptions;
  /** For a schedule from a table: the headings that each field was read from. */
  readonly columns?: ColumnsRead;
  /** Present for jobs that ran on Lambda. */
  readonly lambdaCost?: { readonly gigabyteSeconds: number; readonly estimatedUsd: number };
}

export type ColumnsRead = Readonly<Record<string, readonly string[]>>;

/** Starts the warning for a call that `skipBadRows` has left out. */
export const LEFT_OUT = 'Left out: ';

export function gapOf(cost: number, lowerBound: number): number {
  return cost > 0 ? (cost - lowerBound) / cost : 0;
}
