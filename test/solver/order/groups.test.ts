import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { certify } from '../../../shared/checker/order/certificate.ts';
import { costAt, problemOf } from '../../../shared/checker/order/problem.ts';
import { verify } from '../../../shared/checker/order/verify.ts';
import type { Instance } from '../../../shared/problem/order/instance.ts';
import { Random } from '../../../shared/solver/random.ts';
import { gzipped } from '../../checker/order/support.ts';
import { generatedInstance, instanceOf } from '../../support/instances.ts';
import { partitionInstance, solved, solvedInSlices } from '../../support/solving.ts';

const CONFIRMED = { valid: true, boundConfirmed: true };
const idle = instanceOf([7], [[0]]);

/** The vessels of several instances, shuffled into one. */
function joined(...parts: Instance[]) {
  const random = new Random(1);
  const all: { part: number; own: number }[] = [];
  for (const [part, { vessels }] of parts.entries()) {
    for (const own of vessels.keys()) all.splice(random.below(all.length + 1), 0, { part, own });
  }
  return instanceOf(
    all.map(({ part, own }) => parts[part].vessels[own].length),
    all.map((from) =>
      all.map((to) => (from.part === to.part ? parts[from.part].flows[from.own][to.own] : 0)),
    ),
  );
}

async function provenApart(parts: Instance[], method: 'auto' | 'cuts' | 'dp' = 'auto') {
  const instance = joined(...parts);
  let cost = 0;
  for (const part of parts) cost += (await solved(part, {})).result.cost;
  const { result, certificate } = await solved(instance, { method });
  expect(result).toMatchObject({ status: 'optimal', cost });
  expect(await verify(instance, result, certificate)).toMatchObject(CONFIRMED);
  return { instance, result, certificate: certificate as Uint8Array };
}

describe('groups that exchange nothing', () => {
  it('are proven by the DP, however many vessels they have together', async () => {
    const small = Array.from({ length: 30 }, (_, seed) => generatedInstance(1 + (seed % 9), seed));
    const { result, certificate } = await provenApart([...small, generatedInstance(130, 1, 'star')], 'dp');
    expect(result.proof).toMatchObject({ kind: 'dp', description: expect.stringContaining('each group') });
    expect(certificate).toBeUndefined();
  });

  it('share one certificate of version 1, which proves the bound when read as a whole too', async () => {
    const parts = [generatedInstance(21, 1), generatedInstance(20, 2), generatedInstance(5, 3), idle];
    const { instance, result, certificate } = await provenApart(parts);
    expect(result.proof.kind).toBe('certificate');
    expect(gunzipSync(certificate).toString()).toMatch(/^berth-certificate 1\n/);
    const problem = problemOf(instance);
    const { excess } = await certify(problem, certificate, { memoryBytes: 2 ** 30, deadline: Infinity });
    expect(costAt(problem, excess)).toBe(result.cost);
  });

  it('may mix a star with the cuts, and the checker needs both', async () => {
    const { instance, result } = await provenApart([
      generatedInstance(32, 1),
      generatedInstance(40, 2, 'star'),
    ]);
    expect(result.proof.kind).toBe('dp');
    expect((await verify(instance, result)).boundConfirmed).toBe(false);
  });

  it('add their trees instead of multiplying them, and each tree is needed whole', async () => {
    const parts = [partitionInstance(8), partitionInstance(9)];
    const { instance, result, certificate } = await provenApart(parts, 'cuts');
    const lines = gunzipSync(certificate).toString().split('\n');
    expect(lines.filter((line) => /^(branch|leaf)/.test(line))).toHaveLength(
      (result.statistics.nodes ?? 0) - 1,
    );
    const leaves = [...lines.keys()].filter((at) => lines[at] === 'leaf');
    for (const leaf of [leaves[0], leaves[leaves.length - 2]]) {
      const next = lines.findIndex((line, at) => at > leaf && /^[bl]/.test(line));
      expect(
        (await verify(instance, result, gzipped(lines.toSpliced(leaf + 1, next - leaf - 1)))).valid,
      ).toBe(false);
    }
  });

  it('have a confirmed bound after every slice, and end as the whole run does', async () => {
    const instance = joined(generatedInstance(11, 1), generatedInstance(12, 2), idle);
    const whole = await solved(instance, { method: 'cuts' });
    const slices = await solvedInSlices(instance, { method: 'cuts' }, 0.001);
    expect(slices.length).toBeGreaterThan(1);
    for (const { result, certificate } of slices) {
      expect(await verify(instance, result, certificate)).toMatchObject(CONFIRMED);
    }
    expect(slices.at(-1)?.certificate).toEqual(whole.certificate);
  });

  it('stop at the gap asked for, with every large one begun', async () => {
    const instance = joined(generatedInstance(40, 1), generatedInstance(41, 2));
    const { result, certificate } = await solved(instance, { gap: 0.05 });
    expect(result).toMatchObject({ reason: 'gap', proof: { kind: 'certificate' } });
    expect(await verify(instance, result, certificate)).toMatchObject(CONFIRMED);
  });
});
