// Fits the prices by Adam. Each vessel spreads itself over its cheap choices, so that demand changes smoothly.
import { centreOf } from '../../costs.ts';
import { TERMINAL } from '../parameters.ts';
import type { Choices } from './choices.ts';
import { usualOf } from './mesh.ts';

const TUNING = TERMINAL.prices;
const MOMENTUM = 0.9;
const MEMORY = 0.99;
const DAMPING = 0.02;

export class Ascent {
  readonly #choices: Choices;
  readonly #usual: ReturnType<typeof usualOf>;
  /** By vessel: the mode, berthing and departure of each row that may get a share. */
  readonly #likely: number[][];
  /** By quay, laid out like its sums: how much of each the vessels' choices add up. */
  readonly #demand: Float64Array[];
  readonly #centres: Float64Array;
  readonly #mean: Float64Array;
  readonly #square: Float64Array;
  #costs = new Float64Array(1024);
  #rounds = 0;

  constructor(choices: Choices) {
    const { model, prices } = choices;
    this.#choices = choices;
    this.#usual = usualOf(model);
    this.#likely = model.modes.map(() => []);
    this.#demand = prices.sheets.map(({ sums }) => new Float64Array(sums.length));
    this.#centres = new Float64Array(model.n);
    this.#mean = new Float64Array(prices.values.length);
    this.#square = new Float64Array(prices.values.length);
  }

  round(temperature: number): void {
    const reach = TUNING.reach * temperature;
    for (const demand of this.#demand) demand.fill(0);
    for (let i = 0; i < this.#likely.length; i++) {
      if (this.#rounds === 0 || (this.#rounds + i) % TUNING.refreshEvery === 0) this.#refresh(i, 1.5 * reach);
      this.#spread(i, reach);
    }
    this.#rounds++;
    this.#adjust(temperature);
    this.#choices.update();
  }

  #refresh(i: number, slack: number): void {
    const rows: number[] = [];
    const least = this.#choices.sweep(i, slack, (k, t, leaves, cost) => rows.push(k, t, leaves, cost));
    const likely: number[] = [];
    let size = 0;
    for (let at = 0; at < rows.length; at += 4) {
      if (rows[at + 3] > least + slack) continue;
      likely.push(rows[at] | 0, rows[at + 1] | 0, rows[at + 2] | 0);
      size += 1 + this.#choices.spots[i][rows[at]].x.length;
    }
    this.#likely[i] = likely;
    if (size > this.#costs.length) this.#costs = new Float64Array(2 * size);
  }

  /** Each row has its least cost, and later its weight, before those of its spots. */
  #spread(i: number, reach: number): void {
    const choices = this.#choices;
    const likely = this.#likely[i];
    const costs = this.#costs;
    const spots = choices.spots[i];
    let least = Infinity;
    for (let r = 0, at = 0; r < likely.length; at += 1 + spots[likely[r]].x.length, r += 3) {
      costs[at] = choices.row(i, likely[r], likely[r + 1], likely[r + 2], costs, at + 1);
      least = Math.min(least, costs[at]);
    }
    let total = 0;
    for (let r = 0, at = 0; r < likely.length; r += 3) {
      const end = at + 1 + spots[likely[r]].x.length;
      let sum = 0;
      for (let s = costs[at] < least + reach ? at + 1 : end; s < end; s++) {
        // Near enough to an exponential, and far cheaper.
        let weight = Math.max(0, 1 - (costs[s] - least) / reach);
        weight *= weight;
        weight *= weight;
        costs[s] = weight * weight;
        sum += costs[s];
      }
      costs[at] = sum;
      total += sum;
      at = end;
    }
    this.#centres[i] = 0;
    for (let r = 0, at = 0; r < likely.length; at += 1 + spots[likely[r]].x.length, r += 3)
      if (costs[at] > 1e-4 * total)
        this.#demandRow(i, likely[r], likely[r + 1], likely[r + 2], at, 1 / total);
  }

  /** The reverse of `Choices.row`. */
  #demandRow(i: number, k: number, t: number, leaves: number, at: number, scale: number): void {
    const { model, prices, profile, spots } = this.#choices;
    const { quay, cranes, stay } = model.modes[i][k];
    const { x, left, length } = spots[i][k];
    const { columns } = prices.sheets[quay];
    const costs = this.#costs;
    for (let c = 0; c <= columns + 1; c++) profile[c] = 0;
    let starts = 0;
    for (let s = 0; s < x.length; s++) {
      const share = costs[at + 1 + s] * scale;
      if (share === 0) continue;
      const from = left[s] | 0;
      const to = (left[s] + length) | 0;
      const before = share * (left[s] - from);
      const beyond = share * (left[s] + length - to);
      profile[from] -= share - before;
      profile[from + 1] -= before;
      profile[to] += share - beyond;
      profile[to + 1] += beyond;
      starts += share * x[s];
    }
    this.#centres[i] += starts;
    const busy = cranes * costs[at] * scale;
    this.#addLine(quay, t, -1, -busy);
    this.#addLine(quay, leaves + model.changeover, 1, 0);
    if (cranes > 0) this.#addLine(quay, t + stay, 0, busy);
  }

