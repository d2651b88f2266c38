// What the vessels would cost if each had the quay to itself, and flows between them cost nothing.

import { anchorCost, waitingOf } from './costs.ts';
import type { Model } from './model.ts';

/** The cost is convex in x, so the least lies at an end of a range or beside an anchor. */
function leastAnchorCost(model: Model, vessel: number): number {
  const { anchors, ranges, fine, length } = model;
  const wanted = anchors[vessel].flatMap(({ at }) => {
    const x = at / fine - length[vessel] / 2;
    return [Math.floor(x), Math.ceil(x)];
  });
  const costs = ranges[vessel].flatMap(([first, last]) =>
    wanted.map((x) => anchorCost(model, vessel, Math.max(first, Math.min(last, x)))),
  );
  return costs.length > 0 ? costs.reduce((a, b) => Math.min(a, b)) : 0;
}

export function simpleTravelBound(model: Model): number {
  return model.anchors.reduce((sum, _, vessel) => sum + leastAnchorCost(model, vessel), 0);
}

export function simpleWaitingBound(model: Model): number {
  return waitingOf(model, model.earliest);
}
