// The method `highs` for schedules: assigns pieces of work to threads, and holds all that must outlive them.

import type { Statistics } from '../../../problem/result.ts';
import type { Clock } from '../../clock.ts';
import type { Failure } from '../../highs/thread.ts';
import type { Budget, Ending, Method } from '../../method.ts';
import { requireVersion } from '../../snapshot.ts';
import { Periods, type PeriodsState } from '../terminal/highs/periods.ts';
import type { OpenMethod, Workspace } from '../workspace.ts';
import { Agenda, type AgendaState } from './agenda.ts';
import { HighsWorker } from './highs-worker.ts';
import { HIGHS } from './parameters.ts';

/** It also stands for how the schedule is shared out and split, which saved bounds rest on. */
const VERSION = 1;
const POLL_MS = 20;
const MOST_WORKERS = 8;
const WORKER_BYTES = 160 * 2 ** 20;
/** What a thread takes once HiGHS is compiled, before any program. */
const LEAST_WORKER_BYTES = 110 * 2 ** 20;
/** A job that had less time than this says nothing about how hard it is. */
const TELLING_MS = 200;
/** One piece may be too large for the memory, or trip HiGHS up, while the others do not. */
const MOST_FAILURES = 3;

type HighsState = (AgendaState | PeriodsState) & {
  readonly version: number;
  readonly nodes: number;
  readonly cuts: number;
  /** Slices in a row in which no job ended. */
  readonly idleSlices: number;
};

class Highs implements Method<HighsState> {
  readonly #workspace: Workspace;
  readonly #saved: HighsState | undefined;
  readonly #agenda: Agenda | Periods;
  readonly #workers: HighsWorker[] = [];
  #patience: number;
  #failures = 0;
  #wake = (): void => {};

  constructor(workspace: Workspace, saved?: HighsState) {
    this.#workspace = workspace;
    requireVersion(saved, VERSION, 'HiGHS');
    this.#saved = saved;
    this.#agenda = workspace.model.isTerminal
      ? new Periods(workspace, saved as PeriodsState | undefined)
      : new Agenda(workspace, saved as AgendaState | undefined);
    const idleSlices = this.#saved?.idleSlices ?? 0;
    this.#patience = idleSlices && HIGHS.patienceMs * 2 ** Math.min(HIGHS.mostDoublings, idleSlices - 1);
  }

  async advance(budget: Budget): Promise<Ending | undefined> {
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
    const { clock } = budget;
    const lingers = (): boolean => this.#patience > 0 && !this.#gained() && clock.now() >= budget.deadline;
    for (let isSpent = false, charged = clock.now(); ; isSpent = await budget.spent()) {
      // Whether one more message has come by now depends on the machine's load.
      if (isSpent && clock.counted && !lingers()) return undefined;
      const failure = await this.#collect(clock);
      const elapsed = clock.now() - charged;
      charged += elapsed;
      for (const worker of this.#workers) worker.charge(elapsed, clock);
      const isFinished = this.#agenda.finished;
      standing.raise(this.#agenda.bound, 'unchecked');
      if (standing.closed) return 'closed';
      if (failure) return failure.kind;
      if (isFinished) {
        warn('The costs have too many digits for HiGHS to prove the last step.');
        return 'precision';
      }
      if (isSpent) this.#patience -= elapsed;
      if (isSpent && !lingers()) return undefined;
      if (this.#workers.length === 0 && !this.#hasRoomForWorker()) {
        warn('There is too little memory to start HiGHS.');
        return 'memory';
      }
      this.#assignJobs(clock);
      if (!this.#workers.some(({ hasMessages }) => hasMessages)) await this.#sleep();
    }
  }

  /** Gives a failure only if it is one too many. */
  async #collect(clock: Clock): Promise<Failure | undefined> {
    for (const worker of this.#workers) {
      const failure = worker.collect(clock);
      if (failure) this.#warnOf(failure);
      if (failure && ++this.#failures >= MOST_FAILURES) return failure;
      if (failure) await worker.recover();
    }
    return undefined;
  }

  #hasRoomForWorker(): boolean {
    return (this.#workspace.spareBytes?.() ?? Infinity) >= LEAST_WORKER_BYTES;
  }

  #assignJobs(clock: Clock): void {
    const { threads, memoryBytes } = this.#workspace;
    const most = Math.max(1, Math.min(threads, MOST_WORKERS, Math.floor(memoryBytes / WORKER_BYTES)));
    const wanted = (this.#workers[0]?.milliseconds ?? 0) < HIGHS.aloneMs ? 1 : most;
    for (let at = 0; at < wanted; at++) {
      if (this.#workers[at]?.assignment) continue;
      if (!this.#workers[at] && !this.#hasRoomForWorker()) return;
      const next = this.#agenda.next();
      if (!next) return;
      this.#workers[at] ??= new HighsWorker(this.#workspace, memoryBytes / most, () => this.#wake());
      this.#workers[at].start(next, clock);
    }
  }

  /** Until a thread has something to say, or it is time to look at the budget. */
  async #sleep(): Promise<void> {
    const timer = setTimeout(() => this.#wake(), POLL_MS);
    await new Promise<void>((resolve) => {
      this.#wake = resolve;
    });
    clearTimeout(timer);
  }

  #warnOf(failure: Failure): void {
    this.#workspace.warn(
      failure.kind === 'memory' ? 'HiGHS ran out of memory.' : `HiGHS failed: ${failure.cause}`,
    );
  }
}

export const openHighs: OpenMethod<HighsState> = (workspace, saved) => new Highs(workspace, saved);
