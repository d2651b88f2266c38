import type { Instance } from '../../shared/problem/order/instance.ts';

export function* allOrders(n: number, start: number[] = []): Generator<number[]> {
  if (start.length === n) yield start;
  for (let vessel = 0; vessel < n; vessel++) {
    if (!start.includes(vessel)) yield* allOrders(n, [...start, vessel]);
  }
}

/** Straight from the definition, sharing no code with the product. */
export function plainCost({ vessels, flows }: Instance, order: number[]) {
  const centre: number[] = [];
  let end = 0;
  for (const vessel of order) {
    centre[vessel] = end + vessels[vessel].length / 2;
    end += vessels[vessel].length;
  }
  let cost = 0;
  for (const i of order) for (const j of order) cost += flows[i][j] * Math.abs(centre[i] - centre[j]);
  return cost;
}

export function bruteForceOptimum(instance: Instance) {
  let best = Infinity;
  for (const order of allOrders(instance.vessels.length)) best = Math.min(best, plainCost(instance, order));
  return best;
}
