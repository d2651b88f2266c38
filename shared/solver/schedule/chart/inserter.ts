import type { Random } from '../../random.ts';
import { NEVER } from '../rules.ts';
import type { Chart } from './chart.ts';

const TO_AN_END = 0.3;
const PASS_OVER = 0.03;

/**
 * Puts a vessel on the chart: at its first tick or at a later departure, and in a free gap as near as can be
 * to the weighted median of all that pulls it. With `random` it takes the cheapest of these, with some noise.
 * Without, it takes the first tick that has room.
 */
export class Inserter {
  readonly #chart: Chart;
  readonly #random: Random | undefined;
  readonly #pullAt: Float64Array;
  readonly #pullPrice: Float64Array;
  #pulls = 0;
  /** What is in the way at the tick being tried, from left to right: from, to and until for each. */
  readonly #moored: Int32Array;
  #mooredEnd = 0;
  /** A start along the quay, or −1 for either end of a gap. */
  #wanted = 0;
  #cheapest = 0;

  constructor(chart: Chart, random?: Random) {
    const { anchors, blocks } = chart.piece;
    this.#chart = chart;
    this.#random = random;
    this.#pullAt = new Float64Array(chart.size + anchors.keys.length);
    this.#pullPrice = new Float64Array(this.#pullAt.length);
    this.#moored = new Int32Array(3 * chart.size + blocks.length);
  }

  /** Sets the place and time of vessel i, clear of the blocks and of the first `count` vessels in order. */
  place(i: number, count: number): void {
    const chart = this.#chart;
    const { x, t, order } = chart;
    const { length, hold, blocks, waitPrice, quay } = chart.piece;
    const moored = this.#moored;
    const median = this.#gatherPulls(i);
    const leastTravel = this.#travelAt(median);
    const random = this.#random;
    this.#wanted =
      random && (this.#pulls === 0 || random.fraction() < TO_AN_END) ? -1 : Math.max(0, Math.round(median));
    this.#cheapest = Infinity;
    this.#mooredEnd = 0;

    const ready = chart.readyAt(i);
    for (let start = ready, rank = 0, b = 0; start < NEVER; ) {
      const waiting = waitPrice[i] * (start - ready);
      if (random ? waiting + leastTravel >= this.#cheapest : this.#cheapest < Infinity) break;
      for (; rank < count && t[order[rank]] < start + hold[i]; rank++) {
        const j = order[rank];
        if (t[j] + hold[j] > start) this.#moor(x[j], x[j] + length[j], t[j] + hold[j]);
      }
      for (; b < blocks.length && blocks[b + 2] < start + hold[i]; b += 4) {
        if (blocks[b + 3] > start) this.#moor(blocks[b], blocks[b + 1], blocks[b + 3]);
      }
      let free = 0;
      let next = NEVER;
      let kept = 0;
      for (let k = 0; k < this.#mooredEnd; k += 3) {
        const until = moored[k + 2];
        if (until <= start) continue;
        if (moored[k] - free >= length[i]) this.#tryGap(i, free, moored[k], start, waiting);
        free = Math.max(free, moored[k + 1]);
        next = Math.min(next, until);
        moored[kept++] = moored[k];
        moored[kept++] = moored[k + 1];
        moored[kept++] = until;
      }
      this.#mooredEnd = kept;
      if (quay - free >= length[i]) this.#tryGap(i, free, quay, start, waiting);
      start = next;
    }
  }

  /** Gives the vessel its rank among the first `count` in order, where a rank must be free. */
  enter(i: number, count: number): number {
    const { t, order, absent } = this.#chart;
    let rank = count;
    for (; rank > 0 && t[order[rank - 1]] > t[i]; rank--) order[rank] = order[rank - 1];
    order[rank] = i;
    absent[i] = 0;
    return rank;
  }

  #moor(from: number, to: number, until: number): void {
    const moored = this.#moored;
    let k = this.#mooredEnd;
    for (; k > 0 && moored[k - 3] > from; k -= 3) {
      moored[k] = moored[k - 3];
      moored[k + 1] = moored[k - 2];
      moored[k + 2] = moored[k - 1];
    }
    moored[k] = from;
    moored[k + 1] = to;
    moored[k + 2] = until;
    this.#mooredEnd += 3;
  }

  #tryGap(i: number, from: number, to: number, start: number, waiting: number): void {
    const { x, t, piece } = this.#chart;
    const { ranges, length, quay } = piece;
    const luck = this.#random ? this.#random.fraction() : 0;
    // The empty quay is never passed over, so that every vessel gets a place.
    if (luck > 1 - PASS_OVER && to - from < quay) return;
    const wanted = this.#wanted >= 0 ? this.#wanted : ((luck * 1024) & 1) * quay;
    for (let k = ranges.first[i]; k < ranges.first[i + 1]; k++) {
      const least = Math.max(from, ranges.keys[k] | 0);
      const most = Math.min(to - length[i], ranges.values[k] | 0);
      if (least > most) continue;
      const at = Math.max(least, Math.min(most, wanted));
      // Less than a unit of luck breaks ties.
      const cost = waiting + this.#travelAt(at) + luck / 4;
      if (cost >= this.#cheapest) continue;
      this.#cheapest = cost;
      x[i] = at;
      t[i] = start;
    }
  }

  /** Lists the starts that the vessel is pulled to, and gives their weighted median. */
  #gatherPulls(i: number): number {
    const { x, absent, piece } = this.#chart;
    const { anchors, links, length } = piece;
    const pullAt = this.#pullAt;
    const pullPrice = this.#pullPrice;
    let count = 0;
    let total = 0;
    for (let k = anchors.first[i]; k < anchors.first[i + 1]; k++) {
      pullAt[count] = anchors.keys[k];
      pullPrice[count++] = anchors.values[k];
      total += anchors.values[k];
    }
    for (let k = links.first[i]; k < links.first[i + 1]; k++) {
      const j = links.keys[k] | 0;
      if (absent[j]) continue;
      const at = x[j] + (length[j] - length[i]) / 2;
      let slot = count++;
      for (; slot > 0 && pullAt[slot - 1] > at; slot--) {
        pullAt[slot] = pullAt[slot - 1];
        pullPrice[slot] = pullPrice[slot - 1];
      }
      pullAt[slot] = at;
      pullPrice[slot] = links.values[k];
      total += links.values[k];
    }
    this.#pulls = count;
    for (let k = 0, left = 0; k < count; k++) {
      left += pullPrice[k];
      if (2 * left >= total) return pullAt[k];
    }
    return 0;
  }

  #travelAt(at: number): number {
    let sum = 0;
    for (let k = 0; k < this.#pulls; k++) sum += this.#pullPrice[k] * Math.abs(at - this.#pullAt[k]);
    return sum;
  }
}
