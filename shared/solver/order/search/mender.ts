import { Arranger } from '../../../problem/order/arranger.ts';
import { type Blocks, blocksOf } from '../../../problem/order/blocks.ts';
import type { Order } from '../../../problem/order/instance.ts';
import type { Constraints } from '../../../problem/order/rules.ts';

/** An order is mended in n² steps unless the search has to turn back. */
const STEPS_PER_SQUARE = 8;

/** Turns any order into a similar one that keeps the rules, which must not contradict each other. */
export class Mender {
  readonly blocks: Blocks;
  readonly #arranger: Arranger;
  readonly #steps: number;

  constructor(rules: Constraints) {
    this.blocks = blocksOf(rules) as Blocks;
    this.#arranger = new Arranger(this.blocks);
    this.#steps = STEPS_PER_SQUARE * rules.n ** 2;
  }

  /** Undefined if that would take long. */
  mend(order: Order): number[] | undefined {
    return this.#arranger.arrange({ steps: this.#steps }, order);
  }
}
