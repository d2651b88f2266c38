import { expect, test, vi } from 'vitest';
import { DEFAULT_NIGHTLY } from '../../functions/environment.ts';
import { nightlyStep } from '../../functions/nightly/step.ts';
import { requestCancel } from '../../shared/jobs/cancel.ts';
import { fileOf, jsonOf } from '../support/bucket.ts';
import { generatedInstance, paperExample } from '../support/instances.ts';
import { pipeline } from '../support/pipeline.ts';

const NAME = 'test.sweep.json';
const FOLDER = `results/${NAME}/`;

async function sweep(manifest: object, files: Record<string, Uint8Array>, settings = {}) {
  const jobs = pipeline({ settings });
  for (const [key, body] of Object.entries(files)) await jobs.store.put(key, body);
  await jobs.upload(NAME, jsonOf({ instances: 'library/', ...manifest }));
  return jobs;
}

function examples(...names: string[]) {
  return Object.fromEntries(names.map((name) => [`library/${name}`, fileOf(paperExample)]));
}

test('each instance runs afresh under each variant, and a broken one is a row with its reason', async () => {
  const variants = [
    { name: 'exact' },
    { name: '../again' },
    { name: '=quick', options: { method: 'greedy' } },
  ];
  const jobs = await sweep(
    { variants },
    { ...examples('a.json', '.DS_Store'), 'library/b.txt': Buffer.from('3 1 2') },
  );
  await jobs.drain();
  const rows = await jobs.csv(`${FOLDER}summary.csv`);
  expect(Object.keys(rows[0]).slice(0, 7)).toEqual([
    'instance',
    'variant',
    'status',
    'cost',
    'lowerBound',
    'gap',
    'seconds',
  ]);
  expect(
    rows.map(({ instance, variant, method, message }) => [instance, variant, method, message !== '']),
  ).toEqual([
    ['library/a.json', 'exact', 'dp', false],
    ['library/a.json', '../again', 'dp', false],
    ['library/a.json', "'=quick", 'greedy', false],
    ['library/b.txt', 'exact', '', true],
    ['library/b.txt', '../again', '', true],
    ['library/b.txt', "'=quick", '', true],
  ]);
  for (const { folder } of (await jobs.json(`${FOLDER}summary.json`)).rows.slice(0, 3)) {
    expect(await jobs.json(`${FOLDER}${folder}result.json`)).toMatchObject({ slices: 1 });
  }
  expect(await jobs.names('checkpoints/')).toEqual([]);
  expect((await jobs.names('jobs/')).filter((name) => !name.endsWith('state.json'))).toEqual([]);
});

test('rows are compared with the known values, under the clearance that those assume', async () => {
  const table =
    'file,value,clearance\nset/same,7950,0\nlow,7000,0\nhigh,8000,0\nwide,8850,10\nx/twin,1,0\ny/twin,2,0\n';
  const files = { ...examples('high', 'low', 'same', 'twin', 'wide'), 'known.csv': Buffer.from(table) };
  const jobs = await sweep({ known: 'known.csv' }, files);
  await jobs.drain();
  const rows = await jobs.csv(`${FOLDER}summary.csv`);
  expect(rows.map(({ versusKnown, boundAboveKnown }) => [versusKnown, boundAboveKnown])).toEqual([
    ['better', 'false'],
    ['worse', 'true'],
    ['matching', 'false'],
    ['', ''],
    ['matching', 'false'],
  ]);
  expect(await jobs.text(`${FOLDER}summary.html`)).toContain('BOUND ABOVE KNOWN VALUE: library/low');
});

test.each([
  [{ instances: 'nothing/' }, 'instances: the prefix "nothing/" is empty'],
  [{ instances: '../outside/' }, 'instances: "../outside/" must be a path from the top of the bucket'],
  [{ instances: 'results/' }, "among the pipeline's own files"],
  [{ known: 'absent.csv' }, 'known: there is no "absent.csv"'],
  [{ known: 'library/a' }, 'known, '],
  [{ varaints: [] }, 'varaints: unknown field'],
  [{ replan: true }, 'replan: needs a manifest named for its date'],
  [{ deadline: 'dawn' }, 'deadline: expected a time such as'],
  [{ variants: [{ name: 'a' }, { name: 'A' }] }, 'variants[1].name: "A" is repeated'],
  [{ variants: [{ name: 'a', options: { previous: [] } }] }, 'options.previous: belongs to one instance'],
  [{ variants: [{ name: 'a' }, { name: 'b' }] }, 'more than the limit of 3 jobs'],
  [
    { variants: [{ name: 'a', options: { timeLimit: 4000 } }] },
    'variants[0].options.timeLimit: 4,000 s is more',
  ],
  [{ variants: [{ name: 'a', options: { timeLimit: 300 } }] }, 'all its jobs: 600 s is more than the 500 s'],
])('the manifest %j is refused before any job starts', async (manifest, message) => {
  const jobs = await sweep(manifest, examples('a', 'b'), { maxSweepJobs: 3, maxSweepSeconds: 500 });
  await jobs.drain();
  expect(await jobs.names(FOLDER)).toEqual(['error.json', 'status.json']);
  expect((await jobs.json(`${FOLDER}error.json`)).message).toContain(message);
});

