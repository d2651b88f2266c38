import { Random } from '../../random.ts';
import { Line } from '../search/line.ts';
import { Walk, type WalkState } from '../search/walk.ts';
import type { Workspace } from '../workspace.ts';
import { suggestedOrder } from './read-z.ts';

/** Finds the plan that the bound has to meet: by search, and by polishing what the relaxation suggests. */
export class Planner {
  readonly #workspace: Workspace;
  readonly #walk: Walk;

  constructor(workspace: Workspace, saved?: WalkState) {
    this.#workspace = workspace;
    this.#walk = new Walk(workspace.model, workspace.standing, workspace.seed, saved);
  }

  search(strides: number): void {
    for (let stride = 0; stride < strides; stride++) this.#walk.stride();
  }

  follow(z: Float64Array, seed: number): void {
    const { model, standing } = this.#workspace;
    const line = new Line(model, suggestedOrder(model.n, z, new Random(seed)));
    line.descend();
    standing.offer(line.order);
  }

  save(): WalkState {
    return this.#walk.save();
  }
}
