// The fees of a chart's jams. There are few, so they move outside the kernel.
import { blocksOf } from './chart.ts';
import type { Setting } from './costs.ts';
import { payersOf, roomIn } from './jams.ts';
import type { Program } from './program.ts';

/** Of the f64 in the record of a wait. */
const FEES = 1;
export const CHANCE = 2;
const MOST_FEE = 2 ** 28;
const FEE = { step: 0.5, momentum: 0.5 };
/** No step is longer than for a jam that is this many halvings from even. */
const MOST_HALVINGS = 6;
/** Beyond that a fee gathers speed, since waiting can cost far more than any flow. */
const GATHERING = 1.1;

interface Crowd {
  readonly payers: readonly number[];
  readonly vessels: number;
  readonly room: number;
  /** The pairs that hold one of its vessels, on average. */
  readonly inertia: number;
  velocity: number;
}

export class Fees {
  readonly #doubles: Float64Array;
  readonly #fees: Int32Array;
  readonly #jams: readonly Crowd[];

  constructor(buffer: ArrayBufferLike, { model, chart }: Setting, program: Program, degrees: Int32Array) {
    this.#doubles = new Float64Array(buffer);
    this.#fees = new Int32Array(buffer, program.values + 4 * blocksOf(chart).fees, chart.jams.length);
    this.#jams = chart.jams.map((jam) => ({
      payers: payersOf(model, chart, jam).map(({ vessel, wait }) => program.waits[vessel][wait] / 8),
      vessels: jam.vessels.length,
      room: roomIn(model, jam),
      inertia:
        jam.vessels.reduce((sum, vessel) => sum + Math.max(1, degrees[vessel]), 0) / jam.vessels.length,
      velocity: 0,
    }));
  }

  /** What the quay can take in fees at most. */
  get takings(): bigint {
    return this.#jams.reduce((sum, { room }, index) => sum + BigInt(room * this.#fees[index]), 0n);
  }

  /** Raises a fee while too few of its vessels are expected to stay away, and lowers it while too many are. */
  move(halving: number): void {
    for (const [index, jam] of this.#jams.entries()) {
      const present = jam.payers.reduce((sum, wait) => sum + this.#doubles[wait + CHANCE], 0);
      const lack = Math.log2((jam.vessels - jam.room) / Math.max(0, jam.vessels - present));
      const step = FEE.step * halving * jam.inertia * Math.min(MOST_HALVINGS, lack);
      const momentum = lack > MOST_HALVINGS && jam.velocity > 0 ? GATHERING : FEE.momentum;
      const wanted = this.#fees[index] + Math.round(momentum * jam.velocity + step);
      const fee = Math.max(0, Math.min(MOST_FEE, wanted));
      jam.velocity = fee - this.#fees[index];
      this.#fees[index] = fee;
    }
  }

  /** Tells the kernel what each wait pays. */
  charge(): void {
    for (const { payers } of this.#jams) for (const wait of payers) this.#doubles[wait + FEES] = 0;
    for (const [index, { payers }] of this.#jams.entries()) {
      for (const wait of payers) this.#doubles[wait + FEES] += this.#fees[index];
    }
  }
}
