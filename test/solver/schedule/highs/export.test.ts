import { describe, expect, it } from 'vitest';
import type { Schedule } from '../../../../shared/problem/schedule/schedule.ts';
import { scheduleModelLines } from '../../../../shared/solver/schedule/highs/export.ts';
import { generatedWeek, scheduleOf } from '../../../support/schedules.ts';
import { exportedOptimum, solvedCases } from './support.ts';

describe.each(['lp', 'mps'] as const)('a schedule as %s', (format) => {
  const optimumOf = (schedule: Schedule) => exportedOptimum(schedule, format);

  it('is read back with the optimum of brute force', async () => {
    for await (const { seed, model, optimum } of solvedCases(8, 3)) {
      expect(optimumOf(model.schedule), `seed ${seed}`).toBeCloseTo(optimum, 3);
    }
  });

  it("has its objective in the result's cost, whatever the steps", () => {
    // Two lie side by side, 0.3 apart, and the third waits 20 minutes to lie where the first did.
    const flows = [1, 2].map((to) => ({ from: 0, to, containers: 7 }));
    const rows = [
      [0.3, 0, 1 / 3],
      [0.3, 0, 2],
      [0.3, 0, 3],
    ] as const;
    const schedule = scheduleOf(0.7, rows, { positionStep: 0.1, hourCost: 60, flows });
    expect(optimumOf(schedule)).toBeCloseTo(7 * 0.3 + 20, 6);
  });

  it.each([
    ['a deadline out of reach', [[2, 0, 5, { latestDeparture: 60 }]]],
    ['a vessel that fits nowhere', [[9, 0, 5]]],
    ['three vessels in each other’s way', Array(3).fill([2, 0, 5, { latestDeparture: 360 }])],
  ])('has no solution with %s', (_, rows) => {
    expect(optimumOf(scheduleOf(5, rows))).toBeUndefined();
  });
});

it("refuses too many calls, and an order's model", () => {
  expect(() => scheduleModelLines(generatedWeek(501), { format: 'lp' })).toThrow(
    /at most 500 calls.* has 501/,
  );
  expect(() => scheduleModelLines(generatedWeek(5), { model: 'paper', format: 'lp' })).toThrow(
    /is for orders/,
  );
});

it('an LP file always has a row, since GLPK refuses one without', () => {
  const lines = [...scheduleModelLines(scheduleOf(10, [[3, 0, 1]]), { format: 'lp' })];
  expect(lines[lines.indexOf('Subject To') + 1]).toMatch(/^ \w+: .* >= 0$/);
});
