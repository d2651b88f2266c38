import type { Random } from '../../random.ts';
import type { Chart } from '../chart/chart.ts';

/** Moves along the quay that take several vessels at once, which putting them back one by one cannot. */
export class Slide {
  readonly #chart: Chart;
  readonly #random: Random;
  readonly #group: Int32Array;

  constructor(chart: Chart, random: Random) {
    this.#chart = chart;
    this.#random = random;
    this.#group = new Int32Array(chart.size);
  }

  /** Mirrors the quay for a run of vessels, often up to the last. False if one may not lie there. */
  mirror(): boolean {
    const { x, order, size, subproblem } = this.#chart;
    const random = this.#random;
    const one = random.below(size + 1);
    const other = random.below(3) === 0 ? random.below(2) * size : random.below(size + 1);
    for (let rank = Math.min(one, other); rank < Math.max(one, other); rank++) {
      const i = order[rank];
      x[i] = subproblem.quay - x[i] - subproblem.length[i];
      if (this.#chart.roomOf(i, 1) < 0) return false;
    }
    this.#chart.settle(Math.min(one, other));
    return one !== other;
  }

  /**
   * Pushes a vessel to one side, with all that it touches there and some that are in line with it, until
   * something stops them or comes into line. Gives the change in travel, or NaN if they cannot move.
   */
  shove(): number {
    const chart = this.#chart;
    const { x, t, absent, size } = chart;
    const { length, hold, links, anchors, quay } = chart.subproblem;
    const random = this.#random;
    const group = this.#group;
    const side = 2 * random.below(2) - 1;
    const follow = random.fraction();
    let distance = quay;
    let count = 1;
    let change = 0;
    group[0] = random.below(size);
    // While it is gathered, the group counts as absent.
    absent[group[0]] = 1;
    for (let k = 0; k < count && distance > 0; k++) {
      const i = group[k];
      distance = Math.min(distance, this.#chart.roomOf(i, side));
      for (let j = 0; j < size; j++) {
        if (t[j] >= t[i] + hold[i] || t[i] >= t[j] + hold[j] || absent[j]) continue;
        const ahead = side > 0 ? x[j] - x[i] - length[i] : x[i] - x[j] - length[j];
        const behind = -ahead - length[i] - length[j];
        if (ahead > 0) distance = Math.min(distance, ahead);
        else if (ahead === 0 || (behind === 0 && random.fraction() < follow)) {
          absent[j] = 1;
          group[count++] = j;
        }
      }
      for (let l = links.first[i]; l < links.first[i + 1]; l++) {
        const j = links.keys[l] | 0;
        if (absent[j]) continue;
        const ahead = side * (x[j] - x[i] + (length[j] - length[i]) / 2);
        if (ahead >= 1) distance = Math.min(distance, ahead | 0);
        else if (ahead > -1 && random.fraction() < follow) {
          absent[j] = 1;
          group[count++] = j;
        }
      }
      for (let a = anchors.first[i]; a < anchors.first[i + 1]; a++) {
        const ahead = side * (anchors.keys[a] - x[i]);
        if (ahead >= 0.5) distance = Math.min(distance, Math.max(1, Math.floor(ahead)));
      }
    }
    for (let k = 0; k < count && distance > 0; k++) {
      const i = group[k];
      change -= chart.travelOf(i, 1);
      x[i] += side * distance;
      change += chart.travelOf(i, 1);
    }
    for (let k = 0; k < count; k++) absent[group[k]] = 0;
    if (distance <= 0) return Number.NaN;
    chart.settle();
    return change;
  }
}
