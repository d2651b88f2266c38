import { platform } from '#platform';
import { ConflictError } from '../../problem/errors.ts';
import type { ScheduleMethodName, SolveOptions } from '../../problem/options.ts';
import { gapOf, type SolveProgress, type StopReason } from '../../problem/result.ts';
import { type SchedulePlan, schedulePlanOf } from '../../problem/schedule/plan.ts';
import { SCHEDULE_PROOF_KINDS, type ScheduleResult } from '../../problem/schedule/result.ts';
import type { Placement, Schedule } from '../../problem/schedule/schedule.ts';
import { versionOf } from '../../problem/schedule/terminal.ts';
import type { Budget, Ending } from '../method.ts';
import { BaseRun, type RunContext } from '../run.ts';
import { restoring } from '../snapshot.ts';
import { modelOf } from './compile.ts';
import {
  firstComeFields,
  longWaitWarnings,
  missedConnectionWarnings,
  provisosOf,
  settingsOf,
} from './describe.ts';
import { heuristicsFor } from './first-plans.ts';
import { type FirstPlan, type Hints, lastPlanOf } from './greedy/greedy.ts';
import { creditedFor, membersFor } from './methods.ts';
import { costOf, hoursOf, type Model, placementsFrom } from './model.ts';
import { Portfolio } from './portfolio.ts';
import { screen } from './screen.ts';
import {
  decodeSnapshot,
  encodeScheduleSnapshot,
  fingerprintOf,
  restoreStanding,
  savedStanding,
} from './snapshot.ts';
import { Standing } from './standing.ts';

/** Tables of states fill whatever they are given, and gain little from more than this unless asked to. */
const DEFAULT_MOST_BYTES = 1.6e9;

interface Context extends RunContext<Hints> {
  /** Where the schedule stands in for the user's own, a result shows its plan through this. */
  readonly shown?: {
    describe(plan: readonly Placement[]): SchedulePlan;
    readonly warnings: readonly string[];
  };
}

/** A schedule being solved, by any method. */
export class ScheduleRun extends BaseRun<ScheduleResult> {
  readonly #model: Model;
  readonly #method: ScheduleMethodName;
  readonly #standing: Standing;
  readonly #portfolio: Portfolio;
  readonly #firstCome: FirstPlan;
  readonly #shown: Context['shown'];

  /**
   * @throws CheckpointError for an unusable snapshot; ConflictError for rules that cannot be kept, which
   * `advance` may find too; InputError for what the method cannot take.
   */
  static async open(
    schedule: Schedule,
    options: SolveOptions = {},
    context: Context = {},
  ): Promise<ScheduleRun> {
    const started = performance.now();
    const model = modelOf(schedule);
    const run = new ScheduleRun(model, await screen(model, options), options, context);
    await restoring(context.snapshot, run.#portfolio.open());
    run.countOpening(started, context);
    return run;
  }

  private constructor(model: Model, method: ScheduleMethodName, options: SolveOptions, context: Context) {
    const saved = context.snapshot && decodeSnapshot(context.snapshot, model);
    super(options, context, saved);
    const standing = new Standing(model);
    this.#model = model;
    this.#method = method;
    this.#shown = context.shown;
    this.#standing = standing;
    const { firstComePlan, plansNear, dispatchedPlans } = heuristicsFor(model);
    this.#firstCome = firstComePlan(model);
    if (saved) restoreStanding(standing, saved);
    // The plans that the caller knows go first, so that they stand unless another is cheaper.
    const known = [context.initialPlan ?? [], method === 'greedy' ? [] : lastPlanOf(model.schedule)];
    for (const plan of known.flatMap((hints) => plansNear(model, hints))) standing.offer(plan);
    standing.offer(this.#firstCome);
    if (!standing.closed && (method !== 'greedy' || this.#firstCome.hurried))
      for (const plan of dispatchedPlans(model, this.#firstCome)) standing.offer(plan);
    this.warnUnlessExact(model);
    const memoryBytes = Math.min(this.means.memoryBytes, options.memory ? Infinity : DEFAULT_MOST_BYTES);
    this.#portfolio = new Portfolio(
      membersFor(model),
      method,
      { ...this.means, memoryBytes, model, standing },
      saved,
    );
  }

  protected get closed(): boolean {
    return this.#standing.closed;
  }

  protected async work(budget: Budget): Promise<Ending | undefined> {
    if (this.#method === 'greedy') return 'heuristic';
    const ending = await this.#portfolio.advance(budget);
    if (this.#standing.conflict) throw new ConflictError(this.#standing.conflict);
    return ending;
  }

  progress(): SolveProgress<ScheduleResult['method']> | undefined {
    if (!this.#standing.best) return undefined;
    const cost = costOf(this.#model, this.#standing.units);
    const { cuts = 0 } = this.#portfolio.statistics();
    return { seconds: this.seconds, cost, ...this.#boundFor(cost), method: this.#credited(), cuts };
  }

  result(unfinished: StopReason = 'interrupted'): ScheduleResult | undefined {
    const model = this.#model;
    const { schedule } = model;
    const { best, closed, proof, waitingBound, certifiedBound } = this.#standing;
    if (!best) return undefined;
    const placements = placementsFrom(model, heuristicsFor(model).tidied(model, best));
    const { cost, travel, waiting, ...plan } =
      this.#shown?.describe(placements) ?? schedulePlanOf(schedule, placements);
    const { history, warnings } = this.log();
    const optimal = closed && model.exact;
    return {
      version: versionOf(schedule),
      problem: 'schedule',
      status: optimal ? 'optimal' : 'feasible',
      ...(!optimal && { reason: this.stopReason() ?? unfinished }),
      cost,
      ...this.#boundFor(cost),
      ...(proof === 'highs' && { certifiedBound: costOf(model, certifiedBound) }),
      travel,
      waiting,
      waitingBound: hoursOf(model, waitingBound),
      ...firstComeFields(model, this.#firstCome),
      ...plan,
      ...settingsOf(schedule),
      ...provisosOf(schedule, cost),
      method: this.#credited(),
      proof: { kind: proof, description: SCHEDULE_PROOF_KINDS[proof] },
      ...this.taken(),
      statistics: this.#portfolio.statistics(),
      history,
      warnings: [
        ...(this.#shown?.warnings ?? []),
        ...warnings,
        ...longWaitWarnings(schedule, placements),
        ...missedConnectionWarnings(plan.missedConnections),
      ],
    };
  }

  snapshot(): Uint8Array {
    return encodeScheduleSnapshot(
      {
        problem: 'schedule',
        fingerprint: fingerprintOf(this.#model),
        ...this.log(),
        ...savedStanding(this.#standing),
        ...this.#portfolio.save(),
      },
      versionOf(this.#model.schedule),
    );
  }

  async certificate(): Promise<Uint8Array | undefined> {
    if (!this.#standing.certified) return undefined;
    return platform.gzip(this.#portfolio.certificate());
  }

  close(): Promise<void> {
    return this.#portfolio.close();
  }

  #boundFor(cost: number): { lowerBound: number; gap: number } {
    const lowerBound = costOf(this.#model, this.#standing.bound);
    return { lowerBound, gap: gapOf(cost, lowerBound) };
  }

  #credited(): ScheduleResult['method'] {
    return this.#method === 'auto' ? creditedFor(this.#standing) : this.#method;
  }
}