  #addLine(quay: number, tick: number, sign: number, cranes: number): void {
    const { prices, profile } = this.#choices;
    const { columns } = prices.sheets[quay];
    const demand = this.#demand[quay];
    const line = prices.lineAt(tick);
    for (
      let row = line | 0, share = 1 - (line - row);
      share > 0 && row < line + 1;
      share = 1 - share, row++
    ) {
      const start = row * (columns + 3);
      const weight = sign * share;
      if (sign !== 0) for (let c = 1; c <= columns; c++) demand[start + c] += weight * profile[c];
      demand[start + columns + 2] += share * cranes;
    }
  }

  /** A price rises while more is wanted than there is. A tension grows towards where its first vessel lies. */
  #adjust(temperature: number): void {
    const { model, prices } = this.#choices;
    const { rows, ticks } = prices.mesh;
    const { supply, values, cells } = prices;
    const usual = this.#usual;
    const step = (TUNING.step * temperature) / usual.stay;
    const bias = 1 / (1 - MEMORY ** this.#rounds);
    for (const [q, { width, columns, offset }] of prices.sheets.entries()) {
      const demand = this.#demand[q];
      const placeStep = model.quays[q].exclusive ? step / 2 : step / usual.length;
      const used = new Float64Array(columns + 1);
      for (let row = rows - 1; row >= 0; row--) {
        const line = (row + 1) * (columns + 3);
        const first = offset + row * (columns + 1);
        for (let c = columns - 1, run = 0; c >= 0; c--) {
          run += demand[line + c + 1];
          used[c] += run;
          const change = this.#direction(first + c, used[c] - supply[first + c] / (ticks * width), bias);
          values[first + c] = Math.max(0, values[first + c] + placeStep * change);
        }
        used[columns] += demand[line + columns + 2];
        const excess = (used[columns] - supply[first + columns] / ticks) / usual.cranes;
        const change = this.#direction(first + columns, excess, bias);
        values[first + columns] = Math.max(0, values[first + columns] + (step / usual.cranes) * change);
      }
    }
    for (const [k, { a, b, weight }] of model.links.entries()) {
      const apart = centreOf(model, a, this.#centres[a]) - centreOf(model, b, this.#centres[b]);
      const size = Math.min(weight / 4, (TUNING.step * temperature) / (model.fine * model.quay));
      const change = size * this.#direction(cells + k, apart / (model.fine * usual.length), bias);
      values[cells + k] = Math.max(-weight, Math.min(weight, values[cells + k] + change));
    }
    this.#choices.work += 2 * cells;
  }

  #direction(at: number, slope: number, bias: number): number {
    this.#mean[at] = MOMENTUM * this.#mean[at] + (1 - MOMENTUM) * slope;
    this.#square[at] = MEMORY * this.#square[at] + (1 - MEMORY) * slope * slope;
    return this.#mean[at] / (Math.sqrt(this.#square[at] * bias) + DAMPING);
  }
}
