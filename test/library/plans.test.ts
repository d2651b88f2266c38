// Plans that go into `solve`, and come out of it while it runs.
import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { chartSvg, evaluate, planCsv, reportHtml, solve } from '../../library/index.ts';
import { scheduleDocument } from '../../shared/formats/schedule/document.ts';
import { workFolder } from '../support/command.ts';
import { generatedInstance } from '../support/instances.ts';
import { generatedWeek } from '../support/schedules.ts';

const SEARCH = { method: 'search', effort: 0.3, threads: 1 } as const;
const week = scheduleDocument(generatedWeek(30, 1, { load: 0.8 }));
const PROBLEMS = [
  ['an order', generatedInstance(40, 1), ({ order }) => order],
  ['a schedule', week, ({ berths }) => berths],
] as const;

test.each(PROBLEMS)('%s tells of ever better plans, and last of its result', async (_, instance, planOf) => {
  const told = [];
  const { cost } = await solve(instance, { ...SEARCH, onPlan: (result) => told.push(result) });
  const costs = told.map((result) => evaluate(instance, planOf(result)).cost);
  expect(costs).toEqual([...new Set(told.map((result) => result.cost))].sort((a, b) => b - a));
  expect([costs.length > 1, costs.at(-1)]).toEqual([true, cost]);
});

test.each(PROBLEMS)('%s starts from the plan that it is given', async (_, instance, planOf) => {
  const good = await solve(instance, SEARCH);
  const quick = { method: 'greedy' } as const;
  expect((await solve(instance, quick)).cost).toBeGreaterThan(good.cost);
  expect((await solve(instance, { ...quick, initialPlan: planOf(good) })).cost).toBeLessThanOrEqual(
    good.cost,
  );
  await expect(solve(instance, { initialPlan: planOf(good).with(0, 7) })).rejects.toThrow(/initialPlan/);
});

test('leaving a first plan costs nothing, even one with every vessel in one place', async () => {
  const pair = {
    problem: 'schedule',
    quayLength: 400,
    vessels: ['A', 'B'].map((name) => ({ name, length: 200, arrival: 0, hours: 5 })),
  } as const;
  const initialPlan = ['A', 'B'].map((vessel) => ({ vessel, start: 100, berthing: 9 }));
  expect(await solve(pair, { initialPlan })).toMatchObject({ status: 'optimal', cost: 0 });
});

test.each(PROBLEMS)('%s gets the papers that the command writes', async (_, instance) => {
  const { berthwise, path } = workFolder();
  writeFileSync(path('a.json'), JSON.stringify(instance));
  await berthwise('solve', 'a.json', '--method', 'greedy', '--out', 'out');
  const written = (name) => readFileSync(path(`out/${name}`), 'utf8');
  const result = JSON.parse(written('result.json'));
  expect(await planCsv(instance, result)).toBe(written('plan.csv'));
  expect(await reportHtml(instance, result, 'a.json')).toBe(written('report.html'));
  if (result.problem) expect(await chartSvg(instance, result, 'a.json')).toBe(written('chart.svg'));
});
