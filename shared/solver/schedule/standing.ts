import type { InputFault } from '../../problem/errors.ts';
import type { ScheduleProofKind } from '../../problem/schedule/result.ts';
import { unitsOf, waitingOf } from './costs.ts';
import { isFeasible } from './feasible.ts';
import type { Model, Plan } from './model.ts';
import { simpleTerminalBound, simpleTravelBound, simpleWaitingBound } from './simple-bound.ts';
import type { Prices } from './terminal/prices/prices.ts';

/** The best plans and bounds so far, which all methods share. Until there is a plan, its figures are infinite. */
export class Standing {
  /** The cheapest plan, and its cost. */
  best: Plan | undefined;
  units = Infinity;
  /** The plan that waits least, and its waiting. */
  promptest: Plan | undefined;
  leastWaiting = Infinity;
  /** No plan waits less. Above the simple bound, the certificate's `waiting` part must show it. */
  waitingBound: number;
  /** No plan has fewer units: by a part of the certificate, and by a method that leaves none. */
  readonly bounds = { certified: 0, unchecked: 0 };
  /** Set once it is proven that no plan keeps the rules: a few of them that cannot all hold. */
  conflict: readonly InputFault[] | undefined;
  /** Plans that are dearer than the best but unlike it, for a search to polish. */
  readonly leads: Plan[] = [];
  /** A terminal's latest prices, by which a beam is guided. */
  prices: Prices | undefined;
  /** No plan travels less. */
  readonly travelBound: number;
  /** What the vessels would cost with the quays to themselves. */
  readonly simpleBound: number;
  readonly #model: Model;
  readonly #simpleWaiting: number;

  constructor(model: Model) {
    this.#model = model;
    this.travelBound = simpleTravelBound(model);
    this.#simpleWaiting = simpleWaitingBound(model);
    this.simpleBound = model.isTerminal
      ? simpleTerminalBound(model)
      : this.travelBound + model.waitCost * this.#simpleWaiting;
    this.waitingBound = this.#simpleWaiting;
  }

  /** Keeps a copy of a plan that beats either record and keeps every rule. True if it did. */
  offer(plan: Plan): boolean {
    const model = this.#model;
    const waiting = waitingOf(model, plan.t);
    const units = unitsOf(model, plan);
    if ((units >= this.units && waiting >= this.leastWaiting) || !isFeasible(model, plan)) return false;
    const copy = { ...(plan.mode && { mode: plan.mode.slice() }), x: plan.x.slice(), t: plan.t.slice() };
    if (units < this.units) {
      this.best = copy;
      this.units = units;
    }
    if (waiting < this.leastWaiting) {
      this.promptest = copy;
      this.leastWaiting = waiting;
    }
    return true;
  }

  /** Offers a plan, and keeps it as a lead if it keeps the rules. */
  propose(plan: Plan): void {
    this.offer(plan);
    if (isFeasible(this.#model, plan)) this.leads.push(plan);
  }

  raiseWaiting(waiting: number): void {
    this.waitingBound = Math.max(this.waitingBound, waiting);
  }

  /** `units` is a whole number. */
  raise(units: number, source: keyof Standing['bounds']): void {
    this.bounds[source] = Math.max(this.bounds[source], units);
  }

  /** What the checker can confirm. */
  get certifiedBound(): number {
    return Math.max(
      this.travelBound + this.#model.waitCost * this.waitingBound,
      this.bounds.certified,
      this.simpleBound,
    );
  }

  get bound(): number {
    return Math.max(this.certifiedBound, Math.min(this.bounds.unchecked, this.units));
  }

  get proof(): ScheduleProofKind {
    if (this.bound > this.certifiedBound) return 'highs';
    return this.certified ? 'certificate' : 'simple';
  }

  /** True when some bound needs the certificate. */
  get certified(): boolean {
    return this.waitingBound > this.#simpleWaiting || this.bounds.certified > 0;
  }

  get closed(): boolean {
    return this.bound >= this.units;
  }
}
