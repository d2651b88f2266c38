import { existsSync, writeFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { workFolder } from '../support/command.ts';
import { generatedWeek } from '../support/schedules.ts';
import { weekFileOf } from '../support/weeks.ts';

/** Whichever thread opens a kernel spins there for ever. */
const SPIN = `import { writeFileSync } from 'node:fs';
  WebAssembly.Instance = function () { writeFileSync('spinning', ''); for (;;); };`;

function spinning(...flags: string[]) {
  const folder = workFolder();
  writeFileSync(folder.path('a.json'), weekFileOf(generatedWeek(40, 1, { flows: false, load: 1 })));
  return { ...folder, ...folder.start(['solve', 'a.json', '--json', '--threads', '1', ...flags], SPIN) };
}

test('a method that spins for ever does not keep the plan from coming', async () => {
  const { ended, berthwise } = spinning('--time-limit', '3', '--out', 'out');
  const { status, stdout, stderr } = await ended;
  expect([status, stderr]).toEqual([0, expect.stringContaining('stopped answering')]);
  expect(JSON.parse(stdout)).toMatchObject({ status: 'feasible', reason: 'failed', lowerBound: 0 });
  expect((await berthwise('verify', 'a.json', 'out')).status).toBe(0);
});

test.for(['SIGINT', 'SIGTERM'] as const)(
  'nor does it keep a second %s from ending the process',
  async (signal) => {
    const { child, ended, path } = spinning();
    await vi.waitUntil(() => existsSync(path('spinning')), { timeout: 60_000 });
    const signalling = setInterval(() => child.kill(signal), 300);
    await ended.finally(() => clearInterval(signalling));
    expect(child.signalCode).toBe(signal);
  },
);
