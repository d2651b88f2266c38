// Searches the capacity relaxation for a plan within a limit. The rules are numbered as in docs/method/certificates.md.
import {
  type Allowance,
  COUNT,
  FIRST,
  hashOf,
  KEY,
  Layer,
  NEXT,
  NOW,
  SIZE,
  STRUCK,
} from '../waiting/layer.ts';
import type { PriceTable } from './price-table.ts';
import {
  costOf,
  departureOf,
  firstBerthing,
  type Option,
  type Relaxation,
  type Vessel,
} from './relaxation.ts';

/**
 * A state's own words are a bit for each vessel that has berthed, and then each pool's holds, which a 0 ends. A hold is
 * the tick at which it ends, which is after `NOW`, and what it takes. The latest comes first.
 */
const SET = NOW + 1;
/** The time and room that a state has used up, which only spares comparisons: one that dominates has no more. */
const LOAD = COUNT;
const LOADS_PER_TICK = 16;

export class Replay {
  readonly #relaxation: Relaxation;
  readonly #table: PriceTable;
  readonly #limit: number;
  readonly #allowance: Allowance;
  readonly #firstHold: number;
  readonly #child: Int32Array;
  /** For each pool, the most of it that may be held if another vessel is to berth there. Cranes have none. */
  readonly #fullest: readonly number[];
  /** The state in hand: its record, cost, the start of each pool's holds, and the vessels that have not berthed. */
  readonly #state: Int32Array;
  #cost = 0;
  readonly #starts: Int32Array;
  readonly #waiting: Int32Array;
  #waitingCount = 0;
  /** For each tick: the number of the last state whose outlook was worked out for it, and that outlook. */
  readonly #outlooks: Float64Array;
  #number = 0;

