import type { Home } from '../costs.ts';
import type { Chart } from './chart.ts';

/** The starts along the quay that one vessel is pulled to, by its anchors and its partners on the chart. */
export class Pulls {
  count = 0;
  /** Their weighted median, where the travel is least. */
  median = 0;
  #home: Home | undefined;
  readonly #chart: Chart;
  readonly #at: Float64Array;
  readonly #price: Float64Array;

  constructor(chart: Chart) {
    this.#chart = chart;
    this.#at = new Float64Array(chart.size + chart.subproblem.anchors.keys.length);
    this.#price = new Float64Array(this.#at.length);
  }

  gather(i: number): void {
    const { x, absent, subproblem } = this.#chart;
    const { anchors, links, length } = subproblem;
    const at = this.#at;
    const price = this.#price;
    let count = 0;
    let total = 0;
    for (let k = anchors.first[i]; k < anchors.first[i + 1]; k++) {
      at[count] = anchors.keys[k];
      price[count++] = anchors.values[k];
      total += anchors.values[k];
    }
    for (let k = links.first[i]; k < links.first[i + 1]; k++) {
      const j = links.keys[k] | 0;
      if (absent[j]) continue;
      const inLine = x[j] + (length[j] - length[i]) / 2;
      let slot = count++;
      for (; slot > 0 && at[slot - 1] > inLine; slot--) {
        at[slot] = at[slot - 1];
        price[slot] = price[slot - 1];
      }
      at[slot] = inLine;
      price[slot] = links.values[k];
      total += links.values[k];
    }
    this.count = count;
    this.#home = subproblem.homes[i];
    for (let k = 0, left = 0; 2 * left < total; k++) {
      left += price[k];
      this.median = at[k];
    }
  }

  /** `start`, or the vessel's home if that lies from `first` to `last` and is cheaper. */
  orHome(start: number, first = 0, last = Infinity): number {
    if (!this.#home) return start;
    const { x } = this.#home;
    return first <= x && x <= last && this.travelAt(x) < this.travelAt(start) ? x : start;
  }

  travelAt(start: number): number {
    let sum = this.#home && this.#home.x !== start ? this.#home.units : 0;
    for (let k = 0; k < this.count; k++) sum += this.#price[k] * Math.abs(start - this.#at[k]);
    return sum;
  }
}
