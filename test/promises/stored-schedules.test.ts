// What the release with schedules stored must open whole.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { NoPlanError, readSchedule, solve, verify } from '../../library/index.ts';
import { workFolder } from '../support/command.ts';
import { fixture, fixtureJson, upgraded } from './support.ts';

const stored = (name: string) => fixture(`schedules/${name}`);
const { optima, checkpoints } = fixtureJson('schedules/facts.json');

async function resume(name: string, options: object) {
  const { week, method } = checkpoints[name];
  const schedule = await readSchedule(stored(`weeks/${week}.json`));
  const checkpoint = readFileSync(stored(`checkpoints/${name}.checkpoint`));
  return { schedule, result: await solve(schedule, { checkpoint, method, threads: 1, ...options }) };
}

test.each(['auto', 'greedy', 'search', 'waiting-fit', 'waiting-sweep', 'rents', 'highs', 'edges'])(
  'the checkpoint %s goes on from its plan and its bound',
  async (name) => {
    const saved = checkpoints[name];
    const isExact = ['auto', 'waiting', 'highs'].includes(saved.method);
    const { schedule, result } = await resume(name, { timeLimit: isExact ? 600 : 0.05 });
    expect(result.slices).toBe(saved.slices + 1);
    expect(result.warnings.filter((warning) => !warning.includes('connection'))).toEqual([]);
    const [restored] = result.history.filter(({ slice }) => slice === saved.slices + 1);
    expect(restored.cost).toBeLessThanOrEqual(saved.cost);
    expect(restored.lowerBound).toBeGreaterThanOrEqual(saved.lowerBound);
    if (isExact) expect(result).toMatchObject({ status: 'optimal', cost: optima[saved.week] });
    expect(await verify(schedule, result)).toMatchObject({ valid: true });
  },
);

test('a checkpoint with no plan yet goes on looking for one', async () => {
  await expect(resume('hunt', { effort: 0.05 })).rejects.toThrow(NoPlanError);
});

test.each([
  ['queue', true],
  ['edges', true],
  ['flows', true],
  ['flows.highs', false],
  ['dated', true],
  ['dated.again', true],
  ['order', true],
])('the result folder %s is still verified', async (name, boundConfirmed) => {
  const args = [stored(`weeks/${name.split('.')[0]}.json`), stored(`results/${name}`), '--json'];
  const { stdout } = await workFolder().berthwise('verify', ...args);
  expect(JSON.parse(stdout)).toMatchObject({ valid: true, boundConfirmed });
});

test('a plan.csv is still scored, and still serves as the last plan', async () => {
  const { berthwise } = workFolder();
  const [week, plan] = [stored('weeks/dated.json'), stored('results/dated/plan.csv')];
  const { cost, berths } = fixtureJson('schedules/results/dated/result.json');
  const scored = await berthwise('evaluate', week, '--plan', plan, '--json');
  expect(JSON.parse(scored.stdout)).toMatchObject({ valid: true, cost, berths });
  const again = await berthwise('solve', week, '--previous', plan, '--now', '2026-03-28T13:00', '--json');
  expect(JSON.parse(again.stdout)).toMatchObject({ cost, berths, changes: [] });
});

test('the messages in its queues finish the jobs in its bucket', async () => {
  const jobs = upgraded('schedules');
  await jobs.drain();
  expect(jobs.events.filter(({ type }) => /fault|lost|failed/.test(type))).toEqual([]);
  const proven = { status: 'optimal', proof: { checked: true }, warnings: [] };
  for (const week of ['queue', 'edges']) {
    const { best } = fixtureJson(`schedules/bucket/results/${week}.json/status.json`);
    const result = await jobs.json(`results/${week}.json/result.json`);
    expect(result).toMatchObject({ ...proven, cost: optima[week], slices: best.slices + 1 });
  }
  const { cost } = fixtureJson('schedules/results/dated/result.json');
  expect(await jobs.json('results/dated.json/result.json')).toMatchObject({ ...proven, cost });
});

test('a checkpoint whose steps were too coarse keeps its plan, and loses its bound', async () => {
  const { result } = await resume('wrong', {});
  expect(result).toMatchObject({ cost: 0, slices: 2, warnings: [expect.stringContaining('steps of 1')] });
});

test('a result whose steps were too coarse is no longer confirmed', async () => {
  const { stdout } = await workFolder().berthwise(
    'verify',
    stored('weeks/wrong.json'),
    stored('results/wrong'),
  );
  expect(stdout).toMatch(/bound +not checked +the proof is for starts in steps of 1,/);
});

test('a job whose steps were too coarse ends with them named', async () => {
  const jobs = upgraded('schedules');
  await jobs.drain();
  expect(await jobs.json('results/wrong.json/result.json')).toMatchObject({
    status: 'optimal',
    positionStep: 1,
  });
});
