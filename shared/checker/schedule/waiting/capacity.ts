// The replay with the quay as a capacity. After `NOW`, a state lists its moored members by departure, as pairs of
// departure and member; its last two words are a double: the waiting that it has left, once that is known.
import type { Claim } from './claims.ts';
import {
  type Allowance,
  COUNT,
  FIRST,
  HIGH,
  hashOf,
  KEY,
  Layer,
  LOW,
  NEXT,
  NOW,
  SIZE,
  STRUCK,
} from './layer.ts';
import { PriceTable, UNIT } from './price-table.ts';

export const NEVER = 2 ** 30 - 1;
export const MOORED = NOW + 1;

const setKey = (low: number, high: number): number => hashOf(hashOf(0, low), high);

/** The first member from i on that has not started in a state, or 64. */
export function nextOpen(words: Int32Array, at: number, i: number): number {
  const low = i < 32 ? ~words[at + LOW] & (-1 << i) : 0;
  if (low !== 0) return 31 - Math.clz32(low & -low);
  const high = i < 64 ? ~words[at + HIGH] & (-1 << Math.max(0, i - 32)) : 0;
  return high !== 0 ? 63 - Math.clz32(high & -high) : 64;
}

export class Capacity {
  readonly size: number;
  readonly length: Int32Array;
  readonly ready: Int32Array;
  readonly latest: Int32Array;
  readonly hold: Int32Array;
  readonly priority: Float64Array;
  /** The most waiting that would refute the claim. */
  readonly budget: number;
  /** The state that `start` made last. */
  readonly child: Int32Array = new Int32Array(MOORED + 2 * 64 + 4);
  /** For each member, the nearest earlier one that it could swap with at no cost, or -1. */
  readonly #twin: Int32Array;
  readonly #quay: number;
  readonly #longest: number;
  readonly #priceTable: PriceTable;
  /** What the members from each on pay, if nothing hinders them. */
  readonly #unhindered: Float64Array;
  readonly #allowance: Allowance;

