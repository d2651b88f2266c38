import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workFolder } from '../support/command.ts';

const LIST = `Quay length,400
Cranes,4
Crane rate,25

Vessel,LOA,ETA,Moves,Cranes
Aurora,366,2026-03-02 00:00,1000,4
Birch,300,2026-03-02 08:00,400,2
Cedar,300,2026-03-02 21:00,400,2
`;

test('a planner asks each question of a plan', async () => {
  const { path, berthwise } = workFolder();
  writeFileSync(path('calls.csv'), LIST);
  const solve = (...flags: string[]) =>
    berthwise('solve', 'calls.csv', '--threads', '1', '--effort', '0.1', '--clearance', '10', ...flags);
  await solve('--out', 'a');
  expect(readFileSync(path('a/report.html'), 'utf8')).toMatch(/Slack \(h\).*Birch.*>5<\/td>.*Cedar/s);

  const assessed = await berthwise(
    'assess',
    'calls.csv',
    '--plan',
    'a/plan.csv',
    '--now',
    '2026-03-02 01:00',
  );
  expect(assessed.stdout).toContain(
    'berthed  Aurora\n    5 h  Birch, then it holds up Cedar\n    any  Cedar',
  );
  expect(assessed.stdout).toContain('by 2 h on average. That is our assumption');

  const ask = (...flags: string[]) =>
    berthwise('slot', 'calls.csv', '--plan', 'a', '--length', '200', '--from', '2026-03-02 12:00', ...flags);
  const { stdout } = await ask('--moves', '300');
  expect(stdout).toContain('Tue 3 Mar 05:00 to Tue 3 Mar 09:00, 0 to 210 m, 3 cranes');
  expect(stdout).toContain('delays Cedar by 1 h, at a cost of 600,000 container-metres');
  expect(await ask('--hours', '4', '--with-cranes', '5')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('error: --with-cranes: "the new call" needs at least 5 cranes'),
  });

  const without = await solve('--without', 'aurora', '--out', 'b');
  expect(without.stdout).toContain(
    'Aurora costs the others 1,200,000 container-metres, and with it they wait 2 h longer.',
  );
  expect(await berthwise('verify', 'calls.csv', 'b')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('The result is for the calls without Aurora.'),
  });

  const compared = await berthwise('compare', 'a', 'b/result.json');
  expect(compared.stdout).toMatch(/72 +32 {2}Crane-hours/);
  expect(compared.stdout).toContain('B: not in the plan');
  expect(await berthwise('compare', 'a', 'calls.csv')).toMatchObject({ status: 2 });
});
