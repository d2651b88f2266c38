import type { Chart } from './chart.ts';

/**
 * Makes room along the quay by pushing vessels aside, each pushing its own neighbours in turn. A `side` is −1
 * for the quay's start and 1 for its end. Only the first `count` vessels in order are on the chart.
 */
export class Pusher {
  /** What the pushes have done since `forget`: their change in travel, their lowest rank and their last tick. */
  travel = 0;
  fromRank = 0;
  reach = 0;
  readonly #chart: Chart;
  /** Two for each vessel, one per side; −1 where it is not known yet. */
  readonly #slack: Int32Array;
  #count = 0;
  #stale = true;

  constructor(chart: Chart) {
    this.#chart = chart;
    this.#slack = new Int32Array(2 * chart.size);
  }

  forget(): void {
    this.travel = 0;
    this.fromRank = this.#chart.size;
    this.reach = 0;
  }

  /** Call this whenever the chart has changed. */
  begin(count: number): void {
    this.#count = count;
    this.#stale = true;
  }

  /** The most steps that vessel i can be pushed to one side. */
  slack(i: number, side: number): number {
    if (this.#stale) this.#slack.fill(-1);
    this.#stale = false;
    const slot = 2 * i + (side > 0 ? 1 : 0);
    if (this.#slack[slot] >= 0) return this.#slack[slot];
    const { x, t, order, subproblem } = this.#chart;
    const { length, hold } = subproblem;
    const until = t[i] + hold[i];
    let slack = this.#chart.roomOf(i, side);
    for (let rank = 0; rank < this.#count && slack > 0 && t[order[rank]] < until; rank++) {
      const j = order[rank];
      if (t[j] + hold[j] <= t[i]) continue;
      const gap = side > 0 ? x[j] - x[i] - length[i] : x[i] - x[j] - length[j];
      if (gap >= 0 && gap < slack) slack = Math.min(slack, gap + this.slack(j, side));
    }
    this.#slack[slot] = slack;
    return slack;
  }

  /** `steps` is at most the vessel's slack. */
  push(i: number, side: number, steps: number): void {
    const chart = this.#chart;
    const { x, t, order, subproblem } = chart;
    const { length, hold } = subproblem;
    const until = t[i] + hold[i];
    for (let rank = 0; rank < this.#count && t[order[rank]] < until; rank++) {
      const j = order[rank];
      if (t[j] + hold[j] <= t[i]) continue;
      if (j === i) this.fromRank = Math.min(this.fromRank, rank);
      const gap = side > 0 ? x[j] - x[i] - length[i] : x[i] - x[j] - length[j];
      if (gap >= 0 && gap < steps) this.push(j, side, steps - gap);
    }
    this.travel -= chart.travelOf(i, 1);
    x[i] += side * steps;
    this.travel += chart.travelOf(i, 1);
    this.reach = Math.max(this.reach, until);
  }
}
