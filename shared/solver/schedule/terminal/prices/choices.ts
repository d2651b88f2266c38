// What each vessel would pay by itself at given prices. The priced cost is linear in place and in time between a
// few corners, so only those are looked at.
import { anchorCost, centreOf, leastTimeCost, timeCost } from '../../costs.ts';
import { overdueOf } from '../../feasible.ts';
import { type Block, type Mode, type Model, NEVER, nextOpening } from '../../model.ts';
import { windowFrom } from '../times.ts';
import { along, type Prices } from './prices.ts';

/** The corners along one quay for one vessel. */
export interface Spots {
  readonly x: Int32Array;
  readonly anchored: Float64Array;
  /** The starts in columns, and the vessel's length. */
  readonly left: Float64Array;
  readonly length: number;
  /** Those of the quay that can be in its way, in order of time. */
  readonly blocks: readonly Block[];
}

export class Choices {
  readonly model: Model;
  readonly prices: Prices;
  /** By vessel and mode. */
  readonly spots: readonly (readonly Spots[])[];
  /** Of the last row. */
  readonly profile: Float64Array;
  /** Choices looked at. */
  work = 0;
  /** By vessel: what its links' tensions charge for each fine step of its centre. */
  readonly slopes: Float64Array;
  readonly #scratch: Float64Array;

  constructor(model: Model, prices: Prices) {
    const blocks = model.blocks.toSorted((a, b) => a.since - b.since);
    this.model = model;
    this.prices = prices;
    this.spots = model.modes.map((modes, i) => {
      const known: Spots[] = [];
      return modes.map((mode) => {
        known[mode.quay] ??= this.#spotsOf(i, mode, blocks);
        return known[mode.quay];
      });
    });
    this.profile = new Float64Array(Math.max(...prices.sheets.map(({ columns }) => columns)) + 2);
    this.slopes = new Float64Array(model.n);
    this.#scratch = new Float64Array(this.spots.flat().reduce((most, { x }) => Math.max(most, x.length), 0));
    this.update();
  }

  /** Call it once the prices have changed. */
  update(): void {
    this.prices.sum();
    this.updateSlopes();
  }

  updateSlopes(): void {
    const { values, cells } = this.prices;
    this.slopes.fill(0);
    for (const [k, { a, b }] of this.model.links.entries()) {
      this.slopes[a] += values[cells + k];
      this.slopes[b] -= values[cells + k];
    }
  }

