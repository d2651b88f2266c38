import { leastTimeCost } from '../costs.ts';
import type { Model } from '../model.ts';
import { leastCostsOf, simpleTerminalBound } from '../simple-bound.ts';

/** For each vessel, a tick by which it has berthed in some best plan, if that costs no more than `ceiling`. */
export function latestBelow(model: Model, ceiling: number): Int32Array {
  const { earliest, latest, modes, changeover, lastOpening } = model;
  const holds = modes.map((own) => Math.max(...own.map(({ stay }) => stay)) + changeover);
  const horizon = holds.reduce((sum, ticks) => sum + ticks, lastOpening);
  const spare = Math.max(0, ceiling - simpleTerminalBound(model));
  return latest.map((last, i) => {
    const costs = leastCostsOf(model, i);
    const most = Math.min(...costs) + spare;
    const isAffordable = (t: number): boolean =>
      modes[i].some(
        ({ stay }, k) =>
          costs[k] + leastTimeCost(model, i, t, stay) - leastTimeCost(model, i, earliest[i], stay) <= most,
      );
    let tick = earliest[i];
    for (let step = 2 ** 29; step >= 1; step /= 2) if (isAffordable(tick + step)) tick += step;
    return Math.min(last, horizon - holds[i], tick);
  });
}
