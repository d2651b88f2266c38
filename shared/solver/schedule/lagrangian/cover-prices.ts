// The multipliers of the cover inequalities. There are few, so they move outside the kernel.

import type { Setting } from './costs.ts';
import { payersOf, roomIn } from './covers.ts';
import { blocksOf } from './mesh.ts';
import { LAGRANGIAN } from './parameters.ts';
import type { Program } from './program.ts';

/** Of the f64 in the record of a wait. */
const COVER_PRICES = 1;
export const CHANCE = 2;
const MOST_COVER_PRICE = 2 ** 28;
const COVER_PRICE = { step: 0.5, momentum: 0.5 };

interface Crowd {
  readonly payers: readonly number[];
  readonly vessels: number;
  readonly room: number;
  /** The pairs that hold one of its vessels, on average. */
  readonly inertia: number;
  velocity: number;
}

export class CoverPrices {
  readonly #doubles: Float64Array;
  readonly #coverPrices: Int32Array;
  readonly #covers: readonly Crowd[];

  constructor(buffer: ArrayBufferLike, { model, mesh }: Setting, program: Program, degrees: Int32Array) {
    this.#doubles = new Float64Array(buffer);
    this.#coverPrices = new Int32Array(
      buffer,
      program.values + 4 * blocksOf(mesh).coverPrices,
      mesh.covers.length,
    );
    this.#covers = mesh.covers.map((cover) => ({
      payers: payersOf(model, mesh, cover).map(({ vessel, wait }) => program.waits[vessel][wait] / 8),
      vessels: cover.vessels.length,
      room: roomIn(model, cover),
      inertia:
        cover.vessels.reduce((sum, vessel) => sum + Math.max(1, degrees[vessel]), 0) / cover.vessels.length,
      velocity: 0,
    }));
  }

  /** What the quay can take in cover prices at most. */
  get takings(): bigint {
    return this.#covers.reduce((sum, { room }, index) => sum + BigInt(room * this.#coverPrices[index]), 0n);
  }

  /** Raises a cover price while too few of its vessels are expected to stay away, and lowers it while too many are. */
  move(halving: number): void {
    for (const [index, cover] of this.#covers.entries()) {
      const present = cover.payers.reduce((sum, wait) => sum + this.#doubles[wait + CHANCE], 0);
      const lack = Math.log2((cover.vessels - cover.room) / Math.max(0, cover.vessels - present));
      const step = COVER_PRICE.step * halving * cover.inertia * Math.min(LAGRANGIAN.mostHalvings, lack);
      const momentum =
        lack > LAGRANGIAN.mostHalvings && cover.velocity > 0 ? LAGRANGIAN.gathering : COVER_PRICE.momentum;
      const wanted = this.#coverPrices[index] + Math.round(momentum * cover.velocity + step);
      const coverPrice = Math.max(0, Math.min(MOST_COVER_PRICE, wanted));
      cover.velocity = coverPrice - this.#coverPrices[index];
      this.#coverPrices[index] = coverPrice;
    }
  }

  /** Tells the kernel what each wait pays. */
  charge(): void {
    for (const { payers } of this.#covers) for (const wait of payers) this.#doubles[wait + COVER_PRICES] = 0;
    for (const [index, { payers }] of this.#covers.entries()) {
      for (const wait of payers) this.#doubles[wait + COVER_PRICES] += this.#coverPrices[index];
    }
  }
}
