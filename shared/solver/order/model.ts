import { add, type Decimal, digitsAt, gcd, multiply, toDecimal, toNumber } from '../../problem/decimal.ts';
import { exactConstant, forEachWeight } from '../../problem/order/cost.ts';
import type { Instance, Order } from '../../problem/order/instance.ts';
import { type Constraints, checkEachRule, constraintsOf } from '../../problem/order/rules.ts';

/** Total weight × total length stays below this, so every sum that a method forms is an exact double. */
const LARGEST_EXCESS = 2n ** 50n;

/**
 * The instance in whole numbers. An order's cost is `constant + unit × excess`, where
 * excess = Σ_{i<j} Σ_m w_ij · l_m · t(i,m,j). The excess is whole, so a bound on it may be rounded up.
 */
export interface Model {
  readonly n: number;
  readonly lengths: Float64Array;
  /** Symmetric, n × n, with a zero diagonal. */
  readonly weights: Float64Array;
  readonly constant: Decimal;
  readonly unit: Decimal;
  /** False when digits were dropped to fit. They are rounded down, so bounds stay true, but cannot close. */
  readonly exact: boolean;
  /** Absent when there are none. */
  readonly rules?: Constraints;
}

/** Decimals as whole multiples of `divisor / 10^places`; a larger divisor than the exact one rounds them down. */
class Scaled {
  readonly places: number;
  divisor: bigint;
  readonly #values: bigint[];
  readonly #total: bigint;
  readonly #exactDivisor: bigint;

  constructor(decimals: readonly Decimal[]) {
    this.places = decimals.reduce((most, { places }) => Math.max(most, places), 0);
    this.#values = decimals.map((decimal) => digitsAt(decimal, this.places));
    this.#total = this.#values.reduce((sum, value) => sum + value, 0n);
    this.#exactDivisor = this.#values.reduce((common, value) => gcd(value, common), 0n) || 1n;
    this.divisor = this.#exactDivisor;
  }

  get exact(): boolean {
    return this.divisor === this.#exactDivisor;
  }

  get size(): bigint {
    return this.#total / this.divisor + 1n;
  }

  at(index: number): number {
    return Number(this.#values[index] / this.divisor);
  }
}

/** @throws InputError for a rule that means nothing. */
export function modelOf(instance: Instance): Model {
  checkEachRule(instance);
  const { vessels } = instance;
  const n = vessels.length;
  const pairs: Decimal[] = [];
  const cells: number[] = [];
  forEachWeight(instance, (i, j, pairWeight) => {
    pairs.push(pairWeight);
    cells.push(i * n + j);
  });
  const weight = new Scaled(pairs);
  const length = new Scaled(vessels.map((vessel) => toDecimal(vessel.length)));
  while (length.size * weight.size > LARGEST_EXCESS) {
    (length.size > weight.size ? length : weight).divisor *= 2n;
  }

  const weights = new Float64Array(n * n);
  for (const [pair, cell] of cells.entries()) {
    weights[cell] = weights[(cell % n) * n + Math.floor(cell / n)] = weight.at(pair);
  }
  return {
    n,
    lengths: Float64Array.from(vessels, (_, vessel) => length.at(vessel)),
    weights,
    constant: exactConstant(instance),
    unit: { digits: length.divisor * weight.divisor, places: length.places + weight.places },
    exact: length.exact && weight.exact,
    ...(instance.rules?.length && { rules: constraintsOf(instance) }),
  };
}

/** Each vessel's length times the weight that passes over it, summed. */
export function excessOf({ n, lengths, weights }: Model, order: Order): number {
  let excess = 0;
  let passing = 0;
  for (let place = 0; place < n; place++) {
    const row = order[place] * n;
    for (let before = 0; before < place; before++) passing -= weights[row + order[before]];
    excess += lengths[order[place]] * passing;
    for (let after = place + 1; after < n; after++) passing += weights[row + order[after]];
  }
  return excess;
}

/** The cost that a whole excess stands for. */
function exactCostOf({ constant, unit }: Model, excess: number): Decimal {
  return add(constant, multiply(unit, { digits: BigInt(excess), places: 0 }));
}

/** The cost that an excess stands for; a fractional one, such as a relaxation's value, only nearly. */
export function costOf(model: Model, excess: number): number {
  const whole = Math.floor(excess);
  return toNumber(exactCostOf(model, whole)) + (excess - whole) * toNumber(model.unit);
}
