import { anchor, at, cell, control, corners, ease, lengths, n, triplesBefore, weights, x, z } from './layout';

/** Free of branches, which could not be predicted here. */
function larger(a: f64, b: f64): f64 {
  return (a + b + abs(a - b)) * 0.5;
}

/** Moves one cell of z to `next`, and x and the anchor with it. `push` is the cuts' share of x. */
function settle(entry: i32, address: i32, push: f64, next: f64): void {
  const extrapolated = 2 * next - load<f64>(z + entry);
  store<f64>(z + entry, next);
  store<f64>(address, extrapolated);
  store<f64>(anchor + entry, extrapolated - push);
}

/**
 * For the triples a < b < c: z ← the projection of z + push − c/ρ on the simplex, where push = x − anchor.
 * In terms of slack = 1 − y = 2t, the simplex is slack ≥ 0 with a sum of 2.
 */
export function projectTriples(a: i32): void {
  let triple = triplesBefore(a);
  const halfStep = (0.5 * at(ease, a)) / control().rho;
  for (let b = a + 1; b < n; b++) {
    for (let c = b + 1; c < n; c++, triple++) {
      const entry = triple * 24;
      const step = halfStep * at(ease, b) * at(ease, c);
      const cellA = x + cell(a, b, c);
      const cellB = x + cell(b, a, c);
      const cellC = x + cell(c, a, b);
      const pushA = load<f64>(cellA) - load<f64>(anchor + entry);
      const pushB = load<f64>(cellB) - load<f64>(anchor + entry, 8);
      const pushC = load<f64>(cellC) - load<f64>(anchor + entry, 16);
      let slackA = 1 - load<f64>(z + entry) - pushA - step * at(weights, b * n + c) * at(lengths, a);
      let slackB = 1 - load<f64>(z + entry, 8) - pushB - step * at(weights, a * n + c) * at(lengths, b);
      let slackC = 1 - load<f64>(z + entry, 16) - pushC - step * at(weights, a * n + b) * at(lengths, c);
      const corner = load<u8>(corners + triple);
      if (corner === 0) {
        const sum = slackA + slackB + slackC;
        const least = -larger(-slackA, larger(-slackB, -slackC));
        const most = larger(slackA, larger(slackB, slackC));
        const shift = larger(larger((sum - 2) * (1.0 / 3), (sum - least - 2) * 0.5), most - 2);
        slackA = larger(slackA - shift, 0);
        slackB = larger(slackB - shift, 0);
        slackC = larger(slackC - shift, 0);
      } else {
        slackA = corner === 1 ? 2 : 0;
        slackB = corner === 2 ? 2 : 0;
        slackC = corner === 3 ? 2 : 0;
      }
      inline.always(settle(entry, cellA, pushA, 1 - slackA));
      inline.always(settle(entry + 8, cellB, pushB, 1 - slackB));
      inline.always(settle(entry + 16, cellC, pushC, 1 - slackC));
    }
  }
}
