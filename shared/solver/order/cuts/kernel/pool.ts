// A pivot's pool holds its triangles, and then its larger cuts by rising size: with cuts of one size side by side,
// the processor predicts the sweep's loops. While cuts are separated, the larger ones wait in `spare`.

import { control, listed, marks, mostMarks, pivotAt, poolBytes, pools, spare } from './layout';

/** A cut as it lies in its pivot's pool. Its members follow, a byte each, ascending. */
@unmanaged
export class Cut {
  multiplier: f64;
  /** Bit i is set when member i has σ = −1. Bit 0 never is: flipping every sign gives the same cut. */
  signs: u32;
  size: u8;
}

/** A cut's signs are stored in 32 bits. */
export const LARGEST_CUT = 31;
const LONGEST_RECORD = 48;
const MEMBERS = i32(offsetof<Cut>());
const SIGNS = i32(offsetof<Cut>('signs'));
export const TRIANGLE_BYTES = MEMBERS + 3;
/** So many marks for each cut that a new one is rarely taken for known. */
const MARKS_PER_CUT = 32;

export function member(cut: Cut, index: i32): i32 {
  return load<u8>(changetype<i32>(cut) + index, MEMBERS);
}

export function setMember(cut: Cut, index: i32, vessel: i32): void {
  store<u8>(changetype<i32>(cut) + index, vessel, MEMBERS);
}

export function sign(cut: Cut, index: i32): i32 {
  return 1 - <i32>(((cut.signs >> index) & 1) << 1);
}

export function bytesOf(size: i32): i32 {
  return MEMBERS + size;
}

export function poolStart(m: i32): i32 {
  return pools + m * poolBytes;
}

export function poolEnd(m: i32): i32 {
  return poolStart(m) + pivotAt(m).usedBytes;
}

// The pool that this thread has open.
let trianglesEnd = 0;
let spareEnd = 0;
let cliques = 0;
let markShift: u64 = 0;
let markFactor: u64 = 0;

/** Sets the bit that a hash points to, and gives 1 if it was clear. The factor changes, so a collision passes. */
function mark(hash: u64): i32 {
  const bit = u32((hash * markFactor) >> markShift);
  const address = marks + ((bit >> 5) << 2);
  const before = load<u32>(address);
  store<u32>(address, before | (1 << bit));
  return (~before >> bit) & 1;
}

/** Marks a larger cut; false if it was known. */
export function isNew(cut: Cut): bool {
  // All but the multiplier, in words; the last one may overlap the one before.
  const last = changetype<i32>(cut) + bytesOf(cut.size) - 8;
  let hash = load<u64>(last);
  for (let word = changetype<i32>(cut) + SIGNS; word < last; word += 8) {
    hash = rotl<u64>(hash * markFactor, 32) ^ load<u64>(word);
  }
  return mark(rotl<u64>(hash * markFactor, 32)) === 1;
}

/** Copies 16 to 48 bytes without the cost of a call to memmove. */
function copyCut(to: i32, from: i32, bytes: i32): void {
  const middle = (bytes - 16) >> 1;
  v128.store(to, v128.load(from));
  v128.store(to + middle, v128.load(from + middle));
  v128.store(to + bytes - 16, v128.load(from + bytes - 16));
}

/** Drops the cuts whose multiplier is 0, marks the rest, and makes ready for about `expected` more. */
export function openPool(m: i32, expected: i32): void {
  const bits = min(mostMarks, (2 * MARKS_PER_CUT) << (31 - clz(pivotAt(m).cuts + expected)));
  memory.fill(marks, 0, bits >> 3);
  markShift = 64 - ctz(bits);
  markFactor = (u64(control().seed | 1) * 0x13c6ef372fe94f * 0x1b873593cc9e2d) | 1;
  const end = poolEnd(m);
  let address = poolStart(m);
  let kept = address;
  for (; address < end && changetype<Cut>(address).size === 3; address += TRIANGLE_BYTES) {
    v128.store(kept, v128.load(address));
    kept += TRIANGLE_BYTES * i32(changetype<Cut>(address).multiplier > 0);
  }
  for (let at = poolStart(m); at < kept; at += TRIANGLE_BYTES)
    inline.always(mark(rotl<u64>(load<u64>(at, SIGNS), 32)));
  trianglesEnd = kept;
  spareEnd = spare;
  cliques = 0;
  while (address < end) {
    const cut = changetype<Cut>(address);
    const bytes = bytesOf(cut.size);
    if (cut.multiplier > 0) {
      isNew(cut);
      copyCut(spareEnd, address, bytes);
      keepClique();
    }
    address += bytes;
  }
}

/** False, and noted, if the open pool cannot take so many bytes more. */
export function hasRoom(m: i32, bytes: i32): bool {
  const fits = trianglesEnd - poolStart(m) + spareEnd - spare + bytes + LONGEST_RECORD <= poolBytes;
  if (!fits) pivotAt(m).crowded = 1;
  return fits;
}

/** Keeps the triangle a < b < c if it is new and `wanted` is 1. Every pool has slack to write one cut in vain. */
export function offerTriangle(a: i32, b: i32, c: i32, signs: i32, wanted: i32): void {
  // The fields of `Cut` after the multiplier, as one word.
  const word = u64(signs) | (u64(u32(3 | (a << 8) | (b << 16) | (c << 24))) << 32);
  changetype<Cut>(trianglesEnd).multiplier = 0;
  store<u64>(trianglesEnd, word, SIGNS);
  trianglesEnd += TRIANGLE_BYTES * (wanted & inline.always(mark(rotl<u64>(word, 32))));
}

/** The place for the next larger cut, which `keepClique` then keeps. */
export function nextClique(): Cut {
  return changetype<Cut>(spareEnd);
}

export function keepClique(): void {
  store<i32>(listed + (cliques++ << 2), spareEnd);
  spareEnd += bytesOf(nextClique().size);
}

export function triangleCount(m: i32): i32 {
  return (trianglesEnd - poolStart(m)) / TRIANGLE_BYTES;
}

export function cliqueCount(): i32 {
  return cliques;
}

export function cliqueAt(index: i32): Cut {
  return changetype<Cut>(load<i32>(listed + (index << 2)));
}

/** Puts the larger cuts back behind the triangles, by a counting sort. */
export function closePool(m: i32): void {
  // The marks have served their turn; their space holds the start of each size.
  const starts = marks;
  memory.fill(starts, 0, (LARGEST_CUT + 1) << 2);
  for (let index = 0; index < cliques; index++) {
    const size = i32(cliqueAt(index).size);
    store<i32>(starts + (size << 2), load<i32>(starts + (size << 2)) + bytesOf(size));
  }
  let end = trianglesEnd;
  for (let size = 5; size <= LARGEST_CUT; size += 2) {
    const bytes = load<i32>(starts + (size << 2));
    store<i32>(starts + (size << 2), end);
    end += bytes;
  }
  for (let index = 0; index < cliques; index++) {
    const cut = cliqueAt(index);
    const start = starts + (i32(cut.size) << 2);
    copyCut(load<i32>(start), changetype<i32>(cut), bytesOf(cut.size));
    store<i32>(start, load<i32>(start) + bytesOf(cut.size));
  }
  pivotAt(m).usedBytes = end - poolStart(m);
  pivotAt(m).cuts = triangleCount(m) + cliques;
}
