// States lie one after another in blocks. A block starts with the address of its first free byte.

import { BLOCK_BYTES, job, own, pass, SPARES, SPARES_TAKEN } from './layout';

@unmanaged
export class State {
  started: u64;
  waited: f64;
  /** Its whole part is a bound on the total waiting, and the rest breaks ties. Infinite once it is beaten. */
  rank: f64;
  /** The next in its chain of a hash table. */
  next: usize;
  key: u32;
  bytes: u16;
  count: u8;
  /** For the line: the row is stored from right to left. */
  mirrored: bool;
  /** For the capacity: the quay that the moored jobs leave. */
  free: i32;
  /** No job starts earlier. The moored jobs follow. */
  now: i32;

  get moored(): i32 {
    return this.count;
  }
}

export const HEADER_BYTES = 44;
export const FIRST: usize = 8;
/** An odd multiplier for hashing. */
export const SPREADER: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;

export function addressOf(state: State): usize {
  return changetype<usize>(state);
}

export function stateAt(address: usize): State {
  return changetype<State>(address);
}

/** For the capacity, a moored job is departure << 6 | job, and they are sorted. */
export function entry(state: State, k: i32): i32 {
  return load<i32>(addressOf(state) + (k << 2), HEADER_BYTES);
}

export function setEntry(state: State, k: i32, value: i32): void {
  store<i32>(addressOf(state) + (k << 2), value, HEADER_BYTES);
}

/** A state of the capacity ends with a rough outline of its future: see `outline`. */
export function outlineOf(state: State): usize {
  return addressOf(state) + state.bytes - 16;
}

export function lengthIn(moored: i32): i32 {
  return job(moored & 63).length;
}

export function mixed(word: u64): u32 {
  const spread = word * SPREADER;
  return <u32>(((spread ^ (spread >> 32)) * SPREADER) >> 32);
}

export function copy(to: usize, from: usize, bytes: i32): void {
  for (let at = 0; at < bytes; at += 8) store<u64>(to + at, load<u64>(from + at));
}

/** Copies a state into this thread's block. Gives 0 if the spare blocks have run out; the host then repeats. */
export function append(state: State): usize {
  let block = load<usize>(own);
  if (block === 0 || load<usize>(block) + state.bytes > block + BLOCK_BYTES) {
    const taken = atomic.add<i32>(SPARES_TAKEN, 1);
    if (taken >= pass().spares) return 0;
    block = load<usize>(SPARES + (taken << 2));
    store<usize>(own, block);
    store<usize>(block, block + FIRST);
  }
  const address = load<usize>(block);
  store<usize>(block, address + state.bytes);
  copy(address, addressOf(state), state.bytes);
  return address;
}
