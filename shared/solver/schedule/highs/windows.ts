// A bound from windows that join up. Level by level they get harder and are given more time: a few cuttings are
// probed, and then the windows of the chain that promises most are solved.

import { Random } from '../../random.ts';
import type { Plan } from '../model.ts';
import type { Workspace } from '../workspace.ts';
import { bestChain, cuttingsOf } from './cutting.ts';
import type { Job, Lane } from './lane.ts';
import { HIGHS } from './parameters.ts';
import type { Parts, Run } from './parts.ts';
import type { Subject } from './task.ts';

/** The difficulty of windows at the first level, what each level multiplies it by, and its limit. */
const DIFFICULTY = { first: 45, growth: 1.15, most: 300 };
const LAST_LEVEL = 20;
/** Takes off more than adding up the windows can have rounded up. */
const ROUNDING = 1 - 1e-12;

interface Entry extends Run {
  /** Marks a window in a checkpoint that is far too hard to branch on. Its bound still counts. */
  readonly isBroad?: boolean;
  bound: number;
  /** The most that its bound can become. */
  ceiling: number;
  /** The time for branching that it last had, or −1 before its first job. */
  tried: number;
  finished: boolean;
}

export interface WindowsState {
  readonly level: number;
  readonly pool: readonly Entry[];
  readonly milliseconds: number;
}

export class Windows implements Lane<WindowsState> {
  milliseconds: number;
  /** Of the waiting price. The rest of it is charged on the least waiting of the whole schedule. */
  readonly share: number;
  readonly #workspace: Workspace;
  readonly #parts: Parts;
  readonly #pool: Entry[];
  readonly #running = new Map<Entry, Job>();
  #level: number;
  #sum: number | undefined;

  constructor(workspace: Workspace, parts: Parts, share: number, saved?: WindowsState) {
    this.#workspace = workspace;
    this.#parts = parts;
    this.share = share;
    this.#pool =
      saved?.pool.map((entry) => ({ ...entry, ...(entry.isBroad && { tried: 0, finished: true }) })) ?? [];
    this.#level = saved?.level ?? -1;
    this.milliseconds = saved?.milliseconds ?? 0;
  }

  get bound(): number {
    const { model, standing } = this.#workspace;
    this.#sum ??= bestChain(model.n, this.#pool, ({ bound }) => bound).reduce(
      (sum, { bound }) => sum + bound,
      0,
    );
    return Math.ceil(ROUNDING * (this.#sum + (1 - this.share) * model.waitCost * standing.waitingBound));
  }

  /** The most that a window may have at present. */
  get difficulty(): number {
    return Math.min(DIFFICULTY.most, DIFFICULTY.first * DIFFICULTY.growth ** this.#level);
  }

  next(): Job | undefined {
    for (; this.#level < LAST_LEVEL; this.#deepen()) {
      const unprobed = this.#pool.find((entry) => entry.tried < 0 && !this.#running.has(entry));
      if (unprobed) return this.#job(unprobed, HIGHS.probeMs);
      const allowance = HIGHS.probeMs * HIGHS.timeGrowth ** (this.#level + 1);
      const isOpen = ({ finished, tried }: Entry): boolean => !finished && tried < allowance;
      const promise = (entry: Entry): number => (isOpen(entry) ? entry.ceiling : entry.bound);
      const [best] = bestChain(this.#workspace.model.n, this.#pool, promise)
        .filter((entry) => isOpen(entry) && !this.#running.has(entry))
        .sort((a, b) => a.tried - b.tried);
      if (best) return this.#job(best, allowance);
      // Threads that are out of work may run one level ahead of the others.
      if ([...this.#running.values()].some(({ milliseconds }) => milliseconds < allowance)) break;
    }
    return undefined;
  }

  save(overdue: ReadonlySet<Subject>): WindowsState {
    const pool = this.#pool.map((entry) => {
      const job = this.#running.get(entry);
      return { ...entry, ...(job && overdue.has(job.subject) && { tried: job.milliseconds }) };
    });
    return { level: this.#level, pool, milliseconds: this.milliseconds };
  }

  #deepen(): void {
    const count = ++this.#level + 1;
    const { model, standing, seed } = this.#workspace;
    const known = new Set(this.#pool.map((entry) => `${entry.from} ${entry.to}`));
    const request = { difficulty: this.difficulty, count, random: new Random(seed + this.#level) };
    for (const { from, to } of cuttingsOf(model, this.#parts, standing.best as Plan, request)) {
      if (known.has(`${from} ${to}`)) continue;
      known.add(`${from} ${to}`);
      this.#pool.push({ from, to, bound: 0, ceiling: 0, tried: -1, finished: false });
    }
  }

  #job(entry: Entry, milliseconds: number): Job {
    const job: Job = {
      subject: { window: { from: entry.from, to: entry.to, share: this.share } },
      milliseconds,
      hear: ({ bound, ceiling }) => {
        if (bound > entry.bound) {
          entry.bound = bound;
          this.#sum = undefined;
        }
        entry.ceiling = Math.min(ceiling, entry.ceiling || ceiling);
      },
      end: (how) => {
        this.#running.delete(entry);
        entry.tried = milliseconds;
        entry.finished = how === 'finished';
      },
    };
    this.#running.set(entry, job);
    return job;
  }
}