  constructor(claim: Claim, allowance: Allowance) {
    const { members, quay, bound } = claim;
    this.size = members.length;
    this.#quay = quay;
    this.budget = bound - 1;
    this.#allowance = allowance;
    this.length = Int32Array.from(members, ({ length }) => length);
    this.ready = Int32Array.from(members, ({ ready }) => ready);
    this.latest = Int32Array.from(members, ({ latest }) => latest);
    this.hold = Int32Array.from(members, ({ hold }) => hold);
    this.priority = Float64Array.from(members, ({ priority }) => priority);
    this.#twin = Int32Array.from(members, (b, i) =>
      members.findLastIndex(
        (a, j) =>
          j < i &&
          a.length === b.length &&
          a.hold === b.hold &&
          a.latest <= b.latest &&
          a.priority >= b.priority &&
          a.places.join() === b.places.join(),
      ),
    );
    this.#longest = Math.max(0, ...this.length);
    this.#priceTable = new PriceTable(claim);
    this.#unhindered = new Float64Array(this.size + 1);
    for (let i = this.size - 1; i >= 0; i--) {
      this.#unhindered[i] = this.#unhindered[i + 1] + this.#priceTable.cheapest(i, this.ready[i]);
    }
  }

  /** Twins may as well start in the order in which they are ready. */
  #hasTurn(words: Int32Array, at: number, i: number): boolean {
    const twin = this.#twin[i];
    return twin < 0 || nextOpen(words, at, twin) !== twin;
  }

  /** When a state first has `wanted` of the quay free. */
  #freeAt(words: Int32Array, at: number, wanted: number): number {
    let room = this.#quay - wanted;
    for (let k = at + MOORED + 2 * words[at + COUNT] - 2; k >= at + MOORED; k -= 2) {
      room -= this.length[words[k + 1]];
      if (room < 0) return words[k];
    }
    return words[at + NOW];
  }

  #earliest(words: Int32Array, at: number, i: number): number {
    return Math.max(this.ready[i], this.#freeAt(words, at, this.length[i]));
  }

  /** Makes `child`: member i starts at t, and time passes until another can start. */
  start(words: Int32Array, at: number, i: number, t: number): void {
    const { child } = this;
    this.#idle(words, at, t);
    child[i < 32 ? LOW : HIGH] |= 1 << (i & 31);
    child[KEY] = setKey(child[LOW], child[HIGH]);
    let end = MOORED + 2 * child[COUNT];
    let place = end;
    for (; place > MOORED && child[place - 2] > t + this.hold[i]; place -= 2) {
      child[place] = child[place - 2];
      child[place + 1] = child[place - 1];
    }
    child[place] = t + this.hold[i];
    child[place + 1] = i;
    end += 2;
    child[COUNT]++;

    let now = NEVER;
    for (
      let j = nextOpen(child, 0, 0);
      j < this.size && this.ready[j] < now && now > t;
      j = nextOpen(child, 0, j + 1)
    ) {
      now = Math.min(now, this.#earliest(child, 0, j));
    }
    let gone = 0;
    while (MOORED + gone < end && child[MOORED + gone] <= now) gone += 2;
    for (let k = MOORED; gone > 0 && k + gone < end; k++) child[k] = child[k + gone];
    child[NOW] = now;
    child[COUNT] -= gone >> 1;
    child[SIZE] = end - gone + 3;
  }

  /** False if the members that `child` has yet to start surely wait more than `spare`. */
  #mayFinish(spare: number): boolean {
    const { child, ready } = this;
    const priceTable = this.#priceTable;
    const now = child[NOW];
    let charges =
      priceTable.charge(priceTable.fullQuay, now) -
      priceTable.charge(priceTable.fullQuay, Number.MAX_SAFE_INTEGER);
    for (let k = MOORED; k < MOORED + 2 * child[COUNT]; k += 2) {
      charges += priceTable.charge(child[k + 1], child[k]) - priceTable.charge(child[k + 1], now);
    }
    const roomy = this.#freeAt(child, 0, this.#longest);
    let waiting = 0;
    let i = nextOpen(child, 0, 0);
    if (i >= this.size) return spare >= 0;
    for (; i < this.size && ready[i] <= roomy; i = nextOpen(child, 0, i + 1)) {
      const t = this.#earliest(child, 0, i);
      waiting += this.priority[i] * (t - ready[i]);
      charges += priceTable.cheapest(i, t);
    }
    return waiting <= spare && charges + this.#unhindered[Math.min(i, this.size)] <= UNIT * spare;
  }

  readonly #dominates = (aWords: Int32Array, a: number, bWords: Int32Array, b: number): boolean => {
    const now = bWords[b + NOW];
    if (aWords[a + NOW] > now) return false;
    let j = b + MOORED + 2 * bWords[b + COUNT] - 2;
    let excess = 0;
    for (let k = a + MOORED + 2 * aWords[a + COUNT] - 2; k >= a + MOORED && aWords[k] > now; k -= 2) {
      for (; j >= b + MOORED && bWords[j] >= aWords[k]; j -= 2) excess -= this.length[bWords[j + 1]];
      excess += this.length[aWords[k + 1]];
      if (excess > 0) return false;
    }
    return true;
  };

  /**
   * A bound on the waiting that `child` has left. A state that can finish within the budget is beaten by one in
   * the backward bound, and has no less left than any that beats it.
   */
  leftBy(backwardBound: Layer, waited: number): number {
    const { child } = this;
    const { words, reals } = backwardBound;
    let most = -1;
    for (
      let at = backwardBound.head(child[KEY]);
      at !== 0 && waited + most <= this.budget;
      at = words[at + NEXT]
    ) {
      if (words[at + LOW] !== child[LOW] || words[at + HIGH] !== child[HIGH] || reals[at >> 1] > waited)
        continue;
      const left = reals[((at + words[at + SIZE]) >> 1) - 1];
      if (left > most && this.#dominates(words, at, child, 0)) most = left;
    }
    return most < 0 ? Infinity : most;
  }

  /** Makes `child`: the same members started, and time moved on to t. */
  #idle(words: Int32Array, at: number, t: number): void {
    const { child } = this;
    let end = MOORED;
    for (let k = at + MOORED; k < at + MOORED + 2 * words[at + COUNT]; k += 2) {
      if (words[k] <= t) continue;
      child[end++] = words[k];
      child[end++] = words[k + 1];
    }
    child[LOW] = words[at + LOW];
    child[HIGH] = words[at + HIGH];
    child[NOW] = t;
    child[COUNT] = (end - MOORED) >> 1;
  }

  /**
   * Offers a state's children to `next`; or, if that is a backward bound, gives the least waiting that the state has
   * left.
   * Only the budget limits which member comes next, so that every order that the line can take is covered.
   */
  #branch({ words, reals }: Layer, at: number, next: Layer, bounded: boolean): number {
    const { ready, size } = this;
    const before = reals[at >> 1];
    const roomy = this.#freeAt(words, at, this.#longest);
    let least = Infinity;
    for (let i = nextOpen(words, at, 0); i < size; i = nextOpen(words, at, i + 1)) {
      if (ready[i] > roomy) {
        this.#idle(words, at, ready[i]);
        if (!this.#mayFinish(this.budget - before)) break;
      }
      const t = this.#earliest(words, at, i);
      if (t > this.latest[i] || !this.#hasTurn(words, at, i)) continue;
      if (bounded && !mentions(next, words, at, i)) continue;
      const waited = before + this.priority[i] * (t - ready[i]);
      this.start(words, at, i, t);
      if (bounded) least = Math.min(least, waited - before + this.leftBy(next, waited));
      else if (this.#mayFinish(this.budget - waited)) {
        // Comparing only states of the same time keeps a few more, and is much faster.
        this.child[KEY] = hashOf(this.child[KEY], this.child[NOW]);
        next.offer(this.child, waited, this.#dominates);
      }
    }
    return least;
  }

  /** The layers of states within the budget, of which only the last unless `all`. None if no plan is within it. */
  forward(all: boolean): Layer[] {
    let layer = new Layer(this.#allowance);
    this.child.fill(0)[SIZE] = MOORED + 3;
    layer.offer(this.child, 0, this.#dominates);
    const layers = [layer];
    for (let depth = 0; depth < this.size && !layer.empty; depth++) {
      const next = new Layer(this.#allowance);
      for (let at = FIRST; at < layer.top; at += layer.words[at + SIZE]) {
        this.#allowance.step();
        if (layer.words[at + NEXT] !== STRUCK) this.#branch(layer, at, next, false);
      }
      if (all) next.repack(1);
      else layers.pop()?.release();
      layers.push(next);
      layer = next;
    }
    if (layer.empty) for (const useless of layers.splice(0)) useless.release();
    return layers;
  }

  /** Turns all the layers into backward bounds: each state learns what it has left, and goes if that is over the budget. */
  backward(layers: readonly Layer[]): void {
    for (let depth = this.size; depth >= 0; depth--) {
      const layer = layers[depth];
      const { words, reals } = layer;
      for (let at = FIRST; at < layer.top; at += words[at + SIZE]) {
        this.#allowance.step();
        const left = depth === this.size ? 0 : this.#branch(layer, at, layers[depth + 1], true);
        reals[((at + words[at + SIZE]) >> 1) - 1] = left;
        words[at + KEY] = setKey(words[at + LOW], words[at + HIGH]);
        if (reals[at >> 1] + left > this.budget) words[at + NEXT] = STRUCK;
      }
      layer.repack(1);
    }
  }
}

/** True if a backward bound has any state in which member i has started besides those of the given state. */
export function mentions(backwardBound: Layer, words: Int32Array, at: number, i: number): boolean {
  const low = words[at + LOW] | (i < 32 ? 1 << i : 0);
  const high = words[at + HIGH] | (i < 32 ? 0 : 1 << (i - 32));
  let other = backwardBound.head(setKey(low, high));
  while (
    other !== 0 &&
    (backwardBound.words[other + LOW] !== low || backwardBound.words[other + HIGH] !== high)
  ) {
    other = backwardBound.words[other + NEXT];
  }
  return other !== 0;
}
