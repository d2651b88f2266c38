import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { workFolder } from '../support/command.ts';

const [week, changed] = ['week.csv', 'week-changed.csv'].map((name) => resolve('examples', name));
const call = (name: string, more: object) => ({ name, length: 400, arrival: 0, hours: 10, ...more });

test("the manual's week is planned, proven, scored, and planned again after a delay and a closure", async () => {
  const { berthwise, path } = workFolder();
  const resultIn = (folder: string) => JSON.parse(readFileSync(path(`${folder}/result.json`), 'utf8'));
  expect((await berthwise('solve', week, '--out', 'monday')).stdout).toMatch(/proven optimal\.\n$/);
  const first = resultIn('monday');
  expect(first).toMatchObject({ problem: 'schedule', status: 'optimal', cost: 17_503_720 });
  expect(await berthwise('verify', week, 'monday')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Verified.*: the plan costs 17,503,720/),
  });

  const scored = await berthwise('evaluate', week, '--plan', 'monday/plan.csv', '--json');
  expect(JSON.parse(scored.stdout)).toMatchObject({ valid: true, cost: first.cost, berths: first.berths });
  expect(await berthwise('evaluate', changed, '--plan', 'monday/plan.csv')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/"Borealis" berths at .*, but arrives only at/),
  });

  const again = [
    '--previous',
    'monday/plan.csv',
    '--now',
    '2026-03-10 08:00',
    '--gap',
    '0.2',
    '--out',
    'tuesday',
  ];
  expect((await berthwise('solve', changed, ...again)).stdout).toContain('Against the last plan');
  const past = first.berths.filter(({ berthing }: { berthing: string }) => berthing < '2026-03-10T08:00');
  expect(past.length).toBeGreaterThan(3);
  expect(resultIn('tuesday').berths.slice(0, past.length)).toEqual(past);
  expect(await berthwise('verify', changed, 'tuesday')).toMatchObject({ status: 0 });
});

test('a plain list of calls is proven with a certificate', async () => {
  const { berthwise } = workFolder();
  const calls = resolve('examples/calls.csv');
  const { stdout } = await berthwise('solve', calls, '--out', 'out', '--json');
  expect(JSON.parse(stdout)).toMatchObject({ status: 'optimal', waiting: 24, waitingBound: 24 });
  expect(await berthwise('verify', calls, 'out')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Verified:'),
  });
});

test('rules that cannot be met exit with 2, and stopping without a plan exits with 1', async () => {
  const { berthwise, path } = workFolder();
  const write = (vessels: object[]) =>
    writeFileSync(path('a.json'), JSON.stringify({ quayLength: 1000, vessels }));
  write([...['A', 'B', 'C'].map((name) => call(name, { latestDeparture: 15 })), call('Bystander', {})]);
  const { status, stderr } = await berthwise('solve', 'a.json');
  expect(status).toBe(2);
  expect(stderr).toMatch(/"A".*"B".*"C"/s);
  expect(stderr).not.toContain('Bystander');

  write([call('A', {}), call('B', {}), call('C', { arrival: 1, latestDeparture: 12 })]);
  expect(await berthwise('solve', 'a.json', '--method', 'greedy')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('not proven that there is none'),
  });
});

test("a departure in a planner's own plan that is not the one scored gets a warning", async () => {
  const { berthwise, path } = workFolder();
  writeFileSync(path('a.json'), JSON.stringify({ quayLength: 1000, vessels: [call('A', {})] }));
  writeFileSync(path('plan.csv'), 'vessel,start,berthing,departure\nA,0,2,7\n');
  expect(await berthwise('evaluate', 'a.json', '--plan', 'plan.csv')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^warning: .*"A"/),
  });
});

test.for([
  [['evaluate', week, '--order', 'A,B'], 'give its plan with --plan'],
  [['evaluate', week], 'give --plan for a schedule'],
  [['evaluate', resolve('examples/paper.json'), '--plan', week], 'give its vessels with --order'],
  [['solve', week, '--previous', 'none.csv'], 'none.csv: no such file'],
] as const)('misuse %# exits with 2 and says why', async ([args, message]) => {
  expect(await workFolder().berthwise(...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test("a closure's mistyped year gets a warning, and the tables show the year", async () => {
  const { berthwise, path } = workFolder();
  const vessels = ['A', 'B'].map((name) => call(name, { arrival: '2026-03-01T00:00' }));
  const closures = [{ from: 0, to: 300, since: '2026-03-01T12:00', until: '2199-12-31T00:00' }];
  writeFileSync(path('a.json'), JSON.stringify({ quayLength: 500, vessels, closures }));
  const { stdout, stderr } = await berthwise('solve', 'a.json', '--out', 'out');
  expect(stderr).toMatch(/warning: "B" waits 63,492 days for a closure that ends at Tue 31 Dec 2199 00:00/);
  for (const text of [stdout, readFileSync(path('out/report.html'), 'utf8')])
    expect(text).toContain('31 Dec 2199 10:00');
});

test.each([
  ['2099z', 'time-zone data 2099z'],
  [undefined, 'time-zone data of unknown version'],
])('verify names other time-zone data as the cause, of version %s', async (timeZoneData, cause) => {
  const { berthwise, path } = workFolder();
  const vessels = [call('A', { arrival: '2027-01-11T06:00' })];
  writeFileSync(path('a.json'), JSON.stringify({ quayLength: 500, timeZone: 'Asia/Tokyo', vessels }));
  const { stdout } = await berthwise('solve', 'a.json', '--out', 'out', '--json');
  expect(JSON.parse(stdout).timeZoneData).toBe(process.versions.tz);
  // As a Node would have written it whose data gives the zone another offset.
  const other = { ...JSON.parse(stdout.replaceAll('+09:00', '+10:00')), timeZoneData };
  writeFileSync(path('out/result.json'), JSON.stringify(other));
  expect(await berthwise('verify', 'a.json', 'out')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(cause),
  });
});
