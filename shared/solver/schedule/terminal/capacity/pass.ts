// One pass of the layered dynamic program. Vessels berth in order of time, each as early as it can.
import { leastTimeCost } from '../../costs.ts';
import { type Model, NEVER } from '../../model.ts';
import type { Guide } from './guide.ts';
import { BERTHING, Layer, NOW, OPTION, PARENT, SET, startsOf, VESSEL } from './layer.ts';
import { Berthing, type Option, type Pools } from './pools.ts';

const WORK_PER_YIELD = 20_000;

export interface Outcome {
  /** No plan costs less. */
  readonly bound: number;
  /** True if a wider pass could add nothing. */
  readonly isWhole: boolean;
  /** The cheapest order of berthing that it found below the ceiling. */
  readonly path?: readonly {
    readonly vessel: number;
    readonly option: Option;
    readonly t: number;
    readonly clear: number;
  }[];
}

export class Pass {
  states = 0;
  /** Berthings looked at since the last yield. */
  #work = 0;
  readonly #model: Model;
  readonly #pools: Pools;
  readonly #guide: Guide;
  readonly #starts: readonly number[];
  readonly #byEarliest: readonly number[];
  readonly #berthing: Berthing;
  #layer: Layer;
  #next: Layer;
  /** The state in hand, and its vessels that have not berthed. */
  #state = 0;
  #at = 0;
  readonly #waiting: Int32Array;
  #waitingCount = 0;
  /** By tick: the state for which `#outlook` was last worked out, and its value. */
  readonly #stamps: Int32Array;
  readonly #outlooks: Float64Array;

  constructor(model: Model, pools: Pools, guide: Guide, width: number) {
    this.#model = model;
    this.#pools = pools;
    this.#guide = guide;
    this.#starts = startsOf(model.n, pools.pools);
    this.#byEarliest = [...model.earliest.keys()].sort((a, b) => model.earliest[a] - model.earliest[b]);
    this.#berthing = new Berthing(model);
    this.#layer = new Layer(this.#starts, width);
    this.#next = new Layer(this.#starts, width);
    this.#waiting = new Int32Array(model.n);
    this.#stamps = new Int32Array(guide.end + 1);
    this.#outlooks = new Float64Array(guide.end + 1);
  }

