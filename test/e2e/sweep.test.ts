import pMap from 'p-map';
import { expect, onTestFinished, test } from 'vitest';
import { bruteForceOptimum } from '../support/brute-force.ts';
import { fileOf, jsonOf, readerOf, until } from '../support/bucket.ts';
import { startEmulator } from '../support/emulator.ts';
import { generatedInstance, paperExample } from '../support/instances.ts';

const JOBS = 150;

test('a sweep over more than 1,000 keys, with duplicate deliveries, ends in one summary and holds up no upload', async () => {
  const aws = await startEmulator({ duplicateEvery: 7 });
  onTestFinished(() => aws.close());
  const read = readerOf(aws.store);
  const instances = Array.from({ length: JOBS }, (_, seed) => generatedInstance(4, seed));
  const keyOf = (index: number) => `library/${String(index).padStart(4, '0')}.json`;
  // Litter costs no job, and puts half of the instances on the list's second page.
  const litter = Array.from({ length: 1000 - JOBS / 2 }, (_, index) => [
    `library/.${index}`,
    Buffer.alloc(1),
  ]);
  const files = instances.map((instance, index) => [keyOf(index), fileOf(instance)]);
  await pMap([...litter, ...files], ([key, body]) => aws.store.put(key, body), { concurrency: 8 });
  await aws.store.put('library/broken.json', Buffer.from('{'));
  await aws.store.put('inbox/all.sweep.json', jsonOf({ instances: 'library/' }));

  const status = () => read.json('results/all.sweep.json/status.json');
  await aws.serveWhile(until(async () => (await status())?.state === 'running'));
  await aws.store.put('inbox/urgent.json', fileOf(paperExample));
  await aws.serveWhile(until(() => aws.store.head('results/urgent.json/result.json')));
  expect((await status()).counts.finished).toBeLessThan(JOBS);
  await aws.drain();

  const rows = await read.csv('results/all.sweep.json/summary.csv');
  expect(rows.pop()).toMatchObject({
    instance: 'library/broken.json',
    status: 'error',
    message: expect.stringContaining('JSON'),
  });
  expect(rows.map(({ instance, status, cost }) => [instance, status, Number(cost)])).toEqual(
    instances.map((instance, index) => [keyOf(index), 'optimal', bruteForceOptimum(instance)]),
  );
  expect((await status()).counts).toEqual({
    total: JOBS + 1,
    finished: JOBS + 1,
    optimal: JOBS,
    feasible: 0,
    error: 1,
  });
  const outcomes = aws.calls.filter(
    ({ action, resource }) =>
      action === 's3:PutObject' && /\/(summary\.csv|result\.json|error\.json)$/.test(resource),
  );
  expect(outcomes).toHaveLength(JOBS + 3);
  expect(aws.calls.length / JOBS).toBeLessThan(45);
});
