import type { Random } from '../../random.ts';
import type { Chart } from '../chart/chart.ts';
import { Inserter } from '../chart/inserter.ts';
import { NEVER } from '../model.ts';
import { SEARCH } from './parameters.ts';

/** Ruin and recreate: takes a few vessels near one point off the chart, and puts them back one by one. */
export class Rebuild {
  readonly #chart: Chart;
  readonly #random: Random;
  readonly #inserter: Inserter;
  readonly #meanHold: number;
  readonly #taken = new Int32Array(SEARCH.mostTaken);
  readonly #keys = new Float64Array(SEARCH.mostTaken);
  readonly #lifted: Int32Array;

  constructor(chart: Chart, random: Random, meanHold: number) {
    this.#chart = chart;
    this.#random = random;
    this.#inserter = new Inserter(chart, random);
    this.#meanHold = meanHold;
    this.#lifted = new Int32Array(chart.size);
  }

  get work(): number {
    return this.#inserter.work;
  }

  /** Gives the change in travel. */
  move(): number {
    const chart = this.#chart;
    const { t, order, absent, size } = chart;
    const { hold } = chart.subproblem;
    const random = this.#random;
    const taken = this.#taken;
    const lifted = this.#lifted;
    const seedRank = random.below(size);
    const when = t[order[seedRank]] + random.fraction() * hold[order[seedRank]];
    const wanted = Math.min(size, 1 + random.below(SEARCH.mostTaken));
    const inLane = random.fraction() < SEARCH.laneChance;
    const rule = random.below(4);

    let change = 0;
    let count = 0;
    let reach = 0;
    for (let tries = 0; count < wanted && tries < 4 * wanted; tries++) {
      const i = count === 0 ? order[seedRank] : this.#neighbour(seedRank, wanted, when, inLane);
      if (i < 0 || absent[i]) continue;
      change -= chart.travelOf(i, 1);
      absent[i] = 1;
      reach = Math.max(reach, t[i] + hold[i]);
      this.#enqueue(i, count++, rule);
    }

    // The later vessels are often lifted out of the way, so that the taken ones can get ahead of them.
    const liftAfter =
      random.fraction() < SEARCH.liftChance
        ? when + SEARCH.liftSpan * random.fraction() * this.#meanHold
        : NEVER;
    let fromRank = size;
    let placed = 0;
    let later = 0;
    for (let rank = 0; rank < size; rank++) {
      const i = order[rank];
      if (absent[i]) fromRank = Math.min(fromRank, placed);
      else if (t[i] > liftAfter) lifted[later++] = i;
      else order[placed++] = i;
    }
    const { pusher } = this.#inserter;
    pusher.forget();
    for (let k = 0; k < count; k++) {
      const i = taken[k];
      fromRank = Math.min(fromRank, this.#inserter.insert(i, placed++));
      change += chart.travelOf(i, 1);
      reach = Math.max(reach, t[i] + hold[i]);
    }
    for (let k = 0; k < later; k++) order[placed + k] = lifted[k];
    chart.settle(Math.min(fromRank, pusher.fromRank), fromRank, Math.max(reach, pusher.reach));
    return change + pusher.travel;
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

  /** Keeps the taken vessels in the order of their return: at random, by arrival, as they were, or small ones first. */
  #enqueue(i: number, count: number, rule: number): void {
    const { t, subproblem } = this.#chart;
    const luck = this.#random.fraction();
    let key = luck;
    if (rule === 1) key = subproblem.earliest[i] + luck * this.#meanHold;
    else if (rule === 2) key = t[i] + luck * this.#meanHold;
    else if (rule === 3)
      key = ((0.5 + luck) * subproblem.hold[i] * subproblem.length[i]) / (1 + subproblem.waitPrice[i]);
    let slot = count;
    for (; slot > 0 && this.#keys[slot - 1] > key; slot--) {
      this.#keys[slot] = this.#keys[slot - 1];
      this.#taken[slot] = this.#taken[slot - 1];
    }
    this.#keys[slot] = key;
    this.#taken[slot] = i;
  }
}
