import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { LIMITS } from '../../shared/formats/limits.ts';
import { fileOf } from '../support/bucket.ts';
import { paperExample } from '../support/instances.ts';
import { pipeline } from '../support/pipeline.ts';

test("metadata beats the file's own options, which beat the deployment's defaults", async () => {
  const jobs = pipeline({ settings: { defaults: { method: 'greedy' } } });
  await jobs.upload('default', fileOf(paperExample));
  await jobs.upload('file', fileOf(paperExample, { method: 'dp' }));
  await jobs.upload('metadata', fileOf(paperExample, { method: 'dp' }), {
    method: 'cuts',
    mtime: '17',
    's3cmd-attrs': 'uid:0',
  });
  await jobs.drain();
  const methods = ['default', 'file', 'metadata'].map(
    async (name) => (await jobs.json(`results/${name}/result.json`)).method,
  );
  expect(await Promise.all(methods)).toEqual(['greedy', 'dp', 'cuts']);
});

test.each([
  [{ timeLimit: 101 }, {}, 'timeLimit: 101 s is more than the 100 s that this deployment allows'],
  [{}, { 'time-limit': '1e6' }, 'timeLimit: 1,000,000 s is more than the 100 s'],
  [{}, { 'time-limit': 'soon' }, 'metadata time-limit: expected a number'],
  [{}, { timelimit: '5' }, 'metadata timelimit: unknown option'],
])('options %j with metadata %j are refused at once', async (options, metadata, message) => {
  const jobs = pipeline({ settings: { maxTimeLimit: 100 } });
  await jobs.upload('port', fileOf(paperExample, options), metadata);
  await jobs.steps(1);
  expect(jobs.waiting).toEqual([]);
  expect(await jobs.json('results/port/error.json')).toMatchObject({
    kind: 'input',
    message: expect.stringContaining(message),
  });
});

test("metadata near a schedule's option may be another tool's, so it gets a warning and no refusal", async () => {
  const jobs = pipeline();
  const metadata = { timezone: 'CET', memo: 'week 12', previous: 'version 3' };
  await jobs.upload('port', fileOf(paperExample), metadata);
  await jobs.upload('bad', Buffer.from('{'), metadata);
  await jobs.drain();
  const warnings = [expect.stringMatching(/^metadata timezone: it was ignored.*time-zone$/)];
  expect(await jobs.json('results/port/result.json')).toMatchObject({ cost: 7950, warnings });
  expect(await jobs.json('results/bad/error.json')).toMatchObject({ warnings });
});

test('a file past the limit is refused without being downloaded', async () => {
  const jobs = pipeline();
  await jobs.upload('huge', Buffer.alloc(0));
  truncateSync(join(jobs.root, 'inbox/huge'), LIMITS.fileBytes + 1);
  const get = vi.spyOn(jobs.store, 'get');
  await jobs.drain();
  expect(get.mock.calls.map(([key]) => key)).not.toContain('inbox/huge');
  expect((await jobs.json('results/huge/error.json')).message).toContain('more than the limit of 128 MiB');
});

test('an upload that is announced again is solved again only if its result was deleted', async () => {
  const jobs = pipeline();
  const slices = () => jobs.events.filter(({ type }) => type === 'slice').length;
  await jobs.upload('port', fileOf(paperExample));
  await jobs.drain();
  await jobs.announce('port');
  await jobs.drain();
  expect(slices()).toBe(1);
  await jobs.store.delete('results/port/result.json');
  await jobs.announce('port');
  await jobs.drain();
  expect((await jobs.json('results/port/result.json')).cost).toBe(7950);
});

test("a new upload leaves none of the earlier one's files", async () => {
  const jobs = pipeline();
  await jobs.upload('port', fileOf(paperExample, { method: 'cuts' }));
  await jobs.drain();
  await jobs.store.put('results/port/certificate.txt.gz', Buffer.alloc(1));
  await jobs.upload('port', Buffer.from('{'));
  await jobs.drain();
  expect(await jobs.names('results/port/')).toEqual(['error.json', 'status.json']);
});
