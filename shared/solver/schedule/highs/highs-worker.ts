import { workerUrl } from '../../../platform/worker-url.ts';
import type { Clock } from '../../clock.ts';
import { type Failure, HighsThread } from '../../highs/thread.ts';
import type { Plan } from '../model.ts';
import type { Workspace } from '../workspace.ts';
import { type Job, type Lane, spareOf, WORTH_A_RESTART } from './lane.ts';
import { HIGHS } from './parameters.ts';
import { type News, PAUSED, RECALLED, type Report, type Setting, type Task } from './task.ts';

interface Assignment {
  readonly job: Job;
  readonly lane: Lane<unknown>;
  /** When it began. */
  readonly spare: number;
  /** Since its first news. */
  milliseconds: number;
  news?: News;
}

/** One thread with HiGHS, and the job that it is on. */
export class HighsWorker {
  assignment: Assignment | undefined;
  /** Of the jobs that have ended. */
  readonly done = { jobs: 0, nodes: 0, cuts: 0 };
  /** The time that it has worked, without that of starting. */
  milliseconds = 0;
  readonly #workspace: Workspace;
  readonly #signals = new Int32Array(new SharedArrayBuffer(8));
  readonly #newThread: () => HighsThread<Report>;
  #thread: HighsThread<Report>;

  constructor(workspace: Workspace, memoryBytes: number, onMessage: () => void) {
    const setting: Setting = { model: workspace.model, seed: workspace.seed, signals: this.#signals };
    this.#workspace = workspace;
    this.#newThread = () => new HighsThread(workerUrl('schedule/highs'), setting, memoryBytes, onMessage);
    this.#thread = this.#newThread();
  }

  get hasMessages(): boolean {
    return this.#thread.hasMessages;
  }

  /** A paused thread sleeps, and keeps its search. */
  set paused(paused: boolean) {
    Atomics.store(this.#signals, PAUSED, Number(paused));
    Atomics.notify(this.#signals, PAUSED);
  }

  start({ job, lane }: Pick<Assignment, 'job' | 'lane'>, { counted }: Clock): void {
    const { best, waitingBound } = job.standing ?? this.#workspace.standing;
    const task: Task = {
      subject: job.subject,
      milliseconds: job.milliseconds,
      plan: best as Plan,
      waitingBound,
      counted,
    };
    this.assignment = { job, lane, spare: spareOf(this.#workspace), milliseconds: 0 };
    Atomics.store(this.#signals, RECALLED, 0);
    this.#thread.post(task);
  }

  /** Takes in what the thread has said since the last call. */
  collect(clock: Clock): Failure | undefined {
    for (const message of this.#thread.take(clock)) {
      const standing = this.assignment?.job.standing ?? this.#workspace.standing;
      if (message.kind === 'plan') standing.offer(message.plan);
      else if (message.kind === 'news') this.#hear(message);
      else return message;
    }
    return undefined;
  }

  /** Books time to the job in hand, and recalls it if it is out of date. */
  charge(milliseconds: number, { counted }: Clock): void {
    const { assignment } = this;
    if (!assignment || (!assignment.news && this.done.jobs === 0)) return;
    for (const account of [this, assignment, assignment.lane]) account.milliseconds += milliseconds;
    const gain = assignment.spare - spareOf(this.#workspace);
    // When a recall arrives depends on the machine's load.
    const isYoung =
      'branch' in assignment.job.subject && !counted && assignment.milliseconds < HIGHS.lastRestartMs;
    if (isYoung && gain > WORTH_A_RESTART * this.#workspace.standing.units)
      Atomics.store(this.#signals, RECALLED, 1);
  }

  /** After a failure: gives the job up as too hard, and goes on with a new thread. */
  async recover(): Promise<void> {
    await this.stop();
    this.assignment?.job.end('ran out');
    this.assignment = undefined;
    this.#thread = this.#newThread();
  }

  stop(): Promise<void> {
    return this.#thread.stop();
  }

  #hear(news: News): void {
    const assignment = this.assignment as Assignment;
    assignment.news = news;
    assignment.job.hear(news);
    if (news.state === 'running') return;
    const stopped = Atomics.load(this.#signals, RECALLED) ? 'recalled' : 'ran out';
    assignment.job.end(news.state === 'finished' ? 'finished' : stopped);
    this.assignment = undefined;
    this.done.jobs++;
    this.done.nodes += news.nodes;
    this.done.cuts += news.cuts;
  }
}
