import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { verify } from '../../../shared/checker/order/verify.ts';
import { planOf } from '../../../shared/problem/order/plan.ts';
import type { Result } from '../../../shared/problem/order/result.ts';
import { generatedInstance, instanceOf, paperExample, smallInstances } from '../../support/instances.ts';
import { gzipped, solved } from './support.ts';

const CONFIRMED = { valid: true, boundConfirmed: true };
const instance = generatedInstance(10, 1);
const { result, certificate } = await solved(instance, { method: 'cuts' });

async function outcomes(...args: Parameters<typeof verify>) {
  const { checks } = await verify(...args);
  return Object.fromEntries(checks.map(({ subject, outcome, detail }) => [subject, `${outcome}: ${detail}`]));
}

const claimingOptimal = (claim: Result, kind = claim.proof.kind): Result => ({
  ...claim,
  status: 'optimal',
  lowerBound: claim.cost,
  gap: 0,
  proof: { kind, description: '' },
});

describe('a true result', () => {
  it.each(['greedy', 'dp', 'cuts'] as const)('of %s is confirmed, decimals included', async (method) => {
    await fc.assert(
      fc.asyncProperty(
        smallInstances(1, 7),
        fc.constantFrom(1, 10, 1e7),
        async ({ vessels, flows }, divisor) => {
          const divided = (value: number) => Number((value / divisor).toPrecision(12));
          const small = instanceOf(
            vessels.map(({ length }) => divided(length)),
            flows.map((row) => row.map(divided)),
          );
          const answer = await solved(small, { method });
          expect(await verify(small, answer.result, answer.certificate)).toMatchObject(CONFIRMED);
        },
      ),
      { seed: 4, numRuns: 40 },
    );
  });

  it.each(['greedy', 'dp', 'cuts'] as const)(
    'of %s is confirmed when it has too many digits for a proof',
    async (method) => {
      const { vessels, flows } = generatedInstance(7, 3);
      const thirds = instanceOf(
        vessels.map(({ length }) => length / 3),
        flows.map((row) => row.map((flow) => flow / 7)),
      );
      const answer = await solved(thirds, { method, effort: 1 });
      expect(answer.result.status).toBe('feasible');
      expect(await verify(thirds, answer.result, answer.certificate)).toMatchObject(CONFIRMED);
    },
  );

  it.each(['dense', 'star'] as const)(
    'with the simple bound of a large %s instance is confirmed',
    async (shape) => {
      const large = generatedInstance(80, 1, shape);
      expect(await verify(large, (await solved(large, { method: 'greedy' })).result)).toMatchObject(
        CONFIRMED,
      );
    },
  );

  it('passes every check on its certificate', async () => {
    expect(await outcomes(instance, result, certificate)).toEqual({
      plan: expect.stringMatching(/^passed/),
      cost: `passed: the plan costs ${result.cost}`,
      bound: expect.stringMatching(/^passed: the certificate \(\d+ cuts in 1 leaf\)/),
      status: 'passed: the bound meets the cost, so the plan is optimal',
    });
  });
});

