import { exactConstant, forEachWeight, wholeLengths } from '../problem/cost.ts';
import { add, type Decimal, digitsAt, multiply, toNumber } from '../problem/decimal.ts';
import type { Instance, Order } from '../problem/instance.ts';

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
}

function gcd(a: bigint, b: bigint): bigint {
  return b === 0n ? a : gcd(b, a % b);
}

/** Whole numbers that are about to be divided by a common divisor. */
class Scaled {
  readonly total: bigint;
  readonly exactDivisor: bigint;
  divisor: bigint;

  constructor(values: readonly bigint[]) {
    this.total = values.reduce((sum, value) => sum + value, 0n);
    this.exactDivisor = values.reduce((common, value) => gcd(value, common), 0n) || 1n;
    this.divisor = this.exactDivisor;
  }

  get size(): bigint {
    return this.total / this.divisor + 1n;
  }
}

export function modelOf(instance: Instance): Model {
  const n = instance.vessels.length;
  const { lengths, places: lengthPlaces } = wholeLengths(instance);
  let weightPlaces = 0;
  forEachWeight(instance, (_i, _j, { places }) => {
    weightPlaces = Math.max(weightPlaces, places);
  });
  const wholeWeights: bigint[] = [];
  forEachWeight(instance, (_i, _j, weight) => wholeWeights.push(digitsAt(weight, weightPlaces)));

  const length = new Scaled(lengths);
  const weight = new Scaled(wholeWeights);
  while (length.size * weight.size > LARGEST_EXCESS) {
    (length.size > weight.size ? length : weight).divisor *= 2n;
  }

  const weights = new Float64Array(n * n);
  let pair = 0;
  forEachWeight(instance, (i, j) => {
    weights[i * n + j] = weights[j * n + i] = Number(wholeWeights[pair++] / weight.divisor);
  });
  return {
    n,
    lengths: Float64Array.from(lengths, (value) => Number(value / length.divisor)),
    weights,
    constant: exactConstant(instance),
    unit: { digits: length.divisor * weight.divisor, places: lengthPlaces + weightPlaces },
    exact: length.divisor === length.exactDivisor && weight.divisor === weight.exactDivisor,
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
export function exactCostOf({ constant, unit }: Model, excess: number): Decimal {
  return add(constant, multiply(unit, { digits: BigInt(excess), places: 0 }));
}

/** The cost that an excess stands for; a fractional one, such as a relaxation's value, only nearly. */
export function costOf(model: Model, excess: number): number {
  const whole = Math.floor(excess);
  return toNumber(exactCostOf(model, whole)) + (excess - whole) * toNumber(model.unit);
}