  constructor(relaxation: Relaxation, table: PriceTable, limit: number, allowance: Allowance) {
    const { pools, vessels } = relaxation;
    const options = vessels.flatMap((vessel) => vessel.options);
    this.#relaxation = relaxation;
    this.#table = table;
    this.#limit = limit;
    this.#allowance = allowance;
    this.#firstHold = SET + Math.ceil(vessels.length / 32);
    this.#child = new Int32Array(this.#firstHold + pools.length + 4 * vessels.length + 1);
    this.#state = new Int32Array(this.#child.length);
    this.#fullest = pools.map(({ size }, pool) =>
      options.reduce((most, own) => (own.pool === pool ? Math.max(most, size - own.room) : most), -1),
    );
    this.#starts = new Int32Array(pools.length);
    this.#waiting = new Int32Array(vessels.length);
    this.#outlooks = new Float64Array(allowance.words(4 * (table.end + 1)).buffer);
  }

  /**
   * Whether some plan costs no more than the limit.
   * @throws OverLimit
   */
  findsPlan(): boolean {
    let layer = new Layer(this.#allowance);
    this.#expand(layer);
    for (let berthed = 1; berthed < this.#relaxation.vessels.length; berthed++) {
      const { words, reals, top } = layer;
      const next = new Layer(this.#allowance);
      for (let at = FIRST; at < top; at += words[at + SIZE]) {
        if (words[at + NEXT] === STRUCK) continue;
        for (let k = words[at + SIZE] - 1; k >= 0; k--) this.#state[k] = words[at + k];
        this.#cost = reals[at >> 1];
        this.#expand(next);
      }
      layer.release();
      layer = next;
    }
    for (let at = FIRST; at < layer.top; at += layer.words[at + SIZE])
      if (layer.reals[at >> 1] <= this.#limit) return true;
    return false;
  }

  #hasBerthed(i: number): boolean {
    return (this.#state[SET + (i >> 5)] & (1 << i)) !== 0;
  }

  #expand(next: Layer): void {
    const { pools, vessels } = this.#relaxation;
    const waiting = this.#waiting;
    this.#allowance.step();
    this.#number++;
    let count = 0;
    for (let i = 0; i < vessels.length; i++) if (!this.#hasBerthed(i)) waiting[count++] = i;
    this.#waitingCount = count;
    for (let pool = 0, at = this.#firstHold; pool < pools.length; pool++, at++) {
      this.#starts[pool] = at;
      while (this.#state[at] > 0) at += 2;
    }
    const gone = this.#firstGone();
    for (let k = 0; k < count && vessels[waiting[k]].earliest < gone; k++) {
      const vessel = vessels[waiting[k]];
      // Rule 3.
      if (vessel.twin >= 0 && !this.#hasBerthed(vessel.twin)) continue;
      for (const option of vessel.options) {
        const free = this.#freeFor(option);
        if (free >= gone || this.#isBeyond(this.#outlook(free), free)) continue;
        const t = this.#firstFit(vessel, option, free);
        if (t < gone) this.#berth(waiting[k], option, t, next);
      }
    }
  }

  /** Rule 2: the first tick by which some vessel could have come and gone, for no more than it costs from then on. */
  #firstGone(): number {
    const { vessels, changeover } = this.#relaxation;
    let gone = Infinity;
    for (let k = 0; k < this.#waitingCount && vessels[this.#waiting[k]].earliest < gone; k++) {
      const vessel = vessels[this.#waiting[k]];
      for (const option of vessel.options) {
        const free = this.#freeFor(option);
        if (free + option.stay >= gone) continue;
        const t = this.#firstFit(vessel, option, free);
        const leaves = departureOf(vessel, option, t);
        const clear = leaves + changeover;
        if (clear >= gone) continue;
        const cost = costOf(vessel, option, t, leaves);
        if (vessel.options.every((later) => cost <= costOf(vessel, later, clear, clear + later.stay)))
          gone = clear;
      }
    }
    return gone;
  }

  /** The first tick, from the state's own on, from which at most so much of a pool is held. */
  #downTo(pool: number, most: number): number {
    const state = this.#state;
    if (most < 0) return Infinity;
    for (let at = this.#starts[pool], held = 0; state[at] > 0; at += 2) {
      held += state[at + 1];
      if (held > most) return state[at];
    }
    return state[NOW];
  }

  #freeFor({ pool, room, cranes }: Option): number {
    const { pools } = this.#relaxation;
    const free = this.#downTo(pool, pools[pool].size - room);
    return cranes > 0 ? Math.max(free, this.#downTo(pool + 1, pools[pool + 1].size - cranes)) : free;
  }

  /** Rule 1: its first berthing, from a tick with room on, that also leaves it enough cranes during every outage. */
  #firstFit(vessel: Vessel, option: Option, free: number): number {
    const { pool, cranes, stay } = option;
    let t = firstBerthing(vessel, option, free);
    if (cranes === 0) return t;
    for (const { since, until, left } of this.#relaxation.pools[pool + 1].shortages) {
      if (until <= t || t + stay <= since) continue;
      const enough = Math.min(until, this.#downTo(pool + 1, left - cranes));
      if (enough > Math.max(t, since)) t = firstBerthing(vessel, option, enough);
    }
    return t;
  }

  /** The state's cost, what its holds owe from a tick on, and each waiting vessel's cheapest berthing from then on. */
  #outlook(tick: number): number {
    const table = this.#table;
    const state = this.#state;
    const t = Math.min(tick, table.end);
    if (this.#outlooks[2 * t] === this.#number) return this.#outlooks[2 * t + 1];
    let sum = this.#cost;
    for (let k = 0, row = t * this.#waiting.length; k < this.#waitingCount; k++)
      sum += table.cheapest[row + this.#waiting[k]];
    for (let pool = 0; pool < this.#starts.length; pool++)
      for (let at = this.#starts[pool]; state[at] > t; at += 2)
        sum += state[at + 1] * table.between(pool, t, state[at]);
    this.#outlooks[2 * t] = this.#number;
    this.#outlooks[2 * t + 1] = sum;
    return sum;
  }

  /** Rule 4. */
  #isBeyond(outlook: number, tick: number): boolean {
    return outlook > this.#limit + this.#table.supply[Math.min(tick, this.#table.end)];
  }

  /** The first tick at which any further vessel may find room, after the given one has berthed at `t`. */
  #nextChance(i: number, { pool, room }: Option, t: number, clear: number): number {
    if (this.#waitingCount === 1) return t;
    let first = this.#downTo(pool, this.#fullest[pool] - room);
    for (let other = 0; other < this.#fullest.length && first > t; other++)
      first = Math.min(
        first,
        Math.max(other === pool ? clear : t, this.#downTo(other, this.#fullest[other])),
      );
    const next = this.#waiting[this.#waiting[0] === i ? 1 : 0];
    return Math.max(t, first, this.#relaxation.vessels[next].earliest);
  }

  #berth(i: number, option: Option, t: number, next: Layer): void {
    const { pools, vessels, changeover } = this.#relaxation;
    const table = this.#table;
    const leaves = departureOf(vessels[i], option, t);
    const cost = costOf(vessels[i], option, t, leaves);
    const done = t + option.stay;
    const clear = leaves + changeover;
    const now = this.#nextChance(i, option, t, clear);
    const others = this.#outlook(now) - table.cheapest[Math.min(now, table.end) * vessels.length + i];
    if (this.#isBeyond(others + cost + table.rentOf(option, now, done, clear), now)) return;

    const state = this.#state;
    const child = this.#child;
    let key = 0;
    for (let at = SET; at < this.#firstHold; at++) {
      child[at] = at === SET + (i >> 5) ? state[at] | (1 << i) : state[at];
      key = hashOf(key, child[at]);
    }
    let top = this.#firstHold;
    let load = 0;
    for (let pool = 0; pool < pools.length; pool++) {
      let own = pool === option.pool ? clear : pool === option.pool + 1 && option.cranes > 0 ? done : 0;
      for (let at = this.#starts[pool]; Math.max(own, state[at]) > now; top += 2) {
        if (own > state[at]) {
          child[top] = own;
          child[top + 1] = pool === option.pool ? option.room : option.cranes;
          own = 0;
        } else {
          child[top] = state[at++];
          child[top + 1] = state[at++];
        }
        load += (child[top + 1] * (child[top] - now)) / pools[pool].size;
      }
      child[top++] = 0;
    }
    child[SIZE] = top + (top & 1);
    child[KEY] = key;
    child[LOAD] = LOADS_PER_TICK * (load + pools.length * now);
    child[NOW] = now;
    next.offer(child, this.#cost + cost, this.#dominates);
  }

  /** Rule 5, but for the costs: the same vessels have berthed, and from b's tick on a holds no more of any pool. */
  readonly #dominates = (aWords: Int32Array, a: number, bWords: Int32Array, b: number): boolean => {
    const now = bWords[b + NOW];
    if (aWords[a + LOAD] > bWords[b + LOAD] || aWords[a + NOW] > now) return false;
    let own = a + this.#firstHold;
    let other = b + this.#firstHold;
    for (let pool = 0; pool < this.#starts.length; pool++, own++, other++) {
      for (let spare = 0; aWords[own] > now; own += 2) {
        for (; bWords[other] >= aWords[own]; other += 2) spare += bWords[other + 1];
        spare -= aWords[own + 1];
        if (spare < 0) return false;
      }
      while (aWords[own] > 0) own += 2;
      while (bWords[other] > 0) other += 2;
    }
    for (let at = SET; at < this.#firstHold; at++) if (aWords[a + at] !== bWords[b + at]) return false;
    return true;
  };
}
