import { expect, onTestFinished, test, vi } from 'vitest';
import { fileOf } from '../support/bucket.ts';
import { generatedTerminal } from '../support/generated-terminal.ts';
import { generatedInstance } from '../support/instances.ts';
import { pipeline } from '../support/pipeline.ts';
import { planned } from '../support/schedule-solving.ts';
import { generatedWeek } from '../support/schedules.ts';
import { solved } from '../support/solving.ts';

/** The second run is on a machine that seems fifty times slower. */
async function expectRepeat(run) {
  const outcome = async () => {
    const { result, certificate } = await run();
    return { ...result, seconds: 0, history: [], statistics: {}, certificate };
  };
  const first = await outcome();
  const now = performance.now.bind(performance);
  const slow = vi.spyOn(performance, 'now').mockImplementation(() => 50 * now());
  onTestFinished(() => slow.mockRestore());
  expect(first.status).toBe('feasible');
  expect(await outcome()).toEqual(first);
}

test.each([
  ['auto', 70],
  ['search', 70],
  ['highs', 24],
] as const)('an order by %s repeats', (method, vessels) =>
  expectRepeat(() => solved(generatedInstance(vessels, 1), { method, effort: 0.4, seed: 3 })),
);

test.each([
  ['auto', 28],
  ['auto', 60],
  ['search', 60],
  ['waiting', 60],
  ['rents', 28],
  ['highs', 28],
] as const)('a schedule by %s with %i calls repeats', (method, calls) =>
  expectRepeat(() => planned(generatedWeek(calls, 2, { load: 0.8 }), { method, effort: 0.6, seed: 3 })),
);

test.each(['auto', 'rents', 'waiting'] as const)('a terminal by %s repeats', (method) =>
  expectRepeat(() => planned(generatedTerminal(50, 2), { method, effort: 0.4, seed: 3 })),
);

test('an upload may ask for an effort in its metadata', async () => {
  const jobs = pipeline();
  await jobs.upload('port', fileOf(generatedInstance(70, 1)), { effort: '0.1' });
  await jobs.drain();
  expect(await jobs.json('results/port/result.json')).toMatchObject({
    reason: 'time-limit',
    effort: expect.closeTo(0.1, 1),
  });
});
