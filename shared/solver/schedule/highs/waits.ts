import type { Model } from '../model.ts';
import { simpleTravelBound, simpleWaitingBound } from '../simple-bound.ts';

/** For each vessel, a tick by which it has berthed in some best plan, if that costs no more than `ceiling`. */
export function latestBelow(model: Model, ceiling: number): Int32Array {
  const { earliest, latest, hold, closures, priority, waitCost } = model;
  // With everything as early as it can be, each vessel waits for a closure or for one that came before.
  const lastStart = Math.max(...earliest, ...closures.map(({ until }) => until));
  const horizon = hold.reduce((sum, ticks) => sum + ticks, lastStart);
  const spare = Math.max(0, ceiling - simpleTravelBound(model) - waitCost * simpleWaitingBound(model));
  return latest.map((last, i) => {
    const price = waitCost * priority[i];
    return Math.min(last, horizon - hold[i], price > 0 ? earliest[i] + Math.floor(spare / price) : Infinity);
  });
}
