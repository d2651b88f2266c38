// A bound from windows that join up. Level by level they get harder and are given more time: a few cuttings are
// probed, and then the windows of the chain that promises most are solved.
import { Random } from '../../random.ts';
import type { Layout } from '../model.ts';
import type { Workspace } from '../workspace.ts';
import { bestChain, cuttingsOf } from './cutting.ts';
import type { Job, Lane } from './lane.ts';
import type { Parts, Run } from './parts.ts';
import type { Subject } from './task.ts';

const FIRST_DIFFICULTY = 36;
const DIFFICULTY_GROWTH = 1.25;
const MOST_DIFFICULTY = 500;
const PROBE_MS = 250;
const TIME_GROWTH = 2;
const LAST_LEVEL = 30;
/** Takes off more than adding up the windows can have rounded up. */
const ROUNDING = 1 - 1e-12;

interface Entry extends Run {
  bound: number;
  /** The most that its bound can become. */
  ceiling: number;
  /** The time within which it did not finish. 0 until it has been probed. */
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
  readonly #inHand = new Map<Entry, { subject: Subject; milliseconds: number }>();
  #level: number;
  #sum: number | undefined;

  constructor(workspace: Workspace, parts: Parts, share: number, saved?: WindowsState) {
    this.#workspace = workspace;
    this.#parts = parts;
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

  /** True once its windows have covered the schedule. */
  get hasCovered(): boolean {
    return this.#level > 0;
  }

  /** The most that its windows may have at present. */
  get difficulty(): number {
    return Math.min(MOST_DIFFICULTY, FIRST_DIFFICULTY * DIFFICULTY_GROWTH ** this.#level);
  }

  next(): Job | undefined {
    for (; this.#level < LAST_LEVEL; this.#deepen()) {
      const unprobed = this.#pool.find((entry) => entry.tried === 0 && !this.#inHand.has(entry));
      if (unprobed) return this.#job(unprobed, PROBE_MS);
      const allowance = PROBE_MS * TIME_GROWTH ** this.#level;
      const isOpen = ({ finished, tried }: Entry): boolean => !finished && tried < allowance;
      const promise = (entry: Entry): number => (isOpen(entry) ? entry.ceiling : entry.bound);
      const [best] = bestChain(this.#workspace.model.n, this.#pool, promise)
        .filter((entry) => isOpen(entry) && !this.#inHand.has(entry))
        .sort((a, b) => a.tried - b.tried);
      if (best) return this.#job(best, allowance);
      // Threads that are out of work may run one level ahead of the others.
      if ([...this.#inHand.values()].some(({ milliseconds }) => milliseconds < allowance)) break;
    }
    return undefined;
  }

  save(overdue: ReadonlySet<Subject>): WindowsState {
    const pool = this.#pool.map((entry) => {
      const job = this.#inHand.get(entry);
      return { ...entry, ...(job && overdue.has(job.subject) && { tried: job.milliseconds }) };
    });
    return { level: this.#level, pool, milliseconds: this.milliseconds };
  }

  #deepen(): void {
    const { model, standing, seed } = this.#workspace;
    const level = ++this.#level;
    const known = new Set(this.#pool.map(({ from, to }) => `${from} ${to}`));
    const request = {
      difficulty: this.difficulty,
      count: 1 + level,
      random: new Random(seed + level),
    };
    for (const { from, to } of cuttingsOf(model, this.#parts, standing.best as Layout, request)) {
      if (known.has(`${from} ${to}`)) continue;
      known.add(`${from} ${to}`);
      this.#pool.push({ from, to, bound: 0, ceiling: 0, tried: 0, finished: false });
    }
  }

  #job(entry: Entry, milliseconds: number): Job {
    const subject = { window: { from: entry.from, to: entry.to, share: this.share } };
    this.#inHand.set(entry, { subject, milliseconds });
    return {
      subject,
      milliseconds,
      hear: ({ bound, ceiling }) => {
        if (bound > entry.bound) [entry.bound, this.#sum] = [bound, undefined];
        entry.ceiling = Math.min(ceiling, entry.ceiling || ceiling);
      },
      end: (how) => {
        this.#inHand.delete(entry);
        [entry.tried, entry.finished] = [milliseconds, how === 'finished'];
      },
    };
  }
}
