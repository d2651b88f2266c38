// The quay as a line. A state is the row of moored jobs between the quay's ends, which are members 0 and
// moored + 1, and for each pair of members the least room that must lie between them.

import { backwardBoundKnows, boundedTotal, childOf, openIn } from './capacity';
import { missesDeadline, roughness } from './foresight';
import {
  bit,
  busyPeriod,
  job,
  NEVER,
  OWN_LINE,
  OWN_PROFILE,
  OWN_ROW,
  OWN_SLOTS,
  own,
  pass,
  rangeAt,
} from './layout';
import { addressOf, entry, HEADER_BYTES, mixed, SPREADER, State, setEntry, stateAt } from './state';
import { gap, jobsOf, keep, vectorBytes } from './table';

const QUAY_END = 64;

@unmanaged
class Member {
  job: i32;
  length: i32;
  leaves: i32;
  /** The least room between it and the newcomer. */
  apart: i32;
  /** For a place in the child's row: the member of the parent's row that it holds. */
  source: i32;
}

/** Two members that are neighbours from `opens` until `closes`. */
@unmanaged
class Slot {
  left: i32;
  right: i32;
  opens: i32;
  closes: i32;
  room: i32;
}

function member(u: i32): Member {
  return changetype<Member>(own + OWN_ROW + (u << 5));
}

function slotAt(k: i32): Slot {
  return changetype<Slot>(own + OWN_SLOTS + k * 24);
}

export function pathOf(state: State): usize {
  return jobsOf(state) + ((state.moored + 3) & ~3);
}

/** Reads the row into the members, and gives the same state as a capacity. */
function unpack(state: State): State {
  const profile = stateAt(own + OWN_PROFILE);
  const last = state.moored + 1;
  let free = busyPeriod().quay;
  for (let u = 0; u <= last; u++) {
    const inner = u > 0 && u < last;
    const i = inner ? <i32>load<u8>(jobsOf(state) + u - 1) : QUAY_END;
    member(u).job = i;
    member(u).length = inner ? job(i).length : 0;
    member(u).leaves = inner ? entry(state, u - 1) : NEVER;
    if (!inner) continue;
    free -= job(i).length;
    const moored = (member(u).leaves << 6) | i;
    let k = u - 1;
    for (; k > 0 && entry(profile, k - 1) > moored; k--) setEntry(profile, k, entry(profile, k - 1));
    setEntry(profile, k, moored);
  }
  profile.started = state.started;
  profile.waited = state.waited;
  profile.now = state.now;
  profile.count = state.count;
  profile.free = free;
  return profile;
}

function roomBefore(state: State, u: i32, left: i32): i32 {
  return u === left ? 0 : gap(state, u, left) + member(left).length;
}

function roomAfter(state: State, right: i32, v: i32): i32 {
  return v === right ? 0 : gap(state, right, v) + member(right).length;
}

/** Lists the slots by the time that they open, and counts them. */
function listSlots(state: State): i32 {
  const last = state.moored + 1;
  let count = 0;
  for (let left = 0; left < last; left++) {
    let opens = state.now;
    for (let right = left + 1; right <= last && opens < member(left).leaves; right++) {
      if (opens < member(right).leaves) {
        let k = count++;
        for (; k > 0 && slotAt(k - 1).opens > opens; k--) {
          const to = changetype<usize>(slotAt(k));
          v128.store(to, v128.load(to - 24));
          slotAt(k).room = slotAt(k - 1).room;
        }
        const slot = slotAt(k);
        slot.left = left;
        slot.right = right;
        slot.opens = opens;
        slot.closes = min(member(left).leaves, member(right).leaves);
        slot.room = busyPeriod().quay - roomBefore(state, 0, left) - roomAfter(state, right, last);
        opens = member(right).leaves;
      }
    }
  }
  return count;
}

/** A row and its mirror image are one state: this picks the one that reads lower by lengths, then departures. */
function readsLowerMirrored(last: i32): bool {
  let byDeparture = 0;
  for (let a = 1, b = last - 1; a < b; a++, b--) {
    const first = member(member(a).source);
    const second = member(member(b).source);
    if (first.length !== second.length) return second.length < first.length;
    if (byDeparture === 0) byDeparture = second.leaves - first.leaves;
  }
  return byDeparture < 0;
}

/** Lists the child's row as sources, and gives its last place. The newcomer is the member after the parent's row. */
function arrange(parent: State, slot: Slot, now: i32): i32 {
  const newcomer = parent.moored + 2;
  let last = 0;
  member(0).source = 0;
  for (let u = 0; u < newcomer - 1; u++) {
    if (u > 0 && member(u).leaves > now) member(++last).source = u;
    if (u === slot.left && member(newcomer).leaves > now) member(++last).source = newcomer;
  }
  member(++last).source = newcomer - 1;
  return last;
}

