import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { verify } from '../../../../shared/checker/order/verify.ts';
import { CertificateWriter } from '../../../../shared/solver/order/cuts/certificate.ts';
import { cutsOf, EMPTY_POOL } from '../../../../shared/solver/order/cuts/pool.ts';
import { suggestedOrder } from '../../../../shared/solver/order/cuts/read-z.ts';
import { Relaxation } from '../../../../shared/solver/order/cuts/relaxation.ts';
import { scalingOf } from '../../../../shared/solver/order/cuts/scaling.ts';
import { Tree } from '../../../../shared/solver/order/cuts/tree.ts';
import { modelOf } from '../../../../shared/solver/order/model.ts';
import { Random } from '../../../../shared/solver/random.ts';
import { generatedInstance } from '../../../support/instances.ts';
import { budgetOf } from '../../../support/schedules.ts';
import { partitionInstance, solved } from '../../../support/solving.ts';

describe('the cuts found', () => {
  it('hold for every order, and include large ones', async () => {
    const sizes = new Set<number>();
    const shapes = fc.constantFrom('dense', 'sparse', 'hub', 'star' as const);
    const property = fc.asyncProperty(
      fc.integer({ min: 4, max: 12 }),
      fc.nat(),
      shapes,
      async (n, seed, shape) => {
        const model = modelOf(generatedInstance(n, seed, shape));
        const scaling = scalingOf(model);
        const relaxation = new Relaxation(model, scaling, 2 ** 16, 1);
        relaxation.restart(scaling.rho);
        for (let round = 0; round < 5; round++) {
          while (!relaxation.step({ seed: seed + round, attempts: 30, tolerance: 1e-6 }, budgetOf(Infinity)));
          const pool = relaxation.copyPool();
          for (let pivot = 0; pivot < n; pivot++) {
            for (const { members, signs, multiplier } of cutsOf(pool, pivot)) {
              sizes.add(members.length);
              if (multiplier < 0 || !holdsForEveryOrder(n, pivot, members, signs)) return false;
            }
          }
        }
        await relaxation.close();
        return true;
      },
    );
    await fc.assert(property, { seed: 6, numRuns: 25 });
    expect([...sizes]).toEqual(expect.arrayContaining([3, 5, 7, 9]));
  });
});

/** An order matters only through the side of the pivot that it gives each member, so this tries all sides. */
function holdsForEveryOrder(n: number, pivot: number, members: readonly number[], signs: readonly number[]) {
  if (members.some((vessel) => vessel === pivot || vessel >= n)) return false;
  const size = members.length;
  for (let left = 0; left < 2 ** size; left++) {
    const sides = members.map((vessel) => ((left >> members.indexOf(vessel)) & 1 ? -1 : 1));
    let sum = 0;
    for (let i = 0; i < size; i++)
      for (let j = 0; j < i; j++) sum += signs[i] * signs[j] * sides[i] * sides[j];
    if (sum < (1 - size) / 2) return false;
  }
  return true;
}

describe('branching', () => {
  it('closes the gap that the cuts leave, with the tree in the certificate', async () => {
    const hub = partitionInstance(10);
    const { result, certificate } = await solved(hub, { method: 'cuts' });
    expect(result).toMatchObject({
      status: 'optimal',
      cost: (await solved(hub, { method: 'dp' })).result.cost,
    });
    expect(result.statistics.rootBound).toBeLessThan(result.cost);
    const nodes = gunzipSync(certificate as Uint8Array)
      .toString()
      .match(/^(branch|leaf)/gm);
    expect(nodes?.length).toBeGreaterThan(1);
    expect(nodes).toHaveLength(result.statistics.nodes as number);
    expect(await verify(hub, result, certificate)).toMatchObject({ valid: true, boundConfirmed: true });
  });

  it('takes the lowest open fork first, so that the bound rises while the tree is open', () => {
    const model = modelOf(generatedInstance(5, 1));
    const tree = new Tree(new CertificateWriter(model, 1), Infinity);
    const split = (bound: number) => {
      tree.improve(bound, () => EMPTY_POOL);
      tree.branch({ index: 0, vessels: [0, 1, 2] }, new Uint8Array(1));
      return tree.bound;
    };
    expect([10, 30, 20, 40, 25, 26, 35].map(split)).toEqual([10, 10, 10, 20, 20, 20, 25]);
  });

  it('is left alone while the rounds still gain', async () => {
    const { result } = await solved(generatedInstance(30, 1), { method: 'cuts' });
    expect(result).toMatchObject({ status: 'optimal', statistics: { nodes: 1 } });
  });

  it('stops with a true bound when the tree outgrows the memory, and goes on in more', async () => {
    const hub = partitionInstance(10);
    const { result, certificate, snapshot } = await solved(hub, { method: 'cuts' }, { memoryBytes: 6e6 });
    expect(result).toMatchObject({ status: 'feasible', reason: 'memory' });
    expect(await verify(hub, result, certificate)).toMatchObject({ valid: true, boundConfirmed: true });
    expect((await solved(hub, { method: 'cuts' }, { snapshot })).result.status).toBe('optimal');
  });
});

it('an order is read back from its own z', () => {
  const order = [3, 0, 5, 1, 4, 2];
  const y = (m: number, i: number, j: number) =>
    Math.sign((order.indexOf(i) - order.indexOf(m)) * (order.indexOf(j) - order.indexOf(m)));
  const z: number[] = [];
  for (let a = 0; a < 6; a++) {
    for (let b = a + 1; b < 6; b++)
      for (let c = b + 1; c < 6; c++) z.push(y(a, b, c), y(b, a, c), y(c, a, b));
  }
  expect([order, order.toReversed()]).toContainEqual(suggestedOrder(6, Float64Array.from(z), new Random(1)));
});
