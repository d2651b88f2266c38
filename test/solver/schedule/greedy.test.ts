import { expect, test } from 'vitest';
import type { Schedule } from '../../../shared/problem/schedule/schedule.ts';
import { modelOf } from '../../../shared/solver/schedule/compile.ts';
import { plainConflict } from '../../../shared/solver/schedule/conflicts/plain.ts';
import { isClear } from '../../../shared/solver/schedule/feasible.ts';
import { firstComePlan, lastPlanOf, plansNear } from '../../../shared/solver/schedule/greedy/greedy.ts';
import { type Model, type Plan, placementsFrom } from '../../../shared/solver/schedule/model.ts';
import { scheduleOf, tinySchedule } from '../../support/schedules.ts';

const carriedOverPlan = (model: Model) => plansNear(model, lastPlanOf(model.schedule))[0];

function placesAndHours(schedule: Schedule, build: (model: Model) => Plan | undefined) {
  const model = modelOf(schedule);
  return placementsFrom(model, build(model) as Plan).map(({ start, berthing }) => [start, berthing / 60]);
}

test('whoever comes first berths first, at the cheapest place, however dear the next one is', () => {
  const schedule = scheduleOf(
    500,
    [
      [300, 1, 10, { priority: 50 }],
      [300, 0, 10],
    ],
    {
      yard: [{ name: 'Block', at: 300 }],
      yardFlows: [{ call: 1, block: 0, containers: 1 }],
    },
  );
  expect(placesAndHours(schedule, firstComePlan)).toEqual([
    [0, 10],
    [150, 0],
  ]);
});

test('the last plan is carried over: a delay pushes those behind it, and a new call fits in', () => {
  const schedule = scheduleOf(500, [
    [300, 2, 10, { planned: 200, plannedBerthing: 0 }],
    [300, 8, 5, { planned: 100, plannedBerthing: 600 }],
    [100, 0, 20],
  ]);
  expect(placesAndHours(schedule, carriedOverPlan)).toEqual([
    [200, 2],
    [100, 12],
    [0, 0],
  ]);
});

test('both keep every rule but deadlines and connections', () => {
  let built = 0;
  for (let seed = 0; seed < 1000; seed++) {
    const model = modelOf(tinySchedule(seed, { calls: 6, flows: true, rules: true }));
    if (plainConflict(model)) continue;
    for (const plan of [firstComePlan(model), carriedOverPlan(model)]) {
      if (!plan) continue;
      expect(isClear(model, plan), `seed ${seed}`).toBe(true);
      built++;
    }
  }
  expect(built).toBeGreaterThan(400);
});
