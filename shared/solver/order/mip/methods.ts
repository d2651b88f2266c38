import { setTimeout } from 'node:timers/promises';
import { workerUrl } from '../../../platform/worker-url.ts';
import { InputError } from '../../../problem/errors.ts';
import type { Statistics } from '../../../problem/result.ts';
import { type Failure, HighsThread } from '../../highs/thread.ts';
import type { Budget, Ending, Method } from '../../method.ts';
import { costOf } from '../model.ts';
import { Walk } from '../search/walk.ts';
import type { OpenMethod, Workspace } from '../workspace.ts';
import type { FormulationName } from './formulation.ts';
import { MIP } from './parameters.ts';
import { affordableCutSize } from './separation.ts';
import { NO_ROUNDS, type Report, type Rounds, type Solved, type Task } from './task.ts';

const POLL_MS = 5;

interface MipState {
  readonly rounds: Rounds;
  readonly nodes: number;
  readonly boundSeconds: number;
  /** Slices in a row that ended with no new round, bound or plan. */
  readonly idleSlices: number;
}

/** Follows the loop on its thread, and holds all that must outlive the thread. */
class Mip implements Method<MipState> {
  readonly #workspace: Workspace;
  readonly #formulation: FormulationName;
  #thread: HighsThread<Report | Solved> | undefined;
  #rounds: Rounds;
  #nodes: number;
  #boundSeconds: number;
  #idleSlices: number;

  constructor(workspace: Workspace, formulation: FormulationName, saved?: MipState) {
    this.#workspace = workspace;
    this.#formulation = formulation;
    this.#rounds = saved?.rounds ?? NO_ROUNDS;
    this.#nodes = saved?.nodes ?? 0;
    this.#boundSeconds = saved?.boundSeconds ?? 0;
    this.#idleSlices = saved?.idleSlices ?? 0;
  }

  async advance(budget: Budget): Promise<Ending | undefined> {
    const ending = await this.#follow(budget);
    // Otherwise the thread goes on, so that saving a checkpoint between two calls does not cost the tree.
    if (ending) await this.close();
    return ending;
  }

  save(): MipState {
    return {
      rounds: this.#rounds,
      nodes: this.#nodes,
      boundSeconds: this.#boundSeconds,
      idleSlices: this.#idleSlices,
    };
  }

  statistics(): Statistics {
    const { model, standing } = this.#workspace;
    const { pool, bounds } = this.#rounds;
    const root = bounds.length > 0 ? Math.max(0, ...bounds) : standing.bound;
    return {
      cuts: pool.length,
      iterations: bounds.length,
      nodes: this.#nodes,
      rootBound: costOf(model, Number(root.toFixed(3))),
      boundSeconds: Math.floor(this.#boundSeconds * 1000) / 1000,
    };
  }

  async close(): Promise<void> {
    await this.#thread?.stop();
    this.#thread = undefined;
  }

  async #follow(budget: Budget): Promise<Ending | undefined> {
    const { standing } = this.#workspace;
    let now = performance.now();
    let patience = now;
    if (this.#rounds.bounds.length === 0) this.#search();
    if (standing.closed) return 'closed';
    if (!this.#thread) {
      this.#thread = this.#start();
      patience += MIP.shortestIdleSliceMs * 2 ** this.#idleSlices++;
    }
    for (;;) {
      if (!this.#thread.hasMessages) await setTimeout(POLL_MS);
      const before = now;
      now = performance.now();
      if (!this.#rounds.over) this.#boundSeconds += (now - before) / 1000;
      for (const message of this.#thread.take(budget.clock)) {
        const ending = this.#receive(message);
        if (ending) return ending;
      }
      if (standing.closed) return 'closed';
      if (!(await budget.spent())) continue;
      if (this.#idleSlices === 0 || budget.clock.counted || performance.now() < budget.deadline)
        return undefined;
      if (now >= patience) return this.#idleSlices >= MIP.mostIdleSlices ? this.#stall() : undefined;
    }
  }

  #search(): void {
    const { model, standing, seed } = this.#workspace;
    const walk = new Walk(model, standing, seed);
    for (let stride = 0; stride < MIP.searchStrides && !standing.closed; stride++) walk.stride();
  }

  #start(): HighsThread<Report | Solved> {
    const { model, standing, seed, memoryBytes } = this.#workspace;
    const task: Task = {
      formulation: this.#formulation,
      model,
      order: standing.order,
      seed,
      largestCut: affordableCutSize(model.n),
      rounds: this.#rounds,
    };
    return new HighsThread(workerUrl('order/mip'), task, memoryBytes);
  }

  #receive(message: Report | Solved | Failure): Ending | undefined {
    const { standing, warn } = this.#workspace;
    const gapBefore = standing.excess - standing.bound;
    switch (message.kind) {
      case 'plan':
        standing.offer(message.order);
        break;
      case 'round':
        standing.raise(message.bound, 'highs');
        this.#rounds = message.rounds;
        break;
      case 'tree':
        standing.raise(message.bound, 'highs');
        this.#nodes += message.newNodes;
        break;
      case 'solved':
        if (standing.closed) return 'closed';
        warn('The costs have too many digits for HiGHS to prove the last step. Use auto, which is exact.');
        return 'precision';
      case 'memory':
        warn('HiGHS ran out of memory. Give it more, or use auto, which needs far less.');
        return 'memory';
      case 'failed':
        warn(`HiGHS failed: ${message.cause}`);
        return 'failed';
    }
    if (message.kind === 'round' || standing.excess - standing.bound < gapBefore) this.#idleSlices = 0;
    return undefined;
  }

  #stall(): Ending {
    const work = this.#rounds.over ? 'branch and bound' : 'the relaxation in hand';
    this.#workspace.warn(
      `HiGHS has to start ${work} again in each slice, and ${MIP.mostIdleSlices} slices in a row were too ` +
        'short for it to gain anything. Use longer slices, or auto, which loses nothing between them.',
    );
    // A later run from this checkpoint may have longer slices.
    this.#idleSlices = 0;
    return 'stalled';
  }
}

function opener(method: string, formulation: FormulationName, mostVessels: number): OpenMethod<MipState> {
  return (workspace, saved) => {
    const { n } = workspace.model;
    if (n > mostVessels) {
      const cause = `${method} takes at most ${mostVessels} vessels, and this instance has ${n}; use auto or cuts`;
      throw new InputError({ place: 'method', cause });
    }
    return new Mip(workspace, formulation, saved);
  };
}

export const openPaper: OpenMethod<MipState> = opener('paper', 'paper', 20);
export const openHighs: OpenMethod<MipState> = opener('highs', 'betweenness', 40);