describe('a forged result fails for', () => {
  const { order, berths, cost } = result;
  it.each([
    ['a repeated vessel', { order: order.with(1, order[0]) }, 'plan', 'repeats'],
    ['an unknown vessel', { order: order.with(0, 'Z') }, 'plan', 'unknown vessel "Z"'],
    ['a vessel left out', { order: order.slice(1) }, 'plan', 'leaves out'],
    ['a berth left out', { berths: berths.slice(1) }, 'plan', '9 berths, not 10'],
    ['a berth that is too short', { berths: berths.with(0, { ...berths[0], end: 0.5 }) }, 'plan', 'berth 1'],
    ['berths in another order', { berths: berths.toReversed() }, 'plan', 'berth 1'],
    ['a lower cost', { cost: cost - 1, lowerBound: cost - 1 }, 'cost', `cost is ${cost}`],
    ['another constant', { constant: 1 }, 'cost', 'constant is'],
    ['an inflated saving', { inputOrderCost: 1e9 }, 'cost', 'inputOrderCost is'],
    ['a bound above the cost', { lowerBound: cost + 1 }, 'bound', 'above the cost'],
    ['a bound that is not a number', { lowerBound: Number.NaN }, 'bound', 'above the cost'],
    ['a wrong gap', { gap: 0.01 }, 'status', 'the gap is 0'],
    ['"optimal" with a gap', { lowerBound: cost / 2, gap: 0.5 }, 'status', 'its bound is not its cost'],
  ])('%s', async (_, change, subject, detail) => {
    const verdict = await verify(instance, { ...result, ...change }, certificate);
    expect(verdict.valid).toBe(false);
    expect(verdict.checks).toContainEqual({
      subject,
      outcome: 'failed',
      detail: expect.stringContaining(detail),
    });
  });

  it.each(['certificate', 'dp', 'highs', 'simple'] as const)(
    'a worse plan called optimal by %s',
    async (kind) => {
      const forged = claimingOptimal({ ...result, ...planOf(instance, [...Array(10).keys()]) }, kind);
      expect(
        await outcomes(instance, forged, kind === 'certificate' ? certificate : undefined),
      ).toMatchObject({
        cost: expect.stringMatching(/^passed/),
        bound: expect.stringMatching(`^failed: .* shows only ${cost}, not ${forged.cost}`),
        status: expect.stringMatching(/^failed/),
      });
    },
  );

  it('a certificate that is missing', async () => {
    expect((await outcomes(instance, result)).bound).toBe(
      'failed: the result rests on a certificate, and there is none',
    );
  });

  it("another instance's certificate", async () => {
    const other = await solved(generatedInstance(10, 2), { method: 'cuts' });
    expect((await outcomes(instance, result, other.certificate)).bound).toMatch(/^failed: .* shows only/);
  });

  it('a certificate that breaks the rules, whichever proof the result names', async () => {
    const forged = gzipped(['berth-certificate 1', 'scale 1', 'leaf', '1 -1 2 3 4']);
    const { result: byDp } = await solved(instance, { method: 'dp' });
    for (const claim of [result, byDp]) {
      expect((await outcomes(instance, claim, forged)).bound).toBe(
        'failed: the certificate is not valid: line 4: the multiplier is negative',
      );
    }
  });

  it('a plan that is worse by less than a double can show', async () => {
    const close = instanceOf(
      [1, 1, 1],
      [
        [0, 1e15, 1e-12],
        [0, 0, 0],
        [0, 0, 0],
      ],
    );
    const { result: answer } = await solved(close, { method: 'dp' });
    const forged = claimingOptimal({ ...answer, ...planOf(close, [0, 1, 2]) }, 'certificate');
    expect(await outcomes(close, forged, gzipped(['berth-certificate 1', 'scale 1', 'leaf']))).toMatchObject({
      bound: expect.stringMatching(/^passed/),
      status: 'failed: the plan is called optimal, but the proof does not reach its cost',
    });
  });
});

describe('what cannot be checked is said, and is not confirmed:', () => {
  it.each([
    ['highs', 'there is no certificate'],
    ['dp', 'needs more memory'],
  ] as const)('a large optimum claimed by %s', async (kind, reason) => {
    const large = generatedInstance(26, 1);
    const claim = claimingOptimal((await solved(large, { method: 'greedy' })).result, kind);
    const verdict = await verify(large, claim, undefined, { memoryBytes: 2 ** 28 });
    expect(verdict).toMatchObject({ valid: true, boundConfirmed: false });
    expect(verdict.checks.slice(2)).toEqual([
      { subject: 'bound', outcome: 'unchecked', detail: expect.stringContaining(reason) },
      { subject: 'status', outcome: 'unchecked', detail: expect.stringContaining('could not be checked') },
    ]);
  });

  it('a certificate that does not fit in memory', async () => {
    const verdict = await verify(instance, result, certificate, { memoryBytes: 1000 });
    expect(verdict).toMatchObject({ valid: true, boundConfirmed: false });
  });
});

it("confirms the paper's example at 7950", async () => {
  const { result: answer } = await solved(paperExample, {});
  expect((await outcomes(paperExample, answer)).bound).toMatch(/^passed: .* less than 7950$/);
});
