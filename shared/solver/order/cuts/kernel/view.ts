import { cell, n, view, viewRowBytes, x } from './layout';

/** Row i of the pivot's x, as a full symmetric matrix of f32: four cells to a vector, and precise enough to search. */
export function viewRow(i: i32): i32 {
  return view + i * viewRowBytes;
}

export function viewAt(i: i32, j: i32): f32 {
  return load<f32>(viewRow(i) + (j << 2));
}

/** The diagonal, the padding and the pivot's own row and column hold 0. */
export function fillView(m: i32): void {
  for (let i = 0; i < n; i++) {
    for (let j = i + 1; j < n; j++) {
      const value = <f32>load<f64>(x + cell(m, i, j));
      store<f32>(viewRow(i) + (j << 2), value);
      store<f32>(viewRow(j) + (i << 2), value);
    }
  }
}

const INDEX_BITS = 255;

/** Puts each lane's vessel in the lowest bits of its value, so that one integer maximum finds both. */
export function tagged(values: v128, vessels: v128): v128 {
  return v128.or(v128.andnot(values, i32x4.splat(INDEX_BITS)), vessels);
}

export function largestLane(lanes: v128): i32 {
  const halves = i32x4.max_s(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return i32x4.extract_lane(i32x4.max_s(halves, i32x4.shuffle(halves, halves, 1, 0, 3, 2)), 0);
}

export function vesselOf(tag: i32): i32 {
  return tag & INDEX_BITS;
}
