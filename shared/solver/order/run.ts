import { platform } from '#platform';
import { toNumber } from '../../problem/decimal.ts';
import { DEFAULT_OPTIONS, type MethodName, type SolveOptions } from '../../problem/options.ts';
import type { Instance, Order } from '../../problem/order/instance.ts';
import { inputOrder, oriented, planOf } from '../../problem/order/plan.ts';
import type { Result } from '../../problem/order/result.ts';
import { gapOf, RESULT_VERSION, type SolveProgress, type StopReason } from '../../problem/result.ts';
import type { Budget, Ending } from '../method.ts';
import { BaseRun, type RunContext } from '../run.ts';
import { encodeSnapshot, restoring } from '../snapshot.ts';
import { greedyOrder } from './greedy/greedy.ts';
import { groupsOf } from './groups/split.ts';
import { costOf, type Model, modelOf } from './model.ts';
import { Relay } from './relay.ts';
import { methodFor, routeOf } from './route.ts';
import { extendTripleBound, smithBound, type TripleBoundState } from './simple-bound.ts';
import { decodeSnapshot, fingerprintOf, type Snapshot } from './snapshot.ts';
import { Standing } from './standing.ts';
import type { Solver } from './workspace.ts';

const SIMPLE_BOUND_SHARE = 0.25;
const HEURISTICS = ['greedy', 'search'];
const SOLVED_APART: readonly MethodName[] = ['auto', 'cuts', 'dp', 'search'];

export type OrderProgress = SolveProgress<Result['method']>;

/** An order being solved, by any method. */
export class Run extends BaseRun<Result> {
  readonly #instance: Instance;
  readonly #model: Model;
  readonly #standing: Standing;
  #solver!: Solver;
  #tripleBound: TripleBoundState;

  /**
   * @throws CheckpointError for an unusable snapshot.
   * @throws InputError for rules that no order keeps, or a method that cannot take the instance.
   */
  static async open(
    instance: Instance,
    options: SolveOptions = {},
    context: RunContext<Order> = {},
  ): Promise<Run> {
    const started = performance.now();
    const model = modelOf(instance);
    const method = methodFor(options.method ?? DEFAULT_OPTIONS.method, model);
    const saved = context.snapshot && decodeSnapshot(context.snapshot, model);
    const run = new Run(instance, model, options, context, saved);
    if (model.rules && !saved) {
      const { offerFirstOrders } = await import('./greedy/ruled.ts');
      offerFirstOrders(instance, model, run.#standing);
    }
    if (context.initialPlan) run.#standing.offer(context.initialPlan);
    await restoring(context.snapshot, run.#openSolver(method, saved?.methods));
    run.countOpening(started, context);
    return run;
  }

  private constructor(
    instance: Instance,
    model: Model,
    options: SolveOptions,
    context: RunContext<Order>,
    saved?: Snapshot,
  ) {
    super(options, context, saved);
    this.#instance = instance;
    this.#model = model;
    this.#tripleBound = saved?.tripleBound ?? { next: 0, sum: 0 };
    this.#standing = new Standing(model);
    this.#standing.offer(saved?.order ?? greedyOrder(model));
    this.#standing.raise(saved?.bound ?? smithBound(model), saved?.proof ?? 'simple');
    this.warnUnlessExact(model);
  }

  protected get closed(): boolean {
    return this.#standing.closed;
  }

  protected work(budget: Budget): Promise<Ending | undefined> {
    // The cuts start from this very bound, and work it out faster.
    if (this.#solver.name !== 'cuts') {
      const now = budget.clock.now();
      const share = now + SIMPLE_BOUND_SHARE * (budget.deadline - now);
      this.#tripleBound = extendTripleBound(this.#model, this.#tripleBound, budget.clock, share);
      this.#standing.raise(this.#tripleBound.sum, 'simple');
    }
    return this.#solver.advance(budget);
  }

  progress(): OrderProgress {
    const cost = costOf(this.#model, this.#standing.excess);
    const { name, statistics } = this.#solver;
    return { seconds: this.seconds, cost, ...this.#boundFor(cost), method: name, cuts: statistics.cuts ?? 0 };
  }

  result(unfinished: StopReason = 'interrupted'): Result {
    const instance = this.#instance;
    const { order, closed, proof } = this.#standing;
    const { cost, ...plan } = planOf(instance, this.#model.rules ? order : oriented(order));
    const { history, warnings } = this.log();
    const optimal = closed && this.#model.exact;
    return {
      version: RESULT_VERSION,
      status: optimal ? 'optimal' : 'feasible',
      ...(!optimal && { reason: this.stopReason() ?? unfinished }),
      cost,
      ...this.#boundFor(cost),
      constant: toNumber(this.#model.constant),
      ...plan,
      inputOrderCost: planOf(instance, inputOrder(instance)).cost,
      ...(instance.lengthUnit !== undefined && { lengthUnit: instance.lengthUnit }),
      flowCounting: instance.flowCounting,
      method: this.#solver.name,
      proof: { kind: proof, description: this.#solver.describe(proof) },
      ...this.taken(),
      statistics: this.#solver.statistics,
      history,
      warnings,
    };
  }

  snapshot(): Uint8Array {
    const { order, bound, proof } = this.#standing;
    return encodeSnapshot<Snapshot>({
      fingerprint: fingerprintOf(this.#model),
      ...this.log(),
      order: Array.from(order),
      bound,
      proof,
      tripleBound: this.#tripleBound,
      methods: this.#solver.save(),
    });
  }

  async certificate(): Promise<Uint8Array | undefined> {
    const text = await this.#solver.certificate();
    return text && platform.gzip(text);
  }

  async close(): Promise<void> {
    await this.#solver.close();
  }

  async #openSolver(method: MethodName, saved: Snapshot['methods'] = {}): Promise<void> {
    const workspace = { ...this.means, model: this.#model, standing: this.#standing };
    const groups = groupsOf(this.#model);
    // A proof that was begun on the whole, or on the groups, goes on that way.
    const begunWhole = Object.keys(saved).some((name) => !HEURISTICS.includes(name));
    if ('groups' in saved || (groups.length > 1 && SOLVED_APART.includes(method) && !begunWhole)) {
      const { Groups } = await import('./groups/groups.ts');
      this.#solver = new Groups(method, workspace, groups, saved);
    } else {
      this.#solver = new Relay(routeOf(method, workspace), workspace, saved);
    }
    await this.#solver.open();
  }

  #boundFor(cost: number): { lowerBound: number; gap: number } {
    const lowerBound = costOf(this.#model, this.#standing.bound);
    return { lowerBound, gap: gapOf(cost, lowerBound) };
  }
}
