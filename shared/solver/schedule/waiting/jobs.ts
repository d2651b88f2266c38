// Calls and closures as one list of rectangles to place, and the busy periods that are cut from it.
import type { Closure } from '../../../problem/schedule/schedule.ts';
import type { Model } from '../model.ts';
import { NEVER, type Range } from '../rules.ts';

/** A set of jobs is one 64-bit word. */
export const MOST_JOBS = 64;
const MOST_RANGES = 16;
/** The kernel packs a tick into 25 bits, and its sums of costs must stay exact doubles. */
const MOST_TICKS = 2 ** 25 - 1;
const MOST_WAITING = 2 ** 42;
const LONGEST_CLOSURE = 2 ** 21;

/** Its waiting counts from its release, so a job whose time is fixed costs nothing. */
export interface Job {
  /** Absent for a closure. */
  readonly call?: number;
  readonly length: number;
  readonly release: number;
  readonly latest: number;
  readonly hold: number;
  readonly priority: number;
  readonly ranges: readonly Range[];
}

/** Jobs that are solved with all others left out. They are sorted by release, and ticks count from `origin`. */
export interface BusyPeriod {
  readonly quay: number;
  readonly origin: number;
  readonly jobs: readonly Job[];
}

export const isFixed = ({ release, latest }: Job): boolean => release === latest;

/** For a job released no later than another: if it started later, the two could swap at no cost. */
export function goesFirst(job: Job, other: Job): boolean {
  const alike =
    job.length === other.length && job.hold === other.hold && `${job.ranges}` === `${other.ranges}`;
  return alike && job.priority >= other.priority && job.latest <= other.latest;
}

const overlap = (a: Closure, b: Closure): boolean =>
  a.since < b.until && b.since < a.until && a.from < b.to && b.from < a.to;

/** What is left of a closure without another. */
function without(closure: Closure, other: Closure): Closure[] {
  if (!overlap(closure, other)) return [closure];
  const since = Math.max(closure.since, other.since);
  const until = Math.min(closure.until, other.until);
  return [
    { ...closure, until: since },
    { ...closure, since: until },
    { ...closure, since, until, to: other.from },
    { ...closure, since, until, from: other.to },
  ].filter((part) => part.from < part.to && part.since < part.until);
}

/** A hold may run into a closure by the changeover. Closures may overlap, but jobs may not. */
function closureJobs({ closures, hold, stay }: Model): Job[] {
  const shrunk = closures
    .map(({ from, to, since, until }) => ({ from, to, since: since && since + hold[0] - stay[0], until }))
    .filter(({ since, until }) => since < until);
  const remainder = (closure: Closure, index: number): Closure[] => {
    let parts = [closure];
    for (let at = 0; at < index && parts.length > 0; at++) {
      if (overlap(closure, shrunk[at])) parts = parts.flatMap((part) => without(part, shrunk[at]));
    }
    return parts;
  };
  return shrunk.flatMap(remainder).map(({ from, to, since, until }) => ({
    ...{ length: to - from, release: since, latest: since, priority: 0, ranges: [[from, from]] },
    hold: Math.min(until - since, LONGEST_CLOSURE),
  }));
}

function fewRanges(ranges: readonly Range[]): readonly Range[] {
  if (ranges.length <= MOST_RANGES) return ranges;
  return [...ranges.slice(0, MOST_RANGES - 1), [ranges[MOST_RANGES - 1][0], ranges[ranges.length - 1][1]]];
}

/** By release. Connections are dropped. */
export function jobsOf(model: Model): Job[] {
  const calls = Array.from(model.earliest, (release, call) => ({
    ...{ call, release, length: model.length[call], latest: model.latest[call], hold: model.hold[call] },
    ...{ priority: model.priority[call], ranges: fewRanges(model.ranges[call]) },
  }));
  return [...closureJobs(model), ...calls].sort((a, b) => a.release - b.release);
}

/** Jobs in order of release, from `origin` on: a fixed job loses what lies before, and any other waits for it. */
export function busyPeriodOf(quay: number, origin: number, members: readonly Job[]): BusyPeriod {
  const jobs = members.map((job) => ({
    ...job,
    release: Math.max(0, job.release - origin),
    latest: isFixed(job) ? Math.max(0, job.latest - origin) : Math.min(NEVER - 1, job.latest - origin),
    hold: isFixed(job) ? job.hold - Math.max(0, origin - job.release) : job.hold,
  }));
  return { quay, origin, jobs };
}

export function fitsKernel({ jobs }: BusyPeriod): boolean {
  const horizon = jobs.reduce((sum, { hold }) => sum + hold, jobs[jobs.length - 1].release);
  const priorities = jobs.reduce((sum, { priority }) => sum + priority, 0);
  return (
    jobs.length <= MOST_JOBS &&
    horizon <= MOST_TICKS &&
    horizon * priorities <= MOST_WAITING &&
    jobs.every(({ release, latest }) => release <= latest)
  );
}
