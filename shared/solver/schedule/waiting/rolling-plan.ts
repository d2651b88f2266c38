// A plan for more jobs than a busy period holds: plan the next few dozen, keep the first half of them, and move on.

import { type BusyPeriod, busyPeriodOf, fitsKernel, isFixed, type Job, MOST_JOBS } from './jobs.ts';
import { WAITING } from './parameters.ts';
import type { Berths } from './path.ts';
import type { Prices } from './prices.ts';
import { type Outcome, roundsAt, type TrialRequest, widthAt } from './trial.ts';

const UNPLACED = -1;

export interface RollingPlan extends Berths {
  /** The most effort that a window gets. */
  readonly level: number;
  /** No further job starts earlier. */
  floor: number;
  /** What the present window has had and found. */
  window: { levels: number; prices: Prices; waiting: number; berths?: Berths };
}

const freshWindow = (): RollingPlan['window'] => ({ levels: 0, prices: [], waiting: Infinity });

export function newRollingPlan(jobs: readonly Job[], level: number): RollingPlan {
  return { level, floor: 0, x: jobs.map(() => 0), t: jobs.map(() => UNPLACED), window: freshWindow() };
}

export function isComplete({ t }: RollingPlan): boolean {
  return !t.includes(UNPLACED);
}

/** The placed jobs that are still there, fixed, and after them the next jobs. */
function windowOf(
  quay: number,
  jobs: readonly Job[],
  { x, t, floor }: RollingPlan,
): { busyPeriod: BusyPeriod; next: number[] } {
  const unplaced = [...jobs.keys()].filter((i) => t[i] === UNPLACED);
  const origin = Math.max(floor, jobs[unplaced[0]].release);
  const moored = jobs.flatMap((job, i): Job | [] =>
    t[i] === UNPLACED || t[i] + job.hold <= origin
      ? []
      : { ...job, release: t[i], latest: t[i], priority: 0, ranges: [[x[i], x[i]]] },
  );
  const next = unplaced.slice(0, Math.max(1, Math.min(WAITING.rollingWindow, MOST_JOBS - moored.length)));
  return { busyPeriod: busyPeriodOf(quay, origin, [...moored, ...next.map((i) => jobs[i])]), next };
}

/** Gives nothing if the rolling plan has run into a dead end. */
export function nextOrder(
  quay: number,
  jobs: readonly Job[],
  rolling: RollingPlan,
): TrialRequest | undefined {
  const { busyPeriod, next } = windowOf(quay, jobs, rolling);
  const { levels, prices } = rolling.window;
  const missed = next.some((i) => isFixed(jobs[i]) && jobs[i].release < busyPeriod.origin);
  if (missed || levels > rolling.level + WAITING.rescues || !fitsKernel(busyPeriod)) return undefined;
  return { busyPeriod, prices, rounds: roundsAt(levels), paths: true, primal: true, width: widthAt(levels) };
}

export function record(quay: number, jobs: readonly Job[], rolling: RollingPlan, outcome: Outcome): void {
  const { window } = rolling;
  window.levels++;
  window.prices = outcome.prices;
  if (outcome.berths) {
    window.waiting = outcome.waiting;
    window.berths = outcome.berths;
  }
  const { berths } = window;
  if (!berths || (outcome.bound < window.waiting && window.levels <= rolling.level)) return;

  const { busyPeriod, next } = windowOf(quay, jobs, rolling);
  const moored = busyPeriod.jobs.length - next.length;
  const byStart = [...next.keys()].sort((a, b) => berths.t[moored + a] - berths.t[moored + b]);
  const last = rolling.t.lastIndexOf(UNPLACED) === next.at(-1);
  for (const k of last ? byStart : byStart.slice(0, Math.ceil(next.length / 2))) {
    rolling.floor = busyPeriod.origin + berths.t[moored + k];
    rolling.x[next[k]] = berths.x[moored + k];
    rolling.t[next[k]] = rolling.floor;
  }
  rolling.window = freshWindow();
}
