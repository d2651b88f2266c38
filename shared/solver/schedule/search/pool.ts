import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { Budget } from '../../method.ts';
import { workerUrl } from '../../worker-url.ts';
import { Annealing, type Outcome, type Task } from './anneal.ts';

export type Annealer = (task: Task) => Promise<Outcome>;

/** The threads of a search: this one, and others that are started when they are first wanted. */
export class AnnealingPool {
  readonly #workers: Worker[] = [];
  readonly #stop = new Int32Array(new SharedArrayBuffer(4));

  /** One annealer for each thread. All stop early once this thread finds the budget spent. */
  annealers(threads: number, budget: Budget): Annealer[] {
    Atomics.store(this.#stop, 0, 0);
    while (this.#workers.length < threads - 1) {
      // The caller's own flags, such as --input-type, would keep a thread from starting.
      this.#workers.push(new Worker(workerUrl('schedule/search'), { workerData: this.#stop, execArgv: [] }));
    }
    const own: Annealer = async (task) => {
      const annealing = new Annealing(task);
      while (annealing.step() && !(await budget.spent())) {
        // The other threads get their next tasks only when the event loop turns.
        if (threads > 1) await setImmediate();
      }
      return annealing.outcome();
    };
    const others = this.#workers.slice(0, threads - 1).map(
      (worker): Annealer =>
        async (task) => {
          worker.postMessage(task);
          const [outcome] = await once(worker, 'message');
          return outcome;
        },
    );
    return [own, ...others];
  }

  halt(): void {
    Atomics.store(this.#stop, 0, 1);
  }

  async close(): Promise<void> {
    await Promise.all(this.#workers.splice(0).map((worker) => worker.terminate()));
  }
}
