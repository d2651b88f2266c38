import type { Order } from '../../../problem/order/instance.ts';
import type { Model } from '../model.ts';

/**
 * An order under local search. With bal_v = weight to v's left − weight to its right, swapping neighbours
 * u (left) and v changes the excess by l_v (bal_u + w_uv) − l_u (bal_v − w_uv).
 */
export class Line {
  readonly order: Int32Array;
  excess = 0;
  /** The time of a pass, relative to that of this class. */
  readonly passCost: number = 1;
  readonly #model: Model;
  // Both by place rather than by vessel, so that a scan reads them in sequence.
  readonly #balance: Float64Array;
  readonly #length: Float64Array;

  constructor(model: Model, order: Order) {
    this.#model = model;
    this.order = new Int32Array(model.n);
    this.#balance = new Float64Array(model.n);
    this.#length = new Float64Array(model.n);
    this.reset(order);
  }

  reset(order: Order): void {
    const { n, lengths, weights } = this.#model;
    this.order.set(order);
    this.excess = 0;
    let passing = 0;
    for (let place = 0; place < n; place++) {
      const row = this.order[place] * n;
      let left = 0;
      let right = 0;
      for (let other = 0; other < place; other++) left += weights[row + this.order[other]];
      for (let other = place + 1; other < n; other++) right += weights[row + this.order[other]];
      this.#balance[place] = left - right;
      this.#length[place] = lengths[this.order[place]];
      this.excess += this.#length[place] * (passing - left);
      passing += right - left;
    }
  }

  /** Takes `order`, or under rules a similar one that keeps them. False if none was found, and then nothing changes. */
  adopt(order: Order): boolean {
    this.reset(order);
    return true;
  }

  copy(other: Line): void {
    this.order.set(other.order);
    this.#balance.set(other.#balance);
    this.#length.set(other.#length);
    this.excess = other.excess;
  }

  /** Takes the vessel at `from` out and puts it back at `to`. */
  move(from: number, to: number): void {
    const { order } = this;
    const { n, weights } = this.#model;
    const balance = this.#balance;
    const length = this.#length;
    const vessel = order[from];
    const ownLength = length[from];
    const step = to > from ? 1 : -1;
    let own = balance[from];
    let change = 0;
    for (let place = from; place !== to; place += step) {
      const next = place + step;
      const weight = step * weights[vessel * n + order[next]];
      change += length[next] * (own + weight) - ownLength * (balance[next] - weight);
      own += 2 * weight;
      order[place] = order[next];
      length[place] = length[next];
      balance[place] = balance[next] - 2 * weight;
    }
    order[to] = vessel;
    length[to] = ownLength;
    balance[to] = own;
    this.excess += step * change;
  }

  /** Moves the vessel at `from` to its best place, in O(n). False if it is there already. */
  improve(from: number): boolean {
    const { order } = this;
    const { n, weights } = this.#model;
    const balance = this.#balance;
    const length = this.#length;
    const row = order[from] * n;
    const ownLength = length[from];
    let least = 0;
    let best = from;
    for (let to = from + 1, own = balance[from], change = 0; to < n; to++) {
      const weight = weights[row + order[to]];
      change += length[to] * (own + weight) - ownLength * (balance[to] - weight);
      own += 2 * weight;
      if (change < least) {
        least = change;
        best = to;
      }
    }
    for (let to = from - 1, own = balance[from], change = 0; to >= 0; to--) {
      const weight = weights[row + order[to]];
      change += ownLength * (balance[to] + weight) - length[to] * (own - weight);
      own -= 2 * weight;
      if (change < least) {
        least = change;
        best = to;
      }
    }
    if (best !== from) this.move(from, best);
    return best !== from;
  }

  /** One try for every place. False at a local optimum. */
  pass(): boolean {
    let improved = false;
    for (let from = 0; from < this.order.length; from++) improved = this.improve(from) || improved;
    return improved;
  }

  descend(): void {
    while (this.pass());
  }
}
