// What the prices make each job pay. They are constant within a bucket, so all sums are piecewise linear in time.

import { job, PACKINGS, PIECES, QUAY, RENTS, ROW, SCALE, spell } from './layout';

/** Within its bucket, the rent from tick 0 up to t is base + price × t. */
@unmanaged
class Rent {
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

export function rentAt(i: i32, bucket: i32): Rent {
  return changetype<Rent>(RENTS + ((i * ROW + bucket) << 4));
}

function pieceAt(i: i32, piece: i32): Piece {
  return changetype<Piece>(PIECES + (i * 2 * ROW + piece) * 24);
}

function bucketOf(t: i32): i32 {
  return min(t >> spell().shift, spell().buckets);
}

export function paid(i: i32, t: i32): f64 {
  const rent = rentAt(i, bucketOf(t));
  return rent.base + rent.price * <f64>t;
}

/** The least waiting plus rent of a job that starts at t or later. */
export function cheapest(i: i32, t: i32): f64 {
  const within = t & ((1 << spell().shift) - 1);
  const piece = pieceAt(i, 2 * bucketOf(t) + <i32>(within >= job(i).kink));
  const here = piece.base + piece.slope * <f64>t;
  return min(here, piece.later);
}

/** The most that jobs which fit on the quay together pay for a tick of a bucket. */
function fullQuay(bucket: i32): f64 {
  const cells = spell().cells;
  memory.fill(PACKINGS, 0, (cells + 1) << 3);
  for (let i = 0; i < spell().jobs; i++) {
    const price = rentAt(i, bucket).price;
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
  rentAt(i, spell().buckets).price = 0;
  for (let bucket = 0; bucket <= spell().buckets; bucket++) {
    const rent = rentAt(i, bucket);
    rent.base = sum - rent.price * <f64>(bucket << spell().shift);
    sum += rent.price * <f64>(1 << spell().shift);
  }
}

function costAt(i: i32, t: i32): f64 {
  return SCALE * job(i).priority * <f64>(t - job(i).release) + paid(i, t + job(i).hold) - paid(i, t);
}

function cutIntoPieces(i: i32): void {
  const latest = job(i).latest;
  const kink = -job(i).hold & ((1 << spell().shift) - 1);
  job(i).kink = kink;
  let later: f64 = Infinity;
  for (let index = 2 * spell().buckets + 1; index >= 2 * bucketOf(job(i).release); index--) {
    const from = ((index >> 1) << spell().shift) + (index & 1 ? kink : 0);
    const piece = pieceAt(i, index);
    const first = costAt(i, from);
    piece.slope = costAt(i, from + 1) - first;
    piece.base = first - piece.slope * <f64>from;
    // With no later piece in time, the last permitted start is the other end of this one.
    piece.later = later === Infinity && latest <= from + (1 << spell().shift) ? costAt(i, latest) : later;
    if (from <= latest) later = min(piece.later, first);
  }
}

/** Makes the tables from the prices, and gives the bound of the empty quay. */
export function tabulate(): f64 {
  for (let bucket = 0; bucket < spell().buckets; bucket++) rentAt(QUAY, bucket).price = fullQuay(bucket);
  accumulate(QUAY);
  let rest: f64 = 0;
  for (let i = spell().jobs - 1; i >= 0; i--) {
    accumulate(i);
    cutIntoPieces(i);
    rest += cheapest(i, job(i).release);
    job(i).rest = rest;
  }
  return (rest - rentAt(QUAY, spell().buckets).base) / SCALE;
}
