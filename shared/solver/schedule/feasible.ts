import { cranesToTheLeft, loadOf, type Work } from '../../problem/schedule/cranes.ts';
import { departureIn } from './costs.ts';
import { type Block, type Model, modeIn, nextOpening, type Plan, type Primitives } from './model.ts';

export function worksIn(model: Primitives, plan: Plan): Work[] {
  return Array.from(plan.t, (since, i) => {
    const { quay, cranes, stay } = modeIn(model, plan, i);
    return { quay, cranes, start: plan.x[i], since, until: since + stay };
  });
}

function hasEnoughCranes(model: Model, plan: Plan): boolean {
  const works = worksIn(model, plan);
  const toTheLeft = model.fixedCranes ? cranesToTheLeft(works) : [];
  return model.quays.every(({ cranes: most, outages }, quay) => {
    const own = works.filter((work) => work.quay === quay);
    return (
      loadOf([...own, ...outages]).every(({ cranes }) => cranes <= most) &&
      toTheLeft.every((count, i) => works[i].quay !== quay || count + works[i].cranes <= most)
    );
  });
}

/** True when no two vessels clash, and each lies where it may and berths in a window or after its last. */
export function isClear(model: Model, plan: Plan): boolean {
  const { n, length, windows, changeover, quays } = model;
  const { x, t } = plan;
  if (x.length !== n || t.length !== n) return false;
  const byTime = [...t.keys()].sort((a, b) => t[a] - t[b]);
  const upcoming = model.blocks.toSorted((a, b) => b.since - a.since);
  let near: Block[] = [];
  for (let rank = 0; rank < n; rank++) {
    const i = byTime[rank];
    const { quay, ranges } = modeIn(model, plan, i);
    const end = x[i] + length[i];
    const clear = departureIn(model, plan, i) + changeover;
    if (nextOpening(windows[i], t[i]) > t[i]) return false;
    if (!ranges.some((range) => range[0] <= x[i] && x[i] <= range[1])) return false;
    while (upcoming.length > 0 && upcoming[upcoming.length - 1].since < clear)
      near.push(upcoming.pop() as Block);
    if (near.length > 0) near = near.filter(({ until }) => t[i] < until);
    if (
      near.some((block) => block.from < end && x[i] < block.to && block.since < clear && block.quay === quay)
    )
      return false;
    const { exclusive } = quays[quay];
    for (let next = rank + 1; next < n && t[byTime[next]] < clear; next++) {
      const j = byTime[next];
      if ((exclusive || (x[j] < end && x[i] < x[j] + length[j])) && modeIn(model, plan, j).quay === quay)
        return false;
    }
  }
  return !model.isTerminal || hasEnoughCranes(model, plan);
}

/** The ticks by which a vessel misses its last chance to berth or to leave. */
export function overdueOf({ windows, leaving }: Primitives, i: number, t: number, leaves: number): number {
  return Math.max(0, t - windows[i][windows[i].length - 1][1], leaves - leaving[i][leaving[i].length - 1][1]);
}

/** The ticks by which last windows and lags are missed, summed. */
export function latenessOf(model: Model, plan: Plan): number {
  const leaves = plan.t.map((_, i) => departureIn(model, plan, i));
  return model.lags.reduce(
    (sum, { from, to }) => sum + Math.max(0, leaves[from] - leaves[to]),
    plan.t.reduce((sum, start, i) => sum + overdueOf(model, i, start, leaves[i]), 0),
  );
}

/** True when no two vessels clash and every rule is kept. */
export function isFeasible(model: Model, plan: Plan): boolean {
  return isClear(model, plan) && latenessOf(model, plan) === 0;
}
