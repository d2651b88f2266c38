import type { Model } from '../model.ts';
import { choose } from './footprint.ts';
import { type LastVessels, lastVesselsUnder } from './last-vessels.ts';

export type Layer = Uint32Array | Float64Array;

/** The next larger mask with as many bits. */
function nextSet(set: number): number {
  const lowest = set & -set;
  const carried = set + lowest;
  return carried | ((set ^ carried) >>> (33 - Math.clz32(lowest)));
}

/**
 * The recurrence over sets of vessels, held as bit masks. A layer lists the sets of one size in rising order
 * of their masks, where the set with members v_1 < … < v_k has the rank Σ C(v_i, i).
 */
export class Subsets {
  readonly #model: Model;
  readonly #lastVessels: LastVessels | undefined;
  readonly #lowBits: number;
  /** A vessel's weight to a set is the sum of two look-ups, one for each half of the mask. */
  readonly #toLow: Float64Array;
  readonly #toHigh: Float64Array;
  /** C(v, i) at i·32 + v. */
  readonly #binomial: Int32Array;

  constructor(model: Model) {
    const { n } = model;
    this.#model = model;
    this.#lastVessels = model.rules && lastVesselsUnder(model.rules);
    this.#lowBits = n >> 1;
    this.#toLow = this.#weightTable(0, this.#lowBits);
    this.#toHigh = this.#weightTable(this.#lowBits, n - this.#lowBits);
    this.#binomial = Int32Array.from({ length: 32 * (n + 1) }, (_, at) => choose(at & 31, at >> 5));
  }

  setAt(size: number, rank: number): number {
    let set = 0;
    for (let i = size, vessel = this.#model.n - 1, rest = rank; i > 0; vessel--) {
      if (this.#binomial[i * 32 + vessel] > rest) continue;
      rest -= this.#binomial[i-- * 32 + vessel];
      set |= 1 << vessel;
    }
    return set;
  }

  /**
   * Fills `layer[from…to)` with the least excess of the sets S of `size` vessels, moored first:
   * f(S) = min over v in S of f(S − v) + l_v · (cut(S) − w(v, outside S)).
   * A set that the rules do not let come first gets the most that the layer can hold.
   */
  fill(size: number, previous: Layer, layer: Layer, from: number, to: number): void {
    const { n, lengths } = this.#model;
    const binomial = this.#binomial;
    const toLow = this.#toLow;
    const toHigh = this.#toHigh;
    const lowBits = this.#lowBits;
    let set = this.setAt(size, from);
    const lastVessels = this.#lastVessels;
    const barred = layer instanceof Uint32Array ? 2 ** 32 - 1 : Infinity;
    for (let rank = from; rank < to; rank++, set = nextSet(set)) {
      const allowed = lastVessels ? lastVessels(set, size) : set;
      if (allowed === 0) {
        layer[rank] = barred;
        continue;
      }
      const outside = ~set & ((1 << n) - 1);
      const low = (outside & ((1 << lowBits) - 1)) * n;
      const high = (outside >> lowBits) * n;
      let cut = 0;
      for (let rest = set; rest !== 0; rest &= rest - 1) {
        const v = 31 - Math.clz32(rest & -rest);
        cut += toLow[low + v] + toHigh[high + v];
      }
      let least = barred;
      // Without v, the members above it each drop one place; `shifted` is the rank with that done.
      for (let rest = set, i = size * 32, shifted = rank; rest !== 0; i -= 32) {
        const v = 31 - Math.clz32(rest);
        rest ^= 1 << v;
        shifted -= binomial[i + v];
        const excess = previous[shifted] + lengths[v] * (cut - toLow[low + v] - toHigh[high + v]);
        if (excess < least && (allowed >> v) & 1) least = excess;
        shifted += binomial[i - 32 + v];
      }
      layer[rank] = least;
    }
  }

  /** The best order in which `set` can come first. The layers keep no choices, so this solves it again. */
  arrange(set: number): number[] {
    const known = new Map<number, { excess: number; last: number }>([[0, { excess: 0, last: -1 }]]);
    const best = (part: number): { excess: number; last: number } => {
      let found = known.get(part);
      if (found) return found;
      found = { excess: Infinity, last: -1 };
      const members = this.#members(part);
      const outward = members.map((v) => this.#weightOutside(v, part));
      const cut = outward.reduce((sum, weight) => sum + weight);
      const allowed = this.#lastVessels?.(part, members.length) ?? part;
      for (const [index, v] of members.entries()) {
        if (!((allowed >> v) & 1)) continue;
        const excess = best(part ^ (1 << v)).excess + this.#model.lengths[v] * (cut - outward[index]);
        if (excess < found.excess) found = { excess, last: v };
      }
      known.set(part, found);
      return found;
    };
    const order: number[] = [];
    for (let part = set; part !== 0; part ^= 1 << order[0]) order.unshift(best(part).last);
    return order;
  }

  #members(set: number): number[] {
    const members: number[] = [];
    for (let rest = set; rest !== 0; rest &= rest - 1) members.push(31 - Math.clz32(rest & -rest));
    return members;
  }

  #weightOutside(vessel: number, set: number): number {
    const { n } = this.#model;
    const outside = ~set & ((1 << n) - 1);
    const low = outside & ((1 << this.#lowBits) - 1);
    return this.#toLow[low * n + vessel] + this.#toHigh[(outside >> this.#lowBits) * n + vessel];
  }

  #weightTable(firstVessel: number, bits: number): Float64Array {
    const { n, weights } = this.#model;
    const table = new Float64Array(n << bits);
    for (let set = 1; set < 1 << bits; set++) {
      const top = 31 - Math.clz32(set);
      const rest = set ^ (1 << top);
      for (let v = 0; v < n; v++)
        table[set * n + v] = table[rest * n + v] + weights[(firstVessel + top) * n + v];
    }
    return table;
  }
}
