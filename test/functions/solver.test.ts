import { expect, test, vi } from 'vitest';
import { type Compute, computeSlice, type SliceRequest } from '../../functions/solver/slice.ts';
import { requestCancel } from '../../shared/jobs/cancel.ts';
import { jobIdOf, stateKey } from '../../shared/jobs/keys.ts';
import { fileOf } from '../support/bucket.ts';
import { generatedInstance, paperExample } from '../support/instances.ts';
import { pipeline } from '../support/pipeline.ts';

/** Far from proven after a few of these slices, on any machine. */
const HARD = fileOf(generatedInstance(60, 1));
const SHORT = { sliceSeconds: 0.001 };
const RESULT = 'results/port/result.json';

test('a job ends with its best plan when it has had all its slices', async () => {
  const jobs = pipeline({ settings: { ...SHORT, maxSlices: 3 } });
  await jobs.upload('port', HARD);
  await jobs.drain();
  expect(await jobs.json(RESULT)).toMatchObject({ status: 'feasible', reason: 'slice-limit', slices: 3 });
});

test.each([
  [1, 'went on from the one before', 4],
  [2, 'started again', 2],
])('with %i of its checkpoints damaged, a job says that it %s', async (damaged, remedy, slices) => {
  const jobs = pipeline({ settings: { ...SHORT, maxSlices: 5 } });
  await jobs.upload('port', HARD);
  await jobs.steps(4);
  const { pool } = await jobs.json(stateKey(jobIdOf('results/port/')));
  expect(await jobs.names('checkpoints/')).toHaveLength(2);
  for (const key of pool.checkpoints.slice(0, damaged)) {
    const { body } = (await jobs.store.get(key)) ?? expect.unreachable();
    await jobs.store.put(key, body.with(-1, body[body.length - 1] ^ 1));
  }
  await jobs.drain();
  expect(await jobs.json(RESULT)).toMatchObject({
    slices,
    warnings: [expect.stringMatching(`checksum.*${remedy}`)],
  });
});

test('a slice that always fails ends the job with the plan that was saved before', async () => {
  const compute: Compute = (request, controls) =>
    request.checkpoint ? Promise.reject(new RangeError('out of memory')) : computeSlice(request, controls);
  const jobs = pipeline({ settings: SHORT, compute });
  await jobs.upload('port', HARD);
  await jobs.steps(2);
  const { best } = await jobs.json('results/port/status.json');
  await jobs.drain();
  expect(await jobs.json(RESULT)).toMatchObject({
    status: 'feasible',
    reason: 'failed',
    order: best.order,
    cost: best.cost,
  });
  expect(await jobs.json('results/port/status.json')).toMatchObject({
    state: 'failed',
    message: expect.stringContaining('solving failed 4 times'),
  });
});

test('a job that never got a plan ends in error.json', async () => {
  const jobs = pipeline({ compute: () => Promise.reject(new RangeError('out of memory')) });
  await jobs.upload('port', HARD);
  await jobs.drain();
  expect(await jobs.json('results/port/error.json')).toMatchObject({
    kind: 'fault',
    message: 'solving failed 4 times; the last fault was RangeError: out of memory',
  });
});

test('an instance too large for its method is bad input, and is not retried', async () => {
  const jobs = pipeline();
  await jobs.upload('port', HARD, { method: 'dp' });
  await jobs.steps(3);
  expect(await jobs.json('results/port/error.json')).toMatchObject({ kind: 'input' });
});

test('a slice keeps to the threads, memory and time of its host, and leaves time to save', async () => {
  const requests: SliceRequest[] = [];
  const compute: Compute = (request, controls) =>
    computeSlice(requests[requests.push(request) - 1], controls);
  const host = { threads: 2, memoryBytes: 3e9, endsAt: Date.now() + 900_000 };
  const jobs = pipeline({ settings: { sliceSeconds: 890 }, host, compute });
  await jobs.upload('port', fileOf(paperExample, { threads: 64 }));
  await jobs.drain();
  expect(requests).toMatchObject([{ memoryBytes: 3e9, options: { threads: 2 } }]);
  expect(requests[0].withinSeconds).toBeLessThanOrEqual(810);
});

test.each([
  [512, 2 ** 29],
  [4096, 2 ** 30],
])('an upload that asks for %i MiB on a host with 1,024 gets %i bytes', async (memory, memoryBytes) => {
  const compute = vi.fn(computeSlice);
  const jobs = pipeline({ compute });
  await jobs.upload('port', fileOf(paperExample), { memory: String(memory) });
  await jobs.drain();
  expect(compute.mock.calls[0][0]).toMatchObject({ memoryBytes });
});

test.each(['cancelled', 'deleted'])(
  'a job that is %s in mid-slice stops and publishes its best plan',
  async (deed) => {
    const compute: Compute = async (request, controls) => {
      if (deed === 'deleted') await jobs.store.delete('inbox/port');
      else await requestCancel(jobs.store, 'port');
      jobs.clock.ahead += 10_000;
      return computeSlice(request, controls);
    };
    const jobs = pipeline({ settings: { sliceSeconds: 3000 }, compute });
    await jobs.upload('port', fileOf(generatedInstance(100, 1), { timeLimit: 3000 }));
    await jobs.drain();
    expect(await jobs.json(RESULT)).toMatchObject({ status: 'feasible', reason: 'cancelled' });
  },
);

test('another method or another instance does not inherit the checkpoints', async () => {
  const jobs = pipeline();
  for (const [file, method] of [
    [fileOf(paperExample), 'dp'],
    [fileOf(paperExample), 'greedy'],
    [fileOf(generatedInstance(3, 1)), 'greedy'],
  ] as const) {
    await jobs.upload('port', file, { method });
    await jobs.drain();
    expect(await jobs.json(RESULT)).toMatchObject({ method, slices: 1, warnings: [] });
  }
});
