import { afterAll, beforeAll, expect, test } from 'vitest';
import { METRICS } from '../../functions/environment.ts';
import { solve } from '../../library/index.ts';
import { verify } from '../../shared/checker/order/verify.ts';
import { requestCancel } from '../../shared/jobs/cancel.ts';
import { folderOf, jobIdOf } from '../../shared/jobs/keys.ts';
import { outcomeOf } from '../../shared/jobs/outcome.ts';
import { UPLOAD_ID } from '../../shared/jobs/uploads.ts';
import { plainCost } from '../support/brute-force.ts';
import { fileOf, readerOf, until } from '../support/bucket.ts';
import { type Emulator, startEmulator } from '../support/emulator.ts';
import { generatedInstance, paperExample } from '../support/instances.ts';

let aws: Emulator;
let read: ReturnType<typeof readerOf>;
const instance = generatedInstance(24, 1);
beforeAll(async () => {
  // A slice is a small part of what the proof takes on this machine, whatever its speed.
  const time = async () => (await solve(instance, { method: 'cuts', threads: 1 })).seconds;
  const sliceSeconds = Math.min(await time(), await time()) / 12;
  aws = await startEmulator({ settings: { sliceSeconds, maxSlices: 10_000 } });
  read = readerOf(aws.store);
});
afterAll(() => aws.close());

test('an upload comes back as a proven plan that took several slices', async () => {
  const name = 'north quay/día 1+2.json';
  const folder = `results/${name}/`;
  await aws.store.put(`inbox/${name}`, fileOf(instance), {
    metadata: { method: 'cuts', [UPLOAD_ID]: 'mine' },
  });
  await aws.drain();

  expect(await read.names(folder)).toEqual([
    'certificate.txt.gz',
    'plan.csv',
    'report.html',
    'result.json',
    'status.json',
  ]);
  const result = await read.json(`${folder}result.json`);
  expect(result).toMatchObject({
    status: 'optimal',
    method: 'cuts',
    proof: { kind: 'certificate', checked: true },
  });
  expect(result.slices).toBeGreaterThan(2);
  expect(result.cost).toBe(
    plainCost(
      instance,
      result.order.map((vessel) => vessel - 1),
    ),
  );
  expect(result.lambdaCost.estimatedUsd).toBeGreaterThan(0);
  const certificate = (await aws.store.get(`${folder}certificate.txt.gz`))?.body;
  expect(await verify(instance, result, certificate)).toMatchObject({ valid: true, boundConfirmed: true });

  const status = await read.json(`${folder}status.json`);
  expect(status).toMatchObject({ uploadId: 'mine', state: 'done', best: { cost: result.cost } });
  expect(await outcomeOf(aws.store, folder, status)).toBe('result');
  const writes = aws.calls.filter(
    ({ action, resource }) => action === 's3:PutObject' && resource.startsWith(folder),
  );
  expect(writes.at(-1)).toMatchObject({ by: 'result', resource: `${folder}result.json` });

  const job = jobIdOf(folder);
  expect(await read.names(`jobs/${job}/`)).toEqual(['state.json']);
  expect(await read.names(`checkpoints/${job}/`)).toHaveLength(1);
  await until(() => aws.logs.some((line) => METRICS.optimal in line));
  const logged = aws.logs.filter((line) => line.job === job).map(({ message }) => message);
  expect(new Set(logged)).toEqual(new Set(['accepted', 'slice', 'ended']));
});

test('bad input ends in error.json with its faults, and a corrected upload replaces that', async () => {
  await aws.store.put('inbox/port.csv', Buffer.from('vessel,length,A,B\nA,0,,1\nB,2,-3,\n'));
  await aws.drain();
  expect(await read.names('results/port.csv/')).toEqual(['error.json', 'status.json']);
  const error = await read.json('results/port.csv/error.json');
  expect(error.faults).toHaveLength(2);
  expect(error.message).toContain('row 2');

  await aws.store.put('inbox/port.csv', fileOf(paperExample));
  await aws.drain();
  expect(await read.names('results/port.csv/')).toEqual([
    'plan.csv',
    'report.html',
    'result.json',
    'status.json',
  ]);
  expect(await read.json('results/port.csv/result.json')).toMatchObject({ status: 'optimal', cost: 7950 });
});

test('folder markers and litter are ignored', async () => {
  const before = await read.names('results/');
  for (const name of ['week 2/', '.DS_Store', '~$port.xlsx', 'port.csv.crdownload']) {
    await aws.store.put(`inbox/${name}`, Buffer.alloc(0));
  }
  await aws.drain();
  expect(await read.names('results/')).toEqual(before);
});

test('keys with odd characters or the greatest length get their results', async () => {
  const names = ['a%20b&c=d?#.json', '<b>\u{1F6A2}\uFFFF.json', `${'long/'.repeat(202)}end.json`];
  for (const name of names) await aws.store.put(`inbox/${name}`, fileOf(paperExample));
  await aws.drain();
  for (const name of names) expect((await read.json(`${folderOf(name)}result.json`)).cost).toBe(7950);
});

test('a cancelled job keeps its best plan, and the same upload with more time goes on from its checkpoint', async () => {
  const file = fileOf(generatedInstance(70, 2));
  await aws.store.put('inbox/large.json', file, { metadata: { 'time-limit': '3000' } });
  await aws.serveWhile(
    until(async () => (await read.json('results/large.json/status.json'))?.best?.slices >= 3),
  );
  expect(await requestCancel(aws.store, 'large.json')).toBe(true);
  await aws.drain();
  const first = await read.json('results/large.json/result.json');
  expect(first).toMatchObject({ status: 'feasible', reason: 'cancelled' });

  await aws.store.put('inbox/large.json', file, { metadata: { 'time-limit': String(first.seconds + 0.05) } });
  await aws.drain();
  const second = await read.json('results/large.json/result.json');
  expect(second.reason).toBe('time-limit');
  expect(second.history[0]).toEqual(first.history[0]);
  expect(second.slices).toBeGreaterThan(first.slices);
  expect(second.lowerBound).toBeGreaterThanOrEqual(first.lowerBound);
});
