// Builds a plan vessel by vessel, the most pressed first. When one does not fit, ever larger groups around it are
// packed anew: among the others, which may let it in, and alone, which may prove that nothing will.

import type { Model, Plan } from '../model.ts';
import { NEVER } from '../model.ts';
import type { Clause } from './clauses.ts';
import { overloadAround } from './overload.ts';
import { Packing } from './packing.ts';
import { FEASIBILITY } from './parameters.ts';
import { PartialPlan } from './partial-plan.ts';
import { type Windows, windowsOf } from './windows.ts';

export interface BuilderState {
  readonly x: readonly number[];
  readonly t: readonly number[];
  readonly rank: number;
  readonly attempt: number;
  readonly attemptWork: number;
  readonly lessons: readonly Clause[];
}

/** Fixed times first and then by deadline, but each vessel after those that it must not leave before. */
function queueOf({ earliest, latest, givers }: Windows): { queue: number[]; hasCircle: boolean } {
  const urgency = (i: number): number => (earliest[i] === latest[i] ? -1 : latest[i]);
  const stack = [...latest.keys()].sort((a, b) => urgency(b) - urgency(a) || earliest[b] - earliest[a]);
  const entered = new Set<number>();
  const queue = new Set<number>();
  let hasCircle = false;
  while (stack.length > 0) {
    const i = stack[stack.length - 1];
    if (entered.has(i)) {
      queue.add(i);
      stack.pop();
      continue;
    }
    entered.add(i);
    hasCircle ||= givers[i].some((giver) => entered.has(giver) && !queue.has(giver));
    stack.push(...givers[i].filter((giver) => !entered.has(giver)));
  }
  return { queue: [...queue], hasCircle };
}

export class Builder {
  /** Counted in pairs of boxes looked at. */
  work = 0;
  /** Set once these vessels are proven to have no plan. */
  suspects: readonly number[] | undefined;
  readonly #model: Model;
  readonly #windows: Windows;
  readonly #partial: PartialPlan;
  readonly #queue: readonly number[];
  #rank: number;
  /** For the vessel in hand: 0 is to insert it, odd ones pack a group among the others, and even ones alone. */
  #attempt: number;
  #attemptWork: number;
  #lessons: readonly Clause[];
  #running:
    | { readonly group: readonly number[]; readonly whole: boolean; readonly packing: Packing }
    | undefined;

  /** With `pressed`, it leaves out the vessels that can always be served after all others. */
  constructor(model: Model, scope: 'all' | 'pressed', saved?: BuilderState) {
    const windows = windowsOf(model);
    const { earliest, latest, givers } = windows;
    const { queue, hasCircle } = queueOf(windows);
    this.#model = model;
    this.#windows = windows;
    this.#partial = new PartialPlan(model, windows, saved);
    this.#queue = queue.filter(
      (i) => scope === 'all' || latest[i] < NEVER || (hasCircle && givers[i].length > 0),
    );
    this.#rank = saved?.rank ?? 0;
    this.#attempt = saved?.attempt ?? 0;
    this.#attemptWork = saved?.attemptWork ?? 0;
    this.#lessons = saved?.lessons ?? [];
    const hopeless = queue.find((i) => model.ranges[i].length === 0 || earliest[i] > latest[i]);
    if (hopeless !== undefined) this.suspects = windows.withChains([hopeless]);
  }

  get done(): boolean {
    return this.suspects !== undefined || this.#rank === this.#queue.length;
  }

  /** A plan, once it is done with no suspects and has passed over no vessel. */
  get plan(): Plan {
    return this.#partial;
  }

  /** How many attempts have failed for the vessel in hand. */
  get failures(): number {
    return this.#attempt;
  }

  /** About a millisecond's work. */
  step(): void {
    const vessel = this.#queue[this.#rank];
    if (this.#attempt > 0) {
      this.#pack(vessel);
      return;
    }
    const { inserted, work } = this.#partial.insert(vessel);
    this.work += work + this.#model.n / 8;
    if (inserted) {
      this.nextVessel();
      return;
    }
    const overload = overloadAround(this.#model, this.#windows, vessel);
    this.work += 100 * this.#model.n;
    if (overload) this.suspects = this.#windows.withChains(overload);
    else this.#begin(1);
  }

  nextVessel(): void {
    this.#rank++;
    this.#begin(0);
  }

  save(): BuilderState {
    return {
      x: [...this.#partial.x],
      t: [...this.#partial.t],
      rank: this.#rank,
      attempt: this.#attempt,
      attemptWork: this.#attemptWork,
      lessons: (this.#running?.packing.lessons ?? this.#lessons).map((lesson) => [...lesson]),
    };
  }

  #begin(attempt: number): void {
    this.#attempt = attempt;
    this.#attemptWork = 0;
    this.#lessons = [];
    this.#running = undefined;
  }

  #pack(vessel: number): void {
    const level = (this.#attempt - 1) >> 1;
    const alone = this.#attempt % 2 === 0;
    if (!this.#running) {
      const nearest = this.#partial.around(vessel);
      const group = nearest.slice(0, Math.round(FEASIBILITY.firstGroup * FEASIBILITY.groupGrowth ** level));
      const whole = group.length === nearest.length;
      const puzzle = alone || whole ? this.#partial.alone(group) : this.#partial.amongOthers(group);
      if (puzzle.boxes.some(({ times }) => times.length === 0)) {
        if (alone || whole) this.suspects = this.#windows.withChains(group);
        else this.#begin(this.#attempt + 1);
        return;
      }
      this.#running = { group, whole, packing: new Packing(puzzle, this.#lessons) };
      this.work += this.#running.packing.work + 20 * nearest.length;
    }
    const { group, whole, packing } = this.#running;
    const before = packing.work;
    const outcome = packing.search(FEASIBILITY.stepWork);
    this.work += packing.work - before;
    this.#attemptWork += packing.work - before;
    if (outcome === 'impossible' && (alone || whole)) {
      this.suspects = this.#windows.withChains(group);
    } else if (outcome === 'packed' && (!alone || whole)) {
      for (const [box, i] of group.entries()) [this.#partial.x[i], this.#partial.t[i]] = packing.placeOf(box);
      this.nextVessel();
    } else if (
      outcome ||
      (!whole && this.#attemptWork > FEASIBILITY.firstAllowance * FEASIBILITY.allowanceGrowth ** level)
    ) {
      this.#begin(this.#attempt + 1);
    }
  }
}
