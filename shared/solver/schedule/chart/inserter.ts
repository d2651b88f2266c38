import type { Random } from '../../random.ts';
import { NEVER } from '../model.ts';
import { SEARCH } from '../search/parameters.ts';
import type { Chart } from './chart.ts';
import { Pulls } from './pulls.ts';
import { Pusher } from './pusher.ts';

const BLOCK = -1;

/**
 * Puts a vessel on the chart: at its first tick or at a later departure, and in a free gap as near as can be
 * to the weighted median of all that pulls it. With `random` it takes the cheapest of these, with some noise,
 * and may widen a gap by pushing. Without, it takes the first tick that has room.
 */
export class Inserter {
  readonly pusher: Pusher;
  /** The vessels and blocks looked at so far. */
  work = 0;
  readonly #chart: Chart;
  readonly #random: Random | undefined;
  readonly #pulls: Pulls;
  readonly #pushPrice: number;
  /** What is in the way at the tick being tried, from left to right: from, to, until and the vessel for each. */
  readonly #moored: Int32Array;
  #mooredEnd = 0;
  /** A start along the quay, or −1 for either end of a gap. */
  #wanted = 0;
  #cheapest = 0;
  /** For a cheapest place that needs pushing: vessels that start before this step go left. Otherwise −1. */
  #parting = -1;

  constructor(chart: Chart, random?: Random) {
    const { anchors, links, blocks } = chart.subproblem;
    this.pusher = new Pusher(chart);
    this.#chart = chart;
    this.#random = random;
    this.#pulls = new Pulls(chart);
    this.#pushPrice =
      (SEARCH.pushedShare * [...anchors.values, ...links.values].reduce((a, b) => a + b, 0)) / chart.size;
    this.#moored = new Int32Array(4 * chart.size + blocks.length);
  }

  /** What vessel i's travel would cost with the quay to itself. */
  leastTravelOf(i: number): number {
    this.#pulls.gather(i);
    return this.#pulls.travelAt(this.#pulls.orHome(this.#pulls.median));
  }

