import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { NO_ROUNDS } from '../../../../shared/solver/order/mip/task.ts';
import { bruteForceOptimum } from '../../../support/brute-force.ts';
import { generatedInstance, instanceOf, smallInstances } from '../../../support/instances.ts';
import { looped } from './support.ts';

/** Costs that differ only in their last digits. */
function magnified(seed: number, shape: 'dense' | 'star', factor: number) {
  const { vessels, flows } = generatedInstance(7, seed, shape);
  return instanceOf(
    vessels.map(({ length }, at) => factor * length + at),
    flows.map((row) => row.map((flow, at) => flow && factor * flow + at)),
  );
}

describe.each(['paper', 'betweenness'] as const)('the loop on the %s model', (formulation) => {
  it('proves the optimum of brute force', () => {
    fc.assert(
      fc.property(smallInstances(3, 7), (instance) => {
        const optimum = bruteForceOptimum(instance);
        expect(looped(instance, { formulation })).toMatchObject({ cost: optimum, bound: optimum });
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  it('proves it by branch and bound alone, adding rows as solutions break them', () => {
    for (let seed = 0; seed < 6; seed++) {
      const instance = generatedInstance(6, seed, seed % 2 ? 'star' : 'dense');
      const optimum = bruteForceOptimum(instance);
      const answer = looped(instance, { formulation, largestCut: 3, rounds: { ...NO_ROUNDS, over: true } });
      expect(answer).toMatchObject({ cost: optimum, bound: optimum });
      expect(answer.reports.some(({ kind }) => kind === 'round')).toBe(true);
    }
  });

  it('branches where the cuts leave a gap', () => {
    const star = generatedInstance(7, 1, 'star');
    const { bound, reports } = looped(star, { formulation });
    expect(bound).toBe(bruteForceOptimum(star));
    expect(reports.at(-1)?.kind).toBe('tree');
  });
});

it('goes on from the pool of any round, without losing its bound', () => {
  const instance = generatedInstance(11, 1);
  const { reports, bound } = looped(instance, {});
  const unfinished = reports.filter((report) => report.kind === 'round' && !report.rounds.over);
  expect(unfinished.length).toBeGreaterThan(1);
  for (const { rounds } of unfinished) {
    const resumed = looped(instance, { rounds });
    const { bounds } = resumed.reports.find(({ kind }) => kind === 'round').rounds;
    expect(bounds.at(-1)).toBeGreaterThan(rounds.bounds.at(-1));
    expect(resumed.bound).toBe(bound);
  }
});

it('proves an optimum of 12 digits where the relaxation is tight', () => {
  const instance = magnified(1, 'dense', 10_000);
  expect(looped(instance, {}).bound).toBe(bruteForceOptimum(instance));
});

it.each([10, 1000, 100_000])(
  'keeps its bound true and close when lengths and flows are %i times larger',
  (factor) => {
    for (let seed = 0; seed < 4; seed++) {
      const instance = magnified(seed, 'star', factor);
      const optimum = bruteForceOptimum(instance);
      const { bound } = looped(instance, {});
      expect(bound).toBeLessThanOrEqual(optimum);
      expect(bound).toBeGreaterThan(optimum * (1 - 1e-6));
    }
  },
);
