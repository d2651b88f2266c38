import fc from 'fast-check';
import { expect, it } from 'vitest';
import { WALL_CLOCK } from '../../../shared/solver/clock.ts';
import { costOf, modelOf } from '../../../shared/solver/order/model.ts';
import { Line } from '../../../shared/solver/order/search/line.ts';
import { extendTripleBound, smithBound } from '../../../shared/solver/order/simple-bound.ts';
import { bruteForceOptimum, plainCost } from '../../support/brute-force.ts';
import { smallInstances } from '../../support/instances.ts';

it('a line keeps its cost right through any moves, and descends to where no move helps', () => {
  const moves = fc.array(fc.tuple(fc.nat(), fc.nat()));
  const property = fc.property(smallInstances(2, 9), moves, (instance, pairs) => {
    const model = modelOf(instance);
    const line = new Line(model, [...instance.vessels.keys()]);
    for (const [from, to] of pairs) line.move(from % model.n, to % model.n);
    line.descend();
    const order = [...line.order];
    const cost = plainCost(instance, order);
    expect(costOf(model, line.excess)).toBe(cost);
    for (const from of order.keys()) {
      const neighbours = order.map((_, to) => order.toSpliced(from, 1).toSpliced(to, 0, order[from]));
      expect(Math.min(...neighbours.map((neighbour) => plainCost(instance, neighbour)))).toBe(cost);
    }
  });
  fc.assert(property, { seed: 7 });
});

it('neither simple bound exceeds the optimum', () => {
  const property = fc.property(smallInstances(1, 6), (instance) => {
    const model = modelOf(instance);
    const triples = extendTripleBound(model, { next: 0, sum: 0 }, WALL_CLOCK, Infinity).sum;
    expect(costOf(model, Math.max(smithBound(model), triples))).toBeLessThanOrEqual(
      bruteForceOptimum(instance),
    );
  });
  fc.assert(property, { seed: 8, numRuns: 400 });
});
