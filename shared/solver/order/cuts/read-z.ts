import type { Random } from '../../random.ts';
import type { Model } from '../model.ts';

// z holds y = 1 − 2t for each triple a < b < c in turn, with a, b and c in the middle.

/** Three vessels in rising order, and their place among all such triples. */
export interface Triple {
  readonly index: number;
  readonly vessels: readonly number[];
}

/**
 * An order that z suggests. Vessels are inserted in random turn, each where z agrees most with those already
 * placed; so where z blends several equally good orders, the outcome is one of them and not their blur.
 */
export function suggestedOrder(n: number, z: Float64Array, random: Random): number[] {
  // The triple a < b < c starts at z[firstOfPair[a·n + b] + 3c].
  const firstOfPair = new Int32Array(n * n);
  for (let a = 0, at = 0; a < n; a++) {
    for (let b = a + 1; b < n; at += 3 * (n - ++b)) firstOfPair[a * n + b] = at - 3 * (b + 1);
  }
  const waiting = Array.from({ length: n }, (_, vessel) => vessel);
  const order: number[] = [];
  const passing = new Float64Array(n);
  while (waiting.length > 0) {
    const [v] = waiting.splice(random.below(waiting.length), 1);
    // As v passes p and then q, the middle of their triple goes from p to v to q.
    passing.fill(0);
    for (let i = 0; i < order.length; i++) {
      for (let j = i + 1; j < order.length; j++) {
        const p = order[i];
        const q = order[j];
        const a = Math.min(p, q, v);
        const c = Math.max(p, q, v);
        const at = firstOfPair[a * n + p + q + v - a - c] + 3 * c;
        const withV = z[at + +(v > p) + +(v > q)];
        passing[i] += withV - z[at + +(p > v) + +(p > q)];
        passing[j] += z[at + +(q > v) + +(q > p)] - withV;
      }
    }
    let best = 0;
    for (let place = 1, sum = 0, least = 0; place <= order.length; place++) {
      sum += passing[place - 1];
      if (sum < least) {
        least = sum;
        best = place;
      }
    }
    order.splice(best, 0, v);
  }
  return order;
}

/** The free triple in which z wavers most between choices of different cost, if any is free. */
export function branchingTriple(
  { n, lengths, weights }: Model,
  z: Float64Array,
  bans: Uint8Array,
): Triple | undefined {
  let best: Triple | undefined;
  let bestScore = -1;
  for (let a = 0, index = 0; a < n; a++) {
    for (let b = a + 1; b < n; b++) {
      for (let c = b + 1; c < n; c++, index++) {
        // Two bans leave no choice.
        if ((bans[index] & (bans[index] - 1)) !== 0) continue;
        const costA = weights[b * n + c] * lengths[a];
        const costB = weights[a * n + c] * lengths[b];
        const costC = weights[a * n + b] * lengths[c];
        const ab = (1 - z[3 * index]) * (1 - z[3 * index + 1]);
        const ac = (1 - z[3 * index]) * (1 - z[3 * index + 2]);
        const bc = (1 - z[3 * index + 1]) * (1 - z[3 * index + 2]);
        const spread =
          ab * Math.abs(costA - costB) + ac * Math.abs(costA - costC) + bc * Math.abs(costB - costC);
        const dearest = Math.max(costA, costB, costC);
        const median = costA + costB + costC - dearest - Math.min(costA, costB, costC);
        // The small terms rank triples that the first would score 0.
        const score = Math.sqrt(spread) * (median + dearest / 100) + (ab + ac + bc) / 1000;
        if (score <= bestScore) continue;
        bestScore = score;
        best = { index, vessels: [a, b, c] };
      }
    }
  }
  return best;
}
