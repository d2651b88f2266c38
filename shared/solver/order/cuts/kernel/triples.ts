import {
  anchor,
  at,
  bans,
  cell,
  control,
  ease,
  lengths,
  n,
  squareBytes,
  triplesBefore,
  weights,
  x,
  z,
} from './layout';

// Two triples go through at once, one in each lane. An odd one out fills both lanes.

function pairAt(first: i32, second: i32): v128 {
  return v128.load_lane<u64>(second, v128.load_zero<u64>(first), 1);
}

function storePair(first: i32, second: i32, pair: v128): void {
  v128.store_lane<u64>(first, pair, 0);
  v128.store_lane<u64>(second, pair, 1);
}

/** Moves a cell of z to 1 − slack, and x and the anchor with it. `push` is the cuts' share of x. */
function settle(entry: i32, entryStep: i32, address: i32, addressStep: i32, push: v128, slack: v128): void {
  const next = f64x2.sub(f64x2.splat(1), slack);
  const extrapolated = f64x2.sub(f64x2.add(next, next), pairAt(z + entry, z + entry + entryStep));
  storePair(z + entry, z + entry + entryStep, next);
  storePair(address, address + addressStep, extrapolated);
  storePair(anchor + entry, anchor + entry + entryStep, f64x2.sub(extrapolated, push));
}

function pushAt(entry: i32, entryStep: i32, address: i32, addressStep: i32): v128 {
  return f64x2.sub(
    pairAt(address, address + addressStep),
    pairAt(anchor + entry, anchor + entry + entryStep),
  );
}

/** 1 − (z + push − c/ρ), where `pull` is −c/ρ. */
function slackAt(entry: i32, entryStep: i32, push: v128, pull: v128): v128 {
  return f64x2.sub(
    f64x2.sub(f64x2.splat(1), pairAt(z + entry, z + entry + entryStep)),
    f64x2.add(push, pull),
  );
}

/** A banned corner's slack starts so low that the projection leaves it at 0. */
function unless(banned: i32, slack: v128): v128 {
  return banned ? f64x2.splat(-1e30) : slack;
}

/**
 * For the triples a < b < c: z ← the projection of z + push − c/ρ on the simplex, where push = x − anchor.
 * In terms of slack = 1 − y = 2t, the simplex is slack ≥ 0 with a sum of 2, so the projection subtracts one
 * shift from all three slacks and stops each at 0.
 */
export function projectTriples(a: i32): void {
  const zero = f64x2.splat(0);
  const two = f64x2.splat(2);
  const lengthA = f64x2.splat(at(lengths, a));
  let triple = triplesBefore(a);
  for (let b = a + 1; b < n; b++) {
    const halfStep = f64x2.splat((0.5 * at(ease, a) * at(ease, b)) / control().rho);
    const lengthB = f64x2.splat(at(lengths, b));
    const weightAB = f64x2.splat(at(weights, a * n + b));
    const weightsA = weights + ((a * n) << 3);
    const weightsB = weights + ((b * n) << 3);
    const rowA = x + cell(a, b, 0);
    const rowB = x + cell(b, a, 0);
    const columnC = x + cell(0, a, b);
    for (let c = b + 1; c < n; ) {
      const banned = i32(load<u8>(bans + triple));
      const second = i32(c + 1 < n && load<u16>(bans + triple) === 0);
      const entry = triple * 24;
      const entryStep = second * 24;
      const offset = c << 3;
      const next = second << 3;
      const cellC = columnC + c * squareBytes;
      const nextC = second * squareBytes;

      const step = f64x2.mul(halfStep, pairAt(ease + offset, ease + offset + next));
      const costA = f64x2.mul(lengthA, pairAt(weightsB + offset, weightsB + offset + next));
      const costB = f64x2.mul(lengthB, pairAt(weightsA + offset, weightsA + offset + next));
      const costC = f64x2.mul(weightAB, pairAt(lengths + offset, lengths + offset + next));
      const pushA = inline.always(pushAt(entry, entryStep, rowA + offset, next));
      const pushB = inline.always(pushAt(entry + 8, entryStep, rowB + offset, next));
      const pushC = inline.always(pushAt(entry + 16, entryStep, cellC, nextC));
      let slackA = inline.always(slackAt(entry, entryStep, pushA, f64x2.mul(step, costA)));
      let slackB = inline.always(slackAt(entry + 8, entryStep, pushB, f64x2.mul(step, costB)));
      let slackC = inline.always(slackAt(entry + 16, entryStep, pushC, f64x2.mul(step, costC)));
      if (banned !== 0) {
        slackA = unless(banned & 1, slackA);
        slackB = unless(banned & 2, slackB);
        slackC = unless(banned & 4, slackC);
      }
      const larger = f64x2.pmax(slackA, slackB);
      const topTwo = f64x2.add(larger, f64x2.pmax(f64x2.pmin(slackA, slackB), slackC));
      const all = f64x2.add(f64x2.add(slackA, slackB), slackC);
      const shift = f64x2.pmax(
        f64x2.pmax(
          f64x2.mul(f64x2.sub(all, two), f64x2.splat(1.0 / 3)),
          f64x2.mul(f64x2.sub(topTwo, two), f64x2.splat(0.5)),
        ),
        f64x2.sub(f64x2.pmax(larger, slackC), two),
      );
      slackA = f64x2.pmax(f64x2.sub(slackA, shift), zero);
      slackB = f64x2.pmax(f64x2.sub(slackB, shift), zero);
      slackC = f64x2.pmax(f64x2.sub(slackC, shift), zero);
      inline.always(settle(entry, entryStep, rowA + offset, next, pushA, slackA));
      inline.always(settle(entry + 8, entryStep, rowB + offset, next, pushB, slackB));
      inline.always(settle(entry + 16, entryStep, cellC, nextC, pushC, slackC));
      c += 1 + second;
      triple += 1 + second;
    }
  }
}
