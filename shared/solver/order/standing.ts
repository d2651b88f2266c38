import type { Order } from '../../problem/order/instance.ts';
import type { ProofKind } from '../../problem/order/result.ts';
import { keptAt, placesIn } from '../../problem/order/rules.ts';
import { excessOf, type Model } from './model.ts';

/** The best plan and the best bound so far, as excesses. Neither ever gets worse. */
export class Standing {
  readonly #model: Model;
  order: Int32Array;
  /** Infinity until an order keeps the rules. */
  excess: number = Infinity;
  bound = 0;
  proof: ProofKind = 'simple';

  constructor(model: Model) {
    this.#model = model;
    this.order = Int32Array.from({ length: model.n }, (_, vessel) => vessel);
    this.offer(this.order);
  }

  get closed(): boolean {
    return this.bound >= this.excess;
  }

  /** Keeps a copy of `order` if it is better and keeps the rules. Neither is taken on trust. */
  offer(order: Order): void {
    const excess = excessOf(this.#model, order);
    const { rules } = this.#model;
    if (excess >= this.excess || (rules && !keptAt(rules, placesIn(order)))) return;
    this.order = Int32Array.from(order);
    this.excess = excess;
  }

  /** Takes a bound that is already whole, with all rounding error allowed for. A tie goes to the later proof. */
  raise(bound: number, proof: ProofKind): void {
    if (bound < this.bound || (bound === this.bound && proof === 'simple')) return;
    this.bound = bound;
    this.proof = proof;
  }
}
