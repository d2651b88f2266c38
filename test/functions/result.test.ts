import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { type Compute, computeSlice, type Solved } from '../../functions/solver/slice.ts';
import { verify } from '../../shared/checker/order/verify.ts';
import { planOf } from '../../shared/problem/order/plan.ts';
import { ORDER } from '../../shared/seam/order.ts';
import { bruteForceOptimum, plainCost } from '../support/brute-force.ts';
import { fileOf } from '../support/bucket.ts';
import { generatedInstance } from '../support/instances.ts';
import { pipeline } from '../support/pipeline.ts';

const instance = generatedInstance(7, 3);
const worse = planOf(instance, [0, 1, 2, 3, 4, 5, 6]);

async function publish(method: string, forge: (reply: Solved) => Solved = (reply) => reply, port = instance) {
  const compute: Compute = async (request, controls) =>
    forge((await computeSlice(request, controls)) as Solved);
  const jobs = pipeline({ compute });
  await jobs.upload('port', fileOf(port, { method }));
  await jobs.drain();
  return { jobs, result: await jobs.json('results/port/result.json') };
}

test.each(['cuts', 'dp'])('an optimum from %s is published as checked', async (method) => {
  const { result } = await publish(method);
  expect(result).toMatchObject({
    status: 'optimal',
    cost: bruteForceOptimum(instance),
    proof: { checked: true },
  });
  expect(result).not.toHaveProperty('lambdaCost');
});

test.each<[string, string, (reply: Solved) => Solved]>([
  [
    'a worse plan called optimal',
    'dp',
    (reply) => ({ ...reply, result: { ...reply.result, ...worse, lowerBound: worse.cost } }),
  ],
  [
    "a cost that is not its plan's",
    'dp',
    (reply) => ({ ...reply, result: { ...reply.result, order: worse.order, berths: worse.berths } }),
  ],
  [
    'a certificate cut short',
    'cuts',
    (reply) => ({ ...reply, certificate: gzipSync(gunzipSync(reply.certificate ?? '').subarray(0, 9)) }),
  ],
])('%s is published as a failed job, with its true cost and a true bound', async (_, method, forge) => {
  const { jobs, result } = await publish(method, forge);
  expect(result).toMatchObject({ status: 'feasible', reason: 'failed', proof: { checked: false } });
  expect(result.cost).toBe(
    plainCost(
      instance,
      result.order.map((name) => name - 1),
    ),
  );
  expect(await verify(instance, result)).toMatchObject({ valid: true });
  expect(await jobs.names('results/port/')).not.toContain('certificate.txt.gz');
  expect(await jobs.names('checkpoints/')).toEqual([]);
  expect(jobs.events).toContainEqual(expect.objectContaining({ type: 'check-failed' }));
});

test('a bound that the checker cannot confirm is published as unchecked', async () => {
  const proof = { kind: 'highs', description: '' } as const;
  const claim = (reply: Solved) => ({
    ...reply,
    result: { ...reply.result, proof, lowerBound: reply.result.cost, gap: 0 },
  });
  const { result } = await publish('greedy', claim, generatedInstance(40, 1));
  expect(result).toMatchObject({ lowerBound: result.cost, proof: { kind: 'highs', checked: false } });
});

test('a check is given the memory of its host, and leaves time to publish', async () => {
  const checker = vi.spyOn(ORDER, 'verify');
  onTestFinished(() => checker.mockRestore());
  const jobs = pipeline({ host: { memoryBytes: 3e9, endsAt: Date.now() + 300_000 } });
  await jobs.upload('port', fileOf(instance));
  await jobs.drain();
  const [, , , { memoryBytes, seconds }] = checker.mock.calls[0];
  expect([memoryBytes, seconds > 0, seconds <= 240]).toEqual([3e9, true, true]);
});

test('a proof that there is no time to check is published unchecked, with its certificate and a warning', async () => {
  const jobs = pipeline();
  const { result: resultStep } = jobs.work;
  jobs.work.result = (turn) => {
    Object.assign(turn.ports.host, { endsAt: turn.ports.now() - 1 });
    return resultStep(turn);
  };
  await jobs.upload('port', fileOf(generatedInstance(14, 1), { method: 'cuts' }));
  await jobs.drain();
  expect(await jobs.json('results/port/result.json')).toMatchObject({
    status: 'optimal',
    proof: { checked: false },
    warnings: [expect.stringContaining('published unchecked')],
  });
  expect(await jobs.names('results/port/')).toContain('certificate.txt.gz');
});

test('when checking keeps failing, the plan is published but not as optimal', async () => {
  const jobs = pipeline();
  const { result: resultStep } = jobs.work;
  jobs.work.result = (turn) =>
    turn.state.progress.failure ? resultStep(turn) : Promise.reject(new RangeError('out of memory'));
  await jobs.upload('port', fileOf(instance));
  await jobs.drain();
  expect(await jobs.json('results/port/result.json')).toMatchObject({
    status: 'feasible',
    reason: 'failed',
    cost: bruteForceOptimum(instance),
  });
});
