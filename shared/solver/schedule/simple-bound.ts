// What the vessels would cost if each had the quay to itself, and flows between them cost nothing.

import { anchorCost, leastTimeCost, waitingOf } from './costs.ts';
import type { Model, Primitives, Range } from './model.ts';

/** But for its dip at an anchor, the cost is convex in x. So the least lies at an end of a range or beside an anchor. */
export function leastAnchorCost(
  model: Primitives,
  vessel: number,
  ranges: readonly Range[],
  quay?: number,
): number {
  const { anchors, fine, length } = model;
  const wanted = anchors[vessel].flatMap(({ at }) => {
    const x = at / fine - length[vessel] / 2;
    return [Math.floor(x), Math.ceil(x)];
  });
  const costs = ranges.flatMap(([first, last]) =>
    wanted.map((x) => anchorCost(model, vessel, Math.max(first, Math.min(last, x)), quay)),
  );
  return costs.length > 0 ? costs.reduce((a, b) => Math.min(a, b)) : 0;
}

export function simpleTravelBound(model: Model): number {
  return model.anchors.reduce(
    (sum, _, vessel) => sum + leastAnchorCost(model, vessel, model.ranges[vessel]),
    0,
  );
}

export function simpleWaitingBound(model: Model): number {
  return waitingOf(model, model.earliest);
}

/** For a terminal: the least that a vessel costs in each of its modes. */
export function leastCostsOf(model: Model, i: number): number[] {
  return model.modes[i].map(
    ({ quay, stay, ranges }) =>
      leastTimeCost(model, i, model.earliest[i], stay) + leastAnchorCost(model, i, ranges, quay),
  );
}

export function simpleTerminalBound(model: Model): number {
  return model.modes.reduce((sum, _, i) => sum + Math.min(...leastCostsOf(model, i)), 0);
}
