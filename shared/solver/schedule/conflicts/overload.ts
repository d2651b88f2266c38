// Vessels that need more of a stretch of quay, during some interval, than it has.

import type { Model } from '../model.ts';
import { NEVER } from '../model.ts';
import { FEASIBILITY } from './parameters.ts';
import type { Windows } from './windows.ts';

type Interval = readonly [since: number, until: number];

function intervalsAround(
  { hold }: Model,
  { earliest, latest }: Windows,
  pivot: number,
  rivals: number[],
): Interval[] {
  const ends = [latest[pivot] + hold[pivot], earliest[pivot] + hold[pivot]];
  const moments = [...new Set(rivals.flatMap((i) => [earliest[i], latest[i]]))]
    .filter((moment) => moment < ends[0])
    .sort((a, b) => b - a);
  const instants = moments.filter((moment) => latest[pivot] <= moment && moment < ends[1]);
  const starts = [
    ...moments.slice(0, FEASIBILITY.mostStarts),
    ...moments.slice(FEASIBILITY.mostStarts).slice(-1),
  ];
  return [
    ...instants.slice(0, FEASIBILITY.mostStarts).map((moment): Interval => [moment, moment + 1]),
    ...ends.flatMap((until) =>
      starts.filter((since) => since < until).map((since): Interval => [since, until]),
    ),
  ];
}

/** The fewest of `needs` that add up to more than `supply`, by index. */
function exceeding(needs: readonly number[], supply: number): number[] | undefined {
  if (needs.reduce((sum, need) => sum + need, 0) <= supply) return undefined;
  const largest = [...needs.keys()].sort((a, b) => needs[b] - needs[a]);
  let count = 0;
  let sum = 0;
  while (sum <= supply) sum += needs[largest[count++]];
  return largest.slice(0, count);
}

/**
 * Looks around one vessel with a deadline. Room is counted in steps, and also in lanes: of vessels longer than
 * a third of a stretch, only two lie there at once, however much room that leaves.
 */
export function overloadAround(model: Model, windows: Windows, pivot: number): number[] | undefined {
  const { quay, length, hold, ranges } = model;
  const { earliest, latest } = windows;
  if (latest[pivot] === NEVER) return undefined;
  const reachOf = (i: number): Interval => [ranges[i][0][0], ranges[i][ranges[i].length - 1][1] + length[i]];
  const due = [...latest.keys()].filter((i) => latest[i] < latest[pivot] + hold[pivot]);
  const own = reachOf(pivot);
  for (const [from, to] of own[1] - own[0] < quay ? [own, [0, quay]] : [own]) {
    const room = to - from;
    const rivals = due.filter((i) => from <= reachOf(i)[0] && reachOf(i)[1] <= to);
    for (const [since, until] of intervalsAround(model, windows, pivot, rivals)) {
      const ticksOf = (i: number): number =>
        Math.min(until - since, hold[i], earliest[i] + hold[i] - since, until - latest[i]);
      const present = rivals.filter((i) => ticksOf(i) > 0);
      for (let lanes = 0; lanes <= FEASIBILITY.mostLanes; lanes++) {
        const size = (i: number): number =>
          lanes ? Math.ceil(((lanes + 1) * length[i]) / room) - 1 : length[i];
        const needs = present.map((i) => size(i) * ticksOf(i));
        const found = exceeding(needs, (lanes || room) * (until - since));
        if (found) return found.map((at) => present[at]);
      }
    }
  }
  return undefined;
}
