// What one vessel can do in one stage of the beam, whatever the state.
import { anchorCost, timeCost } from '../../costs.ts';
import { common, NEVER, nextOpening, type Range } from '../../model.ts';
import type { Choices } from '../prices/choices.ts';
import { justInTime, windowFrom } from '../times.ts';
import { mixed, type Timing } from './state.ts';

export interface Slot extends Timing {
  /** Of its time, and that with the price of its cranes. */
  readonly cost: number;
  readonly priced: number;
  /** With its travel and its place, at the cheapest start. */
  readonly least: number;
  /** Without the blocks. */
  readonly ranges: readonly Range[];
  readonly profile: Float64Array;
  /** The cranes that are out of use during its work. */
  readonly outages: Choices['model']['quays'][0]['outages'];
}

export interface Offer {
  readonly mode: number;
  readonly quay: number;
  /** Of all its slots in the stage. */
  readonly least: number;
  /** The ticks that are worth trying because something opens. Others are only when a vessel has left. */
  readonly openings: readonly number[];
}

export class Slots {
  /** For each mode that has a slot, from the cheapest. */
  readonly offers: Offer[] = [];
  readonly #choices: Choices;
  readonly #vessel: number;
  readonly #since: number;
  readonly #known: (Slot | null)[][];

  constructor(choices: Choices, i: number, since: number, until: number) {
    const { model } = choices;
    this.#choices = choices;
    this.#vessel = i;
    this.#since = since;
    this.#known = model.modes[i].map(() => []);
    for (const [k, { quay, stay }] of model.modes[i].entries()) {
      const first = nextOpening(model.windows[i], since);
      const openings = model.quays[quay].outages
        .map((outage) => outage.until)
        .filter((t) => first <= t && t < until);
      let least = Infinity;
      for (let t = first; t < until; t = choices.after(i, k, t)) {
        const leaves = choices.leaves(i, k, t);
        if (leaves < 0) break;
        least = Math.min(least, choices.row(i, k, t, leaves));
        const isJustInTime =
          justInTime(model, i, t - 1, stay) === t && justInTime(model, i, t, stay) === NEVER;
        const opens =
          windowFrom(model.windows[i], t)?.[0] === t ||
          choices.spots[i][k].blocks.some(({ until }) => until === t);
        if ((opens || isJustInTime) && !openings.includes(t)) openings.push(t);
      }
      if (least < Infinity) this.offers.push({ mode: k, quay, least, openings });
    }
    this.offers.sort((a, b) => a.least - b.least);
  }

  /** Null if the vessel may not berth then. */
  at(k: number, t: number): Slot | null {
    const known = this.#known[k];
    if (known[t - this.#since] === undefined) known[t - this.#since] = this.#slotOf(k, t);
    return known[t - this.#since];
  }

  #slotOf(k: number, t: number): Slot | null {
    const choices = this.#choices;
    const { model, prices } = choices;
    const i = this.#vessel;
    const leaves = choices.leaves(i, k, t);
    if (leaves < 0 || nextOpening(model.windows[i], t) > t) return null;
    const { quay, cranes, stay } = model.modes[i][k];
    const { exclusive, outages } = model.quays[quay];
    const [done, clear] = [t + stay, leaves + model.changeover];
    let { ranges } = model.modes[i][k];
    for (const { from, to, since, until } of choices.spots[i][k].blocks) {
      const beside: Range[] = [
        [0, from - model.length[i]],
        [to, NEVER],
      ];
      if (since < clear && t < until) ranges = common(ranges, beside);
    }
    const cost = timeCost(model, i, t, leaves);
    return {
      mode: k,
      quay,
      cranes,
      exclusive,
      t,
      done,
      clear,
      hash: mixed(mixed(mixed(quay, clear), cranes), exclusive ? 0 : done),
      cost,
      priced: cost + cranes * prices.craneRent(prices.sheets[quay], t, done),
      least: choices.row(i, k, t, leaves),
      ranges,
      profile: choices.profile.slice(0, prices.sheets[quay].columns + 2),
      outages: outages.filter(({ since, until }) => since < done && t < until),
    };
  }
}

/** The start at which a vessel's anchors cost least, or −1 if it has none. */
export function wishOf({ model }: Choices, i: number): number {
  const { anchors, fine, length } = model;
  const starts = anchors[i].map(({ at }) => Math.max(0, Math.round(at / fine - length[i] / 2)));
  return starts.sort((a, b) => anchorCost(model, i, a) - anchorCost(model, i, b))[0] ?? -1;
}
