import type { Clock } from '../clock.ts';
import type { Model } from './model.ts';

/**
 * Seen from one vessel, its partners queue on its two sides like jobs on two machines. With S the weighted
 * waiting of a single queue in Smith's order, two queues wait at least S/2 − Σ w·l / 4 (the
 * Eastman–Even–Isaacs bound). Each pair is seen from both ends.
 */
export function smithBound({ n, lengths, weights }: Model): number {
  let twiceBound = 0;
  for (let vessel = 0; vessel < n; vessel++) {
    const weight = weights.subarray(vessel * n, (vessel + 1) * n);
    const partners: number[] = [];
    for (let other = 0; other < n; other++) if (weight[other] > 0) partners.push(other);
    partners.sort((a, b) => weight[b] * lengths[a] - weight[a] * lengths[b] || lengths[a] - lengths[b]);
    let ahead = 0;
    let fourTimesWaiting = 0;
    for (const partner of partners) {
      fourTimesWaiting += weight[partner] * (2 * ahead - lengths[partner]);
      ahead += lengths[partner];
    }
    twiceBound += Math.max(0, Math.ceil(fourTimesWaiting / 4));
  }
  return Math.ceil(twiceBound / 2);
}

/** What a counting clock is charged for one triple. */
const TRIPLE_MS = 1e-6;

/** `sum` covers the triples whose first vessel comes before `next`. No term is negative, so it is a bound. */
export interface TripleBoundState {
  readonly next: number;
  readonly sum: number;
}

/** Adds up each triple's cheapest choice of middle vessel, until done or the deadline. */
export function extendTripleBound(
  { n, lengths, weights }: Model,
  { next, sum }: TripleBoundState,
  clock: Clock,
  deadline: number,
): TripleBoundState {
  let a = next;
  let total = sum;
  for (; a < n && clock.now() < deadline; a++) {
    clock.charge(TRIPLE_MS * (n - a) ** 2);
    for (let b = a + 1; b < n; b++) {
      const ab = weights[a * n + b];
      if (ab === 0) continue;
      for (let c = b + 1; c < n; c++) {
        const first = weights[b * n + c] * lengths[a];
        const second = weights[a * n + c] * lengths[b];
        // min(p, q) = (p + q − |p − q|) / 2 spares a branch that could not be predicted.
        const cheaper = (first + second - Math.abs(first - second)) / 2;
        const third = ab * lengths[c];
        total += (cheaper + third - Math.abs(cheaper - third)) / 2;
      }
    }
  }
  return { next: a, sum: total };
}
