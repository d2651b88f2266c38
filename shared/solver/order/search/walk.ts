import { Random } from '../../random.ts';
import type { Model } from '../model.ts';
import type { Standing } from '../standing.ts';
import { Line } from './line.ts';
import { lineFor } from './ruled-line.ts';

export interface WalkState {
  readonly random: number;
  readonly trial: readonly number[];
  readonly kept: readonly number[];
  readonly kicks: number;
  readonly staleKicks: number;
}

/** Iterated local search: kick the kept order, descend, and keep the outcome unless it is worse. */
export class Walk {
  kicks: number;
  readonly #n: number;
  readonly #ruled: boolean;
  readonly #standing: Standing;
  readonly #random: Random;
  readonly #trial: Line;
  readonly #kept: Line;
  #staleKicks: number;

  constructor(model: Model, standing: Standing, seed: number, saved?: WalkState) {
    this.#n = model.n;
    this.#standing = standing;
    this.#random = new Random(saved?.random ?? seed);
    this.#ruled = model.rules !== undefined;
    this.#trial = lineFor(model, saved?.trial ?? standing.order);
    this.#kept = new Line(model, saved?.kept ?? standing.order);
    this.kicks = saved?.kicks ?? 0;
    this.#staleKicks = saved?.staleKicks ?? 0;
  }

  /** About a millisecond of work, counted in passes so that a seed always gives the same walk. */
  stride(): void {
    const trial = this.#trial;
    for (let passes = Math.min(200, 500_000 / this.#n ** 2) / trial.passCost; passes > 0; passes--) {
      const descending = trial.pass();
      if (trial.excess < this.#standing.excess) this.#standing.offer(trial.order);
      if (!descending) this.#kick();
    }
  }

  save(): WalkState {
    return {
      random: this.#random.state,
      trial: Array.from(this.#trial.order),
      kept: Array.from(this.#kept.order),
      kicks: this.kicks,
      staleKicks: this.#staleKicks,
    };
  }

  #kick(): void {
    const n = this.#n;
    const random = this.#random;
    const trial = this.#trial;
    const kept = this.#kept;
    this.kicks++;
    this.#staleKicks = trial.excess < kept.excess ? 0 : this.#staleKicks + 1;
    if (trial.excess <= kept.excess) kept.copy(trial);
    else trial.copy(kept);

    const restart = this.#staleKicks > n;
    if (restart || random.below(2) === 0) {
      for (let moves = restart ? 2 * n : 2 + random.below(n / 3); moves > 0; moves--) {
        const from = random.below(n);
        const to = random.below(n);
        trial.move(from, to);
        // An exchange shifts no other vessel, and so suits a quay with pins.
        if (this.#ruled && from !== to && random.below(2) === 0) trial.move(to + Math.sign(from - to), from);
      }
    } else {
      // Reversals shift and turn whole groups, which single moves would only tear apart.
      const order = trial.order.slice();
      for (let reversals = 1 + random.below(3); reversals > 0; reversals--) {
        const from = random.below(n + 1);
        const to = random.below(n + 1);
        order.subarray(Math.min(from, to), Math.max(from, to)).reverse();
      }
      trial.reset(order);
    }
    if (this.#ruled && !trial.adopt(trial.order)) trial.copy(kept);
    if (restart) kept.copy(trial);
  }
}
