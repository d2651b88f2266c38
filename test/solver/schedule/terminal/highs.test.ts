import { expect, it } from 'vitest';
import { countingClock } from '../../../../shared/solver/clock.ts';
import { modelOf } from '../../../../shared/solver/schedule/compile.ts';
import { split } from '../../../../shared/solver/schedule/highs/choices.ts';
import { Parts } from '../../../../shared/solver/schedule/highs/parts.ts';
import { perform } from '../../../../shared/solver/schedule/highs/perform.ts';
import { costOf } from '../../../../shared/solver/schedule/model.ts';
import { Standing } from '../../../../shared/solver/schedule/standing.ts';
import { Periods } from '../../../../shared/solver/schedule/terminal/highs/periods.ts';
import { fitPrices } from '../../../../shared/solver/schedule/terminal/highs/prepare.ts';
import { firstComePlan } from '../../../../shared/solver/schedule/terminal/search/first-plans.ts';
import { planned } from '../../../support/schedule-solving.ts';
import { generatedWeek, workspaceOf } from '../../../support/schedules.ts';
import { bruteForceTerminal } from '../../../support/terminal-brute-force.ts';
import { tinyTerminal } from '../../../support/terminals.ts';
import { exportedOptimum, highs, proven } from '../highs/support.ts';

/** HiGHS's presolve loses the optimum of this one, given its starts. */
const PRESOLVE_TRAP = 157;

function* cases(count: number) {
  for (const seed of [PRESOLVE_TRAP, ...Array(Number(process.env.SEEDS ?? count)).keys()]) {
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

it('loses no plan by the starts that prices rule out, even one that is cheaper by a single unit', async () => {
  for (const { seed, model, plan, optimum } of startedCases(60)) {
    const standing = new Standing(model);
    standing.offer(plan);
    await fitPrices(model, standing, 0, countingClock());
    const units = Math.round(optimum / costOf(model, 1));
    for (const ceiling of new Set([standing.units, units + 1])) {
      const { bound } = proven(model, plan, { prices: standing.prices, ceiling });
      expect(bound, `seed ${seed}`).toBe(units);
    }
  }
});

it('proves the optimum by busy periods, also when they are saved and restored after every job', async () => {
  let parts = 0;
  for (const { seed, model, plan, optimum } of startedCases(40)) {
    const workspace = workspaceOf(model.schedule);
    const { standing } = workspace;
    standing.offer(plan);
    const setting = { model, seed, signals: new Int32Array(new SharedArrayBuffer(8)) };
    let periods = new Periods(workspace);
    for (let job = periods.next()?.job; job; job = periods.next()?.job) {
      const { subject, standing: own, hear, end } = job;
      const task = { subject, plan: own.best, waitingBound: 0, milliseconds: Infinity, counted: true };
      await perform(highs, setting, new Parts(model), task, (report) =>
        report.kind === 'plan' ? own.offer(report.plan) : hear(report),
      );
      end('finished');
      parts += Number(subject.members.length < model.n);
      expect(costOf(model, periods.bound), `seed ${seed}`).toBeLessThanOrEqual(optimum + 1e-6);
      periods = new Periods(workspace, JSON.parse(JSON.stringify(periods.save(new Set()))));
    }
    expect(costOf(model, standing.units), `seed ${seed}`).toBeCloseTo(optimum, 6);
    expect(periods.bound, `seed ${seed}`).toBe(standing.units);
  }
  expect(parts).toBeGreaterThan(0);
});

it('refuses a terminal with too many calls', () => {
  const workspace = workspaceOf({ ...generatedWeek(121), cranes: 4 });
  expect(() => new Periods(workspace)).toThrow(/at most 120 calls.* has 121; use auto/);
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
