import fc from 'fast-check';
import { expect, it } from 'vitest';
import { doublesOf } from '../../../shared/checker/order/doubles.ts';
import { boundByQueues, boundByTriples } from '../../../shared/checker/order/formulas.ts';
import { costAt, problemOf } from '../../../shared/checker/order/problem.ts';
import { leastExcess, subsetsFit } from '../../../shared/checker/order/subsets.ts';
import { bruteForceOptimum } from '../../support/brute-force.ts';
import { generatedInstance, instanceOf, smallInstances } from '../../support/instances.ts';

const MEANS = { memoryBytes: 2 ** 30, deadline: Infinity };

it('finds the optimum that brute force finds, and the formulas stay below it', () => {
  fc.assert(
    fc.property(smallInstances(1, 7), (instance) => {
      const problem = problemOf(instance);
      const doubles = doublesOf(problem);
      const least = leastExcess(doubles, MEANS);
      expect(costAt(problem, BigInt(least))).toBe(bruteForceOptimum(instance));
      expect(Math.max(boundByTriples(doubles), boundByQueues(doubles))).toBeLessThanOrEqual(least);
    }),
    { seed: 3, numRuns: 150 },
  );
});

it('finds an optimum that is too large for 32 bits', () => {
  const { vessels, flows } = generatedInstance(6, 2);
  const instance = instanceOf(
    vessels.map(({ length }, at) => 100_000 * length + at),
    flows.map((row) => row.map((flow, at) => 100_000 * flow + at)),
  );
  const problem = problemOf(instance);
  expect(costAt(problem, BigInt(leastExcess(doublesOf(problem), MEANS)))).toBe(bruteForceOptimum(instance));
});

it('fits 28 vessels in 2 GB, and not 29', () => {
  const fits = (n: number) => subsetsFit(doublesOf(problemOf(generatedInstance(n, 1))), 1.8e9);
  expect([fits(28), fits(29)]).toEqual([true, false]);
});
