import type { Standing } from '../standing.ts';
import type { Workspace } from '../workspace.ts';
import type { News, Subject } from './task.ts';

/** A piece of work in hand. */
export interface Job {
  readonly subject: Subject;
  /** Where its plans come from and go to. Default: the run's. */
  readonly standing?: Standing;
  /** How long it may branch. */
  readonly milliseconds: number;
  /** Keeps what is known so far. */
  hear(news: News): void;
  /** It may be `recalled` to start again with more knowledge, or have `run out` of time. */
  end(how: 'finished' | 'ran out' | 'recalled'): void;
}

/** One way to a bound, made of pieces whose results are kept. */
export interface Lane<State> {
  /** The time that its jobs have taken. */
  milliseconds: number;
  /** In units. */
  readonly bound: number;
  /** Nothing, if all that it can do now is in hand or done. */
  next(): Job | undefined;
  /** As if the jobs for `overdue` had run out of time, and the others in hand had not begun. */
  save(overdue: ReadonlySet<Subject>): State;
}

/** Work on the whole schedule starts again once other methods have gained this share of the cost. */
export const WORTH_A_RESTART = 0.02;

/** What lies between the best plan and the price of the least waiting. The less it is, the tighter the program. */
export function spareOf({ model, standing }: Workspace): number {
  return standing.units - model.waitCost * standing.waitingBound;
}
