import { readFileSync } from 'node:fs';
import { ChangeMessageVisibilityCommand, PurgeQueueCommand } from '@aws-sdk/client-sqs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { PARKED_QUEUE, UPLOAD_QUEUE } from '../../functions/environment.ts';
import { MOST_RECEIVES } from '../../shared/jobs/messages.ts';
import { fileOf, readerOf, until } from '../support/bucket.ts';
import { type Emulator, startEmulator } from '../support/emulator.ts';
import { paperExample } from '../support/instances.ts';

const sample = (name: string) => JSON.parse(readFileSync(`events/${name}.json`, 'utf8'));

let aws: Emulator;
beforeAll(async () => {
  aws = await startEmulator();
});
afterAll(() => aws.close());

test('the sample events take an upload through intake, the solver and the result function', async () => {
  await aws.store.put('inbox/week 12/port.json', fileOf(paperExample));
  for (const name of ['intake', 'solver', 'result'] as const) {
    expect(await aws.invoke(name, sample(name))).toEqual({ batchItemFailures: [] });
  }
  expect((await readerOf(aws.store).json('results/week 12/port.json/result.json')).cost).toBe(7950);
});

test('the sample event of the nightly function writes a dated manifest', async () => {
  await aws.invoke('nightly', sample('nightly'));
  expect(await readerOf(aws.store).json('inbox/nightly-2026-03-31.sweep.json')).toMatchObject({
    instances: 'nightly/',
    deadline: '2026-03-31T04:30:00.000Z',
  });
});

test('an unreadable record fails alone', async () => {
  const [record] = sample('intake').Records;
  const Records = [{ ...record, messageId: 'unreadable', body: '<xml/>' }, record];
  expect(await aws.invoke('intake', { Records })).toEqual({
    batchItemFailures: [{ itemIdentifier: 'unreadable' }],
  });
});

test('an upload whose message runs out of deliveries, as under throttling, goes back to its step', async () => {
  // No function has polled so far, so the queues hold the messages of the tests above.
  for (const QueueUrl of Object.values(aws.queueUrls))
    await aws.sqs.send(new PurgeQueueCommand({ QueueUrl }));
  await aws.store.put('inbox/throttled.json', fileOf(paperExample));
  for (let receives = 0; receives <= MOST_RECEIVES; receives++) {
    for (const { ReceiptHandle } of await aws.receive(UPLOAD_QUEUE)) {
      const request = { QueueUrl: aws.queueUrls[UPLOAD_QUEUE], ReceiptHandle, VisibilityTimeout: 0 };
      await aws.sqs.send(new ChangeMessageVisibilityCommand(request));
    }
  }
  await aws.serveWhile(until(() => aws.logs.some(({ message }) => message === 'dead-letter')));
  expect(aws.calls).toContainEqual({ by: 'result', action: 'sqs:SendMessage', resource: UPLOAD_QUEUE });
  expect(await aws.receive(PARKED_QUEUE)).toEqual([]);
});
