import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { Random } from '../../shared/solver/random.ts';
import { bruteForceOptimum } from '../support/brute-force.ts';
import { csvRows, fileOf, jsonOf, until } from '../support/bucket.ts';
import { workFolder } from '../support/command.ts';
import { diskThatFills } from '../support/full-disk.ts';
import { generatedInstance, paperExample } from '../support/instances.ts';
import { CONFLICTING, jigsaw, QUEUE_OF_THREE, weekFileOf } from '../support/weeks.ts';

const PAPER = fileOf(paperExample);
const HARD = fileOf(generatedInstance(90, 1));

function bucket(files: Record<string, Uint8Array | string> = {}) {
  const folder = workFolder();
  const write = (key: string, body: Uint8Array | string) => {
    mkdirSync(dirname(folder.path(key)), { recursive: true });
    writeFileSync(folder.path(key), body);
  };
  for (const [key, body] of Object.entries(files)) write(key, body);
  const text = (key: string) =>
    existsSync(folder.path(key)) ? readFileSync(folder.path(key), 'utf8') : 'null';
  return { ...folder, write, text, json: (key: string) => JSON.parse(text(key)) };
}

test('it prints each plan and where it is, and a second run only prints them again', async () => {
  const { berthwise, json } = bucket({ 'inbox/a/b\x1b.json': PAPER, 'inbox/.DS_Store': '' });
  const first = await berthwise('run', '.');
  expect(first).toMatchObject({ status: 0, stderr: '' });
  expect(first.stdout).toMatch(/7,950.*proven optimal.*results\/a\/b\\u001b\.json/s);
  const status = json('results/a/b\x1b.json/status.json');
  expect(await berthwise('run', '.')).toEqual(first);
  expect(json('results/a/b\x1b.json/status.json')).toEqual(status);
});

test('a bad file makes the exit status 1, and holds up no other', async () => {
  const { berthwise, json } = bucket({ 'inbox/bad.json': '{', 'inbox/good.json': PAPER });
  expect(await berthwise('run', '.', '--concurrency', '2')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('error: inbox/bad.json: line 1'),
  });
  expect(json('results/good.json/result.json').cost).toBe(7950);
});

test('schedules end in a plan, a conflict or no plan, each in its own words', async () => {
  const { berthwise } = bucket({
    'inbox/a': weekFileOf(QUEUE_OF_THREE),
    'inbox/b': weekFileOf(CONFLICTING),
    'inbox/c': weekFileOf(jigsaw(), { timeLimit: 0.01 }),
  });
  const { status, stdout, stderr } = await berthwise('run', '.');
  const told = (name: string) => stdout.split('== inbox/').find((part) => part.startsWith(name));
  expect(told('a')).toContain('proven optimal');
  expect(told('b')).toContain('No plan can keep all the rules');
  expect(told('c')).toContain('No plan was found, though there may be one');
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/error: inbox.b: .*V3.*error: inbox.c: no plan/s),
  ]);
});

test("with --nightly, --time-zone is the run's: an order gets no warning, and a file keeps its own", async () => {
  const vessels = [{ name: 'Aurora', length: 1, arrival: '2026-03-02T06:00Z', hours: 1 }];
  const { berthwise, json } = bucket({
    'nightly/port': PAPER,
    'inbox/port': PAPER,
    'inbox/week': jsonOf({ problem: 'schedule', quayLength: 1, timeZone: 'Asia/Tokyo', vessels }),
  });
  const args = ['--nightly', '--replan', '--time-zone', 'Europe/Rome'];
  expect(await berthwise('run', '.', ...args)).toMatchObject({ status: 0, stderr: '' });
  expect(json('results/week/result.json').berths[0].berthing).toContain('T15:00');
});

test.runIf(process.platform === 'linux')(
  'a file whose name is not UTF-8 is not passed over in silence',
  async () => {
    const { berthwise, path } = bucket({ 'inbox/good.json': PAPER });
    writeFileSync(Buffer.from(path('inbox/café.json'), 'latin1'), PAPER);
    expect(await berthwise('run', '.')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('is not UTF-8'),
    });
  },
);

