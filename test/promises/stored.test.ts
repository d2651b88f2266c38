// What the first release stored must open whole.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readInstance, solve } from '../../library/index.ts';
import { workFolder } from '../support/command.ts';
import { copyBucket, FACTS, fixture, fixtureJson, upgraded } from './support.ts';

const { small, medium } = FACTS.optima;

describe.each(Object.entries(FACTS.checkpoints))('a checkpoint of %s', (method, saved) => {
  const resume = async (options: object) =>
    solve(await readInstance(fixture(`orders/${saved.order}.json`)), {
      checkpoint: readFileSync(fixture(`checkpoints/${method}.checkpoint`)),
      method,
      threads: 1,
      ...options,
    });

  test('goes on from its plan and its bound', async () => {
    const isExact = method !== 'search' && method !== 'greedy';
    const result = await resume({ timeLimit: isExact ? 600 : 0.01 });
    expect(result).toMatchObject({ slices: saved.slices + 1, warnings: [] });
    const [restored] = result.history.filter(({ slice }) => slice === saved.slices + 1);
    expect(restored.cost).toBeLessThanOrEqual(saved.cost);
    expect(restored.lowerBound).toBeGreaterThanOrEqual(saved.lowerBound);
    if (isExact) expect(result).toMatchObject({ status: 'optimal', cost: FACTS.optima[saved.order] });
  });
});

test('a result folder is still verified, with its certificate and its reading options', async () => {
  const args = ['verify', fixture('orders/small.json'), fixture('result'), '--json'];
  const { status, stdout } = await workFolder().berthwise(...args);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    valid: true,
    boundConfirmed: true,
    readOptions: { clearance: 2 },
  });
});

function expectAllFinished(root: string) {
  const json = (name: string) => JSON.parse(readFileSync(join(root, 'results', name), 'utf8'));
  const before = (name: string) => fixtureJson(`bucket/results/${name}`);
  const proven = { status: 'optimal', proof: { checked: true }, warnings: [] };
  expect(json('unread.json/result.json')).toMatchObject({ ...proven, cost: small });
  expect(json('publishing.json/result.json')).toMatchObject({ ...proven, cost: small });
  expect(json('cancelled.json/result.json')).toMatchObject({ reason: 'cancelled', warnings: [] });
  expect(json('ended.json/status.json')).toEqual(before('ended.json/status.json'));

  const { best, uploadId } = before('solving.json/status.json');
  const resumed = json('solving.json/result.json');
  expect(resumed).toMatchObject({ ...proven, cost: medium, slices: best.slices + 1 });
  expect(json('solving.json/status.json').uploadId).toBe(uploadId);

  expect(json('all.sweep.json/summary.json').rows).toMatchObject([
    { status: 'optimal', cost: small, versusKnown: 'matching' },
    { status: 'optimal', cost: medium },
    { status: 'optimal', cost: small },
    { status: 'optimal', cost: small },
  ]);
  const run = (name: string) => `all.sweep.json/runs/default/library/${name}.json/result.json`;
  expect(json(run('b')).slices).toBe(2);
  for (const name of ['c', 'd']) expect(json(run(name))).toEqual(before(run(name)));
}

test('the messages in its queues finish the jobs and the sweep in its bucket', async () => {
  const jobs = upgraded('.');
  await jobs.drain();
  expect(jobs.events.filter(({ type }) => /fault|lost|failed/.test(type))).toEqual([]);
  expectAllFinished(jobs.root);
});

test('run finishes them too, with no messages', async () => {
  const { path, berthwise } = workFolder();
  copyBucket('.', path('.'));
  expect(await berthwise('run', '.', '--threads', '1')).toMatchObject({ status: 0, stderr: '' });
  expectAllFinished(path('.'));
});

test('an upload that it solved, uploaded again, goes on from its checkpoint', async () => {
  const jobs = upgraded('.');
  jobs.waiting.length = 0;
  const { slices } = await jobs.json('results/ended.json/result.json');
  await jobs.upload('ended.json', readFileSync(fixture('bucket/inbox/ended.json')), { 'time-limit': '600' });
  await jobs.drain();
  expect(await jobs.json('results/ended.json/result.json')).toMatchObject({
    slices: slices + 1,
    warnings: [],
  });
});
