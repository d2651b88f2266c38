import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exactProduct, exactSum, toDecimal, toNumber } from '../../../shared/problem/decimal.ts';
import { exactConstant } from '../../../shared/problem/order/cost.ts';
import { inputOrder, oriented, planOf } from '../../../shared/problem/order/plan.ts';
import { plainCost } from '../../support/brute-force.ts';
import { instanceOf, paperExample, smallInstances } from '../../support/instances.ts';

describe('a plan', () => {
  it("costs what the paper's example says", () => {
    expect(planOf(paperExample, [0, 1, 2]).cost).toBe(7950);
    expect(planOf(paperExample, [0, 2, 1]).cost).toBe(8250);
    expect(toNumber(exactConstant(paperExample))).toBe(6450);
  });

  it('costs what the definition says, and so does its mirror image', () => {
    const property = fc.property(smallInstances(1, 8), (instance) => {
      const order = inputOrder(instance);
      expect(planOf(instance, order).cost).toBe(plainCost(instance, order));
      expect(planOf(instance, order.toReversed()).cost).toBe(plainCost(instance, order));
    });
    fc.assert(property, { seed: 1 });
  });

  it('keeps decimals exact in its cost and its berths', () => {
    const instance = instanceOf(
      [0.1, 0.2],
      [
        [0, 0.1],
        [0.2, 0],
      ],
    );
    const { cost, berths } = planOf(instance, [0, 1]);
    expect(cost).toBe(0.045);
    expect(berths[1]).toEqual({ vessel: '2', start: 0.1, end: 0.3 });
  });

  it('has one orientation', () => {
    expect(oriented([2, 0, 1])).toEqual([1, 0, 2]);
    expect(oriented([1, 0, 2])).toEqual([1, 0, 2]);
  });
});

describe('decimals', () => {
  it('give back any number that they were made from', () => {
    const numbers = fc.double({ min: 0, noNaN: true, noDefaultInfinity: true });
    fc.assert(
      fc.property(numbers, (value) => toNumber(toDecimal(value)) === value),
      { seed: 2 },
    );
  });

  it('add and multiply without binary rounding', () => {
    expect(exactSum([0.1, 0.2])).toBe(0.3);
    expect(exactProduct(3, 1e-7)).toBe(3e-7);
  });
});
