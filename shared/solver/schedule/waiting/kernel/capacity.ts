// The quay as a capacity: jobs start in order of time, as soon as their lengths fit.

import { bit, busyPeriod, job, NEVER, OWN_CHILD, own, pass, QUAY, SCALE } from './layout';
import { cheapest, paid } from './prices';
import {
  addressOf,
  append,
  copy,
  entry,
  HEADER_BYTES,
  lengthIn,
  mixed,
  outlineOf,
  SPREADER,
  State,
  setEntry,
  stateAt,
} from './state';
import { backwardBoundBucket, keep, mayBeat, takesNoMore } from './table';

function roomAt(state: State, length: i32): i32 {
  let t = state.now;
  for (let k = 0, free = state.free; free < length; k++) {
    t = entry(state, k) >> 6;
    free += lengthIn(entry(state, k));
  }
  return t;
}

function earliest(state: State, i: i32): i32 {
  return max(job(i).release, roomAt(state, job(i).length));
}

export function openIn(state: State): u64 {
  return busyPeriod().everyone & ~state.started;
}

/** The state after job i starts at t, moved on to the first tick at which another job can start. */
export function childOf(parent: State, i: i32, t: i32): State {
  const child = stateAt(own + OWN_CHILD);
  const newcomer = ((t + job(i).hold) << 6) | i;
  let count = 0;
  let free = parent.free - job(i).length;
  let k = 0;
  for (; k < parent.moored && entry(parent, k) >> 6 <= t; k++) free += lengthIn(entry(parent, k));
  for (; k < parent.moored && entry(parent, k) < newcomer; k++) setEntry(child, count++, entry(parent, k));
  setEntry(child, count++, newcomer);
  for (; k < parent.moored; k++) setEntry(child, count++, entry(parent, k));
  child.started = parent.started | bit(i);
  child.waited = parent.waited + job(i).priority * <f64>(t - job(i).release);
  child.now = t;
  child.free = free;

  let now = NEVER;
  for (let open = openIn(child); open !== 0 && now > t; open &= open - 1) {
    const j = <i32>ctz(open);
    if (job(j).release >= now) break;
    now = min(now, earliest(child, j));
  }
  let gone = 0;
  while (gone < count && entry(child, gone) >> 6 <= now) free += lengthIn(entry(child, gone++));
  for (k = gone; gone > 0 && k < count; k++) setEntry(child, k - gone, entry(child, k));
  // Only states of the same time are compared: the few more that could be beaten cost far more to find.
  child.key = mixed(child.started * SPREADER + <u64>now);
  child.now = now;
  child.free = free;
  child.count = <u8>(count - gone);
  child.bytes = <u16>((HEADER_BYTES + ((count - gone) << 2) + 16 + 7) & ~7);
  return child;
}

/**
 * Sixteen bytes: for each sixteenth of the quay, roughly until when at least that much is taken. A state that takes
 * no more than another has no greater byte, so one vector comparison rules out most pairs.
 */
function outline(state: State): void {
  const base = job(63 - <i32>clz(state.started)).release;
  const shift = busyPeriod().shift;
  const levels = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const perStep = <f32>15 / <f32>busyPeriod().quay;
  let bytes = i8x16.splat(<i8>min(255, (state.now - base) >> shift));
  for (let k = state.moored - 1, taken = 0; k >= 0; k--) {
    taken += lengthIn(entry(state, k));
    const covered = i8x16.gt_s(i8x16.splat(<i8>(<f32>taken * perStep)), levels);
    const until = i8x16.splat(<i8>min(255, ((entry(state, k) >> 6) - base) >> shift));
    bytes = i8x16.max_u(bytes, v128.and(covered, until));
  }
  v128.store(outlineOf(state), bytes);
}

