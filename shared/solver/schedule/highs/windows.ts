// A bound from windows that join up. Level by level they get harder and are given more time: a few cuttings are
// probed, and then the windows of the chain that promises most are solved. Broad windows, which only have their
// relaxation solved, come first on a long horizon.
import { Random } from '../../random.ts';
import type { Plan } from '../model.ts';
import type { Workspace } from '../workspace.ts';
import { bestChain, cuttingsOf } from './cutting.ts';
import type { Job, Lane } from './lane.ts';
import type { Parts, Run } from './parts.ts';
import type { Subject } from './task.ts';

/** The difficulty of windows at the first level, what each level multiplies it by, and its limit. */
const NARROW = { first: 45, growth: 1.15, most: 300 };
const BROAD = { first: 150, growth: 1.5, most: 600 };
const PROBE_MS = 100;
const TIME_GROWTH = 2.5;
const LAST_LEVEL = 20;
/** Takes off more than adding up the windows can have rounded up. */
const ROUNDING = 1 - 1e-12;

interface Entry extends Run {
  readonly isBroad: boolean;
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

const difficultyAt = ({ first, growth, most }: typeof NARROW, level: number): number =>
  Math.min(most, first * growth ** level);

export class Windows implements Lane<WindowsState> {
  milliseconds: number;
  /** Of the waiting price. The rest of it is charged on the least waiting of the whole schedule. */
  readonly share: number;
  readonly #workspace: Workspace;
  readonly #parts: Parts;
  readonly #hasBroad: boolean;
  readonly #pool: Entry[];
  readonly #running = new Map<Entry, Job>();
  #level: number;
  #sum: number | undefined;

  constructor(
    workspace: Workspace,
    parts: Parts,
    { share, broad }: { share: number; broad: boolean },
    saved?: WindowsState,
  ) {
    this.#workspace = workspace;
    this.#parts = parts;
    this.#hasBroad = broad;
    this.share = share;
    this.#pool = saved?.pool.map((entry) => ({ ...entry })) ?? [];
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

  /** The most that a window may have at present, if it is to be branched on. */
  get difficulty(): number {
    return difficultyAt(NARROW, this.#level);
  }

  next(): Job | undefined {
    for (; this.#level < LAST_LEVEL; this.#deepen()) {
      const unprobed = this.#pool.find((entry) => entry.tried < 0 && !this.#running.has(entry));
      if (unprobed) return this.#job(unprobed, unprobed.isBroad ? 0 : PROBE_MS);
      const allowance = PROBE_MS * TIME_GROWTH ** (this.#level + 1);
      const isOpen = ({ isBroad, finished, tried }: Entry): boolean =>
        !isBroad && !finished && tried < allowance;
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
    const level = ++this.#level;
    if (this.#hasBroad) this.#propose(true, difficultyAt(BROAD, level), level > 2 ? 2 : 1);
    // On a long horizon, the first broad windows gain far more for their time.
    this.#propose(false, this.difficulty, this.#hasBroad ? level - 1 : level + 1);
  }

  #propose(isBroad: boolean, difficulty: number, count: number): void {
    if (count < 1) return;
    const { model, standing, seed } = this.#workspace;
    const known = new Set(this.#pool.map((entry) => `${entry.from} ${entry.to} ${entry.isBroad}`));
    const request = { difficulty, count, random: new Random(seed + this.#level) };
    for (const { from, to } of cuttingsOf(model, this.#parts, standing.best as Plan, request)) {
      if (known.has(`${from} ${to} ${isBroad}`)) continue;
      known.add(`${from} ${to} ${isBroad}`);
      this.#pool.push({ from, to, isBroad, bound: 0, ceiling: 0, tried: -1, finished: false });
    }
  }

  #job(entry: Entry, milliseconds: number): Job {
    const job: Job = {
      subject: { window: { from: entry.from, to: entry.to, share: this.share } },
      milliseconds,
      hear: ({ bound, ceiling }) => {
        if (bound > entry.bound) [entry.bound, this.#sum] = [bound, undefined];
        entry.ceiling = Math.min(ceiling, entry.ceiling || ceiling);
      },
      end: (how) => {
        this.#running.delete(entry);
        [entry.tried, entry.finished] = [milliseconds, how === 'finished'];
      },
    };
    this.#running.set(entry, job);
    return job;
  }
}
