import { type Block, type Model, nextOpening, type Plan } from './model.ts';

const staysIn = ({ modes, stay }: Model, { mode }: Plan): Int32Array =>
  mode?.map((chosen, i) => modes[i][chosen].stay) ?? Int32Array.from(stay, (_, i) => modes[i][0].stay);

/** True when no two vessels clash, and each lies where it may and berths in a window or after its last. */
export function isClear(model: Model, plan: Plan): boolean {
  const { n, length, modes, windows, changeover } = model;
  const { mode, x, t } = plan;
  if (x.length !== n || t.length !== n) return false;
  const stay = staysIn(model, plan);
  const byTime = [...t.keys()].sort((a, b) => t[a] - t[b]);
  const upcoming = model.blocks.toSorted((a, b) => b.since - a.since);
  let near: Block[] = [];
  for (let rank = 0; rank < n; rank++) {
    const i = byTime[rank];
    const end = x[i] + length[i];
    const clear = t[i] + stay[i] + changeover;
    if (nextOpening(windows[i], t[i]) > t[i]) return false;
    if (!modes[i][mode?.[i] ?? 0].ranges.some((range) => range[0] <= x[i] && x[i] <= range[1])) return false;
    while (upcoming.length > 0 && upcoming[upcoming.length - 1].since < clear)
      near.push(upcoming.pop() as Block);
    if (near.length > 0) near = near.filter(({ until }) => t[i] < until);
    if (near.some(({ from, to, since }) => from < end && x[i] < to && since < clear)) return false;
    for (let next = rank + 1; next < n && t[byTime[next]] < clear; next++) {
      const j = byTime[next];
      if (x[j] < end && x[i] < x[j] + length[j]) return false;
    }
  }
  return true;
}

/** The ticks by which last windows and lags are missed, summed. */
export function latenessOf(model: Model, plan: Plan): number {
  const { t } = plan;
  const stay = staysIn(model, plan);
  return model.lags.reduce(
    (sum, { from, to }) => sum + Math.max(0, t[from] + stay[from] - t[to] - stay[to]),
    t.reduce((sum, start, i) => sum + Math.max(0, start - model.latest[i]), 0),
  );
}

/** True when no two vessels clash and every rule is kept. */
export function isFeasible(model: Model, plan: Plan): boolean {
  return isClear(model, plan) && latenessOf(model, plan) === 0;
}
