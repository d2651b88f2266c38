// Anneals one window of the horizon after another, so that a move costs the same however long the horizon is.

import type { Statistics } from '../../../problem/result.ts';
import type { Budget, Ending, Method } from '../../method.ts';
import { Random } from '../../random.ts';
import { requireVersion } from '../../snapshot.ts';
import { Chart } from '../chart/chart.ts';
import { subproblemOf, withSubproblem } from '../chart/subproblem.ts';
import { unitsOf } from '../costs.ts';
import { isClear, latenessOf } from '../feasible.ts';
import { firstComePlan, freeVessels, lastPlanOf, plansNear } from '../greedy/greedy.ts';
import type { Plan } from '../model.ts';
import type { OpenMethod, Workspace } from '../workspace.ts';
import { SEARCH } from './parameters.ts';
import { type Annealer, AnnealingPool } from './pool.ts';
import { nextWindow, type Pass } from './windows.ts';

export interface SearchState {
  readonly version: 1;
  readonly random: number;
  readonly moves: number;
  readonly pass: Pass;
  /** The plan being worked on, which may still be late. */
  readonly x: readonly number[];
  readonly t: readonly number[];
}

interface Scored extends Plan {
  readonly late: number;
  readonly units: number;
}

class Search implements Method<SearchState> {
  readonly #workspace: Workspace;
  readonly #random: Random;
  readonly #pass: Pass;
  readonly #free: readonly number[];
  readonly #pool = new AnnealingPool();
  /** With a last plan, a change must pay for itself. Otherwise equal plans are taken, to wander. */
  readonly #wanders: boolean;
  #current: Scored | undefined;
  #moves: number;

  constructor(workspace: Workspace, saved?: SearchState) {
    requireVersion(saved, 1, 'search');
    const { model, seed } = workspace;
    this.#workspace = workspace;
    this.#random = new Random(saved?.random ?? seed);
    this.#pass = { count: 0, rank: 0, ...saved?.pass };
    this.#moves = saved?.moves ?? 0;
    this.#free = freeVessels(model).members;
    this.#wanders = model.schedule.calls.every(({ planned }) => planned === undefined);
    if (saved) this.#consider({ x: Int32Array.from(saved.x), t: Int32Array.from(saved.t) });
  }

  async advance(budget: Budget): Promise<Ending | undefined> {
    const { model, standing, threads } = this.#workspace;
    const starts =
      (this.#current ?? standing.best)
        ? [standing.best]
        : [...plansNear(model, lastPlanOf(model.schedule)), firstComePlan(model)];
    for (const plan of starts) if (plan) this.#consider(plan);
    if (this.#free.length === 0 || !this.#current) return standing.closed ? 'closed' : 'heuristic';
    const long = budget.deadline - budget.clock.now() > SEARCH.aloneMs;
    const annealers = this.#pool.annealers(long ? threads : 1, budget);
    await Promise.all(annealers.map((annealer) => this.#work(annealer, budget)));
    return standing.closed ? 'closed' : undefined;
  }

  save(): SearchState {
    const { x = [], t = [] } = this.#current ?? {};
    return {
      version: 1,
      random: this.#random.state,
      moves: this.#moves,
      pass: this.#pass,
      x: [...x],
      t: [...t],
    };
  }

  statistics(): Statistics {
    return { iterations: this.#moves };
  }

  close(): Promise<void> {
    return this.#pool.close();
  }

  async #work(annealer: Annealer, budget: Budget): Promise<void> {
    const { model, standing } = this.#workspace;
    do {
      const base = this.#current as Scored;
      const milliseconds = Math.max(SEARCH.leastTaskMs, budget.deadline - budget.clock.now());
      const means = { milliseconds, late: base.late > 0 };
      const { members, task } = nextWindow(model, base, this.#free, this.#pass, this.#random, means);
      const { moves, ...best } = await annealer(task);
      this.#moves += moves;
      budget.clock.charge(SEARCH.charges.merge * (model.n + model.links.length));
      // Another thread may have changed the plan meanwhile. The window may fit that, or else its own base.
      if (this.#current !== base) this.#consider(withSubproblem(this.#current as Scored, members, best));
      this.#consider(withSubproblem(base, members, best));
      if (standing.units < (this.#current as Scored).units && standing.best) this.#consider(standing.best);
    } while (!standing.closed && !(await budget.spent()));
    this.#pool.halt();
  }

  #scored({ x, t }: Plan): Scored {
    const { model } = this.#workspace;
    return { x, t, late: latenessOf(model, { x, t }), units: unitsOf(model, { x, t }) };
  }

  /** Negative if the plan is better than the current one. */
  #against({ late, units }: Scored): number {
    return this.#current ? late - this.#current.late || units - this.#current.units : -1;
  }

  #consider(plan: Plan): void {
    const { model, standing } = this.#workspace;
    const scored = this.#scored(plan);
    const difference = this.#against(scored);
    if (difference > 0 || (difference === 0 && !this.#wanders) || !isClear(model, plan)) return;
    this.#current = scored;
    if (difference === 0) return;
    // The vessels after the window may now berth earlier too.
    const chart = new Chart(subproblemOf(model, plan, this.#free));
    chart.settle();
    const settled = this.#scored(withSubproblem(plan, this.#free, chart));
    if (this.#against(settled) < 0) this.#current = settled;
    standing.offer(this.#current);
  }
}

export const openSearch: OpenMethod<SearchState> = (workspace, saved) => new Search(workspace, saved);
