import { leastTimeCost } from '../../costs.ts';
import { type Mode, NEVER, nextOpening } from '../../model.ts';
import { firstEndFor, justInTime } from '../times.ts';
import { Axis } from './axis.ts';
import type { Layout } from './layout.ts';

/** How a vessel is put in. What is left out is chosen at the least cost. */
export interface Manner {
  readonly mode?: number;
  readonly x?: number;
  /** It goes as near to this start as a gap allows, rather than to where its travel is least. */
  readonly aim?: number;
  /** It may widen a gap. */
  readonly pushes?: boolean;
}

/** Puts a vessel into a layout at its cheapest mode, time and place. It delays no other. */
export class Inserter {
  readonly places: Axis;
  /** Vessels looked at. */
  work = 0;
  readonly #layout: Layout;
  readonly #rail: Axis;
  /** What is at the quay during the stay that is being tried, from left to right: vessels, and blocks as −1. */
  readonly #who: Int32Array;
  readonly #from: Int32Array;
  readonly #to: Int32Array;
  /** For each, the first point that it or one to its right takes. */
  readonly #walls: Int32Array;
  #count = 0;
  /** The first tick at which something that was in the way has gone. */
  #next = 0;
  readonly #best = { cost: 0.5, mode: 0, x: 0, t: 0, crane: 0, split: 0 };

  constructor(layout: Layout) {
    this.#layout = layout;
    this.places = Axis.ofQuay(layout);
    this.#rail = Axis.ofRail(layout);
    const most = layout.n + layout.model.blocks.length + 1;
    this.#who = new Int32Array(most);
    this.#from = new Int32Array(most);
    this.#to = new Int32Array(most);
    this.#walls = new Int32Array(most);
  }

  insert(i: number, manner: Manner): void {
    const { modes } = this.#layout.model;
    const best = this.#best;
    const median = manner.x ?? this.#median(i);
    this.places.forget();
    this.#rail.forget();
    best.cost = Infinity;
    if (manner.mode === undefined)
      for (let k = modes[i].length - 1; k >= 0; k--) this.#tryMode(i, k, median, manner);
    else this.#tryMode(i, manner.mode, median, manner);
    this.#makeRoom(i, manner);
    this.#layout.crane[i] = best.crane;
    this.#layout.put(i, best.mode, best.x, best.t);
  }

