import loadHighs from 'highs';
import { expect } from 'vitest';
import type { Schedule } from '../../../../shared/problem/schedule/schedule.ts';
import { scheduleModelLines } from '../../../../shared/solver/schedule/highs/export.ts';
import { prove, type Question } from '../../../../shared/solver/schedule/highs/prove.ts';
import type { Model, Plan } from '../../../../shared/solver/schedule/model.ts';
import { Standing } from '../../../../shared/solver/schedule/standing.ts';
import { bruteForceSchedule } from '../../../support/schedule-brute-force.ts';
import { started, tinySchedule } from '../../../support/schedules.ts';

export const highs = await loadHighs();

/** Small schedules that have a plan: most with flows, and half with rules. */
export async function* solvedCases(count: number, calls = 4) {
  for (let seed = 0; seed < Number(process.env.SEEDS ?? count); seed++) {
    const schedule = tinySchedule(seed, { calls, flows: seed % 5 > 0, rules: seed % 2 === 0 });
    const { model, standing } = await started(schedule);
    if (standing.best)
      yield { seed, model, plan: standing.best, optimum: bruteForceSchedule(schedule)?.cost as number };
  }
}

export function proven(model: Model, plan: Plan, question: Partial<Question> = {}) {
  const standing = new Standing(model);
  standing.offer(plan);
  const onPlan = (plan: Plan) => {
    standing.offer(plan);
    return standing.units;
  };
  const listener = { onPlan, goesOn: () => true };
  const { bound, latest, pool, finished } = prove(
    highs,
    { model, ceiling: standing.units, seed: 0, passes: 3, ...question },
    listener,
  );
  return { bound, latest, pool, finished, units: standing.units };
}

/** What HiGHS makes of the exported text. */
export function exportedOptimum(schedule: Schedule, format: 'lp' | 'mps') {
  const data = `${[...scheduleModelLines(schedule, { format })].join('\n')}\n`;
  return highs.withModel({ format, data: format === 'lp' ? data : Buffer.from(data) }, (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0, mip_heuristic_run_feasibility_jump: false });
    const { optimal, infeasible } = highs.constants.modelStatus;
    const status = model.run().modelStatus;
    expect([optimal, infeasible]).toContain(status);
    return status === optimal ? model.getObjectiveValue() : undefined;
  });
}
