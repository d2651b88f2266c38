// Better plans for a terminal, by annealing one window of the horizon after another.
import { platform } from '#platform';
import type { Thread } from '../../../../platform/platform.ts';
import type { Statistics } from '../../../../problem/result.ts';
import type { Budget, Ending, Method } from '../../../method.ts';
import { Random } from '../../../random.ts';
import { requireVersion } from '../../../snapshot.ts';
import { departureIn } from '../../costs.ts';
import { isClear, latenessOf } from '../../feasible.ts';
import { cutOut, NEVER, type Plan } from '../../model.ts';
import type { OpenMethod, Workspace } from '../../workspace.ts';
import { TERMINAL } from '../parameters.ts';
import { worthOf } from '../times.ts';
import { Annealing, type Outcome, type Task } from './anneal.ts';
import { firstComePlan } from './first-plans.ts';

const VERSION = 1;
const TUNING = TERMINAL.search;

interface Saved {
  readonly version: number;
  readonly random: number;
  readonly moves: number;
  /** Of those that break a rule, the plan that misses by least. */
  readonly nearest?: Record<keyof Plan, readonly number[]>;
}

interface Window {
  readonly task: Task;
  readonly members: readonly number[];
  readonly base: Plan;
}

function merged(base: Plan, members: readonly number[], { plan }: Outcome): Required<Plan> {
  const whole = {
    mode: base.mode?.slice() ?? new Int32Array(base.x.length),
    x: base.x.slice(),
    t: base.t.slice(),
  };
  for (const [local, i] of members.entries())
    for (const list of ['mode', 'x', 't'] as const) whole[list][i] = plan[list][local];
  return whole;
}

class TerminalSearch implements Method<Saved> {
  readonly #workspace: Workspace;
  readonly #random: Random;
  readonly #worth: number;
  readonly #threads: Thread<Task, Outcome>[] = [];
  readonly #busy = new Set<Thread<Task, Outcome>>();
  #hasTurn = false;
  /** The best plan, and the moves after which it was first seen. */
  #gain = { units: Infinity, moves: 0 };
  #moves: number;
  #nearest: Required<Plan> | undefined;
  /** The window that this thread is at. */
  #own: { readonly window: Window; readonly annealing: Annealing } | undefined;
  #failure: unknown;

  constructor(workspace: Workspace, saved?: Saved) {
    requireVersion(saved, VERSION, "terminal's search");
    const { mode, x, t } = saved?.nearest ?? {};
    this.#workspace = workspace;
    this.#random = new Random(saved?.random ?? workspace.seed);
    this.#worth = worthOf(workspace.model);
    this.#moves = saved?.moves ?? 0;
    this.#nearest = mode &&
      x &&
      t && { mode: Int32Array.from(mode), x: Int32Array.from(x), t: Int32Array.from(t) };
  }

