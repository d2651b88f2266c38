// The search for cuts reads a pivot's x as a full symmetric matrix of 16-bit fixed-point numbers, eight to a vector.
// That only proposes cuts: each is judged on x itself.

import { cell, n, view, viewRowBytes, x } from './layout';

/** What 1 is in the view. Sums wrap beyond ±8, where no cut is close to violated. */
export const ONE = 4096;
/** Rows are padded to whole strides of two vectors. */
export const STRIDE = 32;

/** A vessel with a sign is 2 · vessel, plus 1 for σ = −1. */
export function signed(vessel: i32, negative: bool): i32 {
  return (vessel << 1) | i32(negative);
}

/** The row σ · y(m, vessel, ·) of a vessel with a sign. */
export function viewRow(member: i32): i32 {
  return view + member * viewRowBytes;
}

export function entry(row: i32, vessel: i32): i32 {
  return load<i16>(row + (vessel << 1));
}

/** Adding this leaves a double's nearest multiple of 1 / ONE in its lowest bits. */
const ROUNDER: f64 = 1.5 * 2 ** 40;

/** The diagonal, the padding and the pivot's own row and column hold 0. */
export function fillView(m: i32): void {
  const rowStep = 2 * viewRowBytes;
  for (let i = 0; i < n; i++) {
    const source = x + cell(m, i, 0);
    const row = viewRow(signed(i, false));
    for (let j = i + 1, mirror = row + rowStep + (i << 1); j < n; j++, mirror += rowStep) {
      const value = i32(reinterpret<i64>(load<f64>(source + (j << 3)) + ROUNDER));
      store<i16>(row + (j << 1), value);
      store<i16>(mirror, value);
    }
  }
  for (let row = view, end = view + n * rowStep; row < end; row += rowStep) {
    for (let at = row, last = row + viewRowBytes; at < last; at += 16) {
      v128.store(at + viewRowBytes, i16x8.neg(v128.load(at)));
    }
  }
}

export function largestLane(lanes: v128): i32 {
  const four = i16x8.max_s(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  const two = i16x8.max_s(four, i32x4.shuffle(four, four, 1, 0, 3, 2));
  return i16x8.extract_lane_s(i16x8.max_s(two, i32x4.shr_u(two, 16)), 0);
}

/** |first + second| for the eight vessels at a byte offset in two rows. */
export function magnitudes(first: i32, second: i32, offset: i32): v128 {
  return i16x8.abs(i16x8.add(v128.load(first + offset), v128.load(second + offset)));
}

/** A bit for each of a stride's sixteen vessels, set where the lane equals that of `wanted`. */
export function matches(low: v128, high: v128, wanted: v128): i32 {
  return i8x16.bitmask(i8x16.narrow_i16x8_s(i16x8.eq(low, wanted), i16x8.eq(high, wanted)));
}
