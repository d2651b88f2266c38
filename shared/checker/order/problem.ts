import type { Instance } from '../../problem/order/instance.ts';
import { type Rules, rulesOf } from './rules.ts';

/**
 * The instance in whole numbers. Every order costs K + g·k for a whole k, its excess, where
 * k = Σ_{i<j} Σ_m w_ij · l_m · [m lies between i and j] and K = g · Σ_{i<j} w_ij (l_i + l_j) / 2.
 */
export interface Problem {
  /** l, divided by the lengths' greatest common divisor. */
  readonly lengths: readonly bigint[];
  /** w_ij = f_ij + f_ji, divided by the weights' greatest common divisor. */
  readonly weights: readonly (readonly bigint[])[];
  /** The lengths' divisor. */
  readonly lengthUnit: Decimal;
  /** g: the product of the two divisors. */
  readonly grid: Decimal;
  /** 2K / g. */
  readonly twiceConstant: bigint;
  readonly rules: Rules | undefined;
}

/** digits / 10^places. */
interface Decimal {
  readonly digits: bigint;
  readonly places: number;
}

export interface Means {
  readonly memoryBytes: number;
  /** On the clock of `performance.now()`. */
  readonly deadline: number;
}

/** Thrown where the checker would need more memory or time than it was given. */
export class OutOfReach extends Error {}

/** @throws OutOfReach */
export function checkTime({ deadline }: Means): void {
  if (performance.now() >= deadline) throw new OutOfReach('checking the bound needs more time than there is');
}

/** A number stands for the decimal that it prints as. */
function decimalOf(value: number): Decimal {
  if (Number.isSafeInteger(value)) return { digits: BigInt(value), places: 0 };
  const [, whole, fraction, exponent] = /^(\d+)\.?(\d*)e(.+)$/.exec(value.toExponential()) ?? [];
  return { digits: BigInt(whole + fraction), places: fraction.length - Number(exponent) };
}

function mostPlaces(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, decimalOf(value).places), 0);
}

/** value × 10^places. */
function shifted(value: number, places: number): bigint {
  const own = decimalOf(value);
  return own.places === places ? own.digits : own.digits * 10n ** BigInt(places - own.places);
}

function gcd(a: bigint, b: bigint): bigint {
  return b === 0n ? a : gcd(b, a % b);
}

export function problemOf(instance: Instance): Problem {
  const { vessels, flows } = instance;
  const lengthPlaces = mostPlaces(vessels.map(({ length }) => length));
  const wholeLengths = vessels.map(({ length }) => shifted(length, lengthPlaces));
  const lengthDivisor = wholeLengths.reduce(gcd, 0n);
  const lengths = wholeLengths.map((length) => length / lengthDivisor);

  const flowPlaces = Math.max(...flows.map(mostPlaces));
  const weights = flows.map((row) => row.map(() => 0n));
  let weightDivisor = 0n;
  forEachPair(vessels.length, (i, j) => {
    weights[i][j] = shifted(flows[i][j], flowPlaces) + shifted(flows[j][i], flowPlaces);
    weightDivisor = gcd(weights[i][j], weightDivisor);
  });
  weightDivisor ||= 1n;
  let twiceConstant = 0n;
  forEachPair(vessels.length, (i, j) => {
    weights[i][j] = weights[j][i] = weights[i][j] / weightDivisor;
    twiceConstant += weights[i][j] * (lengths[i] + lengths[j]);
  });
  return {
    lengths,
    weights,
    lengthUnit: { digits: lengthDivisor, places: lengthPlaces },
    grid: { digits: lengthDivisor * weightDivisor, places: lengthPlaces + flowPlaces },
    twiceConstant,
    rules: rulesOf(instance),
  };
}

export function forEachPair(n: number, visit: (i: number, j: number) => void): void {
  for (let i = 0; i < n; i++) for (let j = i + 1; j < n; j++) visit(i, j);
}

/** The double nearest to count × unit. */
export function nearest(count: bigint, unit: Decimal): number {
  return Number(`${count * unit.digits}e-${unit.places}`);
}

/** The double nearest to K + g·excess. */
export function costAt({ grid, twiceConstant }: Problem, excess: bigint): number {
  const halfGrid = { digits: 5n * grid.digits, places: grid.places + 1 };
  return nearest(twiceConstant + 2n * excess, halfGrid);
}

/** Where each vessel starts when they are moored in `order`, in the problem's lengths. */
export function startsOf({ lengths }: Problem, order: readonly number[]): bigint[] {
  const starts = lengths.map(() => 0n);
  let end = 0n;
  for (const vessel of order) {
    starts[vessel] = end;
    end += lengths[vessel];
  }
  return starts;
}

/** From the definition of the cost: each pair's weight times the distance between its centres. */
export function excessOf(problem: Problem, order: readonly number[]): bigint {
  const { lengths, weights, twiceConstant } = problem;
  const twiceCentres = startsOf(problem, order).map((start, vessel) => 2n * start + lengths[vessel]);
  let twiceCost = 0n;
  forEachPair(order.length, (first, second) => {
    const left = order[first];
    const right = order[second];
    twiceCost += weights[left][right] * (twiceCentres[right] - twiceCentres[left]);
  });
  return (twiceCost - twiceConstant) / 2n;
}

/** The least whole number that is at least a / b, for b > 0. */
export function divideUp(a: bigint, b: bigint): bigint {
  return a > 0n ? (a + b - 1n) / b : a / b;
}
