import { InputError } from '../../problem/errors.ts';
import type { Statistics } from '../../problem/result.ts';
import { releaseIdleMemory } from '../kernel-memory.ts';
import { type Budget, type Ending, type Method, NEEDS_NODE } from '../method.ts';
import { takeTurn } from '../turn.ts';
import type { Feature, Model } from './model.ts';
import type { Workspace } from './workspace.ts';

const SHORTEST_TURN_MS = 20;
const LONGEST_TURN_MS = 4000;
const CERTIFICATE_HEAD = 'berth-schedule-certificate 1\n';

/** What a method has had so far, in seconds of its own turns. */
interface Spending {
  seconds: number;
  /** When it last improved a plan or a bound. */
  gainedAt: number;
}

export interface Situation extends Pick<Workspace, 'model' | 'standing'> {
  /** The method that the user named. */
  readonly asked: string;
  readonly spending: Readonly<Partial<Record<string, Spending>>>;
  readonly endings: Readonly<Partial<Record<string, Ending>>>;
}

/** What a method declares of itself. */
export interface Member {
  /** Absent where the method cannot run. It is only ever given what it saved itself. */
  readonly load?: () => Promise<(workspace: Workspace, saved?: never) => Method>;
  /** The features that it handles exactly. */
  readonly keeps: readonly Feature[];
  /** Those that it drops, with its bounds still true. Any other makes it unfit. */
  readonly relaxes?: readonly Feature[];
  /** It gets no turn until there is a plan, or until there are prices. */
  readonly needsPlan?: boolean;
  readonly needsPrices?: boolean;
  /** It still has something to tell once another method has searched everything but for its rounding. */
  readonly outlastsRounding?: boolean;
  /** Its claim on time, where the method that was asked for has 1. */
  time(situation: Situation): number;
  /** The milliseconds of its first turn, for a method that gains more from one long turn than from many short. */
  firstTurn?(situation: Situation): number;
  /** The fraction of the run's memory that it may take. Default: next to none. */
  memory?(situation: Situation): number;
}

export function fitOf(
  { keeps, relaxes = [] }: Member,
  { features }: Model,
): 'exact' | 'relaxation' | 'unfit' {
  if (features.every((feature) => keeps.includes(feature))) return 'exact';
  return features.every((feature) => [...keeps, ...relaxes].includes(feature)) ? 'relaxation' : 'unfit';
}

export interface PortfolioState {
  readonly methods: Partial<Record<string, unknown>>;
  readonly efforts: Partial<Record<string, Spending>>;
}

/** Gives the methods turns on one standing. Each turn goes to the one that is furthest behind its claim. */
export class Portfolio {
  readonly #members: ReadonlyMap<string, Member>;
  readonly #workspace: Workspace;
  readonly #saved: PortfolioState['methods'];
  readonly #spending: PortfolioState['efforts'];
  readonly #endings: Partial<Record<string, Ending>> = {};
  readonly #situation: Situation;
  readonly #open = new Map<string, Method>();

  /** @throws InputError if the method that was asked for cannot run here, or on this model. */
  constructor(members: Record<string, Member>, asked: string, workspace: Workspace, saved?: PortfolioState) {
    const { model } = workspace;
    const able = Object.entries(members).filter(
      ([, member]) => member.load && fitOf(member, model) !== 'unfit',
    );
    this.#members = new Map(able);
    if (asked in members && !this.#members.has(asked)) {
      const why = members[asked].load ? "cannot keep this schedule's rules" : NEEDS_NODE;
      throw new InputError({ place: 'method', cause: `${asked} ${why}; use auto` });
    }
    this.#workspace = workspace;
    this.#saved = { ...saved?.methods };
    this.#spending = { ...saved?.efforts };
    this.#situation = { ...workspace, asked, spending: this.#spending, endings: this.#endings };
  }

  /** Opens what was saved, and the method that was asked for, so that neither can be refused later. */
  async open(): Promise<void> {
    for (const name of this.#members.keys()) {
      if (name in this.#saved || name === this.#situation.asked) await this.#opened(name);
    }
  }

  async advance(budget: Budget): Promise<Ending | undefined> {
    const { standing, asked } = this.#situation;
    do {
      const name = standing.closed ? undefined : this.#next();
      if (name) await this.#turn(name, budget);
      if (standing.closed) return 'closed';
      if (standing.conflict) return 'answered';
      const ending = standing.best && this.#endings[asked];
      if (ending) return ending;
      if (!this.#next()) return this.#commonEnding();
    } while (!(await budget.spent()));
    return undefined;
  }

  save(): PortfolioState {
    const methods = Object.fromEntries([...this.#open].map(([name, method]) => [name, method.save()]));
    return { methods: { ...this.#saved, ...methods }, efforts: this.#spending };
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
    for (const name of this.#members.keys()) yield* this.#open.get(name)?.certificate?.() ?? [];
  }

  async close(): Promise<void> {
    await Promise.all([...this.#open.values()].map((method) => method.close?.()));
  }

  #commonEnding(): Ending {
    const endings = Object.values(this.#endings);
    return (['precision', 'failed'] as const).find((ending) => endings.includes(ending)) ?? 'heuristic';
  }

  #next(): string | undefined {
    const { asked, standing } = this.#situation;
    const onlyRounding = this.#commonEnding() === 'precision';
    const claims = [...this.#members].flatMap(([name, member]) => {
      const isBarred =
        (member.needsPlan && !standing.best) ||
        (member.needsPrices && !standing.prices) ||
        (onlyRounding && !member.outlastsRounding);
      const claim = name === asked ? 1 : member.time(this.#situation);
      return isBarred || claim === 0 || this.#endings[name]
        ? []
        : { name, had: (this.#spending[name]?.seconds ?? 0) / claim };
    });
    return claims.sort((a, b) => a.had - b.had)[0]?.name;
  }

  async #turn(name: string, budget: Budget): Promise<void> {
    const { standing, warn } = this.#workspace;
    const { clock } = budget;
    const method = await this.#opened(name);
    const spending = this.#spending[name] ?? { seconds: 0, gainedAt: 0 };
    this.#spending[name] = spending;
    const { units, bound } = standing;
    const started = clock.now();
    // Turns grow with the time that a method has had: early ones answer soon, and late ones waste little.
    const wanted = 500 * spending.seconds || (this.#members.get(name)?.firstTurn?.(this.#situation) ?? 0);
    const milliseconds = Math.min(LONGEST_TURN_MS, Math.max(SHORTEST_TURN_MS, wanted));
    const deadline = Math.min(budget.deadline, started + milliseconds);
    const spent = async (): Promise<boolean> =>
      (await budget.spent()) || clock.now() >= deadline || standing.closed;
    const ending = await takeTurn(method, { clock, deadline, spent }, warn);
    spending.seconds += (clock.now() - started) / 1000;
    if (standing.units < units || standing.bound > bound) spending.gainedAt = spending.seconds;
    if (!ending) return;
    this.#endings[name] = ending;
    await method.close?.();
    releaseIdleMemory();
  }

  async #opened(name: string): Promise<Method> {
    const known = this.#open.get(name);
    if (known) return known;
    const { load, memory } = this.#members.get(name) as Required<Member>;
    const memoryBytes = this.#workspace.memoryBytes * (memory?.(this.#situation) ?? 0);
    const method = (await load())({ ...this.#workspace, memoryBytes }, this.#saved[name] as never);
    this.#open.set(name, method);
    delete this.#saved[name];
    return method;
  }
}
