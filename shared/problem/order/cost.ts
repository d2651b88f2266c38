import { add, type Decimal, multiply, sumOf, toDecimal } from '../decimal.ts';
import type { Instance, Order } from './instance.ts';

const HALF: Decimal = { digits: 5n, places: 1 };

/** Visits each pair i < j that exchanges anything, with w_ij = f_ij + f_ji. */
export function forEachWeight(
  { flows }: Instance,
  visit: (i: number, j: number, weight: Decimal) => void,
): void {
  for (let i = 0; i < flows.length; i++) {
    for (let j = i + 1; j < flows.length; j++) {
      if (flows[i][j] > 0 || flows[j][i] > 0) visit(i, j, sumOf([flows[i][j], flows[j][i]]));
    }
  }
}

/** The containers between a vessel and some others, in both directions; `sign` gives each its factor. */
function traffic({ flows }: Instance, vessel: number, sign: (other: number) => number): Decimal {
  const outward = flows[vessel].map((flow, other) => sign(other) * flow);
  const inward = flows.map((row, other) => sign(other) * row[vessel]);
  return add(sumOf(outward), sumOf(inward));
}

/**
 * The containers of each pair times the distance between its centres, summed. A distance is the right
 * centre less the left, so this is Σ_v centre_v × (weight to v's left − weight to its right).
 */
export function exactCost(instance: Instance, order: Order): Decimal {
  const side = instance.vessels.map(() => -1);
  let cost = toDecimal(0);
  let start = toDecimal(0);
  for (const vessel of order) {
    const length = toDecimal(instance.vessels[vessel].length);
    const balance = traffic(instance, vessel, (other) => side[other]);
    cost = add(cost, multiply(add(start, multiply(length, HALF)), balance));
    start = add(start, length);
    side[vessel] = 1;
  }
  return cost;
}

/** K = Σ w_ij (l_i + l_j) / 2: the part of the cost that no order changes. */
export function exactConstant(instance: Instance): Decimal {
  const terms = instance.vessels.map(({ length }, vessel) =>
    multiply(
      toDecimal(length),
      traffic(instance, vessel, () => 1),
    ),
  );
  return multiply(terms.reduce(add), HALF);
}
