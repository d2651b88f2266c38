import { anchorCost } from '../../costs.ts';
import { NEVER, nextOpening } from '../../model.ts';
import type { Choices } from '../prices/choices.ts';
import { along } from '../prices/prices.ts';
import { firstEndFor } from '../times.ts';
import type { Shortlist } from './shortlist.ts';
import type { Offer, Slot, Slots } from './slots.ts';
import { cranesBeside, hasBerthed, type State } from './state.ts';

export interface Stage {
  readonly since: number;
  readonly until: number;
}

/** Lists the ways in which states can berth one vessel in one stage. */
export class Expander {
  readonly #choices: Choices;
  readonly #shortlist: Shortlist;
  readonly #slots: Slots;
  readonly #stage: Stage;
  readonly #vessel: number;
  readonly #length: number;
  readonly #wishes: readonly number[];
  /** Those that it may have to leave room for, in order of arrival. */
  readonly #coming: readonly number[];
  readonly #lags: Choices['model']['lags'];
  readonly #tried: number[] = [];
  readonly #triedTimes: number[] = [];
  /** The state in hand: its number, its score without this vessel, and when the lags let it leave. */
  #parent = 0;
  #base = 0.5;
  #firstLeave = 0;
  #lastLeave = NEVER;
  #times = 0;
  #places = 0;

  constructor(
    choices: Choices,
    shortlist: Shortlist,
    slots: Slots,
    stage: Stage,
    i: number,
    wishes: readonly number[],
    coming: readonly number[],
  ) {
    this.#choices = choices;
    this.#shortlist = shortlist;
    this.#slots = slots;
    this.#stage = stage;
    this.#vessel = i;
    this.#length = choices.model.length[i];
    this.#wishes = wishes;
    this.#coming = wishes[i] < 0 ? [] : coming.filter((j) => j !== i);
    this.#lags = choices.model.lags.filter(({ from, to }) => from === i || to === i);
  }

