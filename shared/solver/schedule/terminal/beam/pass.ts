// One pass of the beam through time, a row of the mesh at a time.
import { anchorCost, leastTimeCost } from '../../costs.ts';
import type { Plan } from '../../model.ts';
import type { Choices } from '../prices/choices.ts';
import { worthOf } from '../times.ts';
import { Expander, type Stage } from './expander.ts';
import { Shortlist } from './shortlist.ts';
import { Slots, wishOf } from './slots.ts';
import { Box, childOf, emptyState, hasBerthed, hashOf, type State } from './state.ts';

/** So many stays' worth of waiting beyond its cheapest choice, a vessel's later ones are no longer priced. */
const PRICED_WORTHS = 12;
/** Room is left for so many vessels at most. */
const MOST_COMING = 24;
const STATES_PER_YIELD = 4096;

/** For each stage, the cheapest priced choice that a vessel has from then on. */
function restOf(choices: Choices, i: number, slack: number): (stage: number) => number {
  const { model, prices } = choices;
  const { ticks } = prices.mesh;
  const first = Math.floor(model.earliest[i] / ticks);
  const costs: number[] = [];
  const least = choices.sweep(i, slack, (_k, t, _leaves, cost) => {
    const at = Math.min(Math.floor(t / ticks), prices.mesh.rows) - first;
    while (costs.length <= at) costs.push(Infinity);
    if (at >= 0) costs[at] = Math.min(costs[at], cost);
  });
  const travel = Math.min(...model.modes[i].map((_, k) => choices.leastTravel(i, k)));
  for (let at = costs.length - 1; at >= 0; at--)
    costs[at] = Math.min(costs[at], costs[at + 1] ?? least + slack);
  return (stage) => {
    if (stage <= first) return least;
    if (stage * ticks > model.latest[i]) return Infinity;
    const unpriced = leastTimeCost(model, i, stage * ticks, model.stay[i]) + travel;
    return Math.max(unpriced, costs[stage - first] ?? (stage > prices.mesh.rows ? 0 : least + slack));
  };
}

export class Pass {
  /** False once a state has been dropped for want of room. */
  isWhole = true;
  readonly #choices: Choices;
  readonly #width: number;
  readonly #shortlist: Shortlist;
  readonly #wishes: readonly number[];
  readonly #table: Int32Array;
  #ceiling: number;
  #states: State[] = [];
  #best: State | undefined;

  /** It looks for a plan that costs less than `ceiling`. */
  constructor(choices: Choices, width: number, ceiling: number) {
    this.#choices = choices;
    this.#width = width;
    this.#ceiling = ceiling;
    this.#shortlist = new Shortlist(width);
    this.#wishes = choices.model.modes.map((_, i) => wishOf(choices, i));
    this.#table = new Int32Array(2 ** Math.ceil(Math.log2(4 * width)));
  }

