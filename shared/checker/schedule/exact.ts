// Exact arithmetic. A number stands for the decimal that it prints as.

/** over / under, with under > 0. */
export interface Ratio {
  readonly over: bigint;
  readonly under: bigint;
}

/** Some decimals as whole numbers: `whole(value)` is value × `one`. */
export interface Scale {
  readonly one: bigint;
  whole(value: number): bigint;
}

/** Far more than a double can tell apart. */
const QUOTIENT_PLACES = 60;

function decimalOf(value: number): { digits: bigint; places: number } {
  if (Number.isSafeInteger(value)) return { digits: BigInt(value), places: 0 };
  const [, whole, fraction, exponent] = /^(-?\d+)\.?(\d*)e(.+)$/.exec(value.toExponential()) ?? [];
  return { digits: BigInt(whole + fraction), places: fraction.length - Number(exponent) };
}

/** The least power of ten that makes all these finite numbers whole. */
export function scaleFor(values: readonly number[]): Scale {
  const most = values.reduce((places, value) => Math.max(places, decimalOf(value).places), 0);
  return {
    one: 10n ** BigInt(most),
    whole(value: number): bigint {
      const { digits, places } = decimalOf(value);
      return places === most ? digits : digits * 10n ** BigInt(most - places);
    },
  };
}

export const ratio = (over: bigint, under = 1n): Ratio => ({ over, under });
export const plus = (a: Ratio, b: Ratio): Ratio =>
  ratio(a.over * b.under + b.over * a.under, a.under * b.under);
export const times = (a: Ratio, b: Ratio): Ratio => ratio(a.over * b.over, a.under * b.under);
export const isBelow = (a: Ratio, b: Ratio): boolean => a.over * b.under < b.over * a.under;

export function ratioOf(value: number): Ratio {
  const { one, whole } = scaleFor([value]);
  return ratio(whole(value), one);
}

/** The nearest double. */
export function nearest({ over, under }: Ratio): number {
  const places = QUOTIENT_PLACES + String(under).length;
  return Number(`${(over * 10n ** BigInt(places)) / under}e-${places}`);
}

/** The double nearest to a + b. */
export const sumOf = (a: number, b: number): number => nearest(plus(ratioOf(a), ratioOf(b)));

export const abs = (value: bigint): bigint => (value < 0n ? -value : value);
export const ascending = (a: bigint, b: bigint): number => Number(a > b) - Number(a < b);
export const total = (values: readonly bigint[]): bigint => values.reduce((sum, value) => sum + value, 0n);

export function gcd(a: bigint, b: bigint): bigint {
  return b === 0n ? abs(a) : gcd(b, a % b);
}

/** For b > 0. */
export const divideDown = (a: bigint, b: bigint): bigint => a / b - (a % b < 0n ? 1n : 0n);
export const divideUp = (a: bigint, b: bigint): bigint => -divideDown(-a, b);
