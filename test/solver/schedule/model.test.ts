import { expect, test } from 'vitest';
import { costsOf } from '../../../shared/problem/schedule/plan.ts';
import { Random } from '../../../shared/solver/random.ts';
import { modelOf } from '../../../shared/solver/schedule/compile.ts';
import { unitsOf, waitingOf } from '../../../shared/solver/schedule/costs.ts';
import { isFeasible } from '../../../shared/solver/schedule/feasible.ts';
import { costOf, hoursOf, placementsFrom } from '../../../shared/solver/schedule/model.ts';
import { Standing } from '../../../shared/solver/schedule/standing.ts';
import { bruteForceSchedule, keepsRules, plainScheduleCost } from '../../support/schedule-brute-force.ts';
import { scheduleOf, tinySchedule } from '../../support/schedules.ts';

test('the model allows the plans that the schedule allows, at the same cost', () => {
  const random = new Random(1);
  let allowed = 0;
  for (let seed = 0; seed < 4000; seed++) {
    const schedule = tinySchedule(seed % 400, { calls: 3, flows: true, rules: true });
    const model = modelOf(schedule);
    const plan = {
      x: model.length.map((length) => random.below(model.quay - length + 1)),
      t: model.arrival.map((arrival) => arrival + random.below(7)),
    };
    const placements = placementsFrom(model, plan);
    expect(isFeasible(model, plan)).toBe(keepsRules(schedule, placements));
    expect(costOf(model, unitsOf(model, plan))).toBe(plainScheduleCost(schedule, placements));
    expect(costsOf(schedule, placements).cost).toBe(plainScheduleCost(schedule, placements));
    allowed += Number(keepsRules(schedule, placements));
  }
  expect(allowed).toBeGreaterThan(300);
});

test('the simple bound is never above the best plan', () => {
  for (let seed = 0; seed < 100; seed++) {
    const schedule = tinySchedule(seed, { calls: 3, flows: true, rules: true });
    const model = modelOf(schedule);
    expect(costOf(model, new Standing(model).bound)).toBeLessThanOrEqual(
      bruteForceSchedule(schedule)?.cost ?? Infinity,
    );
  }
});

test('decimals and odd minutes are priced exactly', () => {
  const schedule = scheduleOf(
    10.5,
    [
      [2.5, 0, 1 / 3, { priority: 1.5 }],
      [3.1, 7 / 60, 2, { planned: 0.25 }],
    ],
    {
      ...{ positionStep: 0.1, hourCost: 1000.5, flows: [{ from: 1, to: 0, containers: 0.3 }] },
      ...{ yard: [{ name: 'Y', at: 7.125 }], yardFlows: [{ call: 0, block: 0, containers: 7 }] },
    },
  );
  const model = modelOf(schedule);
  const plan = { x: Int32Array.of(3, 41), t: Int32Array.of(11, 20) };
  const { cost, waiting } = costsOf(schedule, placementsFrom(model, plan));
  expect(model.exact).toBe(true);
  expect(costOf(model, unitsOf(model, plan))).toBe(cost);
  expect(hoursOf(model, waitingOf(model, plan.t))).toBe(waiting);
});

test('weights with too many digits are rounded down, so that bounds stay true', () => {
  const flows = [{ from: 0, to: 1, containers: 1234.567890123456 }];
  const schedule = scheduleOf(
    1000,
    [
      [300, 0, 10],
      [200, 1, 10],
    ],
    { flows, hourCost: 600_000 },
  );
  const model = modelOf(schedule);
  const plan = { x: Int32Array.of(0, 300), t: Int32Array.of(0, 2) };
  const { cost } = costsOf(schedule, placementsFrom(model, plan));
  expect(model.exact).toBe(false);
  expect(costOf(model, unitsOf(model, plan))).toBeLessThanOrEqual(cost);
  expect(costOf(model, unitsOf(model, plan))).toBeCloseTo(cost, 2);
});
