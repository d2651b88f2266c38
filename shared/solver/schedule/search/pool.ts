import { platform } from '#platform';
import type { Thread } from '../../../platform/platform.ts';
import type { Budget } from '../../method.ts';
import { Annealing, type Outcome, type Task } from './anneal.ts';

export type Annealer = (task: Task) => Promise<Outcome>;

/** The threads of a search: this one, and others that are started when they are first wanted. */
export class AnnealingPool {
  readonly #threads: Thread<Task, Outcome>[] = [];

  /** One annealer for each thread. */
  annealers(threads: number, budget: Budget): Annealer[] {
    while (this.#threads.length < threads - 1) this.#threads.push(platform.spawn('schedule/search'));
    const own: Annealer = async (task) => {
      const annealing = new Annealing(task, budget.clock);
      while (annealing.step() && !(await budget.spent())) {
        // The other threads get their next tasks only when the event loop turns.
        if (threads > 1) await platform.yield();
      }
      return annealing.outcome();
    };
    return [own, ...this.#threads.slice(0, threads - 1).map(({ perform }) => perform)];
  }

  halt(): void {
    for (const thread of this.#threads) thread.halt();
  }

  async close(): Promise<void> {
    await Promise.all(this.#threads.splice(0).map((thread) => thread.end()));
  }
}
