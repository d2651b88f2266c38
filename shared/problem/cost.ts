import { add, type Decimal, digitsAt, multiply, toDecimal } from './decimal.ts';
import type { Instance, Order } from './instance.ts';

const HALF: Decimal = { digits: 5n, places: 1 };

/** The lengths as whole numbers of `10^-places`. */
export function wholeLengths({ vessels }: Instance): { lengths: bigint[]; places: number } {
  const decimals = vessels.map(({ length }) => toDecimal(length));
  const places = decimals.reduce((most, length) => Math.max(most, length.places), 0);
  return { lengths: decimals.map((length) => digitsAt(length, places)), places };
}

/** Visits each pair i < j that exchanges anything, with w_ij = f_ij + f_ji. */
export function forEachWeight(
  { flows }: Instance,
  visit: (i: number, j: number, weight: Decimal) => void,
): void {
  for (let i = 0; i < flows.length; i++) {
    for (let j = i + 1; j < flows.length; j++) {
      if (flows[i][j] > 0 || flows[j][i] > 0)
        visit(i, j, add(toDecimal(flows[i][j]), toDecimal(flows[j][i])));
    }
  }
}

/** Σ w_ij · d_ij. Distances come doubled, because a centre can lie on a half. */
function weightedDistance(
  instance: Instance,
  places: number,
  twiceDistance: (i: number, j: number) => bigint,
): Decimal {
  let sum = toDecimal(0);
  forEachWeight(instance, (i, j, weight) => {
    sum = add(sum, multiply(weight, { digits: twiceDistance(i, j), places }));
  });
  return multiply(sum, HALF);
}

/** The containers of each pair times the distance between its centres, summed. */
export function exactCost(instance: Instance, order: Order): Decimal {
  const { lengths, places } = wholeLengths(instance);
  const twiceCentre = lengths.map(() => 0n);
  let end = 0n;
  for (const vessel of order) {
    twiceCentre[vessel] = 2n * end + lengths[vessel];
    end += lengths[vessel];
  }
  return weightedDistance(instance, places, (i, j) => {
    const difference = twiceCentre[i] - twiceCentre[j];
    return difference < 0n ? -difference : difference;
  });
}

/** K = Σ w_ij (l_i + l_j) / 2: the part of the cost that no order changes. */
export function exactConstant(instance: Instance): Decimal {
  const { lengths, places } = wholeLengths(instance);
  return weightedDistance(instance, places, (i, j) => lengths[i] + lengths[j]);
}
