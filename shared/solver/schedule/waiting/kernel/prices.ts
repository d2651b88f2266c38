// What the prices make each job pay. They are constant within a bucket, so all sums are piecewise linear in time.

import { busyPeriod, CHARGES, job, PACKINGS, PIECES, QUAY, ROW, SCALE } from './layout';

/** Within its bucket, the charge from tick 0 up to t is base + price × t. */
@unmanaged
class Charge {
  base: f64;
  price: f64;
}

/** Half a bucket. A start at t costs base + slope × t, and the cheapest start in a later piece costs `later`. */
@unmanaged
class Piece {
  base: f64;
  slope: f64;
  later: f64;
}

export function chargeAt(i: i32, bucket: i32): Charge {
  return changetype<Charge>(CHARGES + ((i * ROW + bucket) << 4));
}

function pieceAt(i: i32, piece: i32): Piece {
  return changetype<Piece>(PIECES + (i * 2 * ROW + piece) * 24);
}

function bucketOf(t: i32): i32 {
  return min(t >> busyPeriod().shift, busyPeriod().buckets);
}

export function paid(i: i32, t: i32): f64 {
  const charge = chargeAt(i, bucketOf(t));
  return charge.base + charge.price * <f64>t;
}

/** The least waiting plus charge of a job that starts at t or later. */
export function cheapest(i: i32, t: i32): f64 {
  const within = t & ((1 << busyPeriod().shift) - 1);
  const piece = pieceAt(i, 2 * bucketOf(t) + <i32>(within >= job(i).kink));
  const here = piece.base + piece.slope * <f64>t;
  return min(here, piece.later);
}

/** The most that jobs which fit on the quay together pay for a tick of a bucket. */
function fullQuay(bucket: i32): f64 {
  const cells = busyPeriod().cells;
  memory.fill(PACKINGS, 0, (cells + 1) << 3);
  for (let i = 0; i < busyPeriod().jobs; i++) {
    const price = chargeAt(i, bucket).price;
    const size = job(i).cells;
    for (let room = cells; price > 0 && room >= size; room--) {
      const packed = price + load<f64>(PACKINGS + ((room - size) << 3));
      if (packed > load<f64>(PACKINGS + (room << 3))) store<f64>(PACKINGS + (room << 3), packed);
    }
  }
  return load<f64>(PACKINGS + (cells << 3));
}

function accumulate(i: i32): void {
  let sum: f64 = 0;
  chargeAt(i, busyPeriod().buckets).price = 0;
  for (let bucket = 0; bucket <= busyPeriod().buckets; bucket++) {
    const charge = chargeAt(i, bucket);
    charge.base = sum - charge.price * <f64>(bucket << busyPeriod().shift);
    sum += charge.price * <f64>(1 << busyPeriod().shift);
  }
}

function costAt(i: i32, t: i32): f64 {
  return SCALE * job(i).priority * <f64>(t - job(i).release) + paid(i, t + job(i).hold) - paid(i, t);
}

function cutIntoPieces(i: i32): void {
  const latest = job(i).latest;
  const kink = -job(i).hold & ((1 << busyPeriod().shift) - 1);
  job(i).kink = kink;
  let later: f64 = Infinity;
  for (let index = 2 * busyPeriod().buckets + 1; index >= 2 * bucketOf(job(i).release); index--) {
    const from = ((index >> 1) << busyPeriod().shift) + (index & 1 ? kink : 0);
    const piece = pieceAt(i, index);
    const first = costAt(i, from);
    piece.slope = costAt(i, from + 1) - first;
    piece.base = first - piece.slope * <f64>from;
    // With no later piece in time, the last permitted start is the other end of this one.
    piece.later =
      later === Infinity && latest <= from + (1 << busyPeriod().shift) ? costAt(i, latest) : later;
    if (from <= latest) later = min(piece.later, first);
  }
}

/** Makes the tables from the prices, and gives the bound of the empty quay. */
export function tabulate(): f64 {
  for (let bucket = 0; bucket < busyPeriod().buckets; bucket++)
    chargeAt(QUAY, bucket).price = fullQuay(bucket);
  accumulate(QUAY);
  let rest: f64 = 0;
  for (let i = busyPeriod().jobs - 1; i >= 0; i--) {
    accumulate(i);
    cutIntoPieces(i);
    rest += cheapest(i, job(i).release);
    job(i).rest = rest;
  }
  return (rest - chargeAt(QUAY, busyPeriod().buckets).base) / SCALE;
}
