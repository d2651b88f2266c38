import type { Closure } from '../../problem/schedule/schedule.ts';
import type { Model, Plan } from './model.ts';

/** True when no two vessels clash, and each lies where it may and berths no earlier than it may. */
export function isClear(model: Model, { x, t }: Plan): boolean {
  const { n, length, stay, hold, earliest, ranges, closures } = model;
  if (x.length !== n || t.length !== n) return false;
  const byTime = [...t.keys()].sort((a, b) => t[a] - t[b]);
  const upcoming = closures.toSorted((a, b) => b.since - a.since);
  let near: Closure[] = [];
  for (let rank = 0; rank < n; rank++) {
    const i = byTime[rank];
    const end = x[i] + length[i];
    if (t[i] < earliest[i]) return false;
    if (!ranges[i].some((range) => range[0] <= x[i] && x[i] <= range[1])) return false;
    while (upcoming.length > 0 && upcoming[upcoming.length - 1].since < t[i] + stay[i])
      near.push(upcoming.pop() as Closure);
    if (near.length > 0) near = near.filter(({ until }) => t[i] < until);
    if (near.some(({ from, to, since }) => from < end && x[i] < to && since < t[i] + stay[i])) return false;
    for (let next = rank + 1; next < n && t[byTime[next]] < t[i] + hold[i]; next++) {
      const j = byTime[next];
      if (x[j] < end && x[i] < x[j] + length[j]) return false;
    }
  }
  return true;
}

/** The ticks by which deadlines, fixed times and connections are missed, summed. */
export function latenessOf({ latest, stay, connections }: Model, t: Int32Array): number {
  return connections.reduce(
    (sum, { giver, receiver }) => sum + Math.max(0, t[giver] + stay[giver] - t[receiver] - stay[receiver]),
    t.reduce((sum, start, i) => sum + Math.max(0, start - latest[i]), 0),
  );
}

/** True when no two vessels clash and every rule is kept. */
export function isFeasible(model: Model, plan: Plan): boolean {
  return isClear(model, plan) && latenessOf(model, plan.t) === 0;
}
