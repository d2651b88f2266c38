// What a row means for the jobs that have yet to start.

import { openIn } from './capacity';
import { busyPeriod, job, NEVER, rangeAt } from './layout';
import { entry, lengthIn, State } from './state';
import { gap, jobsOf } from './table';

function leaves(row: State, u: i32): i32 {
  return u === 0 || u > row.moored ? NEVER : entry(row, u - 1);
}

function lengthAt(row: State, u: i32): i32 {
  return lengthIn(load<u8>(jobsOf(row) + u - 1));
}

/** Room only opens up as jobs leave, so it is enough to look at the job's last tick. */
function fitsInTime(row: State, i: i32): bool {
  const last = row.moored + 1;
  for (let left = 0, right = 1; right <= last; right++) {
    if (leaves(row, right) <= job(i).latest) continue;
    const before = left === 0 ? 0 : gap(row, 0, left) + lengthAt(row, left);
    const after = right === last ? 0 : gap(row, right, last) + lengthAt(row, right);
    for (let range = 0; range < job(i).ranges; range++) {
      const taken = max(before, load<i32>(rangeAt(i, range))) + max(after, load<i32>(rangeAt(i, range), 4));
      if (taken + job(i).length <= busyPeriod().quay) return true;
    }
    left = right;
  }
  return false;
}

/** True if the row is in the way of a closure, or of any other job that has a deadline. */
export function missesDeadline(row: State): bool {
  for (let due = openIn(row) & busyPeriod().due; due !== 0; due &= due - 1) {
    if (!fitsInTime(row, <i32>ctz(due))) return true;
  }
  return false;
}

/** Below 1. Among equal bounds, prefer rows whose neighbours leave together, which frees long stretches. */
export function roughness(row: State): f64 {
  if (row.moored === 0) return 0;
  let empty = leaves(row, 1);
  let steps = -empty - leaves(row, row.moored);
  for (let u = 1; u < row.moored; u++) {
    steps += abs(leaves(row, u + 1) - leaves(row, u));
    empty = max(empty, leaves(row, u + 1));
  }
  const share = <f64>(steps + 2 * empty) / (<f64>(row.moored + 1) * <f64>(empty - row.now));
  return 0.9 * share + <f64>(row.key & 1023) / 1e6;
}
