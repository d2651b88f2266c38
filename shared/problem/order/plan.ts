import { add, exactProduct, exactSum, toDecimal, toNumber } from '../decimal.ts';
import { exactCost } from './cost.ts';
import type { Instance, Order } from './instance.ts';

export interface Berth {
  readonly vessel: string;
  readonly start: number;
  readonly end: number;
  /** The ends of the hull itself. Present when there is a clearance. */
  readonly bow?: number;
  readonly stern?: number;
}

export interface Plan {
  /** Computed exactly, then rounded once to the nearest number. */
  readonly cost: number;
  readonly order: readonly string[];
  readonly berths: readonly Berth[];
}

/** Moors the vessels side by side from 0, in `order`, which must hold each of them once. */
export function planOf(instance: Instance, order: Order): Plan {
  let end = toDecimal(0);
  const berths = Array.from(order, (index): Berth => {
    const { name, length } = instance.vessels[index];
    const start = end;
    end = add(start, toDecimal(length));
    return { vessel: name, start: toNumber(start), end: toNumber(end) };
  });
  return { cost: toNumber(exactCost(instance, order)), order: berths.map(({ vessel }) => vessel), berths };
}

/** Adds each hull's own ends, which lie half the clearance inside its berth. Without a clearance nothing changes. */
export function withHulls<Moored extends Pick<Plan, 'berths'>>(plan: Moored, clearance = 0): Moored {
  if (clearance === 0) return plan;
  const margin = exactProduct(clearance, 0.5);
  const berths = plan.berths.map((berth) => ({
    ...berth,
    bow: exactSum([berth.start, margin]),
    stern: exactSum([berth.end, -margin]),
  }));
  return { ...plan, berths };
}

/** An order and its mirror image cost the same. The one reported starts with the end listed first. */
export function oriented(order: Order): number[] {
  const copy = Array.from(order);
  return copy[0] > copy[copy.length - 1] ? copy.reverse() : copy;
}

/** The order in which the file lists the vessels. */
export function inputOrder({ vessels }: Instance): number[] {
  return vessels.map((_, index) => index);
}
