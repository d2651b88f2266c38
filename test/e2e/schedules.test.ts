// Schedules through the built functions, whose bundles must hold every method's code, threads and WebAssembly.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { verifySchedule } from '../../shared/checker/schedule/verify.ts';
import { requestCancel } from '../../shared/jobs/cancel.ts';
import { SCHEDULE_METHODS } from '../../shared/problem/options.ts';
import { readerOf, until } from '../support/bucket.ts';
import { type Emulator, startEmulator } from '../support/emulator.ts';
import { bruteForceSchedule } from '../support/schedule-brute-force.ts';
import { generatedWeek } from '../support/schedules.ts';
import { QUEUE_OF_THREE, weekFileOf } from '../support/weeks.ts';

let aws: Emulator;
let read: ReturnType<typeof readerOf>;
beforeAll(async () => {
  aws = await startEmulator({ megabytes: 3600, settings: { sliceSeconds: 0.2 } });
  read = readerOf(aws.store);
});
afterAll(() => aws.close());

async function published(name: string) {
  await aws.drain();
  expect(await read.json(`results/${name}/error.json`)).toBeNull();
  expect(aws.logs.filter(({ level }) => level === 'ERROR')).toEqual([]);
  const certificate = (await aws.store.get(`results/${name}/certificate.txt.gz`))?.body;
  return { result: await read.json(`results/${name}/result.json`), certificate };
}

test.each(SCHEDULE_METHODS)('%s gives a schedule a plan and a bound that hold', async (method) => {
  const isExact = ['auto', 'waiting', 'highs'].includes(method);
  const metadata = { method, 'time-limit': isExact ? '100' : '0.1' };
  await aws.store.put(`inbox/${method}`, weekFileOf(QUEUE_OF_THREE), { metadata });
  const { result, certificate } = await published(method);
  expect(result).toMatchObject({ problem: 'schedule', warnings: [], ...(method !== 'auto' && { method }) });
  expect(await verifySchedule(QUEUE_OF_THREE, result, certificate)).toMatchObject({ valid: true });
  if (isExact)
    expect(result).toMatchObject({ status: 'optimal', cost: bruteForceSchedule(QUEUE_OF_THREE).cost });
});

test('a week with flows goes from slice to slice on two threads until it is cancelled with a true bound', async () => {
  const week = generatedWeek(80, 1, { yard: true });
  await aws.store.put('inbox/week', weekFileOf(week, { timeLimit: 3000 }));
  await aws.serveWhile(until(async () => (await read.json('results/week/status.json'))?.best?.slices >= 4));
  await requestCancel(aws.store, 'week');
  const { result, certificate } = await published('week');
  expect(result.reason).toBe('cancelled');
  const bounds = result.history.map(({ lowerBound }) => lowerBound);
  expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
  expect(await verifySchedule(week, result, certificate)).toMatchObject({ valid: true });
});
