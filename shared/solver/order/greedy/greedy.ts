import type { Model } from '../model.ts';
import type { OpenMethod } from '../workspace.ts';

/** Takes the busiest vessels first, and inserts each where it adds least to those already placed. O(n²). */
export function greedyOrder({ n, lengths, weights }: Model): number[] {
  const traffic = Array.from({ length: n }, (_, v) =>
    weights.subarray(v * n, (v + 1) * n).reduce((a, b) => a + b),
  );
  const busiestFirst = traffic.map((_, vessel) => vessel).sort((a, b) => traffic[b] - traffic[a]);
  const order: number[] = [];
  // Weight to the left minus weight to the right, among the vessels placed.
  const balance = new Float64Array(n);
  for (const u of busiestFirst) {
    // u starts at the left end and passes one vessel v at a time.
    let own = 0;
    for (const v of order) own -= weights[u * n + v];
    let change = 0;
    let least = 0;
    let best = 0;
    order.forEach((v, place) => {
      const weight = weights[u * n + v];
      change += lengths[v] * (own + weight) - lengths[u] * balance[v];
      own += 2 * weight;
      if (change < least) {
        least = change;
        best = place + 1;
      }
    });
    order.forEach((v, place) => {
      const weight = place < best ? weights[u * n + v] : -weights[u * n + v];
      balance[u] += weight;
      balance[v] -= weight;
    });
    order.splice(best, 0, u);
  }
  return order;
}

/** Every run starts from the greedy order, so the method has nothing left to do. */
export const openGreedy: OpenMethod<object> = ({ standing }) => ({
  advance: async () => (standing.closed ? 'closed' : 'heuristic'),
  save: () => ({}),
  statistics: () => ({}),
});
