import { nextOpening } from '../model.ts';
import type { Subproblem } from './subproblem.ts';

/**
 * A subproblem's vessels on the chart of quay and time. Once settled, no two overlap and each lies in a range.
 * Last windows and lags alone may be missed, which `lateness` measures.
 */
export class Chart {
  readonly subproblem: Subproblem;
  readonly size: number;
  /** `x`, `t` and `order` in one array, so that one copy saves or restores all. */
  readonly state: Int32Array;
  readonly x: Int32Array;
  readonly t: Int32Array;
  /** The vessels by berthing time. */
  readonly order: Int32Array;
  /** 1 for a vessel that has been taken off the chart. */
  readonly absent: Uint8Array;
  /** By rank: when all vessels up to that one have left. */
  readonly #clearAt: Int32Array;
  readonly #hasGivers: boolean;

  constructor(subproblem: Subproblem) {
    const size = subproblem.x.length;
    this.subproblem = subproblem;
    this.size = size;
    this.state = new Int32Array(3 * size);
    this.x = this.state.subarray(0, size);
    this.t = this.state.subarray(size, 2 * size);
    this.order = this.state.subarray(2 * size);
    this.x.set(subproblem.x);
    this.t.set(subproblem.t);
    this.order.set([...subproblem.t.keys()].sort((a, b) => subproblem.t[a] - subproblem.t[b]));
    this.absent = new Uint8Array(size);
    this.#clearAt = new Int32Array(size);
    this.#hasGivers = subproblem.givers.keys.length > 0;
  }

  /** The first tick from `tick` on that lies in none of the gaps between vessel i's windows. */
  openFrom(i: number, tick: number): number {
    const { windows } = this.subproblem;
    return windows ? nextOpening(windows[i], tick) : tick;
  }

  /** The first tick that vessel i's first window and its givers allow. */
  readyAt(i: number): number {
    let ready = this.subproblem.earliest[i];
    if (!this.#hasGivers) return ready;
    const { first, keys, values } = this.subproblem.givers;
    for (let k = first[i]; k < first[i + 1]; k++) {
      const giver = keys[k] | 0;
      if (!this.absent[giver]) ready = Math.max(ready, this.t[giver] + (values[k] | 0));
    }
    return ready;
  }

  /** The steps that vessel i can move to one side before its range ends or a block stops it; −1 out of range. */
  roomOf(i: number, side: number): number {
    const { ranges, blocks, length, hold } = this.subproblem;
    const at = this.x[i];
    const start = this.t[i];
    let room = -1;
    for (let k = ranges.first[i]; k < ranges.first[i + 1]; k++) {
      const least = ranges.keys[k] | 0;
      const most = ranges.values[k] | 0;
      if (least <= at && at <= most) room = side > 0 ? most - at : at - least;
    }
    for (let b = 0; b < blocks.length && blocks[b + 2] < start + hold[i]; b += 4) {
      const gap = side > 0 ? blocks[b] - at - length[i] : at - blocks[b + 1];
      if (blocks[b + 3] > start && gap >= 0) room = Math.min(room, gap);
    }
    return room;
  }

  /** Between vessel i and its anchors, and its partners on the chart, whose flows count `share` times. */
  travelOf(i: number, share: number): number {
    const { x, absent } = this;
    const { anchors, homes, links, length } = this.subproblem;
    let sum = 0;
    for (let k = links.first[i]; k < links.first[i + 1]; k++) {
      const j = links.keys[k] | 0;
      if (!absent[j]) sum += links.values[k] * Math.abs(x[j] - x[i] + (length[j] - length[i]) / 2);
    }
    sum *= share;
    for (let k = anchors.first[i]; k < anchors.first[i + 1]; k++) {
      sum += anchors.values[k] * Math.abs(anchors.keys[k] - x[i]);
    }
    const home = homes[i];
    return home && home.x !== x[i] ? sum + home.units : sum;
  }

  travel(): number {
    let sum = 0;
    for (let i = 0; i < this.size; i++) sum += this.travelOf(i, 0.5);
    return sum;
  }

  waiting(): number {
    const { t } = this;
    const { waitPrice, earliest } = this.subproblem;
    let sum = 0;
    for (let i = 0; i < t.length; i++) sum += waitPrice[i] * (t[i] - earliest[i]);
    return sum;
  }

  /** The ticks by which last windows and lags are missed, and `flat` more for each miss. */
  lateness(flat: number): number {
    const { t } = this;
    const { latest } = this.subproblem;
    let sum = 0;
    for (let i = 0; i < t.length; i++) {
      if (t[i] > latest[i]) sum += flat + t[i] - latest[i];
      if (this.#hasGivers && t[i] < this.readyAt(i)) sum += flat + this.readyAt(i) - t[i];
    }
    return sum;
  }

  /**
   * Keeps the places and the order, and berths every vessel as early as it can. The chart has changed only
   * between two ranks, and those changes reach up to the tick `reach`.
   */
  settle(fromRank: number = 0, toRank: number = this.size, reach: number = 0): void {
    if (this.#hasGivers) {
      // A giver may come after its receiver, which then needs a second pass.
      this.#pass(0, this.size, 0);
      this.#pass(0, this.size, 0);
    } else this.#pass(fromRank, toRank, reach);
  }

  #pass(fromRank: number, toRank: number, reach: number): void {
    const { x, t, order, size } = this;
    const { length, hold, blocks } = this.subproblem;
    const clearAt = this.#clearAt;
    let clear = 0;
    let rank = 0;
    for (; rank < size; rank++) {
      const i = order[rank];
      if (rank >= toRank && t[i] > reach) break;
      if (rank >= fromRank) {
        const from = x[i];
        const to = from + length[i];
        let start = this.readyAt(i);
        for (let k = rank - 1; k >= 0 && clearAt[k] > start; k--) {
          const j = order[k];
          if (x[j] < to && from < x[j] + length[j]) start = Math.max(start, t[j] + hold[j]);
        }
        let b = 0;
        do {
          start = this.openFrom(i, start);
          for (; b < blocks.length && blocks[b + 2] < start + hold[i]; b += 4) {
            if (blocks[b + 3] > start && blocks[b] < to && from < blocks[b + 1]) start = blocks[b + 3];
          }
        } while (this.openFrom(i, start) > start);
        if (start !== t[i]) reach = Math.max(reach, Math.max(start, t[i]) + hold[i]);
        t[i] = start;
      }
      clear = Math.max(clear, t[i] + hold[i]);
      clearAt[rank] = clear;
    }
    this.#sortByTime(fromRank, rank);
  }

  /** Quick when few are out of order. Those before `fromRank` must be in order already. */
  #sortByTime(fromRank: number, toRank: number): void {
    const { t, order } = this;
    for (let next = Math.max(1, fromRank); next < toRank; next++) {
      const i = order[next];
      let k = next;
      for (; k > 0 && t[order[k - 1]] > t[i]; k--) order[k] = order[k - 1];
      order[k] = i;
    }
  }
}
