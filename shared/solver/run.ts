import { platform } from '#platform';
import { DEFAULT_OPTIONS, type SolveOptions } from '../problem/options.ts';
import type { BaseResult, HistoryPoint, SolveProgress, StopReason } from '../problem/result.ts';
import { budgetUntil } from './budget.ts';
import { MIB, RESERVED_BYTES } from './bytes.ts';
import { countingClock, WALL_CLOCK } from './clock.ts';
import { record } from './history.ts';
import { releaseIdleMemory } from './kernel-memory.ts';
import type { Budget, Ending, Means } from './method.ts';
import type { BaseSnapshot } from './snapshot.ts';

/** What a thread takes for its own heap and code. */
const THREAD_BYTES = 48 * MIB;
const OVER_THE_LIMIT = 'The process took more memory than it was given.';

export interface RunContext<Start = never> {
  /** A plan to start from. Leaving it costs nothing. */
  readonly initialPlan?: Start;
  /** From a run's `snapshot()`. The options may differ from those that it was made with. */
  readonly snapshot?: Uint8Array;
  /** The memory of the whole process. Default: the option `memory`, or else a share of the machine's. */
  readonly memoryBytes?: number;
  /** Count the limits of time and effort from now, and not from the start of the snapshot's first slice. */
  readonly freshTimeLimit?: boolean;
}

export interface Slice<Method extends string = string> {
  /** Under a limit of effort, these are seconds of effort. Default: all that is left. */
  readonly seconds?: number;
  /** Always by the wall clock. */
  readonly withinSeconds?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: SolveProgress<Method>) => void;
  /** Called as often as `onProgress`, but also while there is no plan. */
  readonly onTick?: () => void;
}

type Logged = 'seconds' | 'effort' | 'slices' | 'history' | 'warnings';

/**
 * One instance being solved: its time, its history and why it stops. Each problem adds its standing and its
 * methods. Opening a snapshot starts the next slice. Call `close()` when done.
 */
export abstract class BaseRun<Result extends BaseResult = BaseResult> {
  protected readonly means: Means;
  readonly #timeLimit: number;
  /** Infinite unless the run is steered by counted work. */
  readonly #effortLimit: number;
  readonly #slices: number;
  readonly #warnings: Set<string>;
  #seconds: number;
  #effort: number;
  #history: readonly HistoryPoint[];
  #ending: Ending | undefined;

  protected constructor(options: SolveOptions, context: RunContext<unknown>, saved?: BaseSnapshot) {
    this.#seconds = saved?.seconds ?? 0;
    this.#slices = (saved?.slices ?? 0) + 1;
    this.#history = saved?.history ?? [];
    this.#warnings = new Set(saved?.warnings);
    this.#effort = saved?.effort ?? 0;
    const { effort = Infinity, timeLimit = effort < Infinity ? Infinity : DEFAULT_OPTIONS.timeLimit } =
      options;
    this.#timeLimit = timeLimit + (context.freshTimeLimit ? this.#seconds : 0);
    this.#effortLimit = effort + (context.freshTimeLimit ? this.#effort : 0);
    const memoryBytes =
      context.memoryBytes ?? (options.memory ? options.memory * MIB : platform.defaultMemoryBytes());
    const isProcessLimited = context.memoryBytes === undefined && options.memory !== undefined;
    if (isProcessLimited) platform.keepHeapWithin(memoryBytes);
    const methodBytes = Math.max(memoryBytes - RESERVED_BYTES, memoryBytes / 8);
    releaseIdleMemory();
    this.means = {
      seed: options.seed ?? DEFAULT_OPTIONS.seed,
      threads: Math.min(platform.threads(options.threads), Math.ceil(methodBytes / THREAD_BYTES)),
      gap: options.gap ?? DEFAULT_OPTIONS.gap,
      memoryBytes: methodBytes,
      ...(isProcessLimited && { spareBytes: () => memoryBytes - platform.heldBytes() }),
      warn: (message) => void this.#warnings.add(message),
    };
  }

