// The bound of the pool's multipliers, rounded as the certificate states them, in exact 64-bit integers:
//   Σ_cuts λ ((1 − k)/2 − Σ σ_i σ_j)  +  Σ_triples min over the middle of (w_ij · l_m + 2 · pressure)

import {
  anchor,
  at,
  bans,
  cell,
  control,
  ease,
  lengths,
  n,
  pivotAt,
  pressure,
  rowBytes,
  squareBytes,
  triplesBefore,
  weights,
  x,
  z,
} from './layout';
import { bytesOf, Cut, member, poolEnd, poolStart, sign } from './pool';

export function gatherPressure(m: i32): void {
  const square = pressure + m * squareBytes;
  memory.fill(square, 0, squareBytes);
  const scale = control().scale;
  let bound: i64 = 0;
  let mass: f64 = 0;
  for (let address = poolStart(m), end = poolEnd(m); address < end; ) {
    const cut = changetype<Cut>(address);
    const size = <i32>cut.size;
    address += bytesOf(size);
    const rounded = floor(cut.multiplier * scale + 0.5);
    if (rounded === 0) continue;
    mass += rounded * size * size;
    const multiplier = <i64>rounded;
    // (1 − k)/2 − Σ σ_i σ_j = (1 − (Σ σ)²) / 2
    const signSum = size - 2 * <i32>popcnt(cut.signs);
    bound += multiplier * ((1 - signSum * signSum) >> 1);
    for (let i = 0; i < size - 1; i++) {
      const row = square + member(cut, i) * rowBytes;
      const signed = multiplier * sign(cut, i);
      for (let j = i + 1; j < size; j++) {
        const entry = row + (member(cut, j) << 3);
        store<i64>(entry, load<i64>(entry) + signed * sign(cut, j));
      }
    }
  }
  pivotAt(m).bound = bound;
  pivotAt(m).mass = mass;
}

function reduced(plain: f64, offset: i32, scale: i64): i64 {
  return <i64>plain * scale + 2 * load<i64>(pressure + offset);
}

function unless(banned: i32, cost: i64): i64 {
  return banned ? i64.MAX_VALUE : cost;
}

export function boundTriples(a: i32): void {
  const scale = <i64>control().scale;
  let triple = triplesBefore(a);
  let bound: i64 = 0;
  let relaxed: f64 = 0;
  for (let b = a + 1; b < n; b++) {
    for (let c = b + 1; c < n; c++, triple++) {
      const plainA = at(weights, b * n + c) * at(lengths, a);
      const plainB = at(weights, a * n + c) * at(lengths, b);
      const plainC = at(weights, a * n + b) * at(lengths, c);
      relaxed +=
        plainA * (1 - at(z, 3 * triple)) +
        plainB * (1 - at(z, 3 * triple + 1)) +
        plainC * (1 - at(z, 3 * triple + 2));
      const costA = reduced(plainA, cell(a, b, c), scale);
      const costB = reduced(plainB, cell(b, a, c), scale);
      const costC = reduced(plainC, cell(c, a, b), scale);
      const banned = load<u8>(bans + triple);
      if (banned === 0) bound += min(costA, min(costB, costC));
      else bound += min(unless(banned & 1, costA), min(unless(banned & 2, costB), unless(banned & 4, costC)));
    }
  }
  pivotAt(a).bound += bound;
  pivotAt(a).relaxed = relaxed / 2;
}

function restartCell(entry: i32, offset: i32, step: f64): void {
  store<f64>(x + offset, load<f64>(z + entry));
  store<f64>(anchor + entry, load<f64>(z + entry) - step * <f64>load<i64>(pressure + offset));
}

/** Sets x to z and the anchor to match the pressure, after z, the pool or ρ was replaced. */
export function restartTriples(a: i32): void {
  let entry = triplesBefore(a) * 24;
  for (let b = a + 1; b < n; b++) {
    for (let c = b + 1; c < n; c++, entry += 24) {
      const step = (at(ease, a) * at(ease, b) * at(ease, c)) / (control().rho * control().scale);
      restartCell(entry, cell(a, b, c), step);
      restartCell(entry + 8, cell(b, a, c), step);
      restartCell(entry + 16, cell(c, a, b), step);
    }
  }
}