  expand(state: State, parent: number, base: number): void {
    const { since, until } = this.#stage;
    const { live } = state;
    this.#parent = parent;
    this.#base = base;
    if (this.#lags.length > 0) this.#readLags(state);
    for (const offer of this.#slots.offers) {
      if (base + offer.least >= this.#shortlist.limit) return;
      this.#times = 0;
      for (const t of offer.openings) this.#tryTime(state, offer, t);
      let isIdle = true;
      for (const box of live) {
        if (box.quay !== offer.quay || box.clear < since) continue;
        isIdle = false;
        if (box.clear < until) this.#tryTime(state, offer, box.clear);
        if (since <= box.done && box.done < until) this.#tryTime(state, offer, box.done);
      }
      if (isIdle) this.#tryTime(state, offer, since);
      if (this.#firstLeave === 0) continue;
      const { leaving, modes } = this.#choices.model;
      const ready =
        firstEndFor(leaving[this.#vessel], this.#firstLeave) - modes[this.#vessel][offer.mode].stay;
      if (since <= ready && ready < until) this.#tryTime(state, offer, ready);
    }
  }

  /** A giver that has not berthed yet leaves no earlier than it could. */
  #readLags(state: State): void {
    const { earliest, stay, leaving, changeover } = this.#choices.model;
    this.#firstLeave = 0;
    this.#lastLeave = NEVER;
    for (const { from, to } of this.#lags) {
      const other = from === this.#vessel ? to : from;
      let box = hasBerthed(state, other) ? state.last : undefined;
      while (box && box.vessel !== other) box = box.before;
      const soonest = nextOpening(leaving[other], Math.max(earliest[other], this.#stage.since) + stay[other]);
      if (other === from)
        this.#firstLeave = Math.max(this.#firstLeave, box ? box.clear - changeover : soonest);
      else if (box) this.#lastLeave = Math.min(this.#lastLeave, box.clear - changeover);
    }
  }

  #tryTime(state: State, { mode }: Offer, t: number): void {
    for (let at = 0; at < this.#times; at++) if (this.#triedTimes[at] === t) return;
    this.#triedTimes[this.#times++] = t;
    const slot = this.#slots.at(mode, t);
    if (!slot || this.#base + slot.least >= this.#shortlist.limit) return;
    const leaves = slot.clear - this.#choices.model.changeover;
    if (leaves < this.#firstLeave || leaves > this.#lastLeave || !this.#hasCranes(state, slot)) return;
    let free = 0;
    for (const box of state.live) {
      if (box.quay !== slot.quay || box.clear <= t || box.t >= slot.clear) continue;
      if (slot.exclusive) return;
      this.#tryGap(state, slot, free, box.x - this.#length);
      free = Math.max(free, box.end);
    }
    this.#tryGap(state, slot, free, NEVER);
  }

  #hasCranes(state: State, slot: Slot): boolean {
    if (slot.cranes === 0 || this.#choices.model.fixedCranes) return true;
    if (!this.#fitsAt(state, slot, slot.t)) return false;
    for (const { since } of slot.outages)
      if (since > slot.t && !this.#fitsAt(state, slot, since)) return false;
    for (const { t } of state.live)
      if (t > slot.t && t < slot.done && !this.#fitsAt(state, slot, t)) return false;
    return true;
  }

  #fitsAt({ live }: State, { quay, cranes, outages }: Slot, tick: number): boolean {
    let load = cranes;
    for (const outage of outages) if (outage.since <= tick && tick < outage.until) load += outage.cranes;
    for (const box of live) if (box.quay === quay && box.t <= tick && tick < box.done) load += box.cranes;
    return load <= this.#choices.model.quays[quay].cranes;
  }

  /** The gap's ends, the place that the vessel wants, and those that leave just room for one that is still to come. */
  #tryGap(state: State, slot: Slot, first: number, last: number): void {
    if (first > last) return;
    const { length, earliest, quays, fixedCranes } = this.#choices.model;
    const { from, to, cranes } = quays[slot.quay];
    const wish = this.#wishes[this.#vessel];
    for (const range of slot.ranges) {
      const low = Math.max(first, range[0]);
      const high = Math.min(last, range[1]);
      if (low > high) continue;
      if (fixedCranes && slot.cranes > 0 && cranesBeside(state, slot, low) + slot.cranes > cranes) return;
      this.#places = 0;
      if (slot.exclusive || wish >= 0) this.#tryPlace(slot, Math.max(low, Math.min(high, wish)));
      if (slot.exclusive) continue;
      this.#tryPlace(slot, low);
      this.#tryPlace(slot, high);
      const right = Math.max(low, wish);
      const left = Math.min(high, wish);
      for (const j of this.#coming) {
        if (earliest[j] >= slot.clear) break;
        if (hasBerthed(state, j)) continue;
        const size = length[j];
        const other = this.#wishes[j];
        this.#tryBetween(slot, low + size, right, high);
        this.#tryBetween(slot, high - size, low, left);
        if (low > from) this.#tryBetween(slot, from + size, right, high);
        if (high + this.#length < to) this.#tryBetween(slot, to - size - this.#length, low, left);
        if (other < 0) continue;
        this.#tryBetween(slot, other + size, right, high);
        this.#tryBetween(slot, other - this.#length, low, left);
      }
    }
  }

  #tryBetween(slot: Slot, x: number, low: number, high: number): void {
    if (low < x && x < high) this.#tryPlace(slot, x);
  }

  #tryPlace(slot: Slot, x: number): void {
    const { model, prices } = this.#choices;
    const { from, width } = prices.sheets[slot.quay];
    const { profile } = slot;
    const rent = slot.exclusive
      ? profile[1]
      : along(profile, (x + this.#length - from) / width) - along(profile, (x - from) / width);
    const score = this.#base + slot.priced + rent + anchorCost(model, this.#vessel, x, slot.quay);
    if (score >= this.#shortlist.limit) return;
    for (let at = 0; at < this.#places; at++) if (this.#tried[at] === x) return;
    this.#tried[this.#places++] = x;
    this.#shortlist.add(score, this.#parent, slot, x);
  }
}