  /** Undefined while there is no plan. */
  abstract progress(): SolveProgress<Result['method']> | undefined;
  /**
   * The best plan and bound so far, if there is a plan. `unfinished` is the reason to give if the run could have
   * gone on.
   */
  abstract result(unfinished?: StopReason): Result | undefined;
  /** Everything needed to go on later: compact, versioned and checksummed. */
  abstract snapshot(): Uint8Array;
  /** The content of `certificate.txt.gz`, when the bound has one. */
  abstract certificate(): Promise<Uint8Array | undefined>;
  abstract close(): Promise<void>;
  /** True when the bound has met the plan. */
  protected abstract get closed(): boolean;
  protected abstract work(budget: Budget): Promise<Ending | undefined>;

  /** True under a limit of effort. */
  get counted(): boolean {
    return this.#effortLimit < Infinity;
  }

  /** True when another slice could add nothing under these options. */
  get finished(): boolean {
    return this.stopReason() !== undefined;
  }

  /** Solves until the slice ends, the signal fires or the run is finished. */
  async advance({
    seconds = Infinity,
    withinSeconds = Infinity,
    signal,
    onProgress,
    onTick,
  }: Slice<Result['method']> = {}): Promise<void> {
    const started = performance.now();
    const before = this.#seconds;
    const wallDeadline = started + 1000 * Math.min(withinSeconds, this.#timeLimit - before);
    const clock = this.counted ? countingClock() : WALL_CLOCK;
    const deadline = clock.counted
      ? 1000 * Math.min(seconds, this.#effortLimit - this.#effort)
      : Math.min(wallDeadline, started + 1000 * seconds);
    const report = (): void => {
      this.#seconds = before + (performance.now() - started) / 1000;
      if ((this.means.spareBytes?.() ?? 0) < 0) this.means.warn(OVER_THE_LIMIT);
      onTick?.();
      const progress = this.progress();
      if (!progress) return;
      const { cost, lowerBound } = progress;
      const point = { seconds: progress.seconds, cost, lowerBound, slice: this.#slices };
      this.#history = record(this.#history, point);
      onProgress?.(progress);
    };
    // A fresh run always gets its first step, so that even the shortest limit yields the method's own plan.
    if (!this.finished || this.#history.length === 0) {
      report();
      const satisfied = (): boolean =>
        signal?.aborted === true || this.#gapReached() || performance.now() >= wallDeadline;
      this.#ending = await this.work(budgetUntil(clock, deadline, satisfied, report));
      if (clock.counted) this.#effort += clock.now() / 1000;
    }
    report();
  }

  /** Restoring is not solving, and is not counted: short slices would use up the limit. */
  protected countOpening(started: number, { snapshot }: RunContext<unknown>): void {
    if (!snapshot) this.#seconds += (performance.now() - started) / 1000;
  }

  protected get seconds(): number {
    return Math.round(this.#seconds * 1000) / 1000;
  }

  /** The fields of a result that say what the run has taken. */
  protected taken(): Pick<BaseResult, 'seconds' | 'effort' | 'slices'> {
    const effort = Math.round(this.#effort * 1000) / 1000;
    return { seconds: this.seconds, ...(this.counted && { effort }), slices: this.#slices };
  }

  /** Warns if the model's weights had to be rounded. */
  protected warnUnlessExact({ exact }: { exact: boolean }): void {
    if (!exact)
      this.means.warn('The numbers have too many digits for an exact proof. Round them to get one.');
  }

  /** The fields that a snapshot and a result have in common. */
  protected log(): Pick<BaseSnapshot, Logged> {
    return {
      seconds: this.#seconds,
      effort: this.counted || this.#effort > 0 ? this.#effort : undefined,
      slices: this.#slices,
      history: this.#history,
      warnings: [...this.#warnings],
    };
  }

  /** Why another slice could add nothing, if it could not. */
  stopReason(): StopReason | undefined {
    // A closed run that is not optimal can only lack precision.
    if (this.closed || this.#ending === 'closed') return 'precision';
    if (this.#gapReached()) return 'gap';
    if (this.#ending) return this.#ending === 'answered' ? 'stalled' : this.#ending;
    return this.#seconds >= this.#timeLimit || this.#effort >= this.#effortLimit ? 'time-limit' : undefined;
  }

  #gapReached(): boolean {
    const { gap } = this.means;
    return gap > 0 && (this.progress()?.gap ?? Infinity) <= gap;
  }
}
