// What a plan costs, in the model's whole numbers.
import type { Model, Plan } from './model.ts';

/** In fine steps. */
export function centreOf({ fine, length }: Model, vessel: number, x: number): number {
  return fine * (x + length[vessel] / 2);
}

export function anchorCost(model: Model, vessel: number, x: number): number {
  const centre = centreOf(model, vessel, x);
  return model.anchors[vessel].reduce((sum, { at, weight }) => sum + weight * Math.abs(centre - at), 0);
}

/** In units of waiting, which cost `waitCost` each. */
export function waitingOf({ priority, arrival }: Model, t: Int32Array): number {
  return t.reduce((sum, start, i) => sum + priority[i] * (start - arrival[i]), 0);
}

/** Links and anchors, and so the moves from the last plan too. */
export function travelOf(model: Model, x: Int32Array): number {
  return model.links.reduce(
    (sum, { a, b, weight }) => sum + weight * Math.abs(centreOf(model, a, x[a]) - centreOf(model, b, x[b])),
    x.reduce((sum, start, i) => sum + anchorCost(model, i, start), 0),
  );
}

export function unitsOf(model: Model, { x, t }: Plan): number {
  return travelOf(model, x) + model.waitCost * waitingOf(model, t);
}
