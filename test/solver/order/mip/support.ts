import loadHighs from 'highs';
import type { Instance } from '../../../../shared/problem/order/instance.ts';
import { cutAndBranch } from '../../../../shared/solver/order/mip/loop.ts';
import { NO_ROUNDS, type Report, type Task } from '../../../../shared/solver/order/mip/task.ts';
import { costOf, modelOf } from '../../../../shared/solver/order/model.ts';
import { Standing } from '../../../../shared/solver/order/standing.ts';

export const highs = await loadHighs();

/** Runs the loop on this thread, with no better plan to start from than the input order. */
export function looped(instance: Instance, task: Partial<Task>) {
  const model = modelOf(instance);
  const standing = new Standing(model);
  const reports: Report[] = [];
  const defaults = { formulation: 'betweenness', seed: 0, largestCut: 7, rounds: NO_ROUNDS } as const;
  cutAndBranch(highs, { ...defaults, model, order: standing.order, ...task }, (report) => {
    reports.push(report);
    if (report.kind === 'plan') standing.offer(report.order);
    else standing.raise(report.bound, 'highs');
  });
  return { reports, cost: costOf(model, standing.excess), bound: costOf(model, standing.bound) };
}
