// The states in which so many vessels have berthed. None dominates another.
import { select } from '../beam/shortlist.ts';
import type { Pool } from './pools.ts';

/**
 * A state's words: how it came about, the tick before which no further vessel berths, the set of those that have, and
 * for each pool its slots. A slot is what a vessel takes and the tick at which that is free again, the latest first; or zeros.
 */
export const PARENT = 0;
export const VESSEL = 1;
export const OPTION = 2;
export const BERTHING = 3;
export const NOW = 4;
export const SET = 5;

/** Where each pool's slots start, and last the number of all words. */
export function startsOf(n: number, pools: readonly Pool[]): number[] {
  const starts = [SET + Math.ceil(n / 32)];
  for (const { slots } of pools) starts.push(starts[starts.length - 1] + 2 * slots);
  return starts;
}

export class Layer {
  readonly size: number;
  readonly words: Int32Array;
  readonly costs: Float64Array;
  /** No plan through a state costs less. Infinite for one that has been struck. */
  readonly bounds: Float64Array;
  count = 0;
  comparisons = 0;
  /** States with this bound or more are not taken. */
  limit = Infinity;
  readonly #starts: readonly number[];
  readonly #loads: Float64Array;
  readonly #width: number;
  /** Chains of the states with one set. */
  readonly #heads: Int32Array;
  readonly #next: Int32Array;

  constructor(starts: readonly number[], width: number) {
    const room = 2 * width + 1;
    this.#starts = starts;
    this.#width = width;
    this.size = starts[starts.length - 1];
    this.words = new Int32Array(room * this.size);
    this.costs = new Float64Array(room);
    this.#loads = new Float64Array(room);
    this.bounds = new Float64Array(room);
    this.#next = new Int32Array(room);
    this.#heads = new Int32Array(2 ** Math.ceil(Math.log2(room))).fill(-1);
  }

  clear(limit: number): void {
    this.count = 0;
    this.limit = limit;
    this.#heads.fill(-1);
  }

  /**
   * Takes the state that has been written after the last, unless another dominates it. Its `load` is all the room and
   * time that it has used up or let pass, and so is no more than that of a state that it dominates.
   */
  add(cost: number, load: number, bound: number): void {
    const { costs, bounds } = this;
    const loads = this.#loads;
    const next = this.#next;
    const own = this.count;
    const head = this.#headOf(own);
    for (let other = this.#heads[head], before = -1; other >= 0; other = next[other], this.comparisons++) {
      const dearer = cost - costs[other];
      const fuller = load - loads[other];
      if (dearer * fuller >= 0 && this.#hasSameSet(own, other)) {
        if (dearer + fuller >= 0 && this.#isNoFuller(other, own)) return;
        if (dearer + fuller < 0 && this.#isNoFuller(own, other)) {
          bounds[other] = Infinity;
          if (before < 0) this.#heads[head] = next[other];
          else next[before] = next[other];
          continue;
        }
      }
      before = other;
    }
    costs[own] = cost;
    loads[own] = load;
    bounds[own] = bound;
    this.#link(this.count++, head);
    if (this.count === 2 * this.#width) this.trim();
  }

  /** Keeps no more than its width, and lowers the limit to the least bound that it drops. */
  trim(): void {
    const { words, costs, bounds, size, count } = this;
    const cut = count > this.#width ? select(bounds.slice(0, count), this.#width) : Infinity;
    let ties = this.#width;
    for (let at = 0; at < count; at++) if (bounds[at] < cut) ties--;
    this.clear(Math.min(this.limit, cut));
    for (let at = 0; at < count; at++) {
      if (bounds[at] > cut || bounds[at] === Infinity || (bounds[at] === cut && ties-- <= 0)) continue;
      words.copyWithin(this.count * size, at * size, (at + 1) * size);
      costs[this.count] = costs[at];
      this.#loads[this.count] = this.#loads[at];
      bounds[this.count] = bounds[at];
      this.#link(this.count, this.#headOf(this.count++));
    }
  }

  #link(state: number, head: number): void {
    this.#next[state] = this.#heads[head];
    this.#heads[head] = state;
  }

  #headOf(state: number): number {
    let hash = 0;
    for (let at = state * this.size + SET, end = at + this.#starts[0] - SET; at < end; at++) {
      hash = Math.imul(hash ^ this.words[at], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return hash & (this.#heads.length - 1);
  }

  #hasSameSet(a: number, b: number): boolean {
    const { words, size } = this;
    for (let at = SET; at < this.#starts[0]; at++)
      if (words[a * size + at] !== words[b * size + at]) return false;
    return true;
  }

  /** True if a is no later than b, and from b's time on never takes more of any pool. */
  #isNoFuller(a: number, b: number): boolean {
    const { words, size } = this;
    const starts = this.#starts;
    const now = words[b * size + NOW];
    if (words[a * size + NOW] > now) return false;
    for (let pool = 1; pool < starts.length; pool++) {
      let spare = 0;
      let other = b * size + starts[pool - 1];
      const otherEnd = b * size + starts[pool];
      for (
        let own = a * size + starts[pool - 1], end = a * size + starts[pool];
        own < end && words[own + 1] > now;
        own += 2
      ) {
        for (; other < otherEnd && words[other + 1] >= words[own + 1]; other += 2) spare += words[other];
        spare -= words[own];
        if (spare < 0) return false;
      }
    }
    return true;
  }
}
