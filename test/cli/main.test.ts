import { readFileSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { workFolder } from '../support/command.ts';
import { generatedInstance, paperExample } from '../support/instances.ts';

test('help and the version are results, so they go to standard output with status 0', async () => {
  const { berthwise } = workFolder();
  expect(await berthwise('--version')).toEqual({ status: 0, stdout: `${manifest.version}\n`, stderr: '' });
  expect(await berthwise('solve', '--help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('--time-limit <seconds>'),
  });
});

test.for([
  [[], 'Usage: berthwise'],
  [['slove', 'a.json'], 'Did you mean solve?'],
  [['solve'], "missing required argument 'file'"],
  [['solve', 'a.json', '--time-limt', '5'], 'Did you mean --time-limit?'],
  [['solve', 'a.json', '--time-limit', 'soon'], '--time-limit: expected a number'],
  [['solve', 'a.json', '--method', 'fastest'], '--method: expected auto or cuts'],
  [['solve', 'a.json', '--\x1b[2J'], '--\\u001b[2J'],
  [['solve', 'b\x1b[2J.json'], 'b\\u001b[2J.json: no such file'],
  [['solve', '.'], 'is a folder'],
  [['solve', 'bad.json'], 'bad.json: vessels[0].length: '],
] as const)('%j exits with 2 and says why', async ([args, message]) => {
  const bad = { vessels: [{ name: 'A', length: 0 }], flows: [[0]] };
  const { berthwise } = workFolder({ 'a.json': paperExample, 'bad.json': bad });
  expect(await berthwise(...args)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('output larger than a pipe holds arrives whole, and a closed pipe is no fault', async () => {
  const { vessels, flows } = generatedInstance(300, 1, 'sparse');
  const named = vessels.map((vessel) => ({ ...vessel, name: vessel.name.padEnd(200, 'é') }));
  const { berthwise, start, path } = workFolder({ 'a.json': { vessels: named, flows } });
  const args = ['solve', 'a.json', '--json', '--method', 'greedy'];
  const { stdout } = await berthwise(...args);
  expect(Buffer.byteLength(stdout)).toBeGreaterThan(200_000);
  expect(JSON.parse(stdout).order).toHaveLength(300);

  const { child, ended } = start([...args, '--out', 'out']);
  child.stdout.destroy();
  expect(await ended).toMatchObject({ status: 0, stderr: expect.not.stringContaining('EPIPE') });
  expect(JSON.parse(readFileSync(path('out/result.json'), 'utf8')).order).toHaveLength(300);
});

test('solving 12 vessels loads little code, and neither HiGHS, the AWS SDK nor threads', async () => {
  const { start } = workFolder({ 'a.json': generatedInstance(12, 1) });
  const listModules = `import { registerHooks } from 'node:module';
    registerHooks({ load: (url, context, next) => (console.error(url), next(url, context)) });`;
  const { status, stderr } = await start(['solve', 'a.json'], listModules).ended;
  expect(status).toBe(0);
  expect(stderr).not.toMatch(/highs|aws-sdk|worker_threads/);
  const files = stderr.split('\n').filter((line) => line.startsWith('file:'));
  expect(files.length).toBeGreaterThan(0);
  expect(files.reduce((bytes, url) => bytes + statSync(new URL(url)).size, 0)).toBeLessThan(500_000);
});

test('an unexpected error shows its stack only with --stack', async () => {
  const { start } = workFolder({ 'a.json': paperExample });
  const sabotage = "process.stdout.write = () => { throw new Error('out of order'); };";
  expect(await start(['solve', 'a.json'], sabotage).ended).toMatchObject({
    status: 1,
    stderr: 'error: out of order\n',
  });
  expect((await start(['solve', 'a.json', '--stack'], sabotage).ended).stderr).toMatch(
    /out of order\n\s+at /,
  );
});
