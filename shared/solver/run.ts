import { availableParallelism, totalmem } from 'node:os';
import { toNumber } from '../problem/decimal.ts';
import type { Instance } from '../problem/instance.ts';
import { DEFAULT_OPTIONS, type SolveOptions } from '../problem/options.ts';
import { inputOrder, oriented, planOf } from '../problem/plan.ts';
import {
  type HistoryPoint,
  PROOF_KINDS,
  RESULT_VERSION,
  type Result,
  type StopReason,
} from '../problem/result.ts';
import { budgetUntil } from './budget.ts';
import { greedyOrder } from './greedy/greedy.ts';
import { record } from './history.ts';
import type { Ending, Workspace } from './method.ts';
import { costOf, type Model, modelOf } from './model.ts';
import { Relay } from './relay.ts';
import { routeOf } from './route.ts';
import { extendTripleBound, smithBound, type TripleBoundState } from './simple-bound.ts';
import { CheckpointError, decodeSnapshot, encodeSnapshot, fingerprintOf } from './snapshot.ts';
import { Standing } from './standing.ts';

const DEFAULT_MEMORY_BYTES = 2 * 2 ** 30;
/** Node itself, the code and the instance. */
const RESERVED_BYTES = 160 * 2 ** 20;
const SIMPLE_BOUND_SHARE = 0.25;

export interface Progress {
  readonly seconds: number;
  readonly cost: number;
  readonly lowerBound: number;
  readonly gap: number;
  readonly method: Result['method'];
  readonly cuts: number;
}

export interface RunContext {
  /** From `Run.snapshot()`. The options may differ from those that it was made with. */
  readonly snapshot?: Uint8Array;
  /** The memory of the whole process. Default: 2 GiB, or the machine's if that is less. */
  readonly memoryBytes?: number;
  /** Count the time limit from now, and not from the start of the snapshot's first slice. */
  readonly freshTimeLimit?: boolean;
}

export interface Slice {
  /** Default: all that is left of the time limit. */
  readonly seconds?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** One instance being solved, by any method. Opening a snapshot starts the next slice. */
export class Run {
  readonly #instance: Instance;
  readonly #model: Model;
  readonly #standing: Standing;
  readonly #relay: Relay;
  readonly #timeLimit: number;
  readonly #gap: number;
  readonly #slices: number;
  readonly #warnings: Set<string>;
  #seconds: number;
  #history: readonly HistoryPoint[];
  #tripleBound: TripleBoundState;
  #ending: Ending | undefined;