  /**
   * Adds vessel i to the first `count` in order, which are those on the chart, and gives its rank. It gives −1
   * instead if there is a `limit` and no place costs less.
   */
  insert(i: number, count: number, limit?: number): number {
    const { t, order, absent } = this.#chart;
    this.#cheapest = limit ?? Infinity;
    this.#place(i, count);
    if (this.#cheapest === limit) return -1;
    if (this.#parting >= 0) this.#makeRoom(i, count);
    let rank = count;
    for (; rank > 0 && t[order[rank - 1]] > t[i]; rank--) order[rank] = order[rank - 1];
    order[rank] = i;
    absent[i] = 0;
    return rank;
  }

  #place(i: number, count: number): void {
    const chart = this.#chart;
    const { x, t, order } = chart;
    const { length, hold, blocks, waitPrice, quay } = chart.subproblem;
    const moored = this.#moored;
    const random = this.#random;
    const pulls = this.#pulls;
    const leastTravel = this.leastTravelOf(i);
    const toAnEnd = random && (pulls.count === 0 || random.fraction() < SEARCH.toAnEnd);
    const daring = random ? random.fraction() : 1;
    this.#wanted = toAnEnd ? -1 : Math.max(0, pulls.count && Math.round(pulls.median));
    this.#mooredEnd = 0;
    this.pusher.begin(count);

    const ready = chart.openFrom(i, chart.readyAt(i));
    for (let start = ready, rank = 0, b = 0; start < NEVER; ) {
      const waiting = waitPrice[i] * (start - ready);
      const before = this.#cheapest;
      if (random ? waiting + leastTravel >= before : before < Infinity) break;
      for (; rank < count && t[order[rank]] < start + hold[i]; rank++) {
        const j = order[rank];
        if (t[j] + hold[j] > start) this.#moor(x[j], x[j] + length[j], t[j] + hold[j], j);
      }
      for (; b < blocks.length && blocks[b + 2] < start + hold[i]; b += 4) {
        if (blocks[b + 3] > start) this.#moor(blocks[b], blocks[b + 1], blocks[b + 3], BLOCK);
      }
      let free = 0;
      let next = NEVER;
      let kept = 0;
      for (let k = 0; k < this.#mooredEnd; k += 4) {
        const until = moored[k + 2];
        if (until <= start) continue;
        if (moored[k] - free >= length[i]) this.#tryGap(i, free, moored[k], start, waiting, -1);
        free = Math.max(free, moored[k + 1]);
        next = Math.min(next, until);
        if (kept < k) for (let field = 0; field < 4; field++) moored[kept + field] = moored[k + field];
        kept += 4;
      }
      this.work += this.#mooredEnd >> 2;
      this.#mooredEnd = kept;
      if (quay - free >= length[i]) this.#tryGap(i, free, quay, start, waiting, -1);
      if (daring < (this.#cheapest < before ? SEARCH.pushAnyway : SEARCH.push))
        this.#tryPushing(i, start, waiting);
      start = chart.openFrom(i, next);
    }
  }

  #moor(from: number, to: number, until: number, vessel: number): void {
    const moored = this.#moored;
    let k = this.#mooredEnd;
    for (; k > 0 && moored[k - 4] > from; k -= 4) {
      for (let field = 0; field < 4; field++) moored[k + field] = moored[k + field - 4];
    }
    this.work += (this.#mooredEnd - k) >> 2;
    moored[k] = from;
    moored[k + 1] = to;
    moored[k + 2] = until;
    moored[k + 3] = vessel;
    this.#mooredEnd += 4;
  }

  /** Tries each gap that is too small, with the vessels on its two sides pushed no further than they must. */
  #tryPushing(i: number, start: number, waiting: number): void {
    const { length, quay } = this.#chart.subproblem;
    const moored = this.#moored;
    const pulls = this.#pulls;
    const end = this.#mooredEnd;
    if (!this.#hasSpare(length[i], start)) return;
    for (let k = 0, free = 0; k <= end; free = k < end ? Math.max(free, moored[k + 1]) : quay, k += 4) {
      const taken = k < end ? moored[k] : quay;
      const lack = length[i] - (taken - free);
      // Vessels that start at the same step cannot be told apart by it, and go to the same side.
      if (lack <= 0 || lack > length[i] || (k > 0 && moored[k - 4] === taken)) continue;
      const price = waiting + this.#pushPrice * lack;
      const nearest = Math.max(free - lack, Math.min(free, pulls.median));
      if (price + pulls.travelAt(nearest) >= this.#cheapest) continue;
      let from = Math.max(0, free - lack);
      for (let left = 0; left < k; left += 4) {
        if (moored[left + 1] > from) from = Math.max(from, moored[left + 1] - this.#slackAt(left, -1));
      }
      let to = Math.min(quay, taken + lack);
      for (let right = k; right < end && moored[right] < to && to - from >= length[i]; right += 4) {
        to = Math.min(to, moored[right] + this.#slackAt(right, 1));
      }
      if (to - from >= length[i]) this.#tryGap(i, from, to, start, price, taken);
    }
  }

  /** False if the vessels moored at `start` leave less than `wanted`, however they are pushed. */
  #hasSpare(wanted: number, start: number): boolean {
    const { t, subproblem } = this.#chart;
    const moored = this.#moored;
    let spare = subproblem.quay;
    for (let k = 0; k < this.#mooredEnd; k += 4) {
      if (moored[k + 3] !== BLOCK && t[moored[k + 3]] <= start) spare -= moored[k + 1] - moored[k];
    }
    return spare >= wanted;
  }

  #slackAt(k: number, side: number): number {
    return this.#moored[k + 3] === BLOCK ? 0 : this.pusher.slack(this.#moored[k + 3], side);
  }

  #tryGap(i: number, from: number, to: number, start: number, price: number, parting: number): void {
    const { x, t, subproblem } = this.#chart;
    const { ranges, length, quay } = subproblem;
    const luck = this.#random ? this.#random.fraction() : 0;
    // The empty quay is never passed over, so that every vessel gets a place.
    if (luck > 1 - SEARCH.passOver && to - from < quay) return;
    const wanted = this.#wanted >= 0 ? this.#wanted : ((luck * 1024) & 1) * quay;
    for (let k = ranges.first[i]; k < ranges.first[i + 1]; k++) {
      const least = Math.max(from, ranges.keys[k] | 0);
      const most = Math.min(to - length[i], ranges.values[k] | 0);
      if (least > most) continue;
      const nearest = Math.max(least, Math.min(most, wanted));
      const at = this.#wanted < 0 ? nearest : this.#pulls.orHome(nearest, least, most);
      // Less than a unit of luck breaks ties.
      const cost = price + this.#pulls.travelAt(at) + luck / 4;
      if (cost >= this.#cheapest) continue;
      this.#cheapest = cost;
      this.#parting = parting;
      x[i] = at;
      t[i] = start;
    }
  }

  #makeRoom(i: number, count: number): void {
    const { x, t, order, subproblem } = this.#chart;
    const { length, hold } = subproblem;
    for (let rank = 0; rank < count && t[order[rank]] < t[i] + hold[i]; rank++) {
      const j = order[rank];
      if (t[j] + hold[j] <= t[i]) continue;
      const side = x[j] < this.#parting ? -1 : 1;
      const steps = side > 0 ? x[i] + length[i] - x[j] : x[j] + length[j] - x[i];
      if (steps > 0) this.pusher.push(j, side, steps);
    }
  }
}
