// What passes between a method and the thread that runs HiGHS for it.
import type { Order } from '../../../problem/order/instance.ts';
import type { Cut } from '../cut.ts';
import type { Model } from '../model.ts';
import type { FormulationName } from './formulation.ts';

export interface PooledCut {
  readonly cut: Cut;
  /** For how many rounds in a row it has had slack. */
  readonly idleRounds: number;
}

/** All that the loop needs to go on from the end of a round. */
export interface Rounds {
  readonly pool: readonly PooledCut[];
  /** The relaxation's bound on the excess in each round. */
  readonly bounds: readonly number[];
  /** True once the rounds have given way to branch and bound. */
  readonly over: boolean;
}

export const NO_ROUNDS: Rounds = { pool: [], bounds: [], over: false };

export interface Task {
  readonly formulation: FormulationName;
  readonly model: Model;
  /** The best known plan. */
  readonly order: Order;
  readonly seed: number;
  /** The most members that a cut may have. */
  readonly largestCut: number;
  readonly rounds: Rounds;
}

/** News from the loop. A bound is a whole excess, with rounding error allowed for. `work` is for the clock. */
export type Report =
  | { readonly kind: 'plan'; readonly order: Order }
  | { readonly kind: 'round'; readonly bound: number; readonly rounds: Rounds; readonly work: number }
  | { readonly kind: 'tree'; readonly bound: number; readonly newNodes: number; readonly work: number };

/** The last message of a thread that did all that it could. */
export interface Solved {
  readonly kind: 'solved';
}
