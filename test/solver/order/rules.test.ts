import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { verify } from '../../../shared/checker/order/verify.ts';
import { ConflictError } from '../../../shared/problem/errors.ts';
import type { Instance, Rule } from '../../../shared/problem/order/instance.ts';
import { planOf } from '../../../shared/problem/order/plan.ts';
import { generatedInstance, paperExample } from '../../support/instances.ts';
import { partitionInstance, solved, solvedInSlices } from '../../support/solving.ts';
import { keeps, ruledOptimum, seeds, withRules } from './ruled.ts';

const CONFIRMED = { valid: true, boundConfirmed: true };
const SHAPES = ['dense', 'sparse', 'hub', 'star'] as const;
const textOf = (certificate?: Uint8Array) => gunzipSync(certificate as Uint8Array).toString();

describe('with rules', () => {
  const small = seeds(30).map((seed) => {
    const instance = withRules(
      generatedInstance(2 + (seed % 6), seed, SHAPES[seed % 4]),
      1 + (seed % 5),
      seed,
    );
    return { instance, optimum: ruledOptimum(instance) };
  });

  it.each(['auto', 'cuts', 'dp', 'search', 'greedy'] as const)(
    '%s keeps them, and brackets the optimum of brute force',
    async (method) => {
      for (const { instance, optimum } of small) {
        const { result, certificate } = await solved(instance, { method });
        expect(instance.rules?.filter((rule) => !keeps(rule, result.order))).toEqual([]);
        expect(result.lowerBound).toBeLessThanOrEqual(optimum);
        if (method !== 'greedy') expect(result.cost).toBe(optimum);
        if (method !== 'greedy' && method !== 'search') expect(result.status).toBe('optimal');
        const verdict = await verify(instance, result, certificate);
        expect(verdict).toMatchObject(CONFIRMED);
        if (!certificate) expect(verdict.checks[2].detail).toMatch(new RegExp(`less than ${optimum}$`));
      }
    },
  );

  it('the cuts and the DP agree beyond brute force, in trees too', async () => {
    let nodes = 0;
    const dense = seeds(6).map((seed) =>
      withRules(generatedInstance(9 + (seed % 5), seed, SHAPES[seed % 4]), 1 + (seed % 7), seed),
    );
    const stars = seeds(2).map((seed) => withRules(partitionInstance(9), 1 + (seed % 3), seed));
    for (const instance of [...dense, ...stars]) {
      const { result, certificate } = await solved(instance, { method: 'cuts' });
      const { cost } = (await solved(instance, { method: 'dp' })).result;
      expect(result).toMatchObject({ status: 'optimal', cost });
      expect(await verify(instance, result, certificate)).toMatchObject(CONFIRMED);
      nodes = Math.max(nodes, result.statistics.nodes ?? 0);
    }
    expect(nodes).toBeGreaterThan(1);
  });

  it.each([
    ['cuts', 12],
    ['dp', 17],
    ['search', 9],
  ] as const)('%s in slices ends as the whole run does', async (method, n) => {
    const instance = withRules(generatedInstance(n, 3), 5, 4);
    const whole = await solved(instance, { method });
    const slices = await solvedInSlices(instance, { method }, 0.001);
    expect(slices.length).toBeGreaterThan(1);
    expect(slices.at(-1)?.result).toMatchObject({ order: whole.result.order, status: whole.result.status });
    expect(slices.at(-1)?.certificate).toEqual(whole.certificate);
  });

  it('a plan is not mirrored', async () => {
    const { result } = await solved({ ...paperExample, rules: [{ before: ['3', '1'] }] }, {});
    expect(result).toMatchObject({ order: ['3', '2', '1'], cost: 7950, inputOrderCost: 7950 });
  });

  it.each(['highs', 'paper'] as const)('%s refuses', async (method) => {
    await expect(solved(withRules(paperExample, 1, 1), { method })).rejects.toThrow('cannot keep rules');
  });

  it('that contradict each other, nothing is solved', async () => {
    const rules: Rule[] = [{ before: ['1', '2'] }, { vessel: '2', berth: 1 }];
    await expect(solved({ ...paperExample, rules }, {})).rejects.toThrow(ConflictError);
  });

  it('a checkpoint serves the same rules in any wording, and no others', async () => {
    const ruled = (...rules: Rule[]): Instance => ({ ...paperExample, rules });
    const { snapshot } = await solved(ruled({ together: ['1', '2'] }, { vessel: '3', berth: 3 }), {});
    const same = ruled({ vessel: '3', berth: -1 }, { together: ['2', '1'] });
    expect((await solved(same, {}, { snapshot })).result.slices).toBe(2);
    for (const other of [paperExample, ruled({ together: ['1', '2'] })]) {
      await expect(solved(other, {}, { snapshot })).rejects.toMatchObject({ kind: 'foreign' });
    }
  });
});