test.each([
  [['absent'], 'absent: there is no such folder'],
  [['.', '--nightly'], 'has no nightly/ folder'],
  [['.', '--replan'], '--replan: needs --nightly'],
  [['.', '--slice', '0'], '--slice: expected a number of seconds'],
  [['.', '--concurrency', '1.5'], '--concurrency: expected a whole number'],
  [['.', '--nightly', '--time-zone', 'Mars'], '--time-zone: "Mars" is not the IANA name'],
])('run %j is bad usage', async (args, message) => {
  expect(await bucket().berthwise('run', ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test('Ctrl-C prints the best plan so far, and the next run goes on from it', async () => {
  const { start, berthwise, json } = bucket({ 'inbox/hard': HARD });
  const { child, ended } = start(['run', '.', '--slice', '0.05', '--time-limit', '3000']);
  await until(() => json('results/hard/status.json')?.best);
  child.kill('SIGINT');
  const { status, stdout } = await ended;
  const { best } = json('results/hard/status.json');
  expect(status).toBe(1);
  expect(stdout).toContain(`Order: ${best.order.join(', ')}`);

  expect((await berthwise('run', '.', '--time-limit', String(best.seconds + 0.01))).status).toBe(0);
  expect(json('results/hard/result.json')).toMatchObject({ reason: 'time-limit', slices: best.slices + 1 });
});

test('--watch solves files as they come and change, and a second run on the folder is refused', async () => {
  const { start, berthwise, write, json } = bucket({ 'inbox/port': '{' });
  const { child, ended } = start(['run', '.', '--watch']);
  await until(() => json('results/port/error.json'));
  expect(await berthwise('run', '.')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`another run is already using . (process ${child.pid}`),
  });
  write('inbox/port', PAPER);
  await until(() => json('results/port/result.json'));
  expect(json('results/port/error.json')).toBeNull();
  child.kill('SIGINT');
  expect(await ended).toMatchObject({
    stdout: expect.stringContaining('proven optimal'),
    stderr: expect.stringContaining('Queued inbox/port'),
  });
});

test('after kill -9 at any moment, again and again, the next run finishes the work', async () => {
  const instances = Array.from({ length: 18 }, (_, seed) => generatedInstance(6, seed));
  const { start, berthwise, text, json } = bucket({
    ...Object.fromEntries(instances.map((instance, index) => [`library/${10 + index}`, fileOf(instance)])),
    'inbox/all.sweep.json': jsonOf({ instances: 'library/' }),
    'inbox/port': PAPER,
  });
  // Every write ends in a rename. The process kills itself just before one, or just after.
  const killer = (moment: number) => `
    import fs from 'node:fs'; import { syncBuiltinESMExports } from 'node:module';
    const { renameSync } = fs; let left = ${moment};
    const tick = () => --left === 0 && process.kill(process.pid, 'SIGKILL');
    fs.renameSync = (...paths) => { tick(); renameSync(...paths); tick(); };
    syncBuiltinESMExports();`;
  const random = new Random(1);
  for (let kills = 0; kills < 12; kills++) {
    expect((await start(['run', '.'], killer(1 + random.below(50))).ended).status).toBeNull();
  }
  expect(await berthwise('run', '.')).toMatchObject({ status: 0, stderr: '' });
  expect(json('results/port/result.json')).toMatchObject({ status: 'optimal', cost: 7950 });
  const costs = csvRows(text('results/all.sweep.json/summary.csv')).map(({ cost }) => Number(cost));
  expect(costs).toEqual(instances.map(bruteForceOptimum));
});

test('whenever the disk fills, run ends with the cause, and with room it goes on as if nothing had happened', async () => {
  const { start, berthwise, path, text, json } = bucket({
    'library/a': PAPER,
    'inbox/all.sweep.json': jsonOf({ instances: 'library/' }),
    'inbox/port': PAPER,
  });
  // The last disk takes a job's state and its error, but not its report.
  const disks = [2, 4, 7, 3]
    .map((failing) => `(count) => count >= ${failing}`)
    .concat('(_, size) => size > 4000');
  for (const [index, fills] of disks.entries()) {
    const { status, stderr } = await start(
      ['run', '.', ...(index % 2 ? ['--watch'] : [])],
      diskThatFills(fills),
    ).ended;
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: .*ENOSPC.*when there is room/m)]);
    expect(readdirSync(path('jobs/.drafts'))).toEqual([]);
  }
  expect(await berthwise('run', '.')).toMatchObject({ status: 0, stderr: '' });
  expect(json('results/port/result.json')).toMatchObject({ status: 'optimal', cost: 7950 });
  expect(csvRows(text('results/all.sweep.json/summary.csv'))).toMatchObject([{ status: 'optimal' }]);
});

test.each([
  ['for a moment', '(count) => count === 2 || count === 3', 0, 'optimal'],
  ['for good', '(count) => count >= 2', 1, undefined],
])(
  'when writes fail %s, so that a lease cannot be given back, run does not wait for it',
  async (_, fills, status, outcome) => {
    const { start, json } = bucket({ 'inbox/port': PAPER });
    expect(await start(['run', '.'], diskThatFills(fills, 'EIO')).ended).toMatchObject({
      status,
      stderr: expect.stringContaining('inbox/port: EIO'),
    });
    expect(json('results/port/result.json')?.status).toBe(outcome);
  },
);

test('--nightly makes one dated run, which ends at its deadline', async () => {
  const { berthwise, path, json } = bucket({ 'nightly/easy': PAPER, 'nightly/hard': HARD });
  const nightly = [
    'run',
    '.',
    '--nightly',
    '--time-zone',
    'UTC',
    '--deadline',
    '0.04',
    '--time-limit',
    '3000',
  ];
  expect(await berthwise(...nightly)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('2 jobs: 1 proven, 1 unproven'),
  });
  const [name] = readdirSync(path('inbox'));
  const summary = json(`results/${name}/summary.json`);
  expect(summary.rows[1].reason).toBe('deadline');
  expect((await berthwise('run', '.', '--time-limit', '1')).status).toBe(0);
  expect(json(`results/${name}/summary.json`)).toEqual(summary);
});
