import type { Random } from '../../random.ts';
import type { Chart } from '../chart/chart.ts';
import { Inserter } from '../chart/inserter.ts';
import { NEVER } from '../model.ts';
import { SEARCH } from './parameters.ts';
import { Ruin } from './ruin.ts';

/** Ruin and recreate: takes a few vessels near one point off the chart, and puts them back one by one. */
export class Rebuild {
  readonly #chart: Chart;
  readonly #random: Random;
  readonly #inserter: Inserter;
  readonly #meanHold: number;
  readonly #ruin: Ruin;
  /** For each taken vessel that waits its turn, to its anchors and the partners that were not taken. */
  readonly #leastTravel = new Float64Array(SEARCH.mostTaken);
  readonly #lifted: Int32Array;

  constructor(chart: Chart, random: Random, meanHold: number) {
    this.#chart = chart;
    this.#random = random;
    this.#inserter = new Inserter(chart, random);
    this.#ruin = new Ruin(chart, random, meanHold);
    this.#meanHold = meanHold;
    this.#lifted = new Int32Array(chart.size);
  }

  get work(): number {
    return this.#inserter.work;
  }

  /**
   * Gives the change in travel. As soon as the cost is set to rise by more than `allowance`, it gives NaN and
   * leaves the chart's state for the caller to restore.
   */
  move(allowance: number): number {
    const chart = this.#chart;
    const { t, order, absent, size } = chart;
    const { hold, earliest, waitPrice } = chart.subproblem;
    const random = this.#random;
    const inserter = this.#inserter;
    const lifted = this.#lifted;
    const leastTravel = this.#leastTravel;
    const seedRank = random.below(size);
    const when = t[order[seedRank]] + random.fraction() * hold[order[seedRank]];
    this.#ruin.takeAround(seedRank, when);
    const { taken, count } = this.#ruin;
    let { reach } = this.#ruin;
    let change = -this.#ruin.travel;

    // The later vessels may be lifted out of the way, so that the taken ones can get ahead of them.
    const liftAfter =
      random.fraction() < SEARCH.liftChance
        ? when + SEARCH.liftSpan * random.fraction() * this.#meanHold
        : NEVER;
    // The one unit more lets a move that changes nothing through, whatever the inserter's luck.
    let spare = allowance + 1;
    let fromRank = size;
    let placed = 0;
    let later = 0;
    for (let rank = 0; rank < size; rank++) {
      const i = order[rank];
      if (absent[i]) fromRank = Math.min(fromRank, placed);
      else if (t[i] > liftAfter) lifted[later++] = i;
      else order[placed++] = i;
      // The move may save the waiting of the taken vessels, and of those that queue behind them.
      if (fromRank < size && earliest[i] <= reach) spare += waitPrice[i] * (t[i] - earliest[i]);
    }
    for (let k = 0; k < count; k++) {
      leastTravel[k] = k > 0 ? inserter.leastTravelOf(taken[k]) : 0;
      spare -= leastTravel[k];
    }
    const { pusher } = inserter;
    pusher.forget();
    for (let k = 0; k < count; k++) {
      const i = taken[k];
      spare += leastTravel[k];
      const rank = inserter.insert(i, placed++, spare - change - pusher.travel);
      if (rank < 0) {
        absent.fill(0);
        return Number.NaN;
      }
      fromRank = Math.min(fromRank, rank);
      spare -= waitPrice[i] * (t[i] - earliest[i]);
      change += chart.travelOf(i, 1);
      reach = Math.max(reach, t[i] + hold[i]);
    }
    for (let k = 0; k < later; k++) order[placed + k] = lifted[k];
    chart.settle(Math.min(fromRank, pusher.fromRank), fromRank, Math.max(reach, pusher.reach));
    return change + pusher.travel;
  }
}