  /** The start at which its travel is least: the weighted median of all that pulls it. */
  #median(i: number): number {
    const layout = this.#layout;
    const { anchors, fine, length } = layout.model;
    let least = Infinity;
    let median = 0;
    for (let k = anchors[i].length + layout.partners[i].length - 1; k >= 0; k--) {
      const at = anchors[i][k]?.at ?? layout.centre(layout.partners[i][k - anchors[i].length].vessel);
      const x = Math.round(at / fine - length[i] / 2);
      const travel = layout.travelAt(i, x);
      if (travel >= least) continue;
      least = travel;
      median = x;
    }
    return median;
  }

  /** x, or the vessel's home if that lies from `first` to `last` and is cheaper. */
  #orHome(i: number, { quay }: Mode, x: number, first: number, last: number): number {
    const layout = this.#layout;
    const home = layout.homes[i];
    if (!home || home.x < first || home.x > last) return x;
    return layout.travelAt(i, home.x, quay) < layout.travelAt(i, x, quay) ? home.x : x;
  }

  #tryMode(i: number, k: number, median: number, manner: Manner): void {
    const layout = this.#layout;
    const { model } = layout;
    const { windows, leaving, changeover } = model;
    const mode = model.modes[i][k];
    const { stay, ranges } = mode;
    const [first, last] = [ranges[0][0], ranges[ranges.length - 1][1]];
    const cheapest = this.#orHome(i, mode, Math.max(first, Math.min(last, median)), first, last);
    const leastTravel = layout.travelAt(i, cheapest, mode.quay);
    let ready = 0;
    for (const j of layout.givers[i])
      if (layout.quay[j] >= 0)
        ready = Math.max(ready, firstEndFor(leaving[i], layout.clear[j] - changeover) - stay);
    for (let t = layout.since; t < NEVER; t = this.#next) {
      t = nextOpening(windows[i], t);
      if (leastTimeCost(model, i, t, stay) + leastTravel >= this.#best.cost) return;
      const clear = nextOpening(leaving[i], t + stay) + changeover;
      const cost = layout.timeCostAt(i, t, clear) + this.#lagFines(i, clear);
      this.#next = Math.min(justInTime(model, i, t, stay), t < ready ? ready : NEVER);
      if (cost + leastTravel >= this.#best.cost) continue;
      if (!this.#gather(i, mode, t, clear, manner.x) || !this.#hasCranes(mode, t)) continue;
      this.#tryGaps(i, k, t, cost, manner.x ?? manner.aim ?? median, manner);
    }
  }

  #lagFines(i: number, clear: number): number {
    const layout = this.#layout;
    let missed = 0;
    for (const j of layout.givers[i]) if (layout.quay[j] >= 0) missed += Math.max(0, layout.clear[j] - clear);
    for (const j of layout.receivers[i])
      if (layout.quay[j] >= 0) missed += Math.max(0, clear - layout.clear[j]);
    return layout.fine * missed;
  }

  /** False if it is plain that there is no room. */
  #gather(i: number, { quay }: Mode, t: number, clear: number, x: number | undefined): boolean {
    const layout = this.#layout;
    const { length, quays } = layout.model;
    const { exclusive } = quays[quay];
    const left = x ?? NEVER;
    const right = x === undefined ? 0 : x + length[i];
    let takenUntil = 0;
    let next = NEVER;
    this.#count = 0;
    this.work += 4 + layout.moored[quay].length + layout.blocks[quay].length;
    for (const { from, to, since, until } of layout.blocks[quay]) {
      if (until <= t || since >= clear) continue;
      if (from < right && left < to) takenUntil = Math.max(takenUntil, until);
      else this.#add(-1, from, to);
      next = Math.min(next, until);
    }
    for (const j of layout.moored[quay]) {
      const until = layout.clear[j];
      if (until <= t || layout.t[j] >= clear) continue;
      const from = layout.x[j];
      if (exclusive || (from < right && left < from + length[j])) takenUntil = Math.max(takenUntil, until);
      else this.#add(j, from, from + length[j]);
      next = Math.min(next, layout.done[j] > t ? layout.done[j] : until);
    }
    this.#next = takenUntil || Math.min(this.#next, next);
    return takenUntil === 0;
  }

  #add(who: number, from: number, to: number): void {
    let at = this.#count++;
    for (; at > 0 && this.#from[at - 1] + this.#to[at - 1] > from + to; at--) {
      this.#who[at] = this.#who[at - 1];
      this.#from[at] = this.#from[at - 1];
      this.#to[at] = this.#to[at - 1];
    }
    this.#who[at] = who;
    this.#from[at] = from;
    this.#to[at] = to;
  }

  /** The load only rises when work or an outage starts. */
  #hasCranes(mode: Mode, t: number): boolean {
    if (mode.cranes === 0) return true;
    const layout = this.#layout;
    let fits = this.#fitsAt(mode, t);
    for (const { since, until } of layout.model.quays[mode.quay].outages) {
      if (until <= t || since >= t + mode.stay) continue;
      this.#next = Math.min(this.#next, until);
      fits &&= since <= t || this.#fitsAt(mode, since);
    }
    for (let at = 0; fits && at < this.#count; at++) {
      const j = this.#who[at];
      if (j >= 0 && layout.t[j] > t && layout.t[j] < t + mode.stay) fits = this.#fitsAt(mode, layout.t[j]);
    }
    return fits;
  }

  #fitsAt({ quay, cranes }: Mode, tick: number): boolean {
    const layout = this.#layout;
    const wharf = layout.model.quays[quay];
    let load = cranes;
    for (const outage of wharf.outages)
      if (outage.since <= tick && tick < outage.until) load += outage.cranes;
    for (let at = 0; at < this.#count; at++) {
      const j = this.#who[at];
      if (j >= 0 && layout.t[j] <= tick && tick < layout.done[j]) load += layout.cranes[j];
    }
    return load <= wharf.cranes;
  }

  /** A split has that many obstacles to its left. */
  #tryGaps(i: number, k: number, t: number, timeCost: number, aim: number, manner: Manner): void {
    const layout = this.#layout;
    const best = this.#best;
    const mode = layout.model.modes[i][k];
    const length = layout.model.length[i];
    const walls = this.#walls;
    walls[this.#count] = NEVER;
    for (let at = this.#count - 1; at >= 0; at--) walls[at] = Math.min(walls[at + 1], this.#from[at]);
    for (let split = 0, low = 0; split <= this.#count; low = Math.max(low, this.#to[split++])) {
      const high = walls[split] - length;
      for (const [first, last] of mode.ranges) {
        let x = Math.max(low, first, Math.min(high, last, aim));
        if (manner.x !== undefined && x !== aim) continue;
        const isTight = x > Math.min(high, last);
        if (isTight && !manner.pushes) continue;
        if (isTight)
          x = Math.max(
            first,
            Math.min(last, Math.max(Math.min(low, high), Math.min(Math.max(low, high), aim))),
          );
        else if ((manner.x ?? manner.aim) === undefined)
          x = this.#orHome(i, mode, x, Math.max(low, first), Math.min(high, last));
        let cost = timeCost + layout.travelAt(i, x, mode.quay);
        if (isTight && cost < best.cost) {
          x = this.#squeezed(split, length, first, last, x);
          cost =
            x < 0 ? Infinity : timeCost + layout.travelAt(i, x, mode.quay) + this.#pushCost(split, x, length);
        }
        // Where places cost nothing, the aim decides between gaps.
        cost += Math.abs(x - aim) / NEVER;
        const crane = cost < best.cost ? this.#craneFor(mode, t, split, x) : -1;
        if (crane < 0) continue;
        best.cost = cost;
        best.mode = k;
        best.x = x;
        best.t = t;
        best.crane = crane;
        best.split = split;
      }
    }
  }

  /** The start nearest to x for which pushing makes room, or −1. */
  #squeezed(split: number, length: number, first: number, last: number, x: number): number {
    let low = first;
    let high = last;
    for (let at = 0; at < this.#count && low <= high; at++) {
      const j = this.#who[at];
      const from = j < 0 ? this.#from[at] : this.places.furthest(j, at < split ? -1 : 1);
      if (at < split) low = Math.max(low, from + this.#to[at] - this.#from[at]);
      else high = Math.min(high, from - length);
    }
    return low <= high ? Math.max(low, Math.min(high, x)) : -1;
  }

  /** An estimate: those that are pushed in turn are left out. */
  #pushCost(split: number, x: number, length: number): number {
    let cost = 0;
    for (let at = 0; at < this.#count; at++) {
      const j = this.#who[at];
      const shift = at < split ? Math.min(0, x - this.#to[at]) : Math.max(0, x + length - this.#from[at]);
      if (shift !== 0)
        cost += this.#layout.travelAt(j, this.#from[at] + shift) - this.#layout.travelAt(j, this.#from[at]);
    }
    return Math.max(0, cost);
  }

  #worksWith(j: number, t: number, stay: number): boolean {
    const layout = this.#layout;
    return j >= 0 && layout.cranes[j] > 0 && layout.t[j] < t + stay && t < layout.done[j];
  }

  /** With fixed cranes, how many stand to its left, or −1 if no block is free even when the others make way. */
  #craneFor({ quay, cranes, stay }: Mode, t: number, split: number, x: number): number {
    const { model, crane, cranes: sizes } = this.#layout;
    if (!model.fixedCranes || cranes === 0) return 0;
    const { from, to, cranes: all } = model.quays[quay];
    for (let pushes = 0; pushes < 2; pushes++) {
      let low = 0;
      let high = all - cranes;
      for (let at = 0; at < this.#count && low <= high; at++) {
        const j = this.#who[at];
        if (!this.#worksWith(j, t, stay)) continue;
        const first = pushes ? this.#rail.furthest(j, at < split ? -1 : 1) : crane[j];
        if (at < split) low = Math.max(low, first + sizes[j]);
        else high = Math.min(high, first - cranes);
      }
      if (low <= high) return Math.max(low, Math.min(high, Math.round((all * (x - from)) / (to - from))));
    }
    return -1;
  }

  #makeRoom(i: number, { pushes }: Manner): void {
    const { model, cranes } = this.#layout;
    const { mode: k, x, t, crane, split } = this.#best;
    const mode = model.modes[i][k];
    const numbers = model.fixedCranes && mode.cranes > 0;
    if (!pushes && !numbers) return;
    this.#gather(i, mode, t, nextOpening(model.leaving[i], t + mode.stay) + model.changeover, undefined);
    for (let at = 0; at < this.#count; at++) {
      const j = this.#who[at];
      const side = at < split ? -1 : 1;
      if (j >= 0) this.places.push(j, side, side < 0 ? x - model.length[j] : x + model.length[i]);
      if (numbers && this.#worksWith(j, t, mode.stay))
        this.#rail.push(j, side, side < 0 ? crane - cranes[j] : crane + mode.cranes);
    }
  }
}
