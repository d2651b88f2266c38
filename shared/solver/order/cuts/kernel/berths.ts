// A vessel pinned to a berth has a known lean: the vessels before it, less those after it. With the anchor's side as +1
// that is Σ_j b_j s_j = 0, where b is 1 for a vessel and −lean for the anchor. Times s_i, for each i but the pivot:
//   Σ_{j≠i} b_j · y(m,i,j) = −b_i
// These are equations, so their multipliers may have either sign.

import { at, cell, control, ease, n, pivotAt, pressure, x } from './layout';

function coefficient(m: i32, vessel: i32): i32 {
  return vessel === n - 1 ? -pivotAt(m).lean : 1;
}

function cellOf(m: i32, i: i32, j: i32): i32 {
  return cell(m, min(i, j), max(i, j));
}

/** Projects x on each of a pinned pivot's equations in turn. */
export function sweepBerth(m: i32): void {
  const stiffness = control().rho / at(ease, m);
  for (let i = 0; i < n; i++) {
    if (i === m) continue;
    let violation = -f64(coefficient(m, i));
    let norm: f64 = 0;
    for (let j = 0; j < n; j++) {
      if (j === i || j === m) continue;
      const b = f64(coefficient(m, j));
      violation -= b * load<f64>(x + cellOf(m, i, j));
      norm += b * b * at(ease, j);
    }
    const step = violation / norm;
    const multiplier = pivotAt(m).berthMultipliers + (i << 3);
    store<f64>(multiplier, load<f64>(multiplier) + (step * stiffness) / at(ease, i));
    for (let j = 0; j < n; j++) {
      if (j === i || j === m) continue;
      const address = x + cellOf(m, i, j);
      store<f64>(address, load<f64>(address) + step * f64(coefficient(m, j)) * at(ease, j));
    }
  }
}

/** Adds a pinned pivot's equations to its pressure and its share of the bound. */
export function gatherBerth(m: i32): void {
  const pivot = pivotAt(m);
  const twiceAfter = n - 2 - pivot.lean;
  for (let i = 0; i < n; i++) {
    const rounded = floor(at(pivot.berthMultipliers, i) * control().scale + 0.5);
    if (rounded === 0) continue;
    pivot.mass += abs(rounded) * 6 * n;
    pivot.bound -= i64(rounded) * twiceAfter;
    for (let j = 0; j < n; j++) {
      if (j === i || j === m) continue;
      const address = pressure + cellOf(m, i, j);
      store<i64>(address, load<i64>(address) + i64(rounded) * coefficient(m, j));
    }
  }
}
