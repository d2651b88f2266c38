// Fits the prices by Adam. Each vessel spreads itself over its cheap choices, so that demand changes smoothly.
import { leastTimeCost, timeCost } from '../../costs.ts';
import { NEVER } from '../../model.ts';
import { TERMINAL } from '../parameters.ts';
import type { Choices } from './choices.ts';
import { usualOf } from './mesh.ts';
import { ROW_WORDS, SHEET, Tables, VESSEL } from './tables.ts';

const TUNING = TERMINAL.prices;

/** A vessel's rows in the kernel. They reach as far in time as they have been needed. */
interface Listing {
  readonly record: number;
  /** By mode, the first berthing that has no row. */
  readonly next: number[];
  room: number;
  /** What the costs of all its rows take. */
  words: number;
}

export class Ascent {
  /** In the kernel's vectors. */
  work = 0;
  readonly #choices: Choices;
  readonly #tables: Tables;
  readonly #listings: readonly Listing[];
  readonly #usualLength: number;
  /** Adam's moments for the tensions. */
  readonly #mean: Float64Array;
  readonly #square: Float64Array;
  #scratch = { at: 0, words: 0 };
  #rounds = 0;

  /** @throws KernelMemoryError, as does `round`. */
  constructor(choices: Choices) {
    const { model, prices } = choices;
    const usual = usualOf(model);
    const tables = new Tables(choices);
    const step = (TUNING.step * prices.mesh.ticks) / usual.stay;
    this.#choices = choices;
    this.#tables = tables;
    this.#usualLength = usual.length;
    this.#mean = new Float64Array(model.links.length);
    this.#square = new Float64Array(model.links.length);
    this.#listings = model.modes.map((modes, i) => ({
      record: tables.take(VESSEL.words),
      next: modes.map(() => model.earliest[i]),
      room: 0,
      words: 0,
    }));
    const { floats } = tables;
    tables.eachCell(SHEET.prices, (at, value, size) => floats.fill(prices.values[value] * size, at, at + 1));
    tables.eachCell(SHEET.supply, (at, value, size) => floats.fill(prices.supply[value] / size, at, at + 1));
    for (const [q, { width }] of prices.sheets.entries()) {
      const share = model.quays[q].exclusive ? 1 / 2 : width / usual.length;
      tables.setLine(q, SHEET.steps, step * share, step / usual.cranes);
      tables.setLine(q, SHEET.gains, 1, 1 / usual.cranes);
      tables.kernel.sum(4 * tables.sheets[q]);
    }
  }

  get bytes(): number {
    return this.#tables.bytes;
  }

  /** Writes the prices as they stand into those of the choices. */
  publish(): void {
    const { values } = this.#choices.prices;
    const { floats } = this.#tables;
    this.#tables.eachCell(SHEET.prices, (at, value, size) => {
      values[value] = floats[at] / size;
    });
  }

  /** Yields now and then. */
  *round(temperature: number): Generator<void> {
    const tables = this.#tables;
    const choices = this.#choices;
    const reach = TUNING.reach * temperature;
    const margin = TUNING.margin * reach;
    choices.updateSlopes();
    for (const [i, { record }] of this.#listings.entries()) {
      const refreshes = this.#rounds === 0 || (this.#rounds + i) % TUNING.refreshEvery === 0;
      if (refreshes)
        this.#extend(
          i,
          margin + (this.#rounds === 0 ? choices.sweep(i, 0) : tables.floats[record + VESSEL.least]),
        );
      tables.floats[record + VESSEL.slope] = choices.slopes[i];
      this.work += tables.kernel.spread(4 * record, reach, refreshes ? margin : 0, 4 * this.#scratch.at);
      // Among many closures, even one vessel's rows take a while to list.
      if (i % 64 === 63 || choices.model.blocks.length > 64) yield;
    }
    const bias = 1 / (1 - TUNING.decay ** ++this.#rounds);
    for (const sheet of tables.sheets)
      tables.kernel.adjust(4 * sheet, temperature, TUNING.momentum, TUNING.decay, bias, TUNING.damping);
    this.#adjustTensions(temperature, bias);
    this.work += choices.prices.cells / 2;
  }

  /** Lists the further rows that could cost less than `most`. */
  #extend(i: number, most: number): void {
    const choices = this.#choices;
    const tables = this.#tables;
    const { model, prices } = choices;
    const listing = this.#listings[i];
    for (const [k, { quay, cranes, stay }] of model.modes[i].entries()) {
      const travel = choices.leastTravel(i, k);
      const isPoint = model.quays[quay].exclusive && model.links.length === 0;
      let t = listing.next[k];
      for (; t < NEVER && leastTimeCost(model, i, t, stay) + travel <= most; t = choices.after(i, k, t)) {
        const leaves = choices.leaves(i, k, t);
        if (leaves < 0) break;
        const clear = leaves + model.changeover;
        const runs = tables.runsOf(i, k, t, clear);
        if (runs.words === 0) continue;
        const row = this.#newRow(listing);
        const { floats, words } = tables;
        floats[row] = prices.lineAt(t);
        floats[row + 1] = prices.lineAt(t + stay);
        floats[row + 2] = prices.lineAt(clear);
        floats[row + 3] = timeCost(model, i, t, leaves) + (isPoint ? runs.leastAnchored : 0);
        floats[row + 4] = cranes;
        words[row + 5] = 4 * tables.sheets[quay];
        words[row + 6] = 4 * runs.at;
        words[row + 7] = isPoint ? 0 : runs.words;
        listing.words += words[row + 7];
        this.work += 30;
      }
      listing.next[k] = t;
    }
    if (listing.words > this.#scratch.words)
      this.#scratch = { at: tables.take(2 * listing.words), words: 2 * listing.words };
  }

  #newRow(listing: Listing): number {
    const tables = this.#tables;
    const { record } = listing;
    const count = tables.words[record + VESSEL.count]++;
    if (count === listing.room) {
      listing.room = 2 * count + 64;
      const rows = tables.take(ROW_WORDS * listing.room);
      const old = tables.words[record + VESSEL.rows] / 4;
      tables.words.copyWithin(rows, old, old + ROW_WORDS * count);
      tables.words[record + VESSEL.rows] = 4 * rows;
    }
    return tables.words[record + VESSEL.rows] / 4 + ROW_WORDS * count;
  }

  /** A link's tension grows towards where its first vessel lies. */
  #adjustTensions(temperature: number, bias: number): void {
    const { model, prices } = this.#choices;
    const { values, cells } = prices;
    const centre = (i: number): number => this.#tables.floats[this.#listings[i].record + VESSEL.meanCentre];
    const step = (TUNING.step * temperature) / (model.fine * model.quay);
    for (const [k, { a, b, weight }] of model.links.entries()) {
      const apart = (centre(a) - centre(b)) / (model.fine * this.#usualLength);
      this.#mean[k] = apart + TUNING.momentum * (this.#mean[k] - apart);
      this.#square[k] = apart ** 2 + TUNING.decay * (this.#square[k] - apart ** 2);
      const change =
        (Math.min(weight / 4, step) * this.#mean[k]) / (Math.sqrt(this.#square[k] * bias) + TUNING.damping);
      values[cells + k] = Math.max(-weight, Math.min(weight, values[cells + k] + change));
    }
  }
}
