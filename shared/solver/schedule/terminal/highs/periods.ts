// A terminal's busy periods, each searched by itself. Their bounds add up, and meet the best plan if no period has a
// cheaper plan than its part of that. One that has is joined to the neighbour that is in its way.
import { InputError } from '../../../../problem/errors.ts';
import { unitsOf } from '../../costs.ts';
import { isFeasible } from '../../feasible.ts';
import { bestChain } from '../../highs/cutting.ts';
import type { Job } from '../../highs/lane.ts';
import type { Run } from '../../highs/parts.ts';
import type { Subject } from '../../highs/task.ts';
import { Tree, type TreeState } from '../../highs/tree.ts';
import { cutOut, type Model, type Plan } from '../../model.ts';
import { Standing } from '../../standing.ts';
import type { Workspace } from '../../workspace.ts';
import { TERMINAL } from '../parameters.ts';

const LISTS = ['mode', 'x', 't'] as const;

/** The vessels from rank `from` up to `to`, by their earliest berthing. */
interface Period extends Run {
  readonly members: readonly number[];
  readonly model: Model;
  readonly standing: Standing;
  readonly tree: Tree;
  /** Of the brief search for a cheaper plan, which comes before any proof. */
  probe: 'due' | 'running' | 'done';
}

interface SavedPeriod extends Run {
  /** Its tree has dropped the branches that cannot beat this. */
  readonly plan: Record<keyof Plan, readonly number[]>;
  readonly tree: TreeState;
}

export interface PeriodsState {
  readonly periods: readonly SavedPeriod[];
}

const planOf = (listOf: (name: keyof Plan) => ArrayLike<number>): Required<Plan> => ({
  mode: Int32Array.from(listOf('mode')),
  x: Int32Array.from(listOf('x')),
  t: Int32Array.from(listOf('t')),
});

const partOf = (plan: Plan, members: readonly number[]): Plan =>
  planOf((name) => members.map((i) => plan[name]?.[i] ?? 0));

const boundOf = ({ tree, standing }: Period): number => Math.max(tree.bound, standing.bound);

const isFinished = ({ tree, standing }: Period): boolean => tree.finished || standing.closed;

export class Periods {
  readonly #workspace: Workspace;
  readonly #order: readonly number[];
  /** The ranks at which a period may end: no link or lag crosses them. */
  readonly #cuts: readonly number[];
  readonly #known = new Map<string, Period>();

  /** @throws InputError when the terminal has too many calls */
  constructor(workspace: Workspace, saved?: PeriodsState) {
    const { n, earliest, links, lags } = workspace.model;
    const { mostCalls } = TERMINAL.highs;
    if (n > mostCalls) {
      const cause = `highs takes at most ${mostCalls} calls at a terminal, and this one has ${n}; use auto`;
      throw new InputError({ place: 'method', cause });
    }
    const order = [...earliest.keys()].sort((a, b) => earliest[a] - earliest[b]);
    const ties = [...links.map(({ a, b }) => [a, b]), ...lags.map(({ from, to }) => [from, to])].map((pair) =>
      pair.map((i) => order.indexOf(i)),
    );
    this.#workspace = workspace;
    this.#order = order;
    this.#cuts = order
      .map((_, rank) => rank + 1)
      .filter((cut) => ties.every(([a, b]) => a < cut === b < cut));
    for (const { from, to, plan, tree } of saved?.periods ?? []) {
      const period = this.#period(from, to, tree);
      period.standing.offer(planOf((name) => plan[name]));
      period.probe = 'done';
    }
  }

  get bound(): number {
    const chain = bestChain(this.#order.length, [...this.#known.values()], boundOf);
    return chain.reduce((sum, period) => sum + boundOf(period), 0);
  }

  get finished(): boolean {
    const { standing } = this.#workspace;
    const periods = this.#current();
    const units = periods.reduce((sum, period) => sum + period.standing.units, 0);
    return units === standing.units && periods.every(isFinished);
  }

  /** Every period is probed before any is proven, since a probe may join it to another. */
  next(): { job: Job; lane: Tree } | undefined {
    const open = this.#current()
      .filter((period) => !isFinished(period))
      .sort((a, b) => a.model.n - b.model.n);
    const due = open.find(({ probe }) => probe === 'due');
    if (due) return { job: this.#probe(due), lane: due.tree };
    if (open.some(({ probe }) => probe === 'running')) return undefined;
    for (const { tree } of open) {
      const job = tree.next();
      if (job) return { job, lane: tree };
    }
    return undefined;
  }

  save(overdue: ReadonlySet<Subject>): PeriodsState {
    const periods = [...this.#known.values()]
      .filter(({ probe }) => probe === 'done')
      .map(({ from, to, standing, tree }) => {
        const { mode, x, t } = standing.best as Required<Plan>;
        return { from, to, plan: { mode: [...mode], x: [...x], t: [...t] }, tree: tree.save(overdue) };
      });
    return { periods };
  }

  #period(from: number, to: number, saved?: TreeState): Period {
    const known = this.#known.get(`${from} ${to}`);
    if (known) return known;
    const members = this.#order.slice(from, to);
    const model = cutOut(this.#workspace.model, members);
    const standing = new Standing(model);
    const tree = new Tree({ ...this.#workspace, model, standing }, saved, members);
    const period: Period = { from, to, members, model, standing, tree, probe: 'due' };
    this.#known.set(`${from} ${to}`, period);
    return period;
  }

  /** The shortest periods for which no plan is known that beats their part of the best. A plan that fits in is taken over. */
  #current(): Period[] {
    const { model, standing } = this.#workspace;
    const periods: Period[] = [];
    for (let at = 0, from = 0; at < this.#cuts.length; ) {
      const period = this.#period(from, this.#cuts[at]);
      const best = standing.best as Plan;
      const part = partOf(best, period.members);
      period.standing.offer(part);
      if (period.standing.units < unitsOf(period.model, part)) {
        const plan = partOf(best, [...best.t.keys()]) as Required<Plan>;
        const own = period.standing.best as Required<Plan>;
        for (const [local, i] of period.members.entries())
          for (const name of LISTS) plan[name][i] = own[name][local];
        if (standing.offer(plan)) continue;
        const soFar = this.#order.slice(0, period.to);
        if (isFeasible(cutOut(model, soFar), partOf(plan, soFar))) at++;
        else from = (periods.pop() as Period).from;
      } else {
        periods.push(period);
        from = this.#cuts[at++];
      }
    }
    return periods;
  }

  #probe(period: Period): Job {
    period.probe = 'running';
    return {
      subject: { members: period.members },
      standing: period.standing,
      milliseconds: 0,
      hear(): void {},
      end(): void {
        period.probe = 'done';
      },
    };
  }
}
