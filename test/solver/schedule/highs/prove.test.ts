import { expect, it } from 'vitest';
import { split } from '../../../../shared/solver/schedule/highs/choices.ts';
import { costOf } from '../../../../shared/solver/schedule/model.ts';
import { bruteForceSchedule } from '../../../support/schedule-brute-force.ts';
import { started, tinySchedule } from '../../../support/schedules.ts';
import { proven, solvedCases } from './support.ts';

it('finds and proves the optimum of brute force, with flows and all rules mixed', async () => {
  for await (const { seed, model, plan, optimum } of solvedCases(16)) {
    const { bound, units, finished } = proven(model, plan);
    expect([costOf(model, bound), costOf(model, units), finished], `seed ${seed}`).toEqual([
      optimum,
      optimum,
      true,
    ]);
  }
});

it('loses no plan when the search is split, and its branches inherit the waits and cuts', async () => {
  for await (const { seed, model, plan, optimum } of solvedCases(6)) {
    const { latest, pool } = proven(model, plan);
    const branches = split(model, []).flatMap((choices) => split(model, choices));
    const bounds = branches.map((choices) => proven(model, plan, { choices, latest, pool }).bound);
    expect(costOf(model, Math.min(...bounds)), `seed ${seed}`).toBe(optimum);
  }
});

/** Costs that differ only in their last digits. */
function magnified(seed: number, factor: number) {
  const schedule = tinySchedule(seed, { flows: true });
  return {
    ...{ ...schedule, hourCost: factor * schedule.hourCost + 1 },
    flows: schedule.flows.map((flow, at) => ({ ...flow, containers: factor * flow.containers + at })),
    yardFlows: schedule.yardFlows.map((flow, at) => ({ ...flow, containers: factor * flow.containers + at })),
  };
}

it.each([
  ['tells plans apart by one unit in a hundred million', 2e6, true],
  ['keeps its bound true, and does not close, when the numbers have too many digits', 1e11, false],
])('%s', async (_, factor, closes) => {
  for (let seed = 0; seed < Number(process.env.SEEDS ?? 6); seed++) {
    const schedule = magnified(seed, factor);
    const { model, standing } = await started(schedule);
    const optimum = bruteForceSchedule(schedule)?.cost;
    if (!optimum || !standing.best) continue;
    const { units, ...proof } = proven(model, standing.best);
    const bound = costOf(model, proof.bound);
    expect(bound, `seed ${seed}`).toBeLessThanOrEqual(optimum);
    expect(bound, `seed ${seed}`).toBeGreaterThan((1 - 1e-6) * optimum);
    const justAbove = proven(model, standing.best, { ceiling: units + 1 });
    expect(justAbove.bound, `seed ${seed}`).toBeLessThanOrEqual(units);
    if (closes || optimum > factor) expect(bound === optimum, `seed ${seed}`).toBe(closes);
  }
});