  async advance(budget: Budget): Promise<Ending | undefined> {
    const { threads, model } = this.#workspace;
    // A small schedule is proven before a thread has started.
    const isWorthThreads =
      model.n > TUNING.leastWindow || this.#moves > TUNING.movesPerVessel * TUNING.leastWindow;
    while (isWorthThreads && this.#threads.length < threads - 1)
      this.#threads.push(platform.spawn('schedule/terminal/search'));
    this.#hasTurn = true;
    for (const thread of this.#threads) if (!this.#busy.has(thread)) void this.#keepBusy(thread);
    do {
      if (this.#failure) throw this.#failure;
      if (!this.#own) {
        const window = this.#nextWindow();
        this.#own = { window, annealing: new Annealing(window.task, budget.clock) };
      }
      if (!this.#own.annealing.step()) this.#finishOwn();
    } while (!(await budget.spent()));
    this.#hasTurn = false;
    // So that even the shortest turn shows what it has found.
    if (this.#own) this.#take(this.#own.window, this.#own.annealing.outcome(), false);
    return undefined;
  }

  save(): Saved {
    const plan = this.#workspace.standing.best ? undefined : this.#nearest;
    const nearest = plan && { mode: [...plan.mode], x: [...plan.x], t: [...plan.t] };
    return { version: VERSION, random: this.#random.state, moves: this.#moves, ...(nearest && { nearest }) };
  }

  statistics(): Statistics {
    return { iterations: this.#moves };
  }

  async close(): Promise<void> {
    await Promise.all(this.#threads.splice(0).map((thread) => thread.end()));
  }

  #finishOwn(): void {
    if (this.#own) this.#take(this.#own.window, this.#own.annealing.outcome(), true);
    this.#own = undefined;
  }

  /** It goes on during the other methods' turns, which mostly use one thread, for as long as plans get better. */
  async #keepBusy(thread: Thread<Task, Outcome>): Promise<void> {
    const { model, standing } = this.#workspace;
    const isPromising = (): boolean =>
      standing.leads.length > 0 || this.#moves < 2 * this.#gain.moves + TUNING.movesToPatience * model.n;
    this.#busy.add(thread);
    try {
      while (this.#threads.includes(thread) && (this.#hasTurn || isPromising())) {
        const window = this.#nextWindow();
        this.#take(window, await thread.perform(window.task), true);
      }
    } catch (error) {
      this.#failure = error;
    }
    this.#busy.delete(thread);
  }

  /** The best plan may have changed meanwhile, so the window's vessels are tried in both. */
  #take({ members, base }: Window, outcome: Outcome, isLast: boolean): void {
    const { model, standing } = this.#workspace;
    if (isLast) this.#moves += outcome.moves;
    if (standing.best && standing.best !== base) standing.offer(merged(standing.best, members, outcome));
    const plan = merged(base, members, outcome);
    standing.offer(plan);
    if (standing.units < this.#gain.units) this.#gain = { units: standing.units, moves: this.#moves };
    if (standing.best || !isClear(model, plan)) return;
    if (latenessOf(model, plan) <= latenessOf(model, this.#nearest ?? plan)) this.#nearest = plan;
  }

  #nextWindow(): Window {
    const { model, standing } = this.#workspace;
    const { n } = model;
    const random = this.#random;
    const lead = standing.leads.pop();
    if (!standing.best) this.#nearest ??= firstComePlan(model);
    const base = lead ?? standing.best ?? (this.#nearest as Plan);
    const drawn = Math.round(
      TUNING.leastWindow * (TUNING.mostWindow / TUNING.leastWindow) ** random.fraction(),
    );
    const free = n <= (lead ? 2 * TUNING.mostWindow : 1.25 * drawn) ? n : drawn;
    const first = Math.max(0, Math.min(n - free, random.below(n) - (free >> 1)));
    const members = [...base.t.keys()].sort((a, b) => base.t[a] - base.t[b]).slice(first, first + free);

    const clearOf = (i: number): number => departureIn(model, base, i) + model.changeover;
    const margin = Math.max(...members.map((i) => clearOf(i) - base.t[i]));
    const since = Math.max(0, base.t[members[0]] - 2 * margin);
    const until = first + free === n ? NEVER : Math.max(...members.map(clearOf)) + 2 * margin;
    const chosen = new Set(members);
    const all = new Set(members);
    for (let i = 0; i < n; i++) if (base.t[i] < until && clearOf(i) > since) all.add(i);
    for (const { a, b } of model.links) if (chosen.has(a) || chosen.has(b)) all.add(a).add(b);
    for (const { from, to } of model.lags) if (chosen.has(from) || chosen.has(to)) all.add(from).add(to);
    const list = [...all];
    const { schedule: _, ...part } = cutOut(model, list);
    const pick = (values?: Int32Array): Int32Array => Int32Array.from(list, (i) => values?.[i] ?? 0);

    const heat = lead ? 0 : random.fraction();
    const patience = Math.min(TUNING.mostPatience, 1 + this.#moves / (TUNING.movesToPatience * n));
    const task: Task = {
      model: { ...part, blocks: part.blocks.filter((block) => block.since < until) },
      plan: { mode: pick(base.mode), x: pick(base.x), t: pick(base.t) },
      free,
      since,
      until,
      seed: random.below(2 ** 31),
      moves: Math.ceil(TUNING.movesPerVessel * free * patience),
      hot: this.#worth * TUNING.leastHeat * (TUNING.mostHeat / TUNING.leastHeat) ** heat,
      cold: this.#worth * TUNING.cold,
    };
    return { task, members, base };
  }
}

export const openTerminalSearch: OpenMethod<Saved> = (workspace, saved) =>
  new TerminalSearch(workspace, saved);
