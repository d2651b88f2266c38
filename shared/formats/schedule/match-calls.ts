import type { Minutes } from '../../problem/schedule/clock.ts';
import type { Call } from '../../problem/schedule/schedule.ts';
import { csvText } from '../csv-out.ts';
import { looseName } from '../names.ts';
import { indicesBy, vesselKey } from './call-names.ts';
import { DAY } from './limits.ts';

type Listed = Pick<Call, 'name' | 'id' | 'arrival'>;

interface Row {
  readonly vessel: string;
  readonly id?: string;
  readonly berthing: Minutes;
}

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

// A plan.csv may hold a text in the form that keeps a spreadsheet from running it.
const keyOf = (name: string): string => vesselKey(csvText(name));
/** A spreadsheet saves 0042 as 42. */
const idKey = (id: string): string => looseName(csvText(id)).replace(/^0+(?=\d+$)/, '');

/** A call's number says little: "Aurora (2)" becomes "Aurora" once the first call has dropped off the list. */
function matchByTime(calls: readonly Listed[], rows: readonly Row[]): Map<Listed, Row | undefined> {
  const rowsByVessel = indicesBy(rows, ({ vessel }) => keyOf(vessel));
  const matches = new Map<Listed, Row | undefined>();
  for (const [vessel, indices] of indicesBy(calls, ({ name }) => keyOf(name))) {
    const own = indices.map((call) => calls[call]).sort((a, b) => a.arrival - b.arrival);
    const old = (rowsByVessel.get(vessel) ?? [])
      .map((row) => rows[row])
      .sort((a, b) => a.berthing - b.berthing);
    const aligned = align(
      own.map(({ arrival }) => arrival),
      old.map(({ berthing }) => berthing),
    );
    for (const [i, call] of own.entries()) matches.set(call, old[aligned[i]]);
  }
  return matches;
}

/** For each call, its row in the last plan or -1: by its id, or else by its vessel and its time. */
export function matchCalls(
  calls: readonly Listed[],
  rows: readonly Row[],
  warn: (doubt: string) => void,
): number[] {
  const rowsById = new Map(rows.flatMap((row) => (row.id === undefined ? [] : [[idKey(row.id), row]])));
  const byId = new Map(
    calls.map((call) => [call, call.id === undefined ? undefined : rowsById.get(idKey(call.id))]),
  );
  // Another vessel may take a call over. But where the ids have passed among the same vessels, they only number the rows.
  const listed = new Set(calls.map(({ name }) => keyOf(name)));
  const planned = new Set(rows.map(({ vessel }) => keyOf(vessel)));
  const areRowNumbers = [...byId].some(
    ([{ name }, row]) =>
      row && keyOf(row.vessel) !== keyOf(name) && (planned.has(keyOf(name)) || listed.has(keyOf(row.vessel))),
  );
  if (areRowNumbers) {
    warn('has these ids for other vessels, so calls were matched by name and time');
    byId.clear();
  }
  const taken = new Set(byId.values());
  const [unmatched, left] = [calls.filter((call) => !byId.get(call)), rows.filter((row) => !taken.has(row))];
  const byTime = matchByTime(unmatched, left);
  return calls.map((call) => {
    const near = byTime.get(call);
    const isAnother = !areRowNumbers && call.id !== undefined && near?.id !== undefined;
    return rows.indexOf((isAnother ? undefined : (byId.get(call) ?? near)) as Row);
  });
}
