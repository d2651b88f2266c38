import { expect, onTestFinished, test } from 'vitest';
import { fileOf, readerOf } from '../support/bucket.ts';
import { startEmulator } from '../support/emulator.ts';
import { generatedInstance, paperExample } from '../support/instances.ts';

test('a nightly run that is fired twice publishes every plan by its deadline, and sends one digest', async () => {
  const nightly = { timeZone: 'Pacific/Kiritimati', deadlineMinutes: 0.25, options: { timeLimit: 3000 } };
  const aws = await startEmulator({ nightly });
  onTestFinished(() => aws.close());
  const read = readerOf(aws.store);
  await aws.store.put('nightly/easy.json', fileOf(paperExample));
  for (const seed of [1, 2])
    await aws.store.put(`nightly/hard-${seed}.json`, fileOf(generatedInstance(300, seed)));

  const time = new Date();
  await aws.invoke('nightly', { time: time.toISOString() });
  await aws.invoke('nightly', { time: time.toISOString() });
  await aws.drain();

  const date = new Date(Number(time) + 14 * 3_600_000).toISOString().slice(0, 10);
  const name = `nightly-${date}.sweep.json`;
  expect(await read.names('inbox/')).toEqual([name]);
  const { rows, deadline } = await read.json(`results/${name}/summary.json`);
  expect(rows.map(({ status, reason }) => reason ?? status)).toEqual(['optimal', 'deadline', 'deadline']);
  for (const { folder } of rows) {
    const plan = await aws.store.head(`results/${name}/${folder}result.json`);
    expect(plan?.modified).toBeLessThanOrEqual(Date.parse(deadline));
  }
  const queues = aws.calls
    .filter(({ action }) => action === 'sqs:SendMessage')
    .map(({ resource }) => resource);
  expect(new Set(queues)).toEqual(new Set(['nightly-intake', 'nightly-solver', 'nightly-result']));
  expect(await aws.digests()).toMatchObject([
    { Subject: 'Berthwise nightly: 3 jobs: 1 proven, 2 unproven, 0 failed' },
  ]);
});
