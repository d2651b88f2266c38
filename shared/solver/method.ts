import type { Statistics, StopReason } from '../problem/result.ts';
import type { Clock } from './clock.ts';

/** What a run gives its methods, whichever the problem. */
export interface Means {
  readonly seed: number;
  readonly threads: number;
  /** The relative gap at which the run will stop. */
  readonly gap: number;
  /** Bytes that the method may take, snapshots included. */
  readonly memoryBytes: number;
  /** What is left of the limit on the whole process now. Absent where there is no such limit. */
  spareBytes?(): number;
  /** Adds a sentence to the result's warnings, once. */
  warn(message: string): void;
}

/** One call's share of time. */
export interface Budget {
  /** A method charges it for all its work, and reads no other clock to decide anything. */
  readonly clock: Clock;
  /** When the call must return, on that clock. */
  readonly deadline: number;
  /**
   * Await this every few milliseconds of work, and return when it gives true: the time is up, the gap is
   * reached or the user interrupted. It also reports progress and lets the event loop turn.
   */
  spent(): Promise<boolean>;
}

/**
 * Why a method can do no more. `closed`: the bound has met the plan. `answered`: it has settled a question of its own,
 * such as the least waiting. `precision`: it has searched everything, and only its rounding leaves a gap.
 */
export type Ending =
  'closed' | 'answered' | Extract<StopReason, 'heuristic' | 'memory' | 'precision' | 'stalled' | 'failed'>;

export const NEEDS_NODE = 'needs Node, and cannot run in a browser';

/** The shape of every method. `State` holds only objects, arrays, strings, numbers and `Uint8Array`s. */
export interface Method<State = unknown> {
  /** Works until the budget is spent (undefined) or the method ends. Even a tiny budget makes progress. */
  advance(budget: Budget): Promise<Ending | undefined>;
  /** All that is needed to go on, apart from the standing. */
  save(): State;
  statistics(): Statistics;
  /** The certificate's text in pieces, for a method that raises the bound with that kind of proof. */
  certificate?(): Iterable<Uint8Array>;
  /** Frees threads and memory, and drops the work under way. The other members still answer. */
  close?(): Promise<void>;
}
