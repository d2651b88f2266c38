// The layer that is being built, as a hash table in which no state is both dearer and harder than another.

import { pass } from './layout';
import { nap } from './pool';
import {
  addressOf,
  append,
  copy,
  entry,
  HEADER_BYTES,
  lengthIn,
  mixed,
  outlineOf,
  State,
  stateAt,
} from './state';

const LOCKED: usize = 1;
const PATIENCE = 2000;

export function bucketFor(state: State): usize {
  return pass().table + ((state.key & pass().tableMask) << 2);
}

/** A backward bound has one chain for all states with the same jobs started. */
export function backwardBoundBucket(started: u64): usize {
  return pass().backwardBound + ((mixed(started) & pass().backwardBoundMask) << 2);
}

/** For the capacity: a test without branches that few pairs pass. */
export function mayBeat(a: State, b: State): bool {
  const exceeds = v128.any_true(i8x16.sub_sat_u(v128.load(outlineOf(a)), v128.load(outlineOf(b))));
  return <bool>(<i32>!exceeds & <i32>(a.waited <= b.waited));
}

/** True if a is no later than b, and never takes more quay from b's time on. */
export function takesNoMore(a: State, b: State): bool {
  if (a.now > b.now) return false;
  let spare = 0;
  let j = b.moored - 1;
  for (let k = a.moored - 1; k >= 0; k--) {
    const moored = entry(a, k);
    if (moored >> 6 <= b.now) break;
    while (j >= 0 && entry(b, j) >= (moored & ~63)) spare += lengthIn(entry(b, j--));
    spare -= lengthIn(moored);
    if (spare < 0) return false;
  }
  return true;
}

/** A state of the line holds `now`, the departures and the gaps in whole vectors, then a byte for each job. */
export function vectorBytes(moored: i32): i32 {
  return ((1 + moored + (((moored + 2) * (moored + 1)) >> 1) + 3) >> 2) << 4;
}

/** The least room between members u < v of a row. */
export function gap(state: State, u: i32, v: i32): i32 {
  return entry(state, state.moored + ((v * (v - 1)) >> 1) + u);
}

export function jobsOf(state: State): usize {
  return addressOf(state) + HEADER_BYTES - 4 + vectorBytes(state.moored);
}

function sameLengths(a: State, b: State): bool {
  if (a.moored !== b.moored) return false;
  const first = jobsOf(a);
  const second = jobsOf(b);
  for (let k = 0; k < a.moored; k++) {
    if (lengthIn(load<u8>(first + k)) !== lengthIn(load<u8>(second + k))) return false;
  }
  return true;
}

/** True if the rows have the same lengths, and no time or gap of a exceeds that of b. */
function forcesNoMore(a: State, b: State): bool {
  const bytes = vectorBytes(min(a.moored, b.moored));
  for (let at = 0; at < bytes; at += 16) {
    const first = v128.load(addressOf(a) + at, HEADER_BYTES - 4);
    if (v128.any_true(i32x4.gt_s(first, v128.load(addressOf(b) + at, HEADER_BYTES - 4)))) return false;
  }
  return sameLengths(a, b);
}

function beats(a: State, b: State, line: bool): bool {
  if (line) return a.key === b.key && a.started === b.started && a.waited <= b.waited && forcesNoMore(a, b);
  return inline.always(mayBeat(a, b)) && a.started === b.started && takesNoMore(a, b);
}

/** Gives the head of the chain. Storing a head unlocks it. */
function lock(bucket: usize): usize {
  let head = atomic.or<usize>(bucket, LOCKED);
  for (let tries = 1; head & LOCKED; tries++) {
    // The holder may have lost its core, and spinning would keep it from getting one.
    if (tries > PATIENCE) nap(tries - PATIENCE);
    head = atomic.or<usize>(bucket, LOCKED);
  }
  return head;
}

/** Adds a state unless another beats it, and strikes out those that it beats or that were dropped. */
export function keep(child: State, line: bool): void {
  const bucket = bucketFor(child);
  const limit = pass().limit;
  let head = lock(bucket);
  let place: usize = 0;
  let winner: usize = 0;
  for (let at = head, previous: usize = 0; at !== 0 && winner === 0; at = stateAt(at).next) {
    const other = stateAt(at);
    if (inline.always(beats(other, child, line))) winner = at;
    else if (other.rank >= limit || inline.always(beats(child, other, line))) {
      other.rank = Infinity;
      if (other.bytes === child.bytes) place = at;
    } else {
      previous = at;
      continue;
    }
    if (previous === 0) head = other.next;
    else stateAt(previous).next = other.next;
  }
  if (winner === 0 && place !== 0) copy(place, addressOf(child), child.bytes);
  if (winner === 0) winner = place === 0 ? append(child) : place;
  // The winner goes to the front, since a state that beats one newcomer tends to beat the next.
  if (winner !== 0) stateAt(winner).next = head;
  atomic.store<usize>(bucket, winner === 0 ? head : winner);
}

/** Moves a state's whole chain to this thread's block, so that the states with like children lie together. */
export function gather(state: State): void {
  const bucket = bucketFor(state);
  if (load<usize>(bucket) === 0) return;
  for (let at = atomic.xchg<usize>(bucket, 0); at !== 0; at = stateAt(at).next) {
    if (stateAt(at).rank < pass().limit && append(stateAt(at)) === 0) {
      atomic.store<usize>(bucket, at);
      return;
    }
    stateAt(at).rank = Infinity;
  }
}

/** Puts a stored state at the head of its chain. */
export function link(state: State, bucket: usize): void {
  state.next = atomic.xchg<usize>(bucket, addressOf(state));
}
