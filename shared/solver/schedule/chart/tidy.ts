import type { Model, Plan } from '../model.ts';
import { Chart } from './chart.ts';
import { Pusher } from './pusher.ts';
import { subproblemOf } from './subproblem.ts';

/** Where places cost nothing, every vessel goes as near to the quay's start as it can, so that none looks arbitrary. */
export function tidied(model: Model, plan: Plan): Plan {
  if (model.hasTravel || model.schedule.calls.some(({ planned }) => planned !== undefined)) return plan;
  const pusher = new Pusher(new Chart(subproblemOf(model, plan, [...plan.x.keys()])));
  pusher.begin(model.n);
  return { x: plan.x.map((start, i) => start - pusher.slack(i, -1)), t: plan.t };
}
