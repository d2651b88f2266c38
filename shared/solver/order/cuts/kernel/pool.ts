import { keySlots, keys, pivotAt, poolBytes, pools, spare } from './layout';

/** A cut as it lies in its pivot's pool. Its members follow, a byte each, ascending. */
@unmanaged
export class Cut {
  multiplier: f64;
  /** Bit i is set when member i has σ = −1. Bit 0 never is: flipping every sign gives the same cut. */
  signs: u32;
  size: u8;
}

const LONGEST_RECORD = 48;
const MEMBERS = 13;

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

let keyMask: u32 = 0;
let keysLeft = 0;

function mixed(word: u64): u64 {
  const product = word * 0x13c6ef372fe94f;
  return product ^ (product >> 32);
}

/** Notes a cut's hash; false if it was there. A rare collision only costs one cut for one round. */
function remember(cut: Cut): bool {
  // All but the multiplier, in words; the last one may overlap the one before.
  const last = changetype<i32>(cut) + bytesOf(cut.size) - 8;
  let hash = mixed(load<u64>(last));
  for (let word = changetype<i32>(cut) + 8; word < last; word += 8) hash = mixed(hash ^ load<u64>(word));
  hash = mixed(mixed(hash));
  const key = <u32>(hash >> 16) | 1;
  let slot = <u32>(hash >> 43) & keyMask;
  for (; load<u32>(keys + (slot << 2)) !== 0; slot = (slot + 1) & keyMask) {
    if (load<u32>(keys + (slot << 2)) === key) return false;
  }
  store<u32>(keys + (slot << 2), key);
  keysLeft--;
  return true;
}

/** Drops the cuts whose multiplier is 0, remembers the rest with room for more, and lists them in `spare`. */
export function dropIdle(m: i32, roomFor: i32): void {
  const pivot = pivotAt(m);
  const slots = min<u32>(keySlots, 4 << (31 - clz<u32>(pivot.cuts + roomFor)));
  keyMask = slots - 1;
  keysLeft = slots - (slots >> 2);
  memory.fill(keys, 0, slots << 2);
  let kept = poolStart(m);
  let count = 0;
  for (let address = kept, end = poolEnd(m); address < end; ) {
    const cut = changetype<Cut>(address);
    const bytes = bytesOf(cut.size);
    address += bytes;
    if (cut.multiplier === 0) continue;
    if (keysLeft > 0) remember(cut);
    moveCut(kept, address - bytes, bytes);
    store<u32>(spare + (count++ << 2), kept);
    kept += bytes;
  }
  pivot.usedBytes = <u32>(kept - poolStart(m));
  pivot.cuts = count;
}

/** Copies 16 to 48 bytes, which may overlap, without the cost of a call to memmove. */
function moveCut(to: i32, from: i32, bytes: i32): void {
  const middleAt = (bytes - 16) >> 1;
  const head = v128.load(from);
  const middle = v128.load(from + middleAt);
  const tail = v128.load(from + bytes - 16);
  v128.store(to, head);
  v128.store(to + middleAt, middle);
  v128.store(to + bytes - 16, tail);
}

/** The place for the next cut. Every pool has slack for one, so it can be written before `keep` decides. */
export function draft(m: i32, size: i32): Cut {
  const cut = changetype<Cut>(poolEnd(m));
  cut.multiplier = 0;
  cut.size = <u8>size;
  return cut;
}

export function keep(m: i32, cut: Cut): void {
  const pivot = pivotAt(m);
  const bytes = bytesOf(cut.size);
  if (pivot.usedBytes + bytes + LONGEST_RECORD > poolBytes) pivot.crowded = 1;
  else if (keysLeft > 0 && remember(cut)) {
    pivot.usedBytes += <u32>bytes;
    pivot.cuts++;
  }
}

/** A counting sort. With cuts of one size side by side, the processor predicts the sweep's loops. */
export function sortBySize(m: i32): void {
  // The keys have served their turn; their space holds the start of each size.
  const starts = keys;
  memory.fill(starts, 0, 34 << 2);
  const end = poolEnd(m);
  for (let address = poolStart(m); address < end; ) {
    const size = <i32>changetype<Cut>(address).size;
    store<u32>(starts + (size << 2), load<u32>(starts + (size << 2)) + bytesOf(size));
    address += bytesOf(size);
  }
  for (let size = 3, start = spare; size < 32; size += 2) {
    const bytes = load<u32>(starts + (size << 2));
    store<u32>(starts + (size << 2), start);
    start += bytes;
  }
  for (let address = poolStart(m); address < end; ) {
    const size = <i32>changetype<Cut>(address).size;
    const to = load<u32>(starts + (size << 2));
    moveCut(to, address, bytesOf(size));
    store<u32>(starts + (size << 2), to + bytesOf(size));
    address += bytesOf(size);
  }
  memory.copy(poolStart(m), spare, pivotAt(m).usedBytes);
}
