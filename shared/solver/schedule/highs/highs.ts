// The method `highs` for schedules: hands out pieces of work to threads, and holds all that must outlive them.
import type { Statistics } from '../../../problem/result.ts';
import type { Failure } from '../../highs/thread.ts';
import type { Budget, Ending, Method } from '../../method.ts';
import { openFeasibilitySearch } from '../conflicts/feasibility-search.ts';
import type { OpenMethod, Workspace } from '../workspace.ts';
import { Agenda, type AgendaState } from './agenda.ts';
import { HighsWorker } from './highs-worker.ts';

/** It also stands for how the schedule is shared out and split, which saved bounds rest on. */
const VERSION = 1;
const POLL_MS = 20;
const MOST_WORKERS = 8;
const WORKER_BYTES = 160 * 2 ** 20;
/** What a thread takes once HiGHS is compiled, before any program. */
const LEAST_WORKER_BYTES = 110 * 2 ** 20;
/** A small schedule is proven before a second thread could start. */
const ALONE_MS = 500;
/** After a slice in which no job ended, one is waited for this long, and twice as long after another. */
const PATIENCE_MS = 500;
const MOST_DOUBLINGS = 2;
/** A job that had less time than this says nothing about how hard it is. */
const TELLING_MS = 200;
/** One piece may be too large for the memory, or trip HiGHS up, while the others do not. */
const MOST_FAILURES = 3;

interface HighsState extends AgendaState {
  readonly version: number;
  readonly nodes: number;
  readonly cuts: number;
  /** Slices in a row in which no job ended. */
  readonly idleSlices: number;
}

class Highs implements Method<HighsState> {
  readonly #workspace: Workspace;
  readonly #saved: HighsState | undefined;
  readonly #agenda: Agenda;
  readonly #workers: HighsWorker[] = [];
  #hunt: Method | undefined;
  #patience: number;
  #failures = 0;
  #wake = (): void => {};

  constructor(workspace: Workspace, saved?: HighsState) {
    this.#workspace = workspace;
    this.#saved = saved?.version === VERSION ? saved : undefined;
    this.#agenda = new Agenda(workspace, this.#saved);
    const idleSlices = this.#saved?.idleSlices ?? 0;
    this.#patience = idleSlices && PATIENCE_MS * 2 ** Math.min(MOST_DOUBLINGS, idleSlices - 1);
  }

  async advance(budget: Budget): Promise<Ending | undefined> {
    const { standing } = this.#workspace;
    if (!standing.best) {
      // Every program here is cut to the cost of a known plan.
      this.#hunt ??= openFeasibilitySearch(this.#workspace);
      const ending = await this.#hunt.advance(budget);
      if (!standing.best) return ending;
    }
    for (const worker of this.#workers) worker.paused = false;
    const ending = await this.#work(budget);
    for (const worker of this.#workers) worker.paused = true;
    if (ending) await this.close();
    return ending;
  }

  save(): HighsState {
    // A job that took most of a slice would take most of the next one too, and be lost again.
    const overdue = this.#workers.flatMap(({ assignment, milliseconds }) =>
      assignment && assignment.milliseconds > Math.max(TELLING_MS, milliseconds / 2)
        ? assignment.job.subject
        : [],
    );
    const idleSlices = this.#gained()
      ? 0
      : (this.#saved?.idleSlices ?? 0) + Math.min(1, this.#workers.length);
    return { version: VERSION, ...this.#agenda.save(new Set(overdue)), ...this.statistics(), idleSlices };
  }

  statistics(): Required<Pick<Statistics, 'nodes' | 'cuts'>> {
    const total = (name: 'nodes' | 'cuts'): number =>
      this.#workers.reduce(
        (sum, { done, assignment }) => sum + done[name] + (assignment?.news?.[name] ?? 0),
        this.#saved?.[name] ?? 0,
      );
    return { nodes: total('nodes'), cuts: total('cuts') };
  }

  async close(): Promise<void> {
    await Promise.all(this.#workers.map((worker) => worker.stop()));
  }

  #gained(): boolean {
    return this.#workers.some(({ done }) => done.jobs > 0);
  }

  async #work(budget: Budget): Promise<Ending | undefined> {
    const { standing, warn } = this.#workspace;
    for (let isSpent = false; ; isSpent = await budget.spent()) {
      const failure = await this.#collect();
      standing.raise(this.#agenda.bound, 'highs');
      if (standing.closed) return 'closed';
      if (failure) return failure.kind;
      if (this.#agenda.tree.finished) {
        warn('The costs have too many digits for HiGHS to prove the last step.');
        return 'closed';
      }
      const lingers = this.#patience > 0 && !this.#gained() && performance.now() >= budget.deadline;
      if (isSpent && !lingers) return undefined;
      if (this.#workers.length === 0 && !this.#hasRoomForWorker()) {
        warn('There is too little memory to start HiGHS.');
        return 'memory';
      }
      this.#assignJobs();
      const elapsed = await this.#sleep();
      for (const worker of this.#workers) worker.charge(elapsed);
      if (isSpent) this.#patience -= elapsed;
    }
  }

  /** Gives a failure only if it is one too many. */
  async #collect(): Promise<Failure | undefined> {
    for (const worker of this.#workers) {
      const failure = worker.collect();
      if (failure) this.#warnOf(failure);
      if (failure && ++this.#failures >= MOST_FAILURES) return failure;
      if (failure) await worker.recover();
    }
    return undefined;
  }

  #hasRoomForWorker(): boolean {
    return (this.#workspace.spareBytes?.() ?? Infinity) >= LEAST_WORKER_BYTES;
  }

  #assignJobs(): void {
    const { threads, memoryBytes } = this.#workspace;
    const most = Math.max(1, Math.min(threads, MOST_WORKERS, Math.floor(memoryBytes / WORKER_BYTES)));
    const wanted = (this.#workers[0]?.milliseconds ?? 0) < ALONE_MS ? 1 : most;
    for (let at = 0; at < wanted; at++) {
      if (this.#workers[at]?.assignment) continue;
      if (!this.#workers[at] && !this.#hasRoomForWorker()) return;
      const next = this.#agenda.next();
      if (!next) return;
      this.#workers[at] ??= new HighsWorker(this.#workspace, memoryBytes / most, () => this.#wake());
      this.#workers[at].start(next);
    }
  }

  /** Until a thread has something to say, or it is time to look at the budget. Gives the time that it took. */
  async #sleep(): Promise<number> {
    const started = performance.now();
    const timer = setTimeout(() => this.#wake(), POLL_MS);
    await new Promise<void>((resolve) => {
      this.#wake = resolve;
    });
    clearTimeout(timer);
    return performance.now() - started;
  }

  #warnOf(failure: Failure): void {
    this.#workspace.warn(
      failure.kind === 'memory' ? 'HiGHS ran out of memory.' : `HiGHS failed: ${failure.cause}`,
    );
  }
}

export const openHighs: OpenMethod<HighsState> = (workspace, saved) => new Highs(workspace, saved);
