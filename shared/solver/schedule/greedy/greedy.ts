// Plans that are built in one pass. They may miss a deadline or a connection, but keep every other rule.
import type { Placement, Schedule } from '../../../problem/schedule/schedule.ts';
import { Chart } from '../chart/chart.ts';
import { Inserter } from '../chart/inserter.ts';
import { isPinned, subproblemOf, withSubproblem } from '../chart/subproblem.ts';
import { stepsOf } from '../compile.ts';
import type { Model, Plan } from '../model.ts';
import { NEVER } from '../model.ts';

/** In vessels and blocks looked at: under a second. Only hundreds of them at the quay at once need more. */
const MOST_WORK = 1e8;

export interface FirstPlan extends Plan {
  /** The work ran out, so the last vessels were lined up one after another without looking for room. */
  readonly hurried: boolean;
}

/** The vessels that have a choice, and a plan with the others in their places. */
export function freeVessels(model: Model): { members: number[]; plan: Plan } {
  return {
    members: [...model.length.keys()].filter((i) => !isPinned(model, i)),
    plan: { x: Int32Array.from(model.ranges, ([[first]]) => first), t: model.earliest.slice() },
  };
}

/**
 * Adds the absent vessels to the `count` on the chart: those with a fixed time first, then by arrival. True if
 * hurried.
 */
function fill(model: Model, chart: Chart, members: readonly number[], count: number): boolean {
  const inserter = new Inserter(chart);
  const turnOf = (i: number): number => (model.earliest[i] === model.latest[i] ? -1 : model.arrival[i]);
  const queue = [...members.keys()].filter((local) => chart.absent[local]);
  for (const local of queue.sort((a, b) => turnOf(members[a]) - turnOf(members[b]))) {
    if (inserter.work < MOST_WORK) inserter.insert(local, count);
    else chart.order[count] = local;
    count++;
  }
  chart.absent.fill(0);
  chart.settle();
  return inserter.work >= MOST_WORK;
}

/** First come, first served: each vessel berths as soon as there is room, at the cheapest place then. */
export function firstComePlan(model: Model): FirstPlan {
  const { members, plan } = freeVessels(model);
  const chart = new Chart(subproblemOf(model, plan, members));
  chart.absent.fill(1);
  const hurried = fill(model, chart, members, 0);
  return { ...withSubproblem(plan, members, chart), hurried };
}

/** For each call, where it is meant to lie, if anywhere, and perhaps when. */
export type Hints = readonly (Partial<Placement> | undefined)[];

export function lastPlanOf({ calls }: Schedule): Hints {
  return calls.map(({ planned, plannedQuay, plannedBerthing }) => ({
    quay: plannedQuay,
    start: planned,
    berthing: plannedBerthing,
  }));
}

/** The hints' places and order, where the rules allow them, with the other vessels fitted in. */
export function plansNear(model: Model, hints: Hints): Plan[] {
  const { schedule, origin, tick, ranges, earliest } = model;
  const { members, plan } = freeVessels(model);
  const isKept = members.map((i) => {
    const { start, berthing = origin } = hints[i] ?? {};
    const x = start === undefined ? -1 : stepsOf(schedule, start, 'down');
    if (!ranges[i].some(([first, last]) => first <= x && x <= last)) return false;
    plan.x[i] = x;
    plan.t[i] = Math.max(earliest[i], Math.min(NEVER / 2, Math.floor((berthing - origin) / tick)));
    return true;
  });
  if (!isKept.includes(true)) return [];
  const chart = new Chart(subproblemOf(model, plan, members));
  chart.absent.set(isKept.map((kept) => Number(!kept)));
  const kept = chart.order.filter((local) => isKept[local]);
  chart.order.set(kept);
  // Where the old places now clash, the last settling lets the later vessel wait.
  fill(model, chart, members, kept.length);
  // Settling can upset a long chain of lags, so the plan as it was given stands beside it.
  return [withSubproblem(plan, members, chart), plan];
}