function forcedRoom(parent: State, slot: Slot, u: i32, v: i32): i32 {
  const newcomer = parent.moored + 2;
  if (u === newcomer) return member(v).apart;
  if (v === newcomer) return member(u).apart;
  const across = u <= slot.left && v >= slot.right;
  return max(gap(parent, u, v), across ? member(u).apart + member(newcomer).length + member(v).apart : 0);
}

/** Keeps the child in which the newcomer lies in a slot. `profile` is that child as a capacity. */
function moor(parent: State, profile: State, slot: Slot, range: i32, total: f64): void {
  const end = parent.moored + 1;
  const i = member(end + 1).job;
  for (let u = 0; u <= slot.left; u++) member(u).apart = roomBefore(parent, u, slot.left);
  for (let v = slot.right; v <= end; v++) member(v).apart = roomAfter(parent, slot.right, v);
  member(0).apart = max(member(0).apart, load<i32>(rangeAt(i, range)));
  member(end).apart = max(member(end).apart, load<i32>(rangeAt(i, range), 4));
  if (member(0).apart + job(i).length + member(end).apart > busyPeriod().quay) return;

  const last = arrange(parent, slot, profile.now);
  const mirror = busyPeriod().symmetric && readsLowerMirrored(last);
  const child = stateAt(own + OWN_LINE);
  child.started = profile.started;
  child.waited = profile.waited;
  child.count = <u8>(last - 1);
  child.mirrored = parent.mirrored !== mirror;
  v128.store(addressOf(child) + vectorBytes(last - 1) - 16, i32x4.splat(0), HEADER_BYTES - 4);
  child.now = profile.now;
  let key = <u64>profile.key;
  for (let a = 1; a < last; a++) {
    const moored = member(member(mirror ? last - a : a).source);
    setEntry(child, a - 1, moored.leaves);
    store<u8>(jobsOf(child) + a - 1, moored.job);
    // Only rows with the same departures are compared: the few more that could be beaten cost far more to find.
    key = (key + <u64>moored.length + ((<u64>moored.leaves) << 16)) * SPREADER;
  }
  child.key = mixed(key);

  for (let b = 1, at = last - 1; b <= last; b++) {
    for (let a = 0; a < b; a++) {
      const u = member(mirror ? last - b : a).source;
      setEntry(
        child,
        at++,
        b - a === last ? 0 : forcedRoom(parent, slot, u, member(mirror ? last - a : b).source),
      );
    }
  }

  child.rank = total + roughness(child);
  if (child.rank >= pass().limit || missesDeadline(child)) return;

  const pathBytes = pass().pathBytes;
  if (pathBytes > 0) {
    const left = member(parent.mirrored ? slot.right : slot.left).job;
    const right = member(parent.mirrored ? slot.left : slot.right).job;
    const path = pathOf(child);
    const past = pathOf(parent);
    for (let at = 0; at < pathBytes - 4; at += 16) v128.store(path + at, v128.load(past + at));
    store<u32>(path + pathBytes - 4, i | (left << 8) | (right << 16) | (range << 24));
  }
  child.bytes = <u16>((pathOf(child) - addressOf(child) + pathBytes + 7) & ~7);
  keep(child, true);
}

/** Keeps a state's children: each job in each slot, as soon as the slot opens. */
export function visitRow(state: State): void {
  const profile = unpack(state);
  const slots = listSlots(state);
  const empty = slotAt(slots - 1).opens;
  const newcomer = member(state.moored + 2);
  // No job need start once another could have come and gone on the empty quay.
  let end = NEVER;
  for (let open = openIn(state); open !== 0; open &= open - 1) {
    const i = <i32>ctz(open);
    if (job(i).release >= end) break;
    end = min(end, max(empty, job(i).release) + job(i).hold);
    if (job(i).after & ~state.started || !backwardBoundKnows(state.started | bit(i))) continue;
    newcomer.job = i;
    newcomer.length = job(i).length;
    let child = profile;
    let total: f64 = 0;
    for (let k = 0, tried = -1; k < slots; k++) {
      const slot = slotAt(k);
      const t = max(slot.opens, job(i).release);
      if (t >= slot.closes || slot.room < job(i).length) continue;
      if (t !== tried) {
        if (t > job(i).latest) break;
        tried = t;
        child = childOf(profile, i, t);
        total = boundedTotal(child);
        if (total >= pass().limit) break;
        newcomer.leaves = t + job(i).hold;
      }
      for (let range = 0; range < job(i).ranges; range++) moor(state, child, slot, range, total);
    }
  }
}
