import type { Random } from '../../random.ts';
import type { Chart } from '../chart/chart.ts';
import { SEARCH } from './parameters.ts';

/** Takes some vessels near one point off the chart, and lines them up for their return. */
export class Ruin {
  /** The first `count` are the vessels, in the order of their return. */
  readonly taken: Int32Array = new Int32Array(SEARCH.mostTaken);
  count = 0;
  /** What their travel cost, and when the last of them left. */
  travel = 0;
  reach = 0;
  readonly #chart: Chart;
  readonly #random: Random;
  readonly #meanHold: number;
  readonly #keys = new Float64Array(SEARCH.mostTaken);
  #rule = 0;

  constructor(chart: Chart, random: Random, meanHold: number) {
    this.#chart = chart;
    this.#random = random;
    this.#meanHold = meanHold;
  }

  /** Takes the seed, which is the vessel at that rank, and others near it at the tick `when`. */
  takeAround(seedRank: number, when: number): void {
    const random = this.#random;
    const seed = this.#chart.order[seedRank];
    this.count = 0;
    this.travel = 0;
    this.reach = 0;
    this.#rule = random.below(4);
    this.#take(seed);
    if (random.fraction() < SEARCH.rectangleChance) this.#takeRectangle(seed, when);
    else this.#takeNeighbours(seedRank, when);
  }

  /** All that touch a rectangle around the seed, or around its place at its arrival. */
  #takeRectangle(seed: number, when: number): void {
    const { x, t, order, absent, size, subproblem } = this.#chart;
    const { length, hold, earliest } = subproblem;
    const random = this.#random;
    const width = random.fraction() * SEARCH.widestRectangle * length[seed];
    const span = random.fraction() * SEARCH.longestRectangle * this.#meanHold;
    const from = x[seed] + length[seed] / 2 - random.fraction() * width;
    const since = (random.below(2) === 0 ? when : earliest[seed]) - random.fraction() * span;
    for (
      let rank = 0;
      rank < size && this.count < SEARCH.mostTaken && t[order[rank]] < since + span;
      rank++
    ) {
      const i = order[rank];
      if (t[i] + hold[i] > since && x[i] < from + width && from < x[i] + length[i] && !absent[i])
        this.#take(i);
    }
  }

  #takeNeighbours(seedRank: number, when: number): void {
    const { absent, size } = this.#chart;
    const wanted = 1 + this.#random.below(Math.min(size, SEARCH.mostTaken));
    const inLane = this.#random.fraction() < SEARCH.laneChance;
    for (let tries = 0; this.count < wanted && tries < 4 * wanted; tries++) {
      const i = this.#neighbour(seedRank, wanted, when, inLane);
      if (i >= 0 && !absent[i]) this.#take(i);
    }
  }

  /** A vessel near the seed in time, or one that waits then, or a partner. −1 for a miss. */
  #neighbour(seedRank: number, wanted: number, when: number, inLane: boolean): number {
    const { x, order, size, subproblem } = this.#chart;
    const { length, earliest, links } = subproblem;
    const random = this.#random;
    const seed = order[seedRank];
    const kind = random.fraction();
    if (kind < SEARCH.waitingChance) {
      const i = order[seedRank + random.below(size - seedRank)];
      return earliest[i] <= when ? i : -1;
    }
    const partners = links.first[seed + 1] - links.first[seed];
    if (kind < SEARCH.waitingChance + SEARCH.partnerChance && partners > 0)
      return links.keys[links.first[seed] + random.below(partners)] | 0;
    const spread = (inLane ? 2 * wanted : wanted) + 2;
    const rank = seedRank + random.below(spread + 1) - random.below(spread + 1);
    if (rank < 0 || rank >= size) return -1;
    const i = order[rank];
    return !inLane || (x[i] <= x[seed] + length[seed] && x[seed] <= x[i] + length[i]) ? i : -1;
  }

  /** The vessels return at random, by arrival, as they were, or large ones first. */
  #take(i: number): void {
    const chart = this.#chart;
    const { earliest, hold, length } = chart.subproblem;
    this.travel += chart.travelOf(i, 1);
    this.reach = Math.max(this.reach, chart.t[i] + hold[i]);
    chart.absent[i] = 1;
    const luck = this.#random.fraction();
    let key = luck;
    if (this.#rule === 1) key = earliest[i] + luck * this.#meanHold;
    else if (this.#rule === 2) key = chart.t[i] + luck * this.#meanHold;
    else if (this.#rule === 3) key = -(0.5 + luck) * hold[i] * length[i];
    let slot = this.count++;
    for (; slot > 0 && this.#keys[slot - 1] > key; slot--) {
      this.#keys[slot] = this.#keys[slot - 1];
      this.taken[slot] = this.taken[slot - 1];
    }
    this.#keys[slot] = key;
    this.taken[slot] = i;
  }
}
