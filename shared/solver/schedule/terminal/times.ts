// The ticks at which it is worth trying to berth a vessel.
import { NEVER, nextOpening, type Primitives, type Range } from '../model.ts';

/** The window that holds a tick, or else the next. */
export function windowFrom(windows: readonly Range[], tick: number): Range | undefined {
  for (const window of windows) if (tick <= window[1]) return window;
  return undefined;
}

/** The first tick at which a vessel's work may end if it is not to leave before `leaves`. */
export function firstEndFor(leaving: readonly Range[], leaves: number): number {
  let missed = -NEVER;
  for (const [first, last] of leaving) {
    if (leaves <= first) return missed + 1;
    if (leaves <= last) break;
    missed = last;
  }
  return leaves;
}

/** A later berthing for the same departure, if waiting at anchor for the tide is cheaper than at the quay. */
export function justInTime(model: Primitives, i: number, t: number, stay: number): number {
  const { leaving, windows, arrival, stayCost, waitCost } = model;
  const last = nextOpening(leaving[i], t + stay) - stay;
  if (last === t || stayCost === 0) return NEVER;
  const wanted = t < arrival[i] || stayCost <= waitCost ? Math.min(last, arrival[i]) : last;
  const end = windowFrom(windows[i], t)?.[1] ?? t;
  return wanted <= t ? NEVER : t < end ? Math.min(wanted, end) : wanted;
}

/** What it costs a usual vessel to wait for as long as one stays: the scale of all temperatures. */
export function worthOf({ shortest, priority, waitCost, lateCost, due }: Primitives): number {
  const total = shortest.reduce(
    (sum, stay, i) => sum + stay * priority[i] * (waitCost + (due[i] < NEVER ? lateCost / 4 : 0)),
    0,
  );
  return Math.max(1, total / shortest.length);
}
