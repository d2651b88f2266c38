import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { verify } from '../../../shared/checker/order/verify.ts';
import { generatedInstance } from '../../support/instances.ts';
import { partitionInstance, solved, solvedInSlices } from '../../support/solving.ts';
import { sharedBatches } from '../../support/threads.ts';

const instance = generatedInstance(24, 2);

describe('a run cut into slices', () => {
  it.each([
    ['cuts', generatedInstance(14, 2)],
    ['cuts', partitionInstance(9)],
    ['dp', generatedInstance(18, 2)],
    ['search', generatedInstance(20, 2)],
  ] as const)('ends exactly as the whole %s run does', async (method, sliceable) => {
    const whole = await solved(sliceable, { method });
    const slices = await solvedInSlices(sliceable, { method }, 0.002);
    const last = slices[slices.length - 1];
    expect(slices.length).toBeGreaterThan(1);
    expect(last.result).toMatchObject({
      order: whole.result.order,
      status: whole.result.status,
      slices: slices.length,
    });
    expect(last.result.statistics.iterations).toBe(whole.result.statistics.iterations);
    expect(last.certificate).toEqual(whole.certificate);
    const bounds = slices.map(({ result }) => result.lowerBound);
    expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
  });

  it('can prove its bound after every slice, in the middle of a tree too', async () => {
    const hub = partitionInstance(9);
    for (const { result, certificate } of await solvedInSlices(hub, { method: 'cuts' }, 0.003)) {
      expect(await verify(hub, result, certificate)).toMatchObject({ valid: true, boundConfirmed: true });
    }
  });

  it('counts the time limit over all slices, unless told to start it afresh', async () => {
    const { snapshot } = await solved(instance, { timeLimit: 1e-6 });
    expect((await solved(instance, { timeLimit: 1e-6 }, { snapshot })).result.reason).toBe('time-limit');
    expect((await solved(instance, {}, { snapshot, freshTimeLimit: true })).result.status).toBe('optimal');
  });

  it('keeps its bound and its certificate under another method', async () => {
    const first = await solved(instance, { method: 'cuts', gap: 0.01 });
    const second = await solved(instance, { method: 'search' }, { snapshot: first.snapshot });
    expect(second.result.lowerBound).toBe(first.result.lowerBound);
    expect(second.certificate).toEqual(first.certificate);
  });

  it('goes on with a smaller pool in less memory, and says so', async () => {
    const { snapshot } = await solved(instance, { method: 'cuts', gap: 0.01 });
    const { result, certificate } = await solved(
      instance,
      { method: 'cuts', effort: 0.3 },
      { snapshot, memoryBytes: 20e6, freshTimeLimit: true },
    );
    expect(result.warnings.join()).toContain('held to the memory');
    expect(await verify(instance, result, certificate)).toMatchObject({ valid: true, boundConfirmed: true });
  });
});

describe('a run', () => {
  it('stops at the gap asked for, with a certificate for its bound', async () => {
    const { result, certificate } = await solved(instance, { gap: 0.05 });
    expect(result).toMatchObject({ status: 'feasible', reason: 'gap', proof: { kind: 'certificate' } });
    expect(result.gap).toBeLessThanOrEqual(0.05);
    expect(gunzipSync(certificate as Uint8Array).toString()).toMatch(
      /^berth-certificate 1\nscale \d+\nleaf\n/,
    );
    expect(await verify(instance, result, certificate)).toMatchObject({ valid: true, boundConfirmed: true });
  });

  it('gives its best plan when interrupted, and can go on', async () => {
    const { result, finished } = await solved(instance, {}, {}, { signal: AbortSignal.abort() });
    expect(result).toMatchObject({ status: 'feasible', reason: 'interrupted' });
    expect(result.order).toHaveLength(24);
    expect(finished).toBe(false);
  });

  it('gives the same plan and proof on any number of threads', async () => {
    const larger = generatedInstance(34, 3);
    const shared = sharedBatches();
    const [one, three] = [await solved(larger, { threads: 1 }), await solved(larger, { threads: 3 })];
    expect(shared.count).toBeGreaterThan(0);
    expect(three.result).toMatchObject({ status: 'optimal', order: one.result.order });
    expect(Buffer.compare(three.certificate as Uint8Array, one.certificate as Uint8Array)).toBe(0);
  });
});