/** Rounded down, this is a bound on the total waiting of any plan through a state. */
function rankOf(state: State): f64 {
  const now = state.now;
  if (now === NEVER) return state.waited;
  let priced = paid(QUAY, now) - paid(QUAY, NEVER);
  for (let k = 0; k < state.moored; k++) {
    const moored = entry(state, k);
    priced += paid(moored & 63, moored >> 6) - paid(moored & 63, now);
  }
  let plain: f64 = 0;
  const unhindered = roomAt(state, busyPeriod().longest);
  for (let open = openIn(state); open !== 0; open &= open - 1) {
    const i = <i32>ctz(open);
    // Jobs are sorted by release, so none from here on has started.
    if (job(i).release > unhindered) {
      priced += job(i).rest;
      break;
    }
    const t = earliest(state, i);
    if (t > job(i).latest) return Infinity;
    plain += job(i).priority * <f64>(t - job(i).release);
    priced += cheapest(i, t);
  }
  // Below a half, so that no total up to 2 ** 43 is rounded up to the next whole number.
  const tieBreak = <f64>(state.key >> 22) / 2048;
  return state.waited + (max(SCALE * plain, priced + SCALE - 1) + tieBreak) / SCALE;
}

export function backwardBoundKnows(started: u64): bool {
  let at = load<usize>(backwardBoundBucket(started));
  while (at !== 0 && stateAt(at).started !== started) at = stateAt(at).next;
  return at !== 0;
}

/**
 * A bound on the total waiting through a state, from the states of the backward bound that beat it. If it can be finished
 * within the limit, then some state of the backward bound does.
 */
export function boundedTotal(state: State): f64 {
  outline(state);
  let left: f64 = -1;
  let at = load<usize>(backwardBoundBucket(state.started));
  for (; at !== 0; at = stateAt(at).next) {
    const other = stateAt(at);
    if (!inline.always(mayBeat(other, state)) || other.started !== state.started) continue;
    if (other.rank - other.waited > left && takesNoMore(other, state)) {
      left = other.rank - other.waited;
      if (state.waited + left >= pass().limit) break;
    }
  }
  return left < 0 ? Infinity : state.waited + left;
}

/** Some best way to finish a state starts its next job before another could have come and gone. */
function lastCall(state: State): i32 {
  let end = NEVER;
  for (let open = openIn(state); open !== 0; open &= open - 1) {
    const i = <i32>ctz(open);
    if (job(i).release >= end) break;
    end = min(end, earliest(state, i) + job(i).hold);
  }
  return end;
}

/** The rank of a state if no job starts before t. */
function rankIfIdle(state: State, t: i32): f64 {
  const idle = stateAt(own + OWN_CHILD);
  copy(addressOf(idle), addressOf(state), HEADER_BYTES);
  let count = 0;
  for (let k = 0; k < state.moored; k++) {
    if (entry(state, k) >> 6 > t) setEntry(idle, count++, entry(state, k));
    else idle.free += lengthIn(entry(state, k));
  }
  idle.count = <u8>count;
  idle.now = t;
  return floor(rankOf(idle));
}

function mayStart(state: State, i: i32, t: i32): bool {
  return t <= job(i).latest && (job(i).after & ~state.started) === 0;
}

/**
 * Keeps a state's children. Those after the last call cannot be best for the capacity, but the backward bound
 * needs them: on
 * the line, the job that could have come and gone may have no room.
 */
export function visit(state: State): void {
  const end = lastCall(state);
  for (let open = openIn(state); open !== 0; open &= open - 1) {
    const i = <i32>ctz(open);
    if (job(i).release >= end && rankIfIdle(state, job(i).release) >= pass().limit) break;
    const t = earliest(state, i);
    if (!mayStart(state, i, t)) continue;
    const child = childOf(state, i, t);
    child.rank = rankOf(child);
    if (child.rank >= pass().limit) continue;
    outline(child);
    keep(child, false);
  }
}

/** Adds a state to the backward bound, with the best total of any child. */
export function revisit(state: State): void {
  const end = lastCall(state);
  let total = state.now === NEVER ? state.waited : Infinity;
  for (let open = openIn(state); open !== 0; open &= open - 1) {
    const i = <i32>ctz(open);
    if (job(i).release >= end) break;
    const t = earliest(state, i);
    if (t >= end || !mayStart(state, i, t) || !backwardBoundKnows(state.started | bit(i))) continue;
    total = min(total, boundedTotal(childOf(state, i, t)));
  }
  state.rank = max(total, floor(state.rank));
  if (state.rank < pass().limit) append(state);
}