describe('the checker', async () => {
  const plain = generatedInstance(8, 2);
  const rules: Rule[] = [{ vessel: '1', berth: 3 }, { together: ['2', '5'] }, { before: ['7', '4'] }];
  const instance = { ...plain, rules };
  const { result, certificate } = await solved(instance, { method: 'cuts' });
  const boundOf = async (...args: Parameters<typeof verify>) => (await verify(...args)).checks[2];

  it('fails a plan that breaks any one rule', async () => {
    const [first, second, third] = result.order;
    const broken: Rule[] = [
      { before: [second, first] },
      { together: [first, third] },
      { vessel: first, berth: -1 },
    ];
    for (const rule of broken) {
      const { checks } = await verify({ ...plain, rules: [...rules, rule] }, result, certificate);
      expect(checks[0]).toMatchObject({
        outcome: 'failed',
        detail: expect.stringContaining('breaks rule 4'),
      });
    }
  });

  it('takes a certificate of version 2 only with the rules that it rests on', async () => {
    expect(textOf(certificate)).toMatch(/^berth-certificate 2\n.*\nberth 1 -?\d+ \d\n/s);
    expect((await boundOf(plain, result, certificate)).detail).toContain('expected "berth-certificate 1"');
    expect((await boundOf({ ...plain, rules: rules.slice(1) }, result, certificate)).detail).toContain(
      'no rule gives',
    );
    expect((await boundOf({ ...plain, rules: [rules[0]] }, result, certificate)).outcome).toBe('failed');
  });

  it('never lets made-up equations and branches prove more than the optimum', async () => {
    for (const seed of seeds(40)) {
      const ruled = withRules(generatedInstance(5, seed), 3, seed);
      const pinned = ruled.rules?.flatMap((rule) => ('berth' in rule ? [Number(rule.vessel)] : [])) ?? [];
      const leaf = (salt: number) => [
        'leaf',
        ...pinned.map((m) => `berth ${m} ${((seed * salt) % 41) - 20} ${1 + ((m + (salt % 5)) % 6)}`),
      ];
      const lines = [
        'berth-certificate 2',
        'scale 1',
        `branch 6 ${1 + (seed % 4)} 5`,
        ...[seed, 7, 4].flatMap(leaf),
      ];
      const best = (await solved(ruled, {})).result;
      const { detail } = await boundOf(ruled, best, gzipSync(lines.join('\n')));
      expect(Number(/(?:less than|shows only) (-?[\d.]+)/.exec(detail)?.[1])).toBeLessThanOrEqual(best.cost);
    }
  });

  it('fails hulls that do not lie in the middle of their berths', async () => {
    const berths = planOf(
      instance,
      result.order.map((name) => Number(name) - 1),
    ).berths;
    const claim = (margin: number) => ({
      ...result,
      readOptions: { clearance: 0.5 },
      berths: berths.map((berth) => ({ ...berth, bow: berth.start + margin, stern: berth.end - margin })),
    });
    expect((await verify(instance, claim(0.25), certificate)).valid).toBe(true);
    expect((await verify(instance, claim(0.3), certificate)).valid).toBe(false);
  });

  it('leaves the bound unchecked when its time is up', async () => {
    const late = { outcome: 'unchecked', detail: expect.stringContaining('more time') };
    expect(await boundOf(instance, result, certificate, { seconds: 0 })).toMatchObject(late);
    expect(
      await boundOf(instance, (await solved(instance, {})).result, undefined, { seconds: 0 }),
    ).toMatchObject(late);
  });
});
