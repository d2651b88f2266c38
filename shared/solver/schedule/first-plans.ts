// The plans that a run starts from, and the last touch to the one that it ends with.
import { tidied } from './chart/tidy.ts';
import { dispatchedPlans } from './greedy/dispatch.ts';
import { type FirstPlan, firstComePlan, type Hints, plansNear } from './greedy/greedy.ts';
import type { Model, Plan } from './model.ts';
import * as terminal from './terminal/search/first-plans.ts';

interface Heuristics {
  firstComePlan(model: Model): FirstPlan;
  plansNear(model: Model, hints: Hints): Plan[];
  dispatchedPlans(model: Model, firstCome: Plan): Plan[];
  tidied(model: Model, plan: Plan): Plan;
}

export function heuristicsFor({ isTerminal }: Model): Heuristics {
  if (!isTerminal) return { firstComePlan, plansNear, dispatchedPlans, tidied };
  return {
    firstComePlan: terminal.firstComePlan,
    plansNear: terminal.plansNear,
    dispatchedPlans: terminal.dispatchedPlans,
    tidied: terminal.tidied,
  };
}
