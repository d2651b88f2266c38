// What passes between the method and the threads that run HiGHS for it.
import type { Model, Plan } from '../model.ts';
import type { Choice } from './choices.ts';
import type { Window } from './parts.ts';
import type { PooledCut } from './pool.ts';

/** The plans that make these choices, of those that can still be the best. */
export interface Branch {
  readonly choices: readonly Choice[];
  /** Once known: the last tick at which each vessel can berth in a plan cheaper than the best. */
  readonly latest?: readonly number[];
  /** Once known: cuts that hold for those plans. */
  readonly pool?: readonly PooledCut[];
}

/** A window, or a branch of the schedule or of some `members` by themselves. With no branch, those are only probed. */
export interface Subject {
  readonly window?: Window;
  readonly branch?: Branch;
  readonly members?: readonly number[];
}

export interface Task {
  readonly subject: Subject;
  /** The best plan of the whole schedule, or of the `members`. */
  readonly plan: Plan;
  readonly waitingBound: number;
  /** For branching, without pauses. */
  readonly milliseconds: number;
  /** True to go by counted work, and not by the wall clock. */
  readonly counted?: boolean;
}

/** How a task stands. Costs are in the schedule's units. */
export interface News extends Omit<Branch, 'choices'> {
  readonly kind: 'news';
  readonly state: 'running' | 'stopped' | 'finished';
  readonly bound: number;
  /** The cost of the subject's best known plan, which its bound cannot pass. */
  readonly ceiling: number;
  readonly nodes: number;
  readonly cuts: number;
  /** For the clock: what it has done since its last news. */
  readonly work: number;
}

export type Report = News | { readonly kind: 'plan'; readonly plan: Plan };

/** The places in `Setting.signals`. */
export const PAUSED = 0;
export const RECALLED = 1;

export interface Setting {
  readonly model: Model;
  readonly seed: number;
  /** In shared memory, since a thread that is inside HiGHS reads no messages. */
  readonly signals: Int32Array;
}