  /**
   * Call `close()` when done.
   * @throws CheckpointError for an unusable snapshot; InputError when the instance is too large for the method.
   */
  static async open(instance: Instance, options: SolveOptions = {}, context: RunContext = {}): Promise<Run> {
    const started = performance.now();
    const run = new Run(instance, options, context);
    await run.#relay.open().catch((error: unknown) => {
      if (!context.snapshot || !(error instanceof TypeError || error instanceof RangeError)) throw error;
      throw new CheckpointError('damaged', "it is damaged: a method's state is unreadable");
    });
    // Restoring is not solving; counting it would let short slices use up the limit.
    if (!context.snapshot) run.#seconds += (performance.now() - started) / 1000;
    return run;
  }

  private constructor(instance: Instance, options: SolveOptions, context: RunContext) {
    const model = modelOf(instance);
    const saved = context.snapshot && decodeSnapshot(context.snapshot, model);
    this.#instance = instance;
    this.#model = model;
    this.#seconds = saved?.seconds ?? 0;
    this.#slices = (saved?.slices ?? 0) + 1;
    this.#history = saved?.history ?? [];
    this.#warnings = new Set(saved?.warnings);
    this.#tripleBound = saved?.tripleBound ?? { next: 0, sum: 0 };
    this.#gap = options.gap ?? DEFAULT_OPTIONS.gap;
    this.#timeLimit =
      (options.timeLimit ?? DEFAULT_OPTIONS.timeLimit) + (context.freshTimeLimit ? this.#seconds : 0);
    this.#standing = new Standing(model);
    this.#standing.offer(saved?.order ?? greedyOrder(model));
    this.#standing.raise(saved?.bound ?? smithBound(model), saved?.proof ?? 'simple');
    if (!model.exact) {
      this.#warnings.add('The numbers have too many digits for an exact proof. Round them to get one.');
    }

    const memoryBytes = context.memoryBytes ?? Math.min(DEFAULT_MEMORY_BYTES, totalmem());
    const workspace: Omit<Workspace, 'hasFallback'> = {
      model,
      standing: this.#standing,
      seed: options.seed ?? DEFAULT_OPTIONS.seed,
      threads: options.threads ?? availableParallelism(),
      gap: this.#gap,
      memoryBytes: Math.max(memoryBytes - RESERVED_BYTES, memoryBytes / 8),
      warn: (message) => void this.#warnings.add(message),
    };
    const method = options.method ?? DEFAULT_OPTIONS.method;
    this.#relay = new Relay(routeOf(method, workspace), workspace, saved?.methods);
  }

  /** True when another slice could add nothing under these options. */
  get finished(): boolean {
    return this.#stopReason() !== undefined;
  }

  /** Solves until the slice ends, the signal fires or the run is finished. */
  async advance({ seconds = Infinity, signal, onProgress }: Slice = {}): Promise<void> {
    const started = performance.now();
    const before = this.#seconds;
    const milliseconds = 1000 * Math.min(seconds, this.#timeLimit - before);
    const report = (): void => {
      this.#seconds = before + (performance.now() - started) / 1000;
      const progress = this.progress();
      const { cost, lowerBound } = progress;
      this.#history = record(this.#history, {
        seconds: progress.seconds,
        cost,
        lowerBound,
        slice: this.#slices,
      });
      onProgress?.(progress);
    };
    // A fresh run always gets its first step, so that even the shortest limit yields the method's own plan.
    if (!this.finished || this.#history.length === 0) {
      const share = started + SIMPLE_BOUND_SHARE * milliseconds;
      this.#tripleBound = extendTripleBound(this.#model, this.#tripleBound, share);
      this.#standing.raise(this.#tripleBound.sum, 'simple');
      const satisfied = (): boolean => signal?.aborted === true || this.#gapReached();
      this.#ending = await this.#relay.advance(budgetUntil(started + milliseconds, satisfied, report));
    }
    report();
  }

  progress(): Progress {
    const cost = costOf(this.#model, this.#standing.excess);
    const { name, statistics } = this.#relay;
    return {
      seconds: this.#roundedSeconds(),
      cost,
      ...this.#boundFor(cost),
      method: name,
      cuts: statistics.cuts ?? 0,
    };
  }

  /** The best plan and bound so far. `unfinished` is the reason to give if the run could have gone on. */
  result(unfinished: StopReason = 'interrupted'): Result {
    const instance = this.#instance;
    const { order, closed, proof } = this.#standing;
    const { cost, ...plan } = planOf(instance, oriented(order));
    const optimal = closed && this.#model.exact;
    return {
      version: RESULT_VERSION,
      status: optimal ? 'optimal' : 'feasible',
      ...(!optimal && { reason: this.#stopReason() ?? unfinished }),
      cost,
      ...this.#boundFor(cost),
      constant: toNumber(this.#model.constant),
      ...plan,
      inputOrderCost: planOf(instance, inputOrder(instance)).cost,
      ...(instance.lengthUnit !== undefined && { lengthUnit: instance.lengthUnit }),
      flowCounting: instance.flowCounting,
      method: this.#relay.name,
      proof: { kind: proof, description: PROOF_KINDS[proof] },
      seconds: this.#roundedSeconds(),
      slices: this.#slices,
      statistics: this.#relay.statistics,
      history: this.#history,
      warnings: [...this.#warnings],
    };
  }

  /** Everything needed to go on later: compact, versioned and checksummed. */
  snapshot(): Uint8Array {
    const { order, bound, proof } = this.#standing;
    return encodeSnapshot({
      fingerprint: fingerprintOf(this.#model),
      seconds: this.#seconds,
      slices: this.#slices,
      order: Array.from(order),
      bound,
      proof,
      tripleBound: this.#tripleBound,
      history: this.#history,
      warnings: [...this.#warnings],
      methods: this.#relay.save(),
    });
  }

  /** The content of `certificate.txt.gz`, when the bound came from cuts. */
  async certificate(): Promise<Uint8Array | undefined> {
    return this.#standing.proof === 'certificate' ? this.#relay.certificate() : undefined;
  }

  async close(): Promise<void> {
    await this.#relay.close();
  }

  #roundedSeconds(): number {
    return Math.round(this.#seconds * 1000) / 1000;
  }

  #boundFor(cost: number): { lowerBound: number; gap: number } {
    const lowerBound = costOf(this.#model, this.#standing.bound);
    return { lowerBound, gap: cost > 0 ? (cost - lowerBound) / cost : 0 };
  }

  #gapReached(): boolean {
    return this.#gap > 0 && this.#boundFor(costOf(this.#model, this.#standing.excess)).gap <= this.#gap;
  }

  #stopReason(): StopReason | undefined {
    // A closed run that is not optimal can only lack precision.
    if (this.#standing.closed || this.#ending === 'closed') return 'precision';
    if (this.#gapReached()) return 'gap';
    return this.#ending ?? (this.#seconds >= this.#timeLimit ? 'time-limit' : undefined);
  }
}
