import { expect, it } from 'vitest';
import { Random } from '../../../../shared/solver/random.ts';
import { travelOf, unitsOf, waitingOf } from '../../../../shared/solver/schedule/costs.ts';
import { cuttingsOf } from '../../../../shared/solver/schedule/highs/cutting.ts';
import { difficultyOf } from '../../../../shared/solver/schedule/highs/difficulty.ts';
import { LOW_SHARE, PART_UNITS, Parts } from '../../../../shared/solver/schedule/highs/parts.ts';
import { costOf, type Plan } from '../../../../shared/solver/schedule/model.ts';
import { generatedWeek, started } from '../../../support/schedules.ts';
import { proven, solvedCases } from './support.ts';

it("cuts 2,000 calls into small windows, whose costs add up to exactly the plan's", async () => {
  const { model, standing } = await started(generatedWeek(2000, 1, { yard: true }));
  const plan = standing.best as Plan;
  const parts = new Parts(model);
  const runs = cuttingsOf(model, parts, plan, { difficulty: 40, count: 1, random: new Random(0) });
  expect(runs.map(({ from }) => from).concat(2000)).toEqual([0, ...runs.map(({ to }) => to)]);
  expect(
    Math.max(...runs.map((run) => difficultyOf(model, parts.membersOf(run).keys()))),
  ).toBeLessThanOrEqual(40);
  for (const share of [1, LOW_SHARE]) {
    const costs = runs
      .map((run) => parts.partOf({ ...run, share }, plan))
      .map((part) => unitsOf(part.model, part.plan));
    expect(costs.reduce((sum, cost) => sum + cost / PART_UNITS, 0)).toBe(
      travelOf(model, plan) + share * model.waitCost * waitingOf(model, plan.t),
    );
  }
});

it("gives windows whose optima never add up to more than brute force's", async () => {
  let sums = 0;
  for await (const { seed, model, plan, optimum } of solvedCases(10, 3)) {
    const parts = new Parts(model);
    const cut = 1 + (seed % 2);
    const units = [
      { from: 0, to: cut },
      { from: cut, to: model.n },
    ]
      .map((run) => parts.partOf({ ...run, share: 1 }, plan))
      .reduce((sum, part) => sum + proven(part.model, part.plan).bound / PART_UNITS, 0);
    expect(costOf(model, Math.ceil(units)), `seed ${seed}`).toBeLessThanOrEqual(optimum);
    sums += units;
  }
  expect(sums).toBeGreaterThan(0);
});
