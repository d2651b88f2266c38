import pMap from 'p-map';
import { expect, onTestFinished, test } from 'vitest';
import { bruteForceOptimum } from '../support/brute-force.ts';
import { fileOf, jsonOf, readerOf, until } from '../support/bucket.ts';
import { startEmulator } from '../support/emulator.ts';
import { generatedInstance, paperExample } from '../support/instances.ts';

test('a sweep of more than 1,000 keys, with duplicate deliveries, ends in one summary and holds up no upload', {
  timeout: 600_000,
}, async () => {
  const aws = await startEmulator({ duplicateEvery: 7 });
  onTestFinished(() => aws.close());
  const read = readerOf(aws.store);
  const instances = Array.from({ length: 1010 }, (_, seed) => generatedInstance(4, seed));
  const keyOf = (index: number) => `library/${String(index).padStart(4, '0')}.json`;
  await pMap(instances, (instance, index) => aws.store.put(keyOf(index), fileOf(instance)), {
    concurrency: 8,
  });
  await aws.store.put('library/broken.json', Buffer.from('{'));
  await aws.store.put('inbox/all.sweep.json', jsonOf({ instances: 'library/' }));

  const status = () => read.json('results/all.sweep.json/status.json');
  await aws.serveWhile(until(async () => (await status())?.state === 'running'));
  await aws.store.put('inbox/urgent.json', fileOf(paperExample));
  await aws.serveWhile(until(() => aws.store.head('results/urgent.json/result.json')));
  expect((await status()).counts.finished).toBeLessThan(500);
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
    total: 1011,
    finished: 1011,
    optimal: 1010,
    feasible: 0,
    error: 1,
  });
  const outcomes = aws.calls.filter(
    ({ action, resource }) =>
      action === 's3:PutObject' && /\/(summary\.csv|result\.json|error\.json)$/.test(resource),
  );
  expect(outcomes).toHaveLength(1011 + 2);
  expect(aws.calls.length / 1011).toBeLessThan(45);
});
