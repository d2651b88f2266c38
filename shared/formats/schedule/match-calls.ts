import type { Minutes } from '../../problem/schedule/clock.ts';
import type { Call } from '../../problem/schedule/schedule.ts';
import { csvText } from '../csv-out.ts';
import { indicesBy, vesselKey } from './call-names.ts';
import { DAY } from './limits.ts';

/** Of a vessel's several calls, none is taken for one that was planned further away than this. */
const FARTHEST_MATCH = 6 * DAY;

/** For each arrival, its berthing or -1. Both ascend, and so do the matches: those that are nearest in all. */
function align(arrivals: readonly Minutes[], berthings: readonly Minutes[]): number[] {
  const n = arrivals.length;
  const m = berthings.length;
  const fitsInTurn = (arrival: Minutes, i: number): boolean =>
    arrival <= berthings[i] && berthings[i] < (arrivals[i + 1] ?? Infinity);
  if (n === m && (n === 1 || arrivals.every(fitsInTurn))) return [...arrivals.keys()];
  // gain[i][j]: the most that matching arrivals from i on with berthings from j on can give.
  const gain = Array.from({ length: n + 1 }, () => new Int32Array(m + 1));
  const ifMatched = (i: number, j: number): number =>
    FARTHEST_MATCH - Math.abs(arrivals[i] - berthings[j]) + gain[i + 1][j + 1];
  for (let i = n - 1; i >= 0; i--) {
    for (let j = m - 1; j >= 0; j--) gain[i][j] = Math.max(ifMatched(i, j), gain[i + 1][j], gain[i][j + 1]);
  }
  const matches = arrivals.map(() => -1);
  for (let i = 0, j = 0; i < n && j < m; ) {
    if (gain[i][j] === ifMatched(i, j)) matches[i++] = j++;
    else if (gain[i][j] === gain[i + 1][j]) i++;
    else j++;
  }
  return matches;
}

/**
 * For each call, its row in the last plan or -1. A call's number says little: "Aurora (2)" becomes "Aurora"
 * once the first call has dropped off the list. So a vessel's calls are matched by their times.
 */
export function matchCalls(
  calls: readonly Call[],
  rows: readonly { vessel: string; berthing: Minutes }[],
): number[] {
  // A plan.csv may hold a name in the form that keeps a spreadsheet from running it.
  const keyOf = (name: string): string => vesselKey(csvText(name));
  const rowsByVessel = indicesBy(rows, ({ vessel }) => keyOf(vessel));
  const matches = calls.map(() => -1);
  for (const [vessel, own] of indicesBy(calls, ({ name }) => keyOf(name))) {
    const old = rowsByVessel.get(vessel) ?? [];
    own.sort((a, b) => calls[a].arrival - calls[b].arrival);
    old.sort((a, b) => rows[a].berthing - rows[b].berthing);
    const aligned = align(
      own.map((call) => calls[call].arrival),
      old.map((row) => rows[row].berthing),
    );
    for (const [i, call] of own.entries()) matches[call] = old[aligned[i]] ?? -1;
  }
  return matches;
}
