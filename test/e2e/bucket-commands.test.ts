// The built command against the emulator, with the built functions behind it.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { resolve } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { fileOf, jsonOf, readerOf, until } from '../support/bucket.ts';
import { workFolder } from '../support/command.ts';
import { type Emulator, startEmulator } from '../support/emulator.ts';
import { generatedInstance, paperExample } from '../support/instances.ts';
import { CONFLICTING, jigsaw, weekFileOf } from '../support/weeks.ts';

const hard = generatedInstance(90, 2);

let aws: Emulator;
let read: ReturnType<typeof readerOf>;
beforeAll(async () => {
  aws = await startEmulator({ settings: { sliceSeconds: 0.2, maxSlices: 10_000 } });
  read = readerOf(aws.store);
});
afterAll(() => aws.close());

/** A user with a folder of files, and no environment but this one. */
function user(files = {}, environment: Record<string, string> = aws.clientEnvironment) {
  const { path } = workFolder(files);
  const env = {
    HOME: path('.'),
    AWS_EC2_METADATA_DISABLED: 'true',
    BERTHWISE_BUCKET: aws.bucket,
    ...environment,
  };
  const berthwise = (...args: string[]) =>
    new Promise<{ status: unknown; stdout: string; stderr: string }>((done) => {
      const command = [resolve('dist/cli.js'), ...args];
      const child = execFile(process.execPath, command, { cwd: path('.'), env }, (error, stdout, stderr) =>
        done({ status: error ? error.code : 0, stdout, stderr }),
      );
      onTestFinished(() => void child.kill('SIGKILL'));
    });
  const json = (name: string) => JSON.parse(readFileSync(path(name), 'utf8'));
  return { path, berthwise, json };
}

const underWay = (name: string) =>
  aws.serveWhile(until(async () => (await read.json(`results/${name}/status.json`))?.best));

test('submit uploads with its options, status follows the job, and fetch downloads its results', async () => {
  const name = 'north quay/día 1+2.json';
  const { path, berthwise, json } = user({ 'día 1+2.json': paperExample });
  expect(await berthwise('status')).toMatchObject({ status: 0, stderr: expect.stringContaining('no jobs') });
  const flags = ['--bucket', `s3://${aws.bucket}`, '--prefix', 'north quay', '--method', 'cuts'];
  expect(await berthwise('submit', 'día 1+2.json', ...flags)).toEqual({
    status: 0,
    stdout: `Submitted ${name} as s3://${aws.bucket}/inbox/${name}\n`,
    stderr: '',
  });
  await aws.store.put('inbox/.DS_Store', Buffer.alloc(1));
  expect((await berthwise('status')).stdout).toMatch(
    /^job +state +cost +gap +age\n.*json +waiting +- +- +\d+ s\n$/,
  );
  expect(await berthwise('fetch', name)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('waiting'),
  });

  await aws.drain();
  expect((await berthwise('status')).stdout).toMatch(/json +optimal +7,950 +0% +\d+ s\n$/);
  expect(JSON.parse((await berthwise('status', name, '--json')).stdout).jobs).toMatchObject([
    { name, state: 'done', status: 'optimal', cost: 7950, gap: 0 },
  ]);
  expect(await berthwise('fetch', `inbox/${name}`, '--out', 'plans')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('proven optimal'),
  });
  expect(readdirSync(path(`plans/results/${name}`))).toEqual(await read.names(`results/${name}/`));
  expect(json(`plans/results/${name}/result.json`)).toMatchObject({ method: 'cuts', cost: 7950 });
  expect((await berthwise('verify', 'día 1+2.json', `plans/results/${name}`)).status).toBe(0);
});

test('an option that is not ASCII reaches the job', async () => {
  const { path, berthwise } = user();
  const vessels = [{ length: 100, arrival: '2026-03-09T04:00', hours: 5 }];
  writeFileSync(path('now.json'), jsonOf({ quayLength: 500, vessels }));
  const submitted = berthwise('submit', 'now.json', '--now', '2026年3月9日 05:00', '--wait');
  expect(await aws.serveWhile(submitted)).toMatchObject({ status: 0 });
  expect(await read.json('results/now.json/result.json')).toMatchObject({ waiting: 1 });
});

