import { readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { afterAll, expect, test } from 'vitest';
import { MISHAPS } from '../support/simulation/world.ts';

const SCENARIOS = Number(process.env.SEEDS ?? 2000);
const BUNDLES = resolve(`node_modules/.cache/simulation-${process.pid}`);
afterAll(() => rmSync(BUNDLES, { recursive: true, force: true }));

let bundles = 0;
/** The simulation around the real steps, with one piece of their source replaced if that is asked for. */
async function simulate(file?: string, guard = '', without = '') {
  const outfile = `${BUNDLES}/${bundles++}.mjs`;
  const removeGuard = (path: string) => {
    const source = readFileSync(path, 'utf8');
    expect(source).toContain(guard);
    return { contents: source.replaceAll(guard, without), loader: 'ts' as const };
  };
  await build({
    entryPoints: ['test/support/simulation/scenario.ts'],
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    outfile,
    plugins: [
      {
        name: 'remove-guard',
        setup: (bundler) =>
          bundler.onLoad({ filter: /\.ts$/ }, ({ path }) =>
            file && path === resolve(file) ? removeGuard(path) : undefined,
          ),
      },
    ],
  });
  return (await import(outfile)).simulate(SCENARIOS);
}

test('under thousands of scenarios of faults, every upload ends in one outcome, that of its newest content', async () => {
  const { seen, violation } = await simulate();
  expect(violation).toBeUndefined();
  const endings = ['optimal', 'cancelled', 'failed', 'input error', 'fault error', 'summary.csv'];
  endings.push('schedule', 'conflict error', 'no-plan error');
  expect([...seen]).toEqual(
    expect.arrayContaining([...MISHAPS, ...endings, 'deferred', 'dead-letter', 'parked']),
  );
});

test.each([
  ['the lease', 'shared/jobs/turn.ts', 'isLeased(stored.state, ports))', 'false)'],
  ['conditional writes', 'shared/jobs/state-file.ts', 'ifTag: tag,', ''],
  ['the wait for late writes', 'shared/jobs/turn.ts', ' + settleMs', ''],
  ['the repair of a lost send', 'shared/jobs/delivery.ts', 'message.token === state.endedBy', 'false'],
  ['deferring', 'shared/jobs/delivery.ts', 'return defer(ports, message, wanted)', 'return'],
  ['the check of the turn', 'shared/jobs/delivery.ts', 'stored.state?.turn === message.turn', 'true'],
  [
    "the check of a sweep's run",
    'shared/jobs/delivery.ts',
    'member.run <= knownRun',
    'member.run === knownRun',
  ],
  ['the second look', 'shared/jobs/delivery.ts', '!message.settled', 'false'],
  ['giving up', 'shared/jobs/delivery.ts', 'turn.state.attempts > MOST_ATTEMPTS', 'false'],
  ['room in the dead-letter queue', 'shared/jobs/messages.ts', '2 * MOST_RECEIVES', 'MOST_RECEIVES'],
  ['clearing the folder', 'functions/intake/step.ts', 'await clearFolder(turn);', ''],
  ['reading only the stamped upload', 'functions/intake/step.ts', 'stampOf(head) !== upload.stamp', 'false'],
  [
    'the check of an inherited checkpoint',
    'functions/intake/step.ts',
    'checkpoints?.fingerprint === fingerprint',
    'checkpoints',
  ],
  ['saving before showing', 'functions/solver/step.ts', 'await turn.save(change);', ''],
])('without %s, the simulation fails', async (_, file, guard, without) => {
  const { violation } = await simulate(file, guard, without);
  expect(violation).toMatch(/^seed \d+: /);
});
