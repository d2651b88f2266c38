// From the moves of a finished state to places and times.
import type { BusyPeriod } from './jobs.ts';

/** For each job of a busy period. */
export interface Berths {
  readonly x: number[];
  readonly t: number[];
}

const QUAY_END = 64;

/** A move is four bytes: the job, its neighbours on the left and on the right, and the range that it lies in. */
export function berthsOf({ jobs }: BusyPeriod, path: Uint8Array): Berths {
  const x = jobs.map(() => 0);
  const t = jobs.map(() => 0);
  const neighbours: [left: number, right: number][] = [];
  let row: number[] = [];
  let now = 0;
  for (let at = 0; at < path.length; at += 4) {
    const [i, left, right, range] = path.subarray(at, at + 4);
    const from = row.indexOf(left) + 1;
    const to = right === QUAY_END ? row.length : row.indexOf(right);
    now = Math.max(now, jobs[i].release, ...row.slice(from, to).map((j) => t[j] + jobs[j].hold));
    x[i] = jobs[i].ranges[range][0];
    t[i] = now;
    row = [...row.slice(0, from), i, ...row.slice(to)];
    if (left !== QUAY_END) neighbours.push([left, i]);
    if (right !== QUAY_END) neighbours.push([i, right]);
  }
  // Longest paths put each job as far left as its neighbours allow.
  for (const _ of jobs) {
    for (const [left, right] of neighbours) x[right] = Math.max(x[right], x[left] + jobs[left].length);
  }
  return { x, t };
}