  /** Yields the states that it has looked at since the last time. */
  *run(): Generator<number, Plan | undefined> {
    const { model, prices } = this.#choices;
    const { ticks, rows } = prices.mesh;
    const remaining = prices.remaining();
    const slack = PRICED_WORTHS * worthOf(model);
    const rests: ReturnType<typeof restOf>[] = [];
    for (let i = 0; i < model.n; i++) {
      rests.push(restOf(this.#choices, i, slack));
      yield 0;
    }
    this.#states = [
      emptyState(
        model.n,
        rests.reduce((sum, rest) => sum + rest(0), 0),
      ),
    ];
    const coming = [...rests.keys()].sort((a, b) => model.earliest[a] - model.earliest[b]);
    for (let row = 0; this.#states.length > 0; row++) {
      const stage = { since: row * ticks, until: (row + 1) * ticks };
      // The score, less the prices still to come, is a bound on all that a state can lead to.
      const limit = this.#ceiling - 0.999 + remaining[Math.min(row, rows)];
      for (let at = 0; at < coming.length && model.earliest[coming[at]] < stage.until; at++) {
        const i = coming[at];
        if (this.#states.every((state) => hasBerthed(state, i))) coming.splice(at--, 1);
        else
          yield* this.#step(i, stage, rests[i](row), rests[i](row + 1), limit, coming.slice(0, MOST_COMING));
      }
      this.#close(stage, row);
      yield this.#states.length;
    }
    return this.#best && this.#planOf(this.#best);
  }

  /** Each state berths the vessel in this stage, or lets it wait. */
  *#step(
    i: number,
    stage: Stage,
    now: number,
    later: number,
    limit: number,
    coming: number[],
  ): Generator<number> {
    const { model } = this.#choices;
    const states = this.#states;
    const list = this.#shortlist;
    const slots = new Slots(this.#choices, i, stage.since, stage.until);
    let lowest = Infinity;
    let highest = -Infinity;
    list.count = 0;
    list.limit = limit;
    for (let s = 0; s < states.length; s++) {
      const waits = !hasBerthed(states[s], i);
      const score = waits ? states[s].score - now + later : states[s].score;
      if (waits) lowest = Math.min(lowest, states[s].score - now);
      if (!(score < limit)) continue;
      list.add(score, s, undefined, 0);
      highest = Math.max(highest, score);
    }
    if (list.count === this.#width) list.limit = highest;
    const cheapest = slots.offers[0]?.least ?? Infinity;
    if (lowest + cheapest < list.limit) {
      const expander = new Expander(this.#choices, list, slots, stage, i, this.#wishes, coming);
      for (let s = 0; s < states.length; s++) {
        const base = states[s].score - now;
        if (base + cheapest < list.limit && !hasBerthed(states[s], i)) expander.expand(states[s], s, base);
        if (s % STATES_PER_YIELD === STATES_PER_YIELD - 1) yield STATES_PER_YIELD;
      }
      if (list.count > this.#width) list.cut();
    }
    this.isWhole &&= list.limit === limit;
    this.#states = new Array(list.count);
    for (let at = 0; at < list.count; at++) {
      let state = states[list.parents[at]];
      const slot = list.slots[at];
      if (slot) {
        const box = new Box(i, slot, list.starts[at], model.length[i], state.last);
        state = childOf(
          state,
          box,
          slot,
          stage.since,
          model.fixedCranes,
          slot.cost + anchorCost(model, i, box.x, slot.quay),
        );
      }
      state.score = list.scores[at];
      this.#states[at] = state;
    }
    yield states.length % STATES_PER_YIELD;
  }

  /** The boxes pay for the stage. Whole plans are set aside, and of equal states the cheapest stays. */
  #close(stage: Stage, row: number): void {
    const { n, fixedCranes } = this.#choices.model;
    const mask = 2 ** Math.ceil(Math.log2(4 * this.#states.length || 1)) - 1;
    const table = this.#table.fill(-1, 0, mask + 1);
    const kept: State[] = [];
    const hashes: number[] = [];
    for (const state of this.#states) {
      if (state.count === n) {
        if (state.cost < this.#ceiling) [this.#best, this.#ceiling] = [state, state.cost];
        continue;
      }
      for (const box of state.live) if (box.clear > stage.since) state.score -= this.#rentOf(box, stage, row);
      const hash = hashOf(state, stage.until, fixedCranes);
      let at = (hash ^ (hash >> 13)) & mask;
      while (table[at] >= 0 && (hashes[table[at]] !== hash || kept[table[at]].mark !== state.mark))
        at = (at + 1) & mask;
      if (table[at] < 0) {
        table[at] = kept.push(state) - 1;
        hashes.push(hash);
      } else if (state.score < kept[table[at]].score) kept[table[at]] = state;
    }
    this.#states = kept;
  }

  #rentOf(box: Box, { since, until }: Stage, row: number): number {
    if (box.stage === row) return box.rent;
    const { model, prices } = this.#choices;
    const sheet = prices.sheets[box.quay];
    const from = Math.max(since, box.t);
    const to = Math.min(until, box.clear);
    const { exclusive } = model.quays[box.quay];
    box.stage = row;
    box.rent = prices.rentLeftOf(sheet, exclusive ? 1 : (box.end - sheet.from) / sheet.width, from, to);
    if (!exclusive) box.rent -= prices.rentLeftOf(sheet, (box.x - sheet.from) / sheet.width, from, to);
    if (box.cranes > 0 && box.done > from)
      box.rent += box.cranes * prices.craneRent(sheet, from, Math.min(until, box.done));
    return box.rent;
  }

  #planOf({ last, count }: State): Plan {
    const plan = { mode: new Int32Array(count), x: new Int32Array(count), t: new Int32Array(count) };
    for (let box = last; box; box = box.before) {
      plan.mode[box.vessel] = box.mode;
      plan.x[box.vessel] = box.x;
      plan.t[box.vessel] = box.t;
    }
    return plan;
  }
}
