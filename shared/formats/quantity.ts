import { LIMITS } from './limits.ts';

/** A length is above 0. An amount, such as a flow, may be 0. */
export type Quantity = 'length' | 'amount';

/** Why a number cannot be that quantity, if it cannot. */
export function rangeFault(value: number, quantity: Quantity): string | undefined {
  if (quantity === 'length' && value <= 0) return `a length must be above 0, found ${value}`;
  if (value < 0) return `cannot be negative, found ${value}`;
  if (value > LIMITS.largestNumber) {
    return `${value} is too large; the limit is ${LIMITS.largestNumber.toExponential()}`;
  }
  if (value > 0 && value < LIMITS.smallestNumber) {
    return `${value} is too small; the limit is ${LIMITS.smallestNumber}`;
  }
  return undefined;
}
