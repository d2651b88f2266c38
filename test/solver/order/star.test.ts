import { describe, expect, it } from 'vitest';
import { doublesOf } from '../../../shared/checker/order/doubles.ts';
import { costAt, problemOf } from '../../../shared/checker/order/problem.ts';
import { leastStarExcess } from '../../../shared/checker/order/star.ts';
import { leastExcess } from '../../../shared/checker/order/subsets.ts';
import { verify } from '../../../shared/checker/order/verify.ts';
import { Random } from '../../../shared/solver/random.ts';
import { instanceOf } from '../../support/instances.ts';
import { partitionInstance, solved, solvedInSlices } from '../../support/solving.ts';
import { seeds } from './ruled.ts';

const MEANS = { memoryBytes: 2 ** 30, deadline: Infinity };

/** Lengths in steps of 1 / `parts`. The mother is vessel `seed % n`. */
function star(n: number, seed: number, longest: number, parts = 1) {
  const random = new Random(seed);
  const lengths = Array.from({ length: n }, () => (parts + random.below(longest * parts)) / parts);
  const flows = lengths.map((_, from) =>
    lengths.map(() => (from === seed % n ? 1 + random.below(2 * longest) : 0)),
  );
  return instanceOf(lengths, flows);
}

describe('a mother vessel with her feeders', () => {
  it('gets the optimum over all subsets, from the solver and from the checker', async () => {
    for (const seed of seeds(60)) {
      const n = 3 + (seed % 10);
      const instance =
        seed % 7 === 0 ? partitionInstance(n - 1) : star(n, seed, [2, 9, 400][seed % 3], 1 + (seed % 2));
      const problem = problemOf(instance);
      const optimum = leastExcess(doublesOf(problem), MEANS);
      expect(leastStarExcess(doublesOf(problem), seed % 7 === 0 ? 0 : seed % n, MEANS)).toBe(optimum);
      const { result } = await solved(instance, {});
      expect(result).toMatchObject({ status: 'optimal', cost: costAt(problem, BigInt(optimum)) });
    }
  });

  it.each([1, 1000])('is proven and confirmed with 200 vessels, in 1/%d metres', async (parts) => {
    const instance = star(200, 5, 400, parts);
    const { result } = await solved(instance, {});
    expect(result).toMatchObject({ status: 'optimal', method: 'dp', proof: { kind: 'dp' } });
    expect(result.proof.description).toContain('feeder');
    expect(await verify(instance, result)).toMatchObject({ valid: true, boundConfirmed: true });
    const greedy = (await solved(instance, { method: 'greedy' })).result;
    const claim = {
      ...greedy,
      status: 'optimal',
      lowerBound: greedy.cost,
      gap: 0,
      proof: result.proof,
    } as const;
    expect((await verify(instance, claim)).valid).toBe(false);
  });

  it('goes on from a checkpoint, and stops truthfully in too little memory', async () => {
    const instance = partitionInstance(60);
    const { result } = await solved(instance, {});
    const slices = await solvedInSlices(instance, {}, 1e-4);
    expect(slices.length).toBeGreaterThan(1);
    expect(slices.at(-1)?.result).toMatchObject({ status: 'optimal', order: result.order });
    expect((await solved(instance, {}, { memoryBytes: 1e6 })).result.reason).toBe('memory');
  });
});