  /** Looks for a plan that costs less than `ceiling`, and yields its work. */
  *run(ceiling: number): Generator<number, Outcome> {
    const trail: Int32Array[] = [];
    let bound = ceiling;
    // Costs are whole, so a state whose bound is above the ceiling less one is of no use.
    const limit = ceiling - 1 + this.#guide.halfQuantum;
    this.#layer.add(0, 0, 0);
    for (let depth = 0; depth < this.#model.n && this.#layer.count > 0; depth++) {
      const layer = this.#layer;
      const next = this.#next;
      next.clear(limit);
      for (let state = 0; state < layer.count; state++) {
        if (layer.bounds[state] < next.limit) this.#expand(state);
        if (this.#work < WORK_PER_YIELD) continue;
        yield this.#work;
        this.#work = 0;
      }
      next.trim();
      if (next.limit < limit) bound = Math.min(bound, Math.ceil(next.limit));
      const moves = new Int32Array(NOW * next.count);
      for (let at = 0; at < moves.length; at++)
        moves[at] = next.words[Math.floor(at / NOW) * next.size + (at % NOW)];
      trail.push(moves);
      this.#layer = next;
      this.#next = layer;
    }
    const costs = this.#layer.costs.subarray(0, this.#layer.count);
    const least = costs.reduce((a, b) => Math.min(a, b), Infinity);
    if (least >= ceiling) return { bound, isWhole: bound === ceiling };
    let state = costs.indexOf(least);
    const path = trail.reverse().map((moves) => {
      const move = moves.subarray(NOW * state);
      state = move[PARENT];
      const vessel = move[VESSEL];
      const option = this.#pools.options[vessel][move[OPTION]];
      this.#berthing.find(vessel, option, move[BERTHING]);
      return { vessel, option, t: move[BERTHING], clear: this.#berthing.clear };
    });
    return { bound: Math.min(bound, least), isWhole: bound >= least, path: path.reverse() };
  }

  #has(i: number): boolean {
    return (this.#layer.words[this.#at + SET + (i >> 5)] & (1 << i)) !== 0;
  }

  #expand(state: number): void {
    const model = this.#model;
    const { options, twins } = this.#pools;
    const berthing = this.#berthing;
    const waiting = this.#waiting;
    this.states++;
    this.#work += model.n / 4;
    this.#state = state;
    this.#at = state * this.#layer.size;
    this.#waitingCount = 0;
    for (const i of this.#byEarliest) if (!this.#has(i)) waiting[this.#waitingCount++] = i;
    // No vessel need berth once another could have come and gone, at no more than it would cost from then on.
    let gone = NEVER;
    for (let rank = 0; rank < this.#waitingCount && model.earliest[waiting[rank]] < gone; rank++) {
      const i = waiting[rank];
      if (twins[i] >= 0 && !this.#has(twins[i])) continue;
      for (const option of options[i]) {
        const free = this.#freeFor(option);
        if (free + option.stay >= gone || !this.#find(i, option, free) || berthing.clear >= gone) continue;
        if (berthing.cost <= this.#leastCost(i, berthing.clear)) gone = berthing.clear;
      }
    }
    for (let rank = 0; rank < this.#waitingCount && model.earliest[waiting[rank]] < gone; rank++) {
      const i = waiting[rank];
      if (twins[i] >= 0 && !this.#has(twins[i])) continue;
      this.#work += options[i].length;
      for (const option of options[i]) {
        const free = this.#freeFor(option);
        if (free >= gone || this.#outlook(free) >= this.#next.limit) continue;
        if (!this.#find(i, option, free) || berthing.t >= gone) continue;
        if (this.#boundAt(berthing.t, i, option) < this.#next.limit) this.#berth(i, option);
      }
    }
  }

  #leastCost(i: number, t: number): number {
    let least = Infinity;
    for (const { stay, travel } of this.#pools.options[i])
      least = Math.min(least, travel + leastTimeCost(this.#model, i, t, stay));
    return least;
  }

  /** The first tick from which no more than `most` of a pool is taken. */
  #emptiedTo(pool: number, most: number): number {
    const { words } = this.#layer;
    for (let at = this.#at + this.#starts[pool], end = this.#at + this.#starts[pool + 1]; at < end; at += 2) {
      most -= words[at];
      if (most < 0) return words[at + 1];
    }
    return words[this.#at + NOW];
  }

  #freeFor({ pool, size, cranePool, cranes }: Option): number {
    const { pools } = this.#pools;
    const free = this.#emptiedTo(pool, pools[pool].room - size);
    return cranes > 0 ? Math.max(free, this.#emptiedTo(cranePool, pools[cranePool].room - cranes)) : free;
  }

  /** Its first berthing from a tick on that the outages allow too. False if there is none. */
  #find(i: number, option: Option, from: number): boolean {
    const berthing = this.#berthing;
    if (option.cranes === 0) return berthing.find(i, option, from);
    const { room, outages } = this.#pools.pools[option.cranePool];
    for (let t = from; berthing.find(i, option, t); ) {
      t = berthing.t;
      for (const { since, until, cranes } of outages) {
        if (until <= t || since >= t + option.stay) continue;
        const most = room - cranes - option.cranes;
        const free = most < 0 ? until : Math.min(until, this.#emptiedTo(option.cranePool, most));
        if (free > Math.max(t, since)) t = free;
      }
      if (t === berthing.t) return true;
    }
    return false;
  }

  /** The bound of the child with the berthing in hand, if no further vessel berths before that tick. */
  #boundAt(tick: number, i: number, option: Option): number {
    const guide = this.#guide;
    const rest = guide.rests[Math.min(tick, guide.end) * this.#model.n + i];
    return this.#outlook(tick) - rest + this.#berthing.cost + guide.rentOf(option, this.#berthing, tick);
  }

  /** The state's bound if no further vessel berths before that tick: cost + rent still owed + rests − supply. */
  #outlook(tick: number): number {
    const guide = this.#guide;
    const t = Math.min(tick, guide.end);
    if (this.#stamps[t] === this.states) return this.#outlooks[t];
    const { words, costs } = this.#layer;
    const starts = this.#starts;
    let outlook = costs[this.#state] - guide.supply[t];
    for (let rank = 0, row = t * this.#model.n; rank < this.#waitingCount; rank++)
      outlook += guide.rests[row + this.#waiting[rank]];
    for (let pool = 0; pool + 1 < starts.length; pool++) {
      for (let at = this.#at + starts[pool]; at < this.#at + starts[pool + 1] && words[at + 1] > t; at += 2)
        outlook += words[at] * guide.rent(pool, t, words[at + 1]);
    }
    this.#stamps[t] = this.states;
    this.#outlooks[t] = outlook;
    return outlook;
  }

  /** Writes the child, whose time moves on until some quay has room. */
  #berth(i: number, option: Option): void {
    const { t, clear, cost } = this.#berthing;
    const { pools, options } = this.#pools;
    const { rests, end } = this.#guide;
    const next = this.#next;
    const { words } = next;
    const child = next.count * next.size;
    const parent = this.#layer.words;
    for (let at = SET; at < next.size; at++) words[child + at] = parent[this.#at + at];
    words[child + SET + (i >> 5)] |= 1 << i;
    this.#take(child, option.pool, option.size, clear);
    if (option.cranes > 0) this.#take(child, option.cranePool, option.cranes, t + option.stay);
    let now = this.#waitingCount === 1 ? t : NEVER;
    for (let pool = 0; pool < pools.length && now > t; pool++) {
      if (pools[pool].isCranes) continue;
      let at = child + this.#starts[pool];
      let spare = pools[pool].room;
      for (; spare > 0 && at < child + this.#starts[pool + 1]; at += 2) spare -= words[at];
      now = Math.min(now, spare > 0 ? t : Math.max(t, words[at - 1]));
    }
    // A vessel that could not have berthed at the later time leaves no finite rest to take off.
    const bound = this.#boundAt(
      rests[Math.min(now, end) * this.#model.n + i] < Infinity ? now : t,
      i,
      option,
    );
    if (bound >= next.limit) return;
    let load = 0;
    for (let pool = 0; pool < pools.length; pool++) {
      load += now;
      for (let at = child + this.#starts[pool]; at < child + this.#starts[pool + 1]; at += 2) {
        if (words[at + 1] <= now) {
          words[at] = 0;
          words[at + 1] = 0;
        }
        load += (words[at] * (words[at + 1] - now)) / pools[pool].room;
      }
    }
    words[child + PARENT] = this.#state;
    words[child + VESSEL] = i;
    words[child + OPTION] = options[i].indexOf(option);
    words[child + BERTHING] = t;
    words[child + NOW] = now;
    next.add(this.#layer.costs[this.#state] + cost, load, bound);
    this.#work += 4 + next.comparisons / 8;
    next.comparisons = 0;
  }

  /** The slot that this pushes out is free by now, since the pool has room. */
  #take(child: number, pool: number, amount: number, until: number): void {
    const { words } = this.#next;
    let at = child + this.#starts[pool + 1] - 2;
    for (; at > child + this.#starts[pool] && words[at - 1] < until; at -= 2) {
      words[at] = words[at - 2];
      words[at + 1] = words[at - 1];
    }
    words[at] = amount;
    words[at + 1] = until;
  }
}
