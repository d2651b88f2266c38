import { exactSum } from '../problem/decimal.ts';

// Nothing here uses Intl, whose first call takes longer than solving a small instance.

/** Every digit, with the thousands grouped. */
export function numberText(value: number): string {
  return String(value).replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** A count and its noun, which takes an s unless the count is 1. */
export function counted(count: number, noun: string): string {
  return `${numberText(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** `a − b` without binary rounding. */
export function difference(a: number, b: number): number {
  return exactSum([a, -b]);
}

/**
 * A fraction as a percentage with one decimal, or two significant digits if it is under 1%.
 * Round a gap with `Math.ceil` and a saving with `Math.floor`, so that neither looks better than it is.
 */
export function percentText(fraction: number, round: (value: number) => number): string {
  if (fraction <= 0) return '0%';
  const places = Math.min(20, Math.max(1, -1 - Math.floor(Math.log10(fraction))));
  // In binary 0.07 × 1000 is a hair over 70, which must not round up to 71.
  const digits = round(Number((fraction * 10 ** (places + 2)).toPrecision(14)));
  return `${(digits / 10 ** places).toFixed(places).replace(/\.?0+$/, '')}%`;
}

export function secondsText(seconds: number): string {
  return seconds < 0.01 ? 'under 0.01 s' : `${numberText(Number(seconds.toFixed(seconds < 10 ? 2 : 1)))} s`;
}

/**
 * At most two decimals, or two significant digits if that is more; in a large number, only an exact half.
 * Round a lower bound with `Math.floor`.
 */
export function shortText(value: number, round = Math.round): string {
  if (Number.isInteger(2 * value)) return numberText(value);
  if (Math.abs(value) >= 1e5) return numberText(round(value));
  const scale = 10 ** Math.min(20, Math.max(2, 1 - Math.floor(Math.log10(Math.abs(value)))));
  return numberText(round(Number((value * scale).toPrecision(15))) / scale);
}
