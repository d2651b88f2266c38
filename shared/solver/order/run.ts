import { toNumber } from '../../problem/decimal.ts';
import { DEFAULT_OPTIONS, type SolveOptions } from '../../problem/options.ts';
import type { Instance } from '../../problem/order/instance.ts';
import { inputOrder, oriented, planOf } from '../../problem/order/plan.ts';
import { PROOF_KINDS, type Result } from '../../problem/order/result.ts';
import { gapOf, RESULT_VERSION, type SolveProgress, type StopReason } from '../../problem/result.ts';
import type { Budget, Ending } from '../method.ts';
import { BaseRun, type RunContext } from '../run.ts';
import { CheckpointError, encodeSnapshot } from '../snapshot.ts';
import { greedyOrder } from './greedy/greedy.ts';
import { costOf, type Model, modelOf } from './model.ts';
import { Relay } from './relay.ts';
import { routeOf } from './route.ts';
import { extendTripleBound, smithBound, type TripleBoundState } from './simple-bound.ts';
import { decodeSnapshot, fingerprintOf, type Snapshot } from './snapshot.ts';
import { Standing } from './standing.ts';

const SIMPLE_BOUND_SHARE = 0.25;

export type Progress = SolveProgress<Result['method']>;

/** An order being solved, by any method. */
export class Run extends BaseRun<Result> {
  readonly #instance: Instance;
  readonly #model: Model;
  readonly #standing: Standing;
  readonly #relay: Relay;
  #tripleBound: TripleBoundState;

  /** @throws CheckpointError for an unusable snapshot; InputError when the instance is too large for the method. */
  static async open(instance: Instance, options: SolveOptions = {}, context: RunContext = {}): Promise<Run> {
    const started = performance.now();
    const run = new Run(instance, options, context);
    await run.#relay.open().catch((error: unknown) => {
      if (!context.snapshot || !(error instanceof TypeError || error instanceof RangeError)) throw error;
      throw new CheckpointError('damaged', "it is damaged: a method's state is unreadable");
    });
    run.countOpening(started, context);
    return run;
  }

  private constructor(instance: Instance, options: SolveOptions, context: RunContext) {
    const model = modelOf(instance);
    const saved = context.snapshot && decodeSnapshot(context.snapshot, model);
    super(options, context, saved);
    this.#instance = instance;
    this.#model = model;
    this.#tripleBound = saved?.tripleBound ?? { next: 0, sum: 0 };
    this.#standing = new Standing(model);
    this.#standing.offer(saved?.order ?? greedyOrder(model));
    this.#standing.raise(saved?.bound ?? smithBound(model), saved?.proof ?? 'simple');
    if (!model.exact) {
      this.means.warn('The numbers have too many digits for an exact proof. Round them to get one.');
    }
    const workspace = { ...this.means, model, standing: this.#standing };
    const method = options.method ?? DEFAULT_OPTIONS.method;
    this.#relay = new Relay(routeOf(method, workspace), workspace, saved?.methods);
  }

  protected get closed(): boolean {
    return this.#standing.closed;
  }

  protected work(budget: Budget): Promise<Ending | undefined> {
    const now = performance.now();
    const share = now + SIMPLE_BOUND_SHARE * (budget.deadline - now);
    this.#tripleBound = extendTripleBound(this.#model, this.#tripleBound, share);
    this.#standing.raise(this.#tripleBound.sum, 'simple');
    return this.#relay.advance(budget);
  }

  progress(): Progress {
    const cost = costOf(this.#model, this.#standing.excess);
    const { name, statistics } = this.#relay;
    return { seconds: this.seconds, cost, ...this.#boundFor(cost), method: name, cuts: statistics.cuts ?? 0 };
  }

  result(unfinished: StopReason = 'interrupted'): Result {
    const instance = this.#instance;
    const { order, closed, proof } = this.#standing;
    const { cost, ...plan } = planOf(instance, oriented(order));
    const { slices, history, warnings } = this.log();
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
      method: this.#relay.name,
      proof: { kind: proof, description: PROOF_KINDS[proof] },
      seconds: this.seconds,
      slices,
      statistics: this.#relay.statistics,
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
      methods: this.#relay.save(),
    });
  }

  async certificate(): Promise<Uint8Array | undefined> {
    return this.#standing.proof === 'certificate' ? this.#relay.certificate() : undefined;
  }

  async close(): Promise<void> {
    await this.#relay.close();
  }

  #boundFor(cost: number): { lowerBound: number; gap: number } {
    const lowerBound = costOf(this.#model, this.#standing.bound);
    return { lowerBound, gap: gapOf(cost, lowerBound) };
  }
}
