import type { Order } from '../../../problem/order/instance.ts';
import { type Constraints, keptAt, placesIn } from '../../../problem/order/rules.ts';
import type { Model } from '../model.ts';
import { Line } from './line.ts';
import { Mender } from './mender.ts';
import { SEARCH } from './parameters.ts';

/**
 * An order that keeps the rules while it is searched. Blocks of vessels that lie together move as one, and
 * pinned blocks stay where they are while the others flow around them.
 */
class RuledLine extends Line {
  override readonly passCost: number = SEARCH.passCost;
  readonly #rules: Constraints;
  readonly #mender: Mender;
  /** By vessel: the size of its block, or 0 if that is pinned. */
  readonly #sizes: Int32Array;
  /** By vessel: the number of its block. */
  readonly #blocks: Int32Array;
  readonly #places: Int32Array;

  constructor(model: Model, rules: Constraints, order: Order) {
    super(model, order);
    this.#rules = rules;
    this.#mender = new Mender(rules);
    this.#sizes = new Int32Array(model.n);
    this.#blocks = new Int32Array(model.n);
    this.#places = new Int32Array(model.n);
    for (const [index, { ways, size }] of this.#mender.blocks.all.entries()) {
      for (const vessel of ways[0].vessels) {
        this.#sizes[vessel] = ways[0].start === undefined ? size : 0;
        this.#blocks[vessel] = index;
      }
    }
  }

  override adopt(order: Order): boolean {
    const mended = this.#mender.mend(order);
    return mended !== undefined && super.adopt(mended);
  }

  /** Moves the block that starts at `from` to its best place, or turns it round. */
  override improve(from: number): boolean {
    const { order } = this;
    const size = this.#sizes[order[from]];
    if (size === 0 || (from > 0 && this.#blocks[order[from - 1]] === this.#blocks[order[from]])) return false;
    if (this.#slide(from + size - 1, size, 1) || this.#slide(from, size, -1)) return true;
    if (size === 1) return false;
    const before = this.excess;
    this.#turn(from, size);
    if (this.excess < before && this.#keepsRules()) return true;
    this.#turn(from, size);
    return false;
  }

  /** Takes a block to the quay's end, and back to the best place on the way. `head` is its leading vessel's place. */
  #slide(head: number, size: number, step: number): boolean {
    let least = this.excess;
    let best = head;
    let at = head;
    for (let next = this.#nextFree(at, step); next >= 0; next = this.#nextFree(at, step)) {
      this.#carry(next, size, -step);
      at = next;
      if (this.excess < least && this.#keepsRules()) {
        least = this.excess;
        best = at;
      }
    }
    for (; at !== best; at = this.#nextFree(at, -step)) {
      let behind = at;
      for (let member = 0; member < size; member++) behind = this.#nextFree(behind, -step);
      this.#carry(behind, size, step);
    }
    return best !== head;
  }

  /** Carries the vessel at `from` past `count` others, and leaves the pinned ones between them in place. */
  #carry(from: number, count: number, step: number): void {
    for (let at = from, left = count; left > 0; left--) {
      const next = this.#nextFree(at, step);
      this.move(at, next);
      if (next !== at + step) this.move(next - step, at);
      at = next;
    }
  }

  /** The next place whose vessel is not pinned, or −1. */
  #nextFree(from: number, step: number): number {
    const { order } = this;
    for (let at = from + step; at >= 0 && at < order.length; at += step) {
      if (this.#sizes[order[at]] > 0) return at;
    }
    return -1;
  }

  #turn(from: number, size: number): void {
    for (let to = from + size - 1; to > from; to--) this.move(from, to);
  }

  #keepsRules(): boolean {
    return keptAt(this.#rules, placesIn(this.order, this.#places));
  }
}

/** `order` must keep the model's rules, if it has any. */
export function lineFor(model: Model, order: Order): Line {
  return model.rules ? new RuledLine(model, model.rules, order) : new Line(model, order);
}
