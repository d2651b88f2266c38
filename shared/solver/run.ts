import { availableParallelism } from 'node:os';
import { DEFAULT_OPTIONS, type SolveOptions } from '../problem/options.ts';
import type { BaseResult, HistoryPoint, SolveProgress, StopReason } from '../problem/result.ts';
import { budgetUntil } from './budget.ts';
import { record } from './history.ts';
import { releaseIdleMemory } from './kernel-memory.ts';
import { defaultMemoryBytes, keepHeapWithin, MIB, RESERVED_BYTES } from './machine.ts';
import type { Budget, Ending, Means } from './method.ts';
import type { BaseSnapshot } from './snapshot.ts';

/** What a thread takes for its own heap and code. */
const THREAD_BYTES = 48 * MIB;
const OVER_THE_LIMIT = 'The process took more memory than it was given.';

export interface RunContext {
  /** From a run's `snapshot()`. The options may differ from those that it was made with. */
  readonly snapshot?: Uint8Array;
  /** The memory of the whole process. Default: the option `memory`, or else a share of the machine's. */
  readonly memoryBytes?: number;
  /** Count the time limit from now, and not from the start of the snapshot's first slice. */
  readonly freshTimeLimit?: boolean;
}

export interface Slice<Method extends string = string> {
  /** Default: all that is left of the time limit. */
  readonly seconds?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: SolveProgress<Method>) => void;
  /** Called as often as `onProgress`, but also while there is no plan. */
  readonly onTick?: () => void;
}

type Logged = 'seconds' | 'slices' | 'history' | 'warnings';

/**
 * One instance being solved: its time, its history and why it stops. Each problem adds its standing and its
 * methods. Opening a snapshot starts the next slice. Call `close()` when done.
 */
export abstract class BaseRun<Result extends BaseResult = BaseResult> {
  protected readonly means: Means;
  readonly #timeLimit: number;
  readonly #slices: number;
  readonly #warnings: Set<string>;
  #seconds: number;
  #history: readonly HistoryPoint[];
  #ending: Ending | undefined;

  protected constructor(options: SolveOptions, context: RunContext, saved?: BaseSnapshot) {
    this.#seconds = saved?.seconds ?? 0;
    this.#slices = (saved?.slices ?? 0) + 1;
    this.#history = saved?.history ?? [];
    this.#warnings = new Set(saved?.warnings);
    this.#timeLimit =
      (options.timeLimit ?? DEFAULT_OPTIONS.timeLimit) + (context.freshTimeLimit ? this.#seconds : 0);
    const memoryBytes = context.memoryBytes ?? (options.memory ? options.memory * MIB : defaultMemoryBytes());
    const isProcessLimited = context.memoryBytes === undefined && options.memory !== undefined;
    if (isProcessLimited) keepHeapWithin(memoryBytes);
    const methodBytes = Math.max(memoryBytes - RESERVED_BYTES, memoryBytes / 8);
    releaseIdleMemory();
    this.means = {
      seed: options.seed ?? DEFAULT_OPTIONS.seed,
      threads: Math.min(options.threads ?? availableParallelism(), Math.ceil(methodBytes / THREAD_BYTES)),
      gap: options.gap ?? DEFAULT_OPTIONS.gap,
      memoryBytes: methodBytes,
      ...(isProcessLimited && { spareBytes: () => memoryBytes - process.memoryUsage.rss() }),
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

  /** True when another slice could add nothing under these options. */
  get finished(): boolean {
    return this.stopReason() !== undefined;
  }

  /** Solves until the slice ends, the signal fires or the run is finished. */
  async advance({
    seconds = Infinity,
    signal,
    onProgress,
    onTick,
  }: Slice<Result['method']> = {}): Promise<void> {
    const started = performance.now();
    const before = this.#seconds;
    const milliseconds = 1000 * Math.min(seconds, this.#timeLimit - before);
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
      const satisfied = (): boolean => signal?.aborted === true || this.#gapReached();
      this.#ending = await this.work(budgetUntil(started + milliseconds, satisfied, report));
    }
    report();
  }

  /** Restoring is not solving, and is not counted: short slices would use up the limit. */
  protected countOpening(started: number, { snapshot }: RunContext): void {
    if (!snapshot) this.#seconds += (performance.now() - started) / 1000;
  }

  protected get seconds(): number {
    return Math.round(this.#seconds * 1000) / 1000;
  }

  /** The fields that a snapshot and a result have in common. */
  protected log(): Pick<BaseSnapshot, Logged> {
    return {
      seconds: this.#seconds,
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
    return this.#ending ?? (this.#seconds >= this.#timeLimit ? 'time-limit' : undefined);
  }

  #gapReached(): boolean {
    const { gap } = this.means;
    return gap > 0 && (this.progress()?.gap ?? Infinity) <= gap;
  }
}
