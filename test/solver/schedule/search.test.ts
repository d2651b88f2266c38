import { Worker } from 'node:worker_threads';
import { expect, test, vi } from 'vitest';
import type { Schedule } from '../../../shared/problem/schedule/schedule.ts';
import { subproblemOf, withSubproblem } from '../../../shared/solver/schedule/chart/subproblem.ts';
import { modelOf } from '../../../shared/solver/schedule/compile.ts';
import { plainConflict } from '../../../shared/solver/schedule/conflicts/plain.ts';
import { unitsOf } from '../../../shared/solver/schedule/costs.ts';
import { isClear } from '../../../shared/solver/schedule/feasible.ts';
import { firstComePlan, freeVessels } from '../../../shared/solver/schedule/greedy/greedy.ts';
import { costOf, placementsFrom } from '../../../shared/solver/schedule/model.ts';
import { Annealing } from '../../../shared/solver/schedule/search/anneal.ts';
import { openSearch } from '../../../shared/solver/schedule/search/search.ts';
import { bruteForceSchedule, keepsRules } from '../../support/schedule-brute-force.ts';
import { budgetOf, generatedWeek, scheduleOf, tinySchedule, workspaceOf } from '../../support/schedules.ts';

const SEEDS = Number(process.env.SEEDS ?? 150);

/** Stops at the goal or after a number of moves, and never by the clock. */
async function searched(schedule: Schedule, moves: number, goal = -1, threads = 1) {
  const workspace = workspaceOf(schedule, { threads });
  const { model, standing } = workspace;
  const cost = () => (standing.best ? costOf(model, standing.units) : undefined);
  const search = openSearch(workspace);
  await search.advance(
    budgetOf(100, () => (cost() ?? Infinity) <= goal || (search.statistics().iterations ?? 0) >= moves),
  );
  await search.close?.();
  return { cost: cost(), plan: standing.best && placementsFrom(model, standing.best) };
}

test.each([false, true])('the search finds what brute force finds, with rules: %s', async (rules) => {
  let solved = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const schedule = tinySchedule(seed, { calls: 4, flows: true, rules });
    if (plainConflict(modelOf(schedule))) continue;
    const best = bruteForceSchedule(schedule);
    const { cost, plan } = await searched(schedule, best ? 100_000 : 1000, best?.cost);
    expect(cost, `seed ${seed}`).toBe(best?.cost);
    if (plan) solved += Number(keepsRules(schedule, plan));
  }
  expect(solved).toBeGreaterThan(SEEDS / 3);
});

test('no move leaves an overlap, or loses count of the cost', () => {
  const week = generatedWeek(30, 1, { yard: true, load: 0.9 });
  const model = modelOf({
    ...week,
    changeover: 45,
    depths: [{ from: 500, to: 620, depth: 12 }],
    closures: [{ from: 100, to: 400, since: 1200, until: 3000 }],
    calls: week.calls.map((call, i) => ({ ...call, ...(i % 4 === 0 && { draught: 14 }) })),
  });
  const start = firstComePlan(model);
  const members = freeVessels(model).members.slice(5, 25);
  const heat = 40 * model.waitCost;
  const task = { seed: 1, moves: 10_000, milliseconds: Infinity, hot: heat, cold: heat / 50, latePrice: 0 };
  const annealing = new Annealing({ ...task, subproblem: subproblemOf(model, start, members) });
  let units = unitsOf(model, start);
  while (annealing.step()) {
    const plan = withSubproblem(start, members, annealing.outcome());
    expect(isClear(model, plan)).toBe(true);
    expect(unitsOf(model, plan)).toBeLessThanOrEqual(units);
    units = unitsOf(model, plan);
  }
  expect(units).toBeLessThan(unitsOf(model, start));
});

test('a vessel may lie in the middle of a gap', async () => {
  const yard = { yard: [{ name: 'Block', at: 333 }], yardFlows: [{ call: 0, block: 0, containers: 5 }] };
  const { plan } = await searched(scheduleOf(1000, [[200, 0, 5]], yard), 1000);
  expect(plan).toEqual([{ start: 233, berthing: 0 }]);
});

test('two threads improve a long horizon between them, and keep it whole', async () => {
  const schedule = generatedWeek(150, 2, { yard: true });
  const model = modelOf(schedule);
  const answers = vi.spyOn(Worker.prototype, 'emit');
  const { cost, plan = [] } = await searched(schedule, 40_000, -1, 2);
  expect(answers).toHaveBeenCalledWith('message', expect.objectContaining({ moves: expect.any(Number) }));
  expect(cost).toBeLessThan(0.9 * costOf(model, unitsOf(model, firstComePlan(model))));
  expect(keepsRules(schedule, plan)).toBe(true);
});
