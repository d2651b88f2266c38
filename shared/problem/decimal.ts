/** The exact value `digits / 10^places`. */
export interface Decimal {
  readonly digits: bigint;
  readonly places: number;
}

/** The decimal that a finite number prints as. */
export function toDecimal(value: number): Decimal {
  if (Number.isSafeInteger(value)) return { digits: BigInt(value), places: 0 };
  const [mantissa, exponent = '0'] = String(value).split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  const places = fraction.length - Number(exponent);
  const digits = BigInt(whole + fraction);
  return places >= 0 ? { digits, places } : { digits: digits * 10n ** BigInt(-places), places: 0 };
}

/** The nearest number. */
export function toNumber({ digits, places }: Decimal): number {
  return Number(`${digits}e-${places}`);
}

/** The digits of a decimal written with `places` places, which must be at least its own. */
export function digitsAt(value: Decimal, places: number): bigint {
  return places === value.places ? value.digits : value.digits * 10n ** BigInt(places - value.places);
}

export function add(a: Decimal, b: Decimal): Decimal {
  const places = Math.max(a.places, b.places);
  return { digits: digitsAt(a, places) + digitsAt(b, places), places };
}

export function multiply(a: Decimal, b: Decimal): Decimal {
  return { digits: a.digits * b.digits, places: a.places + b.places };
}

export function sumOf(values: Iterable<number>): Decimal {
  // Whole numbers, by far the most common, add up in a double for as long as that is exact.
  let whole = 0;
  let rest = toDecimal(0);
  for (const value of values) {
    if (Number.isSafeInteger(value) && Number.isSafeInteger(whole + value)) whole += value;
    else rest = add(rest, toDecimal(value));
  }
  return add(rest, toDecimal(whole));
}

/** A sum without binary rounding: 0.1 and 0.2 give 0.3. */
export function exactSum(values: Iterable<number>): number {
  return toNumber(sumOf(values));
}

/** A product without binary rounding: 3 × 0.1 gives 0.3. */
export function exactProduct(a: number, b: number): number {
  return toNumber(multiply(toDecimal(a), toDecimal(b)));
}

/** The nearest number to a decimal divided by a small whole number. */
export function quotient({ digits, places }: Decimal, divisor: bigint): number {
  const extra = 40;
  return toNumber({ digits: (digits * 10n ** BigInt(extra)) / divisor, places: places + extra });
}

export function gcd(a: bigint, b: bigint): bigint {
  if (b !== 0n) return gcd(b, a % b);
  return a < 0n ? -a : a;
}