test("submit --wait gives each file its own outcome, and never an earlier upload's", async () => {
  const { path, berthwise, json } = user({ 'a.json': paperExample, 'b.json': paperExample });
  expect((await aws.serveWhile(berthwise('submit', 'a.json', '--wait'))).status).toBe(0);
  writeFileSync(path('a.json'), '{"vessels": [{"name": "A", "length": 0}], "flows": []}');
  writeFileSync(path('results/a.json/notes.txt'), 'mine');

  const { status, stdout, stderr } = await aws.serveWhile(berthwise('submit', 'a.json', 'b.json', '--wait'));
  expect(status).toBe(1);
  expect(stderr).toContain('error: inbox/a.json: vessels[0].length');
  expect(stdout).toContain('7,950');
  expect(readdirSync(path('results/a.json'))).toEqual(['error.json', 'notes.txt', 'status.json']);
  expect(json('results/b.json/result.json').cost).toBe(7950);
});

test('schedules are submitted with their options, and status tells a conflict and a missing plan from a failure', async () => {
  const { path, berthwise, json } = user();
  writeFileSync(path('calls.csv'), 'Vessel,LOA,ETA,Hours\nAurora,300,02/03/2026 06:00,4\n');
  writeFileSync(path('conflict.json'), weekFileOf(CONFLICTING));
  writeFileSync(path('jigsaw.json'), weekFileOf(jigsaw(), { timeLimit: 0.01 }));
  const flags = ['--quay-length', '400', '--date-order', 'dmy', '--time-zone', 'Europe/Rome'];
  await berthwise('submit', 'conflict.json', 'jigsaw.json');
  expect((await aws.serveWhile(berthwise('submit', 'calls.csv', '--wait', ...flags))).status).toBe(0);
  expect(json('results/calls.csv/result.json').berths[0].berthing).toMatch(/^2026-03-02T06:00/);

  await aws.drain();
  expect((await berthwise('status', 'conflict.json', 'jigsaw.json')).stdout).toMatch(
    /failed \(conflict\).*failed \(no-plan\)/s,
  );
  expect(await berthwise('fetch', 'conflict.json')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('No plan can keep all the rules'),
  });
});

test('submit --wait gives up on an upload that someone has replaced', async () => {
  const waiting = user({ 'shared.json': paperExample }).berthwise('submit', 'shared.json', '--wait');
  await until(() => aws.store.head('inbox/shared.json'));
  await aws.store.put('inbox/shared.json', fileOf(generatedInstance(4, 1)));
  expect(await waiting).toMatchObject({ status: 1, stderr: expect.stringContaining('was replaced') });
});

test('cancel keeps the best plan, and the same file with more time goes on from its checkpoint', async () => {
  const { berthwise, json } = user({ 'hard.json': hard });
  await berthwise('submit', 'hard.json', '--time-limit', '3000');
  await underWay('hard.json');
  expect((await berthwise('status', 'hard.json')).stdout).toMatch(/hard.json +running +[\d,.]+ +[\d.]+%/);
  expect((await berthwise('fetch', 'hard.json')).stderr).toContain('has not ended (running)');
  expect(json('results/hard.json/status.json').best.order).toHaveLength(90);

  expect((await berthwise('cancel', 'hard.json')).stdout).toContain('hard.json is being cancelled');
  await aws.drain();
  const first = await read.json('results/hard.json/result.json');
  expect((await berthwise('cancel', 'hard.json')).stdout).toContain('already ended: feasible (cancelled)');

  await aws.serveWhile(
    berthwise('submit', 'hard.json', '--wait', '--time-limit', String(first.seconds + 0.3)),
  );
  const second = json('results/hard.json/result.json');
  expect(second.history[0]).toEqual(first.history[0]);
  expect(second.slices).toBeGreaterThan(first.slices);
});

test('a sweep is submitted, counted, cancelled and downloaded with its runs', async () => {
  await aws.store.put('library/easy.json', fileOf(paperExample));
  await aws.store.put('library/hard.json', fileOf(hard));
  const { path, berthwise, json } = user();
  writeFileSync(path('all.sweep.json'), jsonOf({ instances: 'library/' }));
  const waiting = berthwise('submit', 'all.sweep.json', '--wait', '--time-limit', '3000');
  await underWay('all.sweep.json/runs/default/library/hard.json');
  expect((await berthwise('status', 'all.sweep.json')).stdout).toMatch(/running [01]\/2/);
  await berthwise('cancel', 'all.sweep.json');

  expect(await aws.serveWhile(waiting)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('2 jobs'),
  });
  const { folder } = json('results/all.sweep.json/summary.json').rows[1];
  expect(json(`results/all.sweep.json/${folder}result.json`).reason).toBe('cancelled');
});

