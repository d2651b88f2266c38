import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { DEAD_LETTER_QUEUE } from '../../functions/environment.ts';
import { fileOf, readerOf } from '../support/bucket.ts';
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

test('a dead letter goes back to its step', async () => {
  await aws.store.put('inbox/throttled.json', fileOf(paperExample));
  const [record] = sample('intake').Records;
  const body = record.body.replace('week+12/port', 'throttled');
  const Records = [{ ...record, body, eventSourceARN: aws.arnOf(DEAD_LETTER_QUEUE) }];
  expect(await aws.invoke('result', { Records })).toEqual({ batchItemFailures: [] });
  expect(aws.calls.at(-1)).toEqual({ by: 'result', action: 'sqs:SendMessage', resource: 'upload-intake' });
});
