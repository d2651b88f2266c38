import { Random } from '../../random.ts';
import type { Line } from '../search/line.ts';
import { lineFor } from '../search/ruled-line.ts';
import { Walk, type WalkState } from '../search/walk.ts';
import type { Workspace } from '../workspace.ts';
import { suggestedOrder } from './read-z.ts';

/** Finds the plan that the bound has to meet: by search, and by polishing what the relaxation suggests. */
export class Planner {
  readonly #workspace: Workspace;
  readonly #walk: Walk;
  readonly #line: Line;

  constructor(workspace: Workspace, saved?: WalkState) {
    this.#workspace = workspace;
    this.#walk = new Walk(workspace.model, workspace.standing, workspace.seed, saved);
    this.#line = lineFor(workspace.model, workspace.standing.order);
  }

  search(strides: number): void {
    for (let stride = 0; stride < strides; stride++) this.#walk.stride();
  }

  follow(z: Float64Array, seed: number): void {
    const { model, standing } = this.#workspace;
    const order = suggestedOrder(model.rules ? model.n + 1 : model.n, z, new Random(seed));
    if (model.rules) {
      // The anchor marks the quay's start.
      if (2 * order.indexOf(model.n) > model.n) order.reverse();
      order.splice(order.indexOf(model.n), 1);
    }
    if (!this.#line.adopt(order)) return;
    this.#line.descend();
    standing.offer(this.#line.order);
  }

  save(): WalkState {
    return this.#walk.save();
  }
}
