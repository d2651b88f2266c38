import { expect, it } from 'vitest';
import { modelOf } from '../../../../shared/solver/schedule/compile.ts';
import { split } from '../../../../shared/solver/schedule/highs/choices.ts';
import { PART_UNITS, Parts } from '../../../../shared/solver/schedule/highs/parts.ts';
import { costOf } from '../../../../shared/solver/schedule/model.ts';
import { Standing } from '../../../../shared/solver/schedule/standing.ts';
import { firstComePlan } from '../../../../shared/solver/schedule/terminal/search/first-plans.ts';
import { planned } from '../../../support/schedule-solving.ts';
import { bruteForceTerminal } from '../../../support/terminal-brute-force.ts';
import { tinyTerminal } from '../../../support/terminals.ts';
import { exportedOptimum, proven } from '../highs/support.ts';

function* cases(count: number) {
  for (let seed = 0; seed < Number(process.env.SEEDS ?? count); seed++) {
    const schedule = tinyTerminal(seed);
    yield { seed, schedule, optimum: bruteForceTerminal(schedule)?.cost };
  }
}

/** Those where first come, first served keeps the rules. */
function* startedCases(count: number) {
  for (const { seed, schedule, optimum } of cases(count)) {
    if (optimum === undefined) continue;
    const model = modelOf(schedule);
    const plan = firstComePlan(model);
    if (new Standing(model).offer(plan)) yield { seed, model, plan, optimum };
  }
}

it('finds and proves the optimum of brute force', () => {
  for (const { seed, model, plan, optimum } of startedCases(80)) {
    const { bound, units } = proven(model, plan);
    expect(costOf(model, units), `seed ${seed}`).toBeCloseTo(optimum, 6);
    expect(bound, `seed ${seed}`).toBe(units);
  }
});

it('loses no plan when the search is split', () => {
  for (const { seed, model, plan, optimum } of startedCases(20)) {
    const { latest, pool } = proven(model, plan);
    const bounds = split(model, []).map((choices) => proven(model, plan, { choices, latest, pool }).bound);
    expect(costOf(model, Math.min(...bounds)), `seed ${seed}`).toBeCloseTo(optimum, 6);
  }
});

it("gives windows whose optima never add up to more than brute force's", () => {
  let sums = 0;
  for (const { seed, model, plan, optimum } of startedCases(20)) {
    const parts = new Parts(model);
    const units = [
      { from: 0, to: 2 },
      { from: 2, to: model.n },
    ]
      .map((run) => parts.partOf({ ...run, share: 1 }, plan))
      .reduce((sum, part) => sum + proven(part.model, part.plan).bound / PART_UNITS, 0);
    expect(costOf(model, Math.ceil(units)), `seed ${seed}`).toBeLessThanOrEqual(optimum + 1e-6);
    sums += units;
  }
  expect(sums).toBeGreaterThan(0);
});

it.each(['lp', 'mps'] as const)(
  'exports as %s a model with the optimum of brute force, or with none',
  (format) => {
    for (const { seed, schedule, optimum } of cases(30)) {
      expect(exportedOptimum(schedule, format) ?? -1, `seed ${seed}`).toBeCloseTo(optimum ?? -1, 3);
    }
  },
);

it('is a method of a run', async () => {
  for (const { seed, model, optimum } of startedCases(3)) {
    const { result } = await planned(model.schedule, { method: 'highs' });
    expect(result, `seed ${seed}`).toMatchObject({ status: 'optimal', cost: expect.closeTo(optimum, 6) });
  }
});
