import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { verify } from '../../../shared/checker/order/verify.ts';
import { InputError } from '../../../shared/problem/errors.ts';
import { bruteForceOptimum, plainCost } from '../../support/brute-force.ts';
import { generatedInstance, instanceOf, smallInstances } from '../../support/instances.ts';
import { partitionInstance, solved } from '../../support/solving.ts';

const EXACT = ['auto', 'cuts', 'dp'] as const;
const ALL = [...EXACT, 'search', 'greedy'] as const;

describe('every method', () => {
  it.each(ALL)('%s brackets the optimum of brute force at every moment', async (method) => {
    const property = fc.asyncProperty(smallInstances(1, 7), async (instance) => {
      const optimum = bruteForceOptimum(instance);
      const { result, progress, certificate } = await solved(instance, { method });
      const order = result.order.map((name) => Number(name) - 1);
      expect(result.cost).toBe(plainCost(instance, order));
      for (const { cost, lowerBound } of [...progress, result]) {
        expect(lowerBound).toBeLessThanOrEqual(optimum);
        expect(cost).toBeGreaterThanOrEqual(optimum);
      }
      if (method !== 'greedy') expect(result.cost).toBe(optimum);
      if (method !== 'greedy' && method !== 'search') expect(result.status).toBe('optimal');
      expect(await verify(instance, result, certificate)).toMatchObject({
        valid: true,
        boundConfirmed: true,
      });
    });
    await fc.assert(property, { seed: 3, numRuns: 80 });
  });

  it.each(ALL)('%s proves any order optimal when nothing flows', async (method) => {
    const lengths = [3, 1, 4, 1, 5];
    const idle = instanceOf(lengths, Array(5).fill(Array(5).fill(0)));
    expect((await solved(idle, { method })).result).toMatchObject({ status: 'optimal', cost: 0, gap: 0 });
  });

  it.each(EXACT)('%s does not claim an optimum when it had to drop digits', async (method) => {
    const { vessels, flows } = generatedInstance(6, 4);
    const thirds = instanceOf(
      vessels.map(({ length }) => length / 3),
      flows.map((row) => row.map((flow) => flow / 7)),
    );
    const { result, certificate } = await solved(thirds, { method });
    expect(result).toMatchObject({ status: 'feasible', reason: 'precision' });
    expect(result.gap).toBeLessThan(1e-5);
    expect(await verify(thirds, result, certificate)).toMatchObject({ valid: true, boundConfirmed: true });
  });

  it.each(['cuts', 'dp', 'search'] as const)(
    '%s stops at its time limit with a true bound',
    async (method) => {
      const instance = generatedInstance(24, 5);
      const optimum = (await solved(instance, { method: 'cuts' })).result.cost;
      const { result } = await solved(instance, { method, timeLimit: 1e-6 });
      expect(result).toMatchObject({ status: 'feasible', reason: 'time-limit' });
      expect(result.lowerBound).toBeLessThanOrEqual(optimum);
    },
  );
});

describe('cuts and dp', () => {
  it.each(['dense', 'sparse', 'hub', 'star'] as const)(
    'agree on %s instances beyond brute force',
    async (shape) => {
      for (let n = 9; n <= 15; n++) {
        const instance = generatedInstance(n, n, shape);
        const { result, certificate } = await solved(instance, { method: 'cuts' });
        expect(result).toMatchObject({
          status: 'optimal',
          cost: (await solved(instance, { method: 'dp' })).result.cost,
        });
        expect(await verify(instance, result, certificate)).toMatchObject({
          valid: true,
          boundConfirmed: true,
        });
      }
    },
  );

  it('agree on costs far beyond 32 bits', async () => {
    const { vessels, flows } = generatedInstance(11, 6);
    const large = instanceOf(
      vessels.map(({ length }, index) => length * 1000 + index),
      flows.map((row, i) => row.map((flow, j) => flow * 100_000 + i * j)),
    );
    const { result } = await solved(large, { method: 'cuts' });
    expect(result).toMatchObject({
      status: 'optimal',
      cost: (await solved(large, { method: 'dp' })).result.cost,
    });
  });
});

describe('auto', () => {
  it('takes the DP when small, and the cuts when not', async () => {
    expect((await solved(generatedInstance(12, 1), {})).result.method).toBe('dp');
    expect((await solved(generatedInstance(24, 1), {})).result.method).toBe('cuts');
  });

  it('turns to the DP when the cuts stall', async () => {
    const { vessels, flows } = partitionInstance(19);
    // One flow between feeders, since a pure star has a method of its own.
    const hub = instanceOf(
      vessels.map(({ length }) => length),
      flows.with(1, flows[1].with(2, 1)),
    );
    const { result, certificate } = await solved(hub, {});
    expect(result).toMatchObject({ status: 'optimal', method: 'dp', proof: { kind: 'dp' } });
    expect(certificate).toBeUndefined();
  });

  it.each(['auto', 'cuts'] as const)(
    'like %s, falls back on the search in too little memory',
    async (method) => {
      const { result } = await solved(
        generatedInstance(120, 1),
        { method, effort: 0.2 },
        { memoryBytes: 2 ** 27 },
      );
      expect(result).toMatchObject({ status: 'feasible', method: 'search', proof: { kind: 'simple' } });
      expect(result.lowerBound).toBeGreaterThan(result.constant);
      expect(result.warnings.join()).toContain('too many for the cuts');
    },
  );
});

it('dp refuses an instance that it cannot hold, and names what to use', async () => {
  const refusal = solved(generatedInstance(40, 1), { method: 'dp' });
  await expect(refusal).rejects.toThrow(InputError);
  await expect(refusal).rejects.toThrow('use auto or cuts');
});
