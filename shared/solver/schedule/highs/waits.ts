import type { Model } from '../model.ts';
import { simpleTravelBound, simpleWaitingBound } from '../simple-bound.ts';

/** For each vessel, a tick by which it has berthed in some best plan, if that costs no more than `ceiling`. */
export function latestBelow(model: Model, ceiling: number): Int32Array {
  const { earliest, latest, hold, lastOpening, priority, waitCost } = model;
  const horizon = hold.reduce((sum, ticks) => sum + ticks, lastOpening);
  const spare = Math.max(0, ceiling - simpleTravelBound(model) - waitCost * simpleWaitingBound(model));
  return latest.map((last, i) => {
    const price = waitCost * priority[i];
    return Math.min(last, horizon - hold[i], price > 0 ? earliest[i] + Math.floor(spare / price) : Infinity);
  });
}