test('fetch without a name downloads all results, and goes on past one that the disk cannot take', async () => {
  const { path, berthwise, json } = user();
  for (const key of ['one/result.json', 'two/result.json']) await aws.store.put(`results/${key}`, jsonOf(1));
  expect(await berthwise('fetch')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Downloaded'),
  });
  for (const name of await read.names('results/')) expect(existsSync(path(`results/${name}`))).toBe(true);

  mkdirSync(path('again/results'), { recursive: true });
  writeFileSync(path('again/results/one'), '');
  expect(await berthwise('fetch', '--out', 'again')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('one'),
  });
  expect(json('again/results/two/result.json')).toBe(1);
});

test('a name with control characters stays text', async () => {
  await aws.store.put('inbox/\u001b[2Jx.json', fileOf(paperExample));
  const { stdout } = await user().berthwise('status');
  expect(stdout).toContain('\\u001b[2Jx.json');
  expect(stdout).not.toContain('\u001b');
});

test.each([
  [['submit', 'ok.json', 'missing.json'], 'missing.json: no such file'],
  [['submit', 'ok.json', 'other'], 'other: is a folder'],
  [['submit', 'ok.json', 'other/ok.json'], 'has the same name as ok.json'],
  [['submit', 'ok.json', 'other/a.tmp'], 'the inbox ignores a.tmp'],
  [['submit', 'ok.json', 'other/huge.csv'], 'more than the limit of 128 MiB'],
  [['submit', 'ok.json', '--prefix', '../up'], '--prefix'],
  [['submit', 'ok.json', '--prefix', 'long/'.repeat(210)], '1024 bytes'],
  [['submit', 'ok.json', '--time-limit', 'soon'], '--time-limit'],
  [['submit', 'ok.json', '--out', 'plans'], '--out: needs --wait'],
  [['submit', 'ok.json', '--bucket', 'a/b'], "--bucket: expected a bucket's name"],
  [['fetch', 'ok.json'], 'ok.json: there is no such job'],
  [['cancel', 'ok.json'], 'ok.json: there is no such job'],
])('bad usage is named, and uploads nothing (%#)', async (args, message) => {
  const { path, berthwise } = user({ 'ok.json': paperExample });
  mkdirSync(path('other'));
  for (const name of ['ok.json', 'a.tmp', 'huge.csv']) writeFileSync(path(`other/${name}`), '');
  truncateSync(path('other/huge.csv'), 2 ** 27 + 1);
  expect(await berthwise(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(await aws.store.head('inbox/ok.json')).toBeUndefined();
});

test('credentials may come from a profile, and no region is needed', async () => {
  const { path, berthwise } = user(
    {},
    { AWS_ENDPOINT_URL: aws.endpoint.replace('127.0.0.1', 'localhost'), AWS_PROFILE: 'port' },
  );
  mkdirSync(path('.aws'));
  writeFileSync(path('.aws/credentials'), '[port]\naws_access_key_id = test\naws_secret_access_key = test\n');
  expect(await berthwise('fetch')).toMatchObject({ status: 0 });
});

/** The environment of a client whose every request S3 refuses with this code. */
async function refusing(code: string) {
  const server = createServer((_, reply) => reply.writeHead(403).end(`<Error><Code>${code}</Code></Error>`));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return { ...aws.clientEnvironment, AWS_ENDPOINT_URL: `http://127.0.0.1:${server.address().port}` };
}

describe.each([['submit', 'a.json'], ['status'], ['fetch'], ['cancel', 'a.json']])('%s', (...args) => {
  test.each([
    [
      'missing credentials',
      () => ({ AWS_ENDPOINT_URL: aws.endpoint }),
      'no AWS credentials: set AWS_PROFILE',
    ],
    [
      'a wrong bucket',
      () => ({ ...aws.clientEnvironment, BERTHWISE_BUCKET: 'typo' }),
      'there is no bucket named typo',
    ],
    ['denied access', () => refusing('AccessDenied'), 'access to the bucket berthwise-test was denied'],
  ])('gives one plain line for %s', async (_, environment, line) => {
    const { berthwise } = user({ 'a.json': paperExample }, await environment());
    expect(await berthwise(...args)).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(new RegExp(`^error: ${line}.*\\n$`)),
    });
  });
});

test('wrong credentials are told from denied access', async () => {
  const { stderr } = await user({}, await refusing('InvalidAccessKeyId')).berthwise('status');
  expect(stderr).toMatch(/^error: AWS refused the credentials.*\n$/);
});

test('an endpoint that does not answer gets one plain line', async () => {
  const server = createServer().on('connection', (socket) => socket.destroy());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const environment = {
    ...aws.clientEnvironment,
    AWS_ENDPOINT_URL: `http://127.0.0.1:${server.address().port}`,
  };
  expect((await user({}, environment).berthwise('status')).stderr).toMatch(/^error: could not reach S3.*\n$/);
});
