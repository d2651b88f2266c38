import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { workFolder } from '../support/command.ts';
import { generatedInstance, paperExample } from '../support/instances.ts';

const hard = generatedInstance(90, 1);

test("the paper's example is answered in words, or as JSON", async () => {
  const { berthwise } = workFolder({ 'a.json': paperExample });
  expect(await berthwise('solve', 'a.json')).toEqual({
    status: 0,
    stdout: expect.stringMatching(/\nCost 7,950 container-metres: proven optimal\.\n$/),
    stderr: '',
  });
  const { stdout } = await berthwise('solve', 'a.json', '--json');
  expect(JSON.parse(stdout)).toMatchObject({ version: 1, status: 'optimal', cost: 7950, constant: 6450 });
});

test("flags beat the file's own options, which beat the defaults", async () => {
  const { berthwise, path } = workFolder();
  const { vessels, flows } = generatedInstance(6, 1);
  writeFileSync(path('a.json'), JSON.stringify({ vessels, flows, options: { method: 'greedy' } }));
  const solved = async (...flags: string[]) =>
    JSON.parse((await berthwise('solve', 'a.json', '--json', ...flags)).stdout);
  expect(await solved()).toMatchObject({ method: 'greedy' });
  expect(await solved('--method', 'dp', '--clearance', '2')).toMatchObject({
    method: 'dp',
    readOptions: { clearance: 2 },
  });
});

test('a warning goes once to standard error, and into the result', async () => {
  const { berthwise } = workFolder({
    'a.json': { ...paperExample, flows: paperExample.flows.with(0, [5, 1, 2]) },
  });
  const { stdout, stderr } = await berthwise('solve', 'a.json', '--json');
  expect(stderr).toMatch(/^warning: .*itself.*\n$/);
  expect(JSON.parse(stdout).warnings).toEqual([expect.stringContaining('itself')]);
});

test('--out writes the result files, drops those of an earlier result, and keeps all others', async () => {
  const { berthwise, path } = workFolder({ 'a.json': generatedInstance(9, 1) });
  const listing = () => readdirSync(path('new/out')).sort();
  await berthwise('solve', 'a.json', '--out', 'new/out', '--method', 'cuts');
  expect(listing()).toEqual(['certificate.txt.gz', 'plan.csv', 'report.html', 'result.json']);

  writeFileSync(path('new/out/notes.txt'), 'mine');
  const { stdout } = await berthwise('solve', 'a.json', '--out', 'new/out', '--method', 'dp', '--json');
  expect(listing()).toEqual(['notes.txt', 'plan.csv', 'report.html', 'result.json']);
  expect(readFileSync(path('new/out/result.json'), 'utf8')).toBe(stdout);
});

test.for([
  [['--out', '.'], 'is the instance'],
  [['--checkpoint', './result.json'], 'is the instance'],
  [['--out', 'result.json'], 'is a file'],
  [['--checkpoint', ''], 'must be a path'],
  [['--checkpoint', '.'], 'is a folder'],
] as const)('the destination %j is refused before solving', async ([flags, message]) => {
  const { berthwise, path } = workFolder({ 'result.json': paperExample });
  const before = readFileSync(path('result.json'));
  const outcome = await berthwise('solve', 'result.json', ...flags);
  expect(outcome).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(readFileSync(path('result.json'))).toEqual(before);
});

test('a terminal shows live progress, which is erased before the answer', async () => {
  const { start } = workFolder({ 'a.json': generatedInstance(12, 1) });
  const { stderr } = await start(
    ['solve', 'a.json'],
    "process.stderr.isTTY = true; process.env.TERM = 'xterm'",
  ).ended;
  expect(stderr).toMatch(/\d s {2}cost [\d,.]+ {2}bound [\d,.]+ {2}gap [\d.]+%/);
  expect(stderr.endsWith('\r\x1b[K')).toBe(true);
});

test.for(['SIGINT', 'SIGTERM'] as const)(
  '%s gives the best plan so far, and the next run goes on from it',
  async (signal) => {
    const { berthwise, start, path } = workFolder({ 'a.json': hard });
    const args = ['solve', 'a.json', '--json', '--threads', '1', '--checkpoint', 'saved'];
    const { child, ended } = start(args);
    await vi.waitUntil(() => existsSync(path('saved')), { timeout: 60_000 });
    child.kill(signal);
    const { status, stdout } = await ended;
    const first = JSON.parse(stdout);
    expect([status, first.status, first.reason]).toEqual([0, 'feasible', 'interrupted']);

    // The limit is less than the time already spent, and still gives more.
    const second = JSON.parse((await berthwise(...args, '--effort', '0.2')).stdout);
    expect(second).toMatchObject({ slices: 2, reason: 'time-limit' });
    expect(second.seconds).toBeGreaterThan(first.seconds + 0.19);
    expect(second.cost).toBeLessThanOrEqual(first.cost);
    expect(second.lowerBound).toBeGreaterThanOrEqual(first.lowerBound);
    expect(readdirSync(path('.')).sort()).toEqual(['a.json', 'saved']);
  },
);
