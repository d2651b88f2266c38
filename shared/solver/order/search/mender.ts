import { Arranger } from '../../../problem/order/arranger.ts';
import { type Blocks, blocksOf } from '../../../problem/order/blocks.ts';
import type { Order } from '../../../problem/order/instance.ts';
import type { Constraints } from '../../../problem/order/rules.ts';
import { SEARCH } from './parameters.ts';

/** Turns any order into a similar one that keeps the rules, which must not contradict each other. */
export class Mender {
  readonly blocks: Blocks;
  readonly #arranger: Arranger;
  readonly #steps: number;

  constructor(rules: Constraints) {
    this.blocks = blocksOf(rules) as Blocks;
    this.#arranger = new Arranger(this.blocks);
    this.#steps = SEARCH.stepsPerSquare * rules.n ** 2;
  }

  /** Undefined if that would take long. */
  mend(order: Order): number[] | undefined {
    return this.#arranger.arrange({ steps: this.#steps }, order);
  }
}
