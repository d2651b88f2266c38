// What a plan costs, in the model's whole numbers.
import { type Model, modeIn, nextOpening, type Plan, type Primitives } from './model.ts';

/** In fine steps. */
export function centreOf({ fine, length }: Primitives, vessel: number, x: number): number {
  return fine * (x + length[vessel] / 2);
}

/** Without a quay, the least over all quays. */
export function anchorCost(model: Primitives, vessel: number, x: number, quay?: number): number {
  const centre = centreOf(model, vessel, x);
  let cost = 0;
  for (const { at, weight, change } of model.anchors[vessel]) {
    cost += weight * Math.abs(centre - at);
    if (change && (centre !== at || (quay ?? change.quay) !== change.quay)) cost += change.units;
  }
  return cost;
}

/** A vessel's place in the last plan, if leaving it has a fixed charge. */
export interface Home {
  readonly x: number;
  readonly quay: number;
  readonly units: number;
}

export function homeOf({ anchors, fine, length }: Primitives, vessel: number): Home | undefined {
  const anchor = anchors[vessel].find(({ change }) => change);
  return anchor?.change && { x: anchor.at / fine - length[vessel] / 2, ...anchor.change };
}

/** In units of waiting, which cost `waitCost` each. */
export function waitingOf({ priority, arrival }: Model, t: Int32Array): number {
  return t.reduce((sum, start, i) => sum + priority[i] * Math.max(0, start - arrival[i]), 0);
}

/** Links and anchors, and so the moves from the last plan too. */
export function travelOf(model: Primitives, plan: Plan): number {
  const { x } = plan;
  return model.links.reduce(
    (sum, { a, b, weight }) => sum + weight * Math.abs(centreOf(model, a, x[a]) - centreOf(model, b, x[b])),
    x.reduce((sum, start, i) => sum + anchorCost(model, i, start, modeIn(model, plan, i).quay), 0),
  );
}

/** For a vessel that berths at tick `t` and leaves at tick `leaves`. */
export function timeCost(model: Primitives, i: number, t: number, leaves: number): number {
  return (
    model.priority[i] *
    (model.waitCost * Math.max(0, t - model.arrival[i]) +
      model.stayCost * (leaves - t - model.shortest[i]) +
      model.lateCost * Math.max(0, leaves - model.due[i]))
  );
}

/** What a vessel pays at least if it berths at `t` or later for that stay. It never falls as `t` grows. */
export function leastTimeCost(model: Primitives, i: number, t: number, stay: number): number {
  return timeCost(model, i, t, t + stay);
}

export function departureIn(model: Primitives, plan: Plan, i: number): number {
  return nextOpening(model.leaving[i], plan.t[i] + modeIn(model, plan, i).stay);
}

export function unitsOf(model: Model, plan: Plan): number {
  const { t } = plan;
  const time = model.isTerminal
    ? t.reduce((sum, start, i) => sum + timeCost(model, i, start, departureIn(model, plan, i)), 0)
    : model.waitCost * waitingOf(model, t);
  return travelOf(model, plan) + time;
}