  #spotsOf(i: number, { quay, ranges }: Mode, all: readonly Block[]): Spots {
    const { length, anchors, fine, quays, earliest } = this.model;
    const { from, width, columns } = this.prices.sheets[quay];
    const { exclusive } = quays[quay];
    const blocks = all.filter((block) => block.quay === quay && block.until > earliest[i]);
    const lines = Array.from({ length: exclusive ? 0 : columns + 1 }, (_, c) => from + c * width);
    const corners = [
      ...ranges.flat(),
      ...lines.flatMap((line) => [line, line - length[i]]),
      ...blocks.flatMap((block) => [block.to, block.from - length[i]]),
      ...anchors[i].flatMap(({ at }) =>
        [Math.floor, Math.ceil].map((round) => round(at / fine - length[i] / 2)),
      ),
    ];
    const x = Int32Array.from(
      new Set(corners.filter((at) => ranges.some(([a, b]) => a <= at && at <= b))),
    ).sort();
    return {
      x,
      anchored: Float64Array.from(x, (at) => anchorCost(this.model, i, at, quay)),
      left: Float64Array.from(x, (at) => (exclusive ? 0 : (at - from) / width)),
      length: exclusive ? 1 : length[i] / width,
      blocks,
    };
  }

  /** The next corner in time after tick t, at which it may berth. */
  after(i: number, k: number, t: number): number {
    const { windows, leaving, arrival, due, changeover, modes } = this.model;
    const { ticks, rows } = this.prices.mesh;
    const { stay } = modes[i][k];
    const end = windowFrom(windows[i], t)?.[1] ?? t;
    if (ticks === 1 && t < rows) return nextOpening(windows[i], t + 1);
    let next = end > t ? end : t + 1;
    const take = (corner: number): void => {
      if (t < corner && corner < next) next = corner;
    };
    if (t < ticks * rows) {
      take(t + ticks - (t % ticks));
      take(t + ticks - ((t + stay) % ticks));
      take(t + ticks - ((t + stay + changeover) % ticks));
    }
    const [opens, closes] = windowFrom(leaving[i], t + stay) ?? [0, 0];
    take(opens - stay);
    if (closes < NEVER) take(closes === t + stay ? t + 1 : closes - stay);
    take(arrival[i]);
    if (due[i] < NEVER) take(due[i] - stay);
    for (const { since, until } of this.spots[i][k].blocks) {
      take(until);
      take(since - changeover - stay);
    }
    return nextOpening(windows[i], next);
  }

  /** When it leaves if it berths at t, or −1 if that is too late. */
  leaves(i: number, k: number, t: number): number {
    const leaves = nextOpening(this.model.leaving[i], t + this.model.modes[i][k].stay);
    return t >= NEVER || overdueOf(this.model, i, t, leaves) > 0 ? -1 : leaves;
  }

  /** Writes the priced cost of each spot from `offset` on, and gives the least. */
  row(i: number, k: number, t: number, leaves: number, costs = this.#scratch, offset = 0): number {
    const { model, prices, profile } = this;
    const { quay, cranes, stay } = model.modes[i][k];
    const { x, anchored, left, length, blocks } = this.spots[i][k];
    const sheet = prices.sheets[quay];
    const clear = leaves + model.changeover;
    const slope = this.slopes[i] * model.fine;
    let base = timeCost(model, i, t, leaves) + this.slopes[i] * centreOf(model, i, 0);
    if (cranes > 0) base += cranes * prices.craneRent(sheet, t, t + stay);
    prices.profile(sheet, t, clear, profile);
    let least = Infinity;
    for (let s = 0; s < x.length; s++) {
      const cost =
        base + anchored[s] + slope * x[s] + (along(profile, left[s] + length) - along(profile, left[s]));
      costs[offset + s] = cost;
      if (cost < least) least = cost;
    }
    this.work += 8 + x.length;
    for (const { from, to, since, until } of blocks) {
      if (since >= clear) break;
      if (until <= t) continue;
      least = Infinity;
      for (let s = 0; s < x.length; s++) {
        if (x[s] < to && from < x[s] + model.length[i]) costs[offset + s] = Infinity;
        least = Math.min(least, costs[offset + s]);
      }
    }
    return least;
  }

  /** What its place costs at least in a mode, before any price on the quay. */
  leastTravel(i: number, k: number): number {
    const { x, anchored } = this.spots[i][k];
    let least = Infinity;
    for (let s = 0; s < x.length; s++)
      least = Math.min(least, anchored[s] + this.slopes[i] * centreOf(this.model, i, x[s]));
    return least;
  }

  /** Visits at least every row that comes within `slack` of the vessel's cheapest choice, and gives the cost of that. */
  sweep(
    i: number,
    slack: number,
    visit?: (k: number, t: number, leaves: number, cost: number) => void,
  ): number {
    const { model } = this;
    let least = Infinity;
    for (let k = model.modes[i].length - 1; k >= 0; k--) {
      const travel = this.leastTravel(i, k);
      const { stay } = model.modes[i][k];
      for (let t = model.earliest[i]; leastTimeCost(model, i, t, stay) + travel <= least + slack; ) {
        const leaves = this.leaves(i, k, t);
        if (leaves < 0) break;
        const cost = this.row(i, k, t, leaves);
        least = Math.min(least, cost);
        visit?.(k, t, leaves, cost);
        t = this.after(i, k, t);
      }
    }
    return least;
  }
}