test.each([
  [{ instances: 'payroll/' }, 'instances: "payroll/" reaches outside'],
  [{ instances: 'absent/' }, 'instances: "absent/" reaches outside'],
  [{ instances: 'lib' }, 'instances: "lib" reaches outside'],
  [{ known: 'payroll/a' }, 'known: "payroll/a" reaches outside'],
])(
  'the manifest %j is refused for leaving sweepPrefixes, and nothing there is read',
  async (manifest, message) => {
    const files = {
      ...examples('a'),
      'payroll/a': fileOf(paperExample),
      'libations/a': fileOf(paperExample),
    };
    const jobs = await sweep(manifest, files, { sweepPrefixes: ['library/'] });
    const head = vi.spyOn(jobs.store, 'head');
    await jobs.drain();
    expect(await jobs.json(`${FOLDER}error.json`)).toMatchObject({
      kind: 'input',
      message: `${message} this deployment's sweepPrefixes; a sweep may read only under library/, inbox/, nightly/`,
    });
    expect(head.mock.calls.filter(([key]) => key in files)).toEqual([]);
  },
);

test('a prefix wider than sweepPrefixes is taken if all its instances are within them', async () => {
  const jobs = await sweep({ instances: 'lib' }, examples('a'), { sweepPrefixes: ['library/'] });
  await jobs.drain();
  expect(await jobs.csv(`${FOLDER}summary.csv`)).toMatchObject([{ status: 'optimal' }]);
});

test("an instance's own time limit cannot take a sweep past its allowance", async () => {
  const files = { ...examples('a'), 'library/b': fileOf(paperExample, { timeLimit: 300 }) };
  const jobs = await sweep({}, files, { maxSweepSeconds: 500 });
  await jobs.drain();
  expect((await jobs.csv(`${FOLDER}summary.csv`))[1].message).toContain('300 s is more than the 250 s');
});

test('a sweep with more jobs than one turn asks for, and more rows than one turn takes, has each row once', async () => {
  const variants = Array.from({ length: 91 }, (_, index) => ({ name: `v${index}` }));
  // These end in intake, which keeps the test short.
  const files = Object.fromEntries(
    Array.from({ length: 11 }, (_, index) => [`library/${index}`, Buffer.from('{')]),
  );
  const jobs = await sweep({ variants }, files);
  await jobs.steps(2);
  expect(jobs.waiting).toHaveLength(500 + 1);
  // The sweep's own turns go first until all is asked for, and then last, so that all rows wait at once.
  for (const _ of [1, 2]) {
    jobs.waiting.reverse();
    await jobs.steps(1);
  }
  await jobs.drain();
  const rows = await jobs.csv(`${FOLDER}summary.csv`);
  expect(new Set(rows.map(({ instance, variant }) => instance + variant)).size).toBe(1001);
  expect(rows).toMatchObject(Array(1001).fill({ errorKind: 'input' }));
});

test("a guess at the manifest's encoding, and metadata that was ignored, are told in the summary", async () => {
  const jobs = pipeline();
  await jobs.store.put('library/a', fileOf(paperExample));
  const manifest = Buffer.from('{"instances": "library/", "variants": [{"name": "día"}]}', 'latin1');
  await jobs.upload(NAME, manifest, { timezone: 'CET' });
  await jobs.drain();
  expect(await jobs.text(`${FOLDER}summary.html`)).toMatch(/metadata timezone: it was ignored.*UTF-8/s);
});

test('a cancelled sweep ends in a summary of the best plans', async () => {
  const files = {
    'library/a': fileOf(generatedInstance(60, 1)),
    'library/b': fileOf(generatedInstance(60, 2)),
  };
  const jobs = await sweep({}, files, { sliceSeconds: 0.001 });
  await jobs.steps(8);
  expect(await jobs.json(`${FOLDER}status.json`)).toMatchObject({
    state: 'running',
    counts: { total: 2, finished: 0 },
  });
  await requestCancel(jobs.store, NAME);
  await jobs.drain();
  expect(await jobs.csv(`${FOLDER}summary.csv`)).toMatchObject(
    Array(2).fill({ status: 'feasible', reason: 'cancelled' }),
  );
});

test('a job whose message was lost for good does not hold up the summary for ever', async () => {
  const jobs = await sweep({}, examples('a', 'b'));
  await jobs.steps(2);
  jobs.waiting.shift();
  await jobs.steps(10);
  jobs.clock.ahead = 15 * 24 * 3_600_000;
  await jobs.drain();
  expect(await jobs.csv(`${FOLDER}summary.csv`)).toMatchObject([
    { message: 'the job did not end in time' },
    { status: 'optimal' },
  ]);
});

test.each([
  ['2026-03-28T23:30:00Z', 'Europe/Rome', '2026-03-29'],
  ['2026-01-01T03:00:00Z', 'America/Los_Angeles', '2025-12-31'],
])(
  'at %s the nightly run in %s is that of %s, and a second firing changes nothing',
  async (time, timeZone, date) => {
    const { store } = pipeline();
    const fire = (lateMs: number) =>
      nightlyStep(store, { ...DEFAULT_NIGHTLY, timeZone }, Date.parse(time) + lateMs);
    const key = `inbox/nightly-${date}.sweep.json`;
    expect(await fire(0)).toEqual({ key, started: true });
    const first = await store.head(key);
    expect(await fire(60_000)).toEqual({ key, started: false });
    expect(await store.head(key)).toEqual(first);
  },
);

test('a night with no instances sends a digest that says so', async () => {
  const jobs = pipeline();
  const { key } = await nightlyStep(jobs.store, DEFAULT_NIGHTLY, Date.now());
  await jobs.announce(key.slice('inbox/'.length));
  await jobs.drain();
  expect(jobs.digests).toEqual([expect.stringContaining('the prefix "nightly/" is empty')]);
});
