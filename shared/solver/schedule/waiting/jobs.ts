// Calls and blocks as one list of rectangles to place, and the busy periods that are cut from it.
import type { Block, Model } from '../model.ts';
import { NEVER, type Range } from '../model.ts';

/** A set of jobs is one 64-bit word. */
export const MOST_JOBS = 64;
const MOST_RANGES = 16;
/** The kernel packs a tick into 25 bits, and its sums of costs must stay exact doubles. */
const MOST_TICKS = 2 ** 25 - 1;
const MOST_WAITING = 2 ** 42;
const LONGEST_BLOCK = 2 ** 21;

/** Its waiting counts from its release, so a job whose time is fixed costs nothing. */
export interface Job {
  /** Absent for a block. */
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

const overlap = (a: Block, b: Block): boolean =>
  a.since < b.until && b.since < a.until && a.from < b.to && b.from < a.to;

/** What is left of a block without another. */
function without(block: Block, other: Block): Block[] {
  if (!overlap(block, other)) return [block];
  const since = Math.max(block.since, other.since);
  const until = Math.min(block.until, other.until);
  return [
    { ...block, until: since },
    { ...block, since: until },
    { ...block, since, until, to: other.from },
    { ...block, since, until, from: other.to },
  ].filter((part) => part.from < part.to && part.since < part.until);
}

/** Blocks may overlap, but jobs may not. One that is no longer than the changeover is dropped. */
function blockJobs({ blocks }: Model): Job[] {
  const lasting = blocks.filter(({ since, until }) => since < until);
  const remainder = (block: Block, index: number): Block[] => {
    let parts = [block];
    for (let at = 0; at < index && parts.length > 0; at++) {
      if (overlap(block, lasting[at])) parts = parts.flatMap((part) => without(part, lasting[at]));
    }
    return parts;
  };
  return lasting.flatMap(remainder).map(({ from, to, since, until }) => ({
    length: to - from,
    release: since,
    latest: since,
    priority: 0,
    ranges: [[from, from]],
    hold: Math.min(until - since, LONGEST_BLOCK),
  }));
}

function fewRanges(ranges: readonly Range[]): readonly Range[] {
  if (ranges.length <= MOST_RANGES) return ranges;
  return [...ranges.slice(0, MOST_RANGES - 1), [ranges[MOST_RANGES - 1][0], ranges[ranges.length - 1][1]]];
}

/** By release. Lags are dropped. */
export function jobsOf(model: Model): Job[] {
  const calls = Array.from(model.earliest, (release, call) => ({
    call,
    release,
    length: model.length[call],
    latest: model.latest[call],
    hold: model.hold[call],
    priority: model.priority[call],
    ranges: fewRanges(model.ranges[call]),
  }));
  return [...blockJobs(model), ...calls].sort((a, b) => a.release - b.release);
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
