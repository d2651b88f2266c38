// Raises the bound of one mesh, an iteration at a time.

import { firstWaitingOf, meanOf, type Setting, waitRateOf } from './costs.ts';
import { CHANCE, CoverPrices } from './cover-prices.ts';
import type { Engine } from './engine.ts';
import { type Priced, WHOLE_SHARE } from './mesh.ts';
import { LAGRANGIAN } from './parameters.ts';
import { CONTROL, type Program } from './program.ts';

/** See kernel/index.ts. */
const PHASES = [0, 1, 2];
/** Of the f64 that the kernel leaves in a vessel's record. */
const LEAST = 0;
const SHARED = 1;
const MEAN_WAITING = 2;
const WAITING_VARIANCE = 3;
/** Each step is relative to an estimate of Newton's. Twice these makes the bound swing. */
const PRICE = { step: 0.9, momentum: 0.8 };
const CELL_PRICE = { step: 2.5, momentum: 0.9 };
const CONDITIONAL_PRICE = { step: 2, momentum: 0.9 };
/** Enough for that factor to show in a whole number. */
const LEAST_SHARE = 64;

export class Ascent {
  readonly #setting: Setting;
  readonly #engine: Engine;
  readonly #program: Program;
  readonly #words: Int32Array;
  readonly #floats: Float32Array;
  readonly #doubles: Float64Array;
  readonly #degrees: Int32Array;
  readonly #meanWidth: number;
  readonly #coverPrices: CoverPrices;
  #share: number;
  #moved = false;

  constructor(engine: Engine, setting: Setting, program: Program, share: number) {
    const { model, mesh } = setting;
    this.#setting = setting;
    this.#engine = engine;
    this.#program = program;
    this.#words = new Int32Array(engine.buffer);
    this.#floats = new Float32Array(engine.buffer);
    this.#doubles = new Float64Array(engine.buffer);
    this.#share = share;
    this.#degrees = new Int32Array(model.n);
    for (const vessel of mesh.pairs.flat()) this.#degrees[vessel]++;
    this.#coverPrices = new CoverPrices(engine.buffer, setting, program, this.#degrees);
    this.#meanWidth = Math.max(1, meanOf(model.length) / mesh.cell);
  }

  /** Its values are the kernel's own, and change with the next iteration. */
  get priced(): Priced {
    const { values, count } = this.#program;
    return {
      mesh: this.#setting.mesh,
      values: this.#words.subarray(values / 4, values / 4 + count),
      share: this.#share,
    };
  }

  /** Gives the choices their first masses. `halving` is the softness of the minimum, in quanta. */
  *weigh(halving: number): Generator<void, void> {
    yield* this.#run(halving, false);
  }

  /** Moves the multipliers, which also brings them within the kernel's limits, and gives the sum of their terms. */
  *iterate(halving: number, provenWaiting: number): Generator<void, bigint> {
    if (this.#moved) {
      this.#moveShare(halving, provenWaiting);
      this.#coverPrices.move(halving);
    }
    yield* this.#run(halving, true);
    this.#moved = true;
    const { vessels, moments, base } = this.#program;
    const sumOf = (records: readonly number[], field: number): bigint =>
      BigInt(records.reduce((sum, record) => sum + this.#doubles[record / 8 + field], 0));
    return (
      base + sumOf(vessels, LEAST) + sumOf(vessels, SHARED) - sumOf(moments, 0) - this.#coverPrices.takings
    );
  }

  /** The mass of each wait of each vessel. */
  chances(): number[][] {
    return this.#program.waits.map((own) => own.map((wait) => this.#doubles[wait / 8 + CHANCE]));
  }

  *#run(halving: number, moving: boolean): Generator<void, void> {
    this.#doubles[CONTROL.waitRate / 8] = waitRateOf(this.#setting, this.#share);
    this.#coverPrices.charge();
    this.#floats[CONTROL.halving / 4] = halving;
    this.#words[CONTROL.moving / 4] = Number(moving);
    // The cell prices go by the vessels' masses, which the first move only sets.
    const cellPriceStep = this.#moved ? CELL_PRICE.step : 0;
    this.#floats.set(
      [
        PRICE.step,
        PRICE.momentum,
        cellPriceStep,
        CELL_PRICE.momentum,
        CONDITIONAL_PRICE.step / this.#meanWidth,
        CONDITIONAL_PRICE.momentum,
      ],
      CONTROL.steps / 4,
    );
    for (const phase of PHASES) yield* this.#engine.run(phase, this.#setting.model.n);
  }

  /** A Newton step towards the share at which the vessels are expected to wait just as long as is proven. */
  #moveShare(halving: number, provenWaiting: number): void {
    let surplus = firstWaitingOf(this.#setting.model, this.#setting.mesh) - provenWaiting;
    let response = Number.MIN_VALUE;
    for (const [vessel, record] of this.#program.vessels.entries()) {
      surplus += this.#doubles[record / 8 + MEAN_WAITING];
      response +=
        Math.max(0, this.#doubles[record / 8 + WAITING_VARIANCE]) / Math.max(1, this.#degrees[vessel]);
    }
    const change = (halving * surplus) / response / waitRateOf(this.#setting, this.#share) || 0;
    const factor = Math.max(1 / LAGRANGIAN.mostShareChange, Math.min(LAGRANGIAN.mostShareChange, 1 + change));
    this.#share = Math.max(LEAST_SHARE, Math.min(WHOLE_SHARE, Math.round(this.#share * factor)));
  }
}
