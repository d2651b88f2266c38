import type { ScheduleMethodName } from '../../problem/options.ts';
import type { Statistics } from '../../problem/result.ts';
import { releaseIdleMemory } from '../kernel-memory.ts';
import type { Budget, Ending, Method } from '../method.ts';
import { takeTurn } from '../turn.ts';
import { LOAD_METHOD, type Part } from './methods.ts';
import { memoryShareOf, type Spending, sharesOf } from './shares.ts';
import type { Workspace } from './workspace.ts';

const SHORTEST_TURN_MS = 20;
const LONGEST_TURN_MS = 4000;
const CERTIFICATE_HEAD = 'berth-schedule-certificate 1\n';

export interface PortfolioState {
  readonly methods: Partial<Record<Part, unknown>>;
  readonly efforts: Partial<Record<Part, Spending>>;
}

/** Gives the methods turns on one standing. Each turn goes to the one that is furthest behind its share. */
export class Portfolio {
  readonly #method: ScheduleMethodName;
  readonly #workspace: Workspace;
  readonly #saved: PortfolioState['methods'];
  readonly #efforts: PortfolioState['efforts'];
  readonly #open = new Map<Part, Method>();
  readonly #endings: Partial<Record<Part, Ending>> = {};

  constructor(method: ScheduleMethodName, workspace: Workspace, saved?: PortfolioState) {
    this.#method = method;
    this.#workspace = workspace;
    this.#saved = { ...saved?.methods };
    this.#efforts = { ...saved?.efforts };
  }

  /** Opens what was saved, and the method that was asked for, so that neither can be refused later. */
  async open(): Promise<void> {
    for (const part of Object.keys(LOAD_METHOD) as Part[]) {
      if (part in this.#saved || part === this.#method) await this.#opened(part);
    }
  }

  async advance(budget: Budget): Promise<Ending | undefined> {
    const { standing } = this.#workspace;
    do {
      const part = this.#next();
      if (standing.closed) return 'closed';
      if (!part) return Object.values(this.#endings).includes('failed') ? 'failed' : 'heuristic';
      await this.#turn(part, budget);
      if (standing.closed) return 'closed';
      if (standing.conflict) return 'stalled';
      // HiGHS has searched everything, and what is left of the gap is its rounding.
      if (this.#endings.highs === 'closed' && this.#endings.waiting) return 'closed';
      const ending = this.#endings[this.#method as Part];
      // The least waiting can be settled while the travel is not.
      if (ending && standing.best)
        return ending === 'closed' && this.#method === 'waiting' ? 'stalled' : ending;
    } while (!(await budget.spent()));
    return undefined;
  }

  save(): PortfolioState {
    const methods = Object.fromEntries([...this.#open].map(([part, method]) => [part, method.save()]));
    return { methods: { ...this.#saved, ...methods }, efforts: this.#efforts };
  }

  /** Counts are added up over the methods. */
  statistics(): Statistics {
    const all = [...this.#open.values()].map((method) => method.statistics());
    const totals = (['cuts', 'iterations', 'nodes'] as const).flatMap((name) => {
      const counts = all.flatMap((statistics) => statistics[name] ?? []);
      return counts.length > 0 ? [[name, counts.reduce((sum, count) => sum + count)]] : [];
    });
    return Object.fromEntries(totals);
  }

  *certificate(): Iterable<Uint8Array> {
    yield new TextEncoder().encode(CERTIFICATE_HEAD);
    for (const part of ['waiting', 'rents'] as const) yield* this.#open.get(part)?.certificate?.() ?? [];
  }

  async close(): Promise<void> {
    await Promise.all([...this.#open.values()].map((method) => method.close?.()));
  }

  #next(): Part | undefined {
    const situation = { ...this.#workspace, efforts: this.#efforts, endings: this.#endings };
    const shares = Object.entries(sharesOf(this.#method, situation)) as [Part, number][];
    const behind = ([part, share]: [Part, number]): number => (this.#efforts[part]?.seconds ?? 0) / share;
    const able = shares.filter(([part, share]) => share > 0 && !this.#endings[part]);
    return able.sort((a, b) => behind(a) - behind(b))[0]?.[0];
  }

  async #turn(part: Part, budget: Budget): Promise<void> {
    const { standing, warn } = this.#workspace;
    const method = await this.#opened(part);
    const effort = this.#efforts[part] ?? { seconds: 0, gainedAt: 0 };
    this.#efforts[part] = effort;
    const [units, bound] = [standing.units, standing.bound];
    const started = performance.now();
    // Turns grow with the time that a part has had: early ones answer soon, and late ones waste little.
    const milliseconds = Math.min(LONGEST_TURN_MS, Math.max(SHORTEST_TURN_MS, 500 * effort.seconds));
    const deadline = Math.min(budget.deadline, started + milliseconds);
    const spent = async (): Promise<boolean> =>
      (await budget.spent()) || performance.now() >= deadline || standing.closed;
    const ending = await takeTurn(method, { deadline, spent }, warn);
    effort.seconds += (performance.now() - started) / 1000;
    if (standing.units < units || standing.bound > bound) effort.gainedAt = effort.seconds;
    if (!ending) return;
    this.#endings[part] = ending;
    await method.close?.();
    releaseIdleMemory();
    if (ending === 'memory' && part === 'waiting')
      warn('Proving the least waiting needs more memory than there is.');
  }

  async #opened(part: Part): Promise<Method> {
    const known = this.#open.get(part);
    if (known) return known;
    const memoryBytes = this.#workspace.memoryBytes * memoryShareOf(part, this.#method, this.#workspace);
    const open = await LOAD_METHOD[part]();
    const method = open({ ...this.#workspace, memoryBytes }, this.#saved[part] as never);
    this.#open.set(part, method);
    delete this.#saved[part];
    return method;
  }
}
