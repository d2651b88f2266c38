// The prices that bound a busy period's states: what each job pays for a tick at the quay, bucket by bucket.

import type { Engine } from './engine.ts';
import { type BusyPeriod, goesFirst, isFixed } from './jobs.ts';
import { WAITING } from './parameters.ts';

const MOST_BUCKETS = 512;
const MOST_CELLS = 255;
/** Of one job over all the buckets, so that every sum stays an exact double. */
const MOST_CHARGE = 2 ** 44;
/** The fit's state for one job: see kernel/layout.ts. */
const FIT_BYTES = 3 * 520 * 4;
/** In a sixteenth of a mean stay's waiting: for a fit from nothing, for one from earlier prices, and at the end. */
const HEAT = { cold: 4, warm: 2, last: 0.05 };

/** For each job, whole numbers from the bucket of its release on. Missing ones are 0. */
export type Prices = readonly (readonly number[])[];

interface Scales {
  /** A bucket has 2 ** shift ticks. */
  readonly shift: number;
  readonly buckets: number;
  /** The means of the jobs that can wait. */
  readonly hold: number;
  readonly priority: number;
}

export function scalesOf({ quay, jobs }: BusyPeriod): Scales {
  const movable = jobs.some((job) => !isFixed(job)) ? jobs.filter((job) => !isFixed(job)) : jobs;
  const hold = movable.reduce((sum, job) => sum + job.hold, 0) / movable.length;
  const priority = movable.reduce((sum, job) => sum + job.priority, 0) / movable.length || 1;
  // Prices end when a quay that is three quarters full would have served the queue, and the longest stay is over.
  const served = movable.reduce(
    (end, job) => Math.max(end, job.release) + (job.hold * job.length) / (0.75 * quay),
    0,
  );
  const horizon = served + Math.max(...movable.map((job) => job.hold));
  const finest = Math.ceil(Math.log2(horizon / MOST_BUCKETS));
  const shift = Math.max(0, finest, Math.round(Math.log2(hold / WAITING.bucketsInStay)));
  return { shift, buckets: Math.ceil(horizon / 2 ** shift), hold, priority };
}

/** Puts a busy period and its prices in the kernel, and gives the bound that the prices alone show. */
export function loadBusyPeriod({ kernel }: Engine, busyPeriod: BusyPeriod, prices: Prices): number {
  const { quay, jobs } = busyPeriod;
  const { shift, buckets } = scalesOf(busyPeriod);
  const symmetric = jobs.every(({ length, ranges }) => ranges[0][0] === 0 && ranges[0][1] === quay - length);
  kernel.setBusyPeriod(jobs.length, quay, Math.min(quay, MOST_CELLS), shift, buckets, symmetric);
  for (const [i, { length, release, latest, hold, priority, ranges }] of jobs.entries()) {
    kernel.setJob(i, length, release, latest, hold, priority);
    for (const [first, last] of ranges) kernel.addRange(i, first, last);
    for (let twin = 0; twin < i; twin++) if (goesFirst(jobs[twin], jobs[i])) kernel.setAfter(i, twin);
    const row = prices[i] ?? [];
    const first = release >> shift;
    for (let bucket = 0; bucket < buckets; bucket++) {
      kernel.setPrice(i, bucket, bucket >= first && bucket - first < row.length ? row[bucket - first] : 0);
    }
  }
  return kernel.tabulate();
}

export interface SavedFit {
  readonly round: number;
  readonly tables: Uint8Array;
}

/** Improves the prices that are loaded, under a soft minimum that cools. */
export class Fit {
  readonly #engine: Engine;
  readonly #busyPeriod: BusyPeriod;
  readonly #scales: Scales;
  readonly #rounds: number;
  readonly #firstHeat: number;
  #round: number;

  constructor(engine: Engine, busyPeriod: BusyPeriod, rounds: number, warm: boolean, saved?: SavedFit) {
    this.#engine = engine;
    this.#busyPeriod = busyPeriod;
    this.#scales = scalesOf(busyPeriod);
    this.#rounds = rounds;
    this.#firstHeat = warm ? HEAT.warm : HEAT.cold;
    this.#round = saved?.round ?? 0;
    if (saved) this.#tables().set(saved.tables);
    engine.kernel.openFit(!saved);
  }

  #tables(): Uint8Array {
    return new Uint8Array(
      this.#engine.buffer,
      this.#engine.kernel.FIT.value,
      this.#busyPeriod.jobs.length * FIT_BYTES,
    );
  }

  /** Runs some rounds, and gives the prices after the last. */
  step(): Prices | undefined {
    const { shift, buckets, hold, priority } = this.#scales;
    const { kernel } = this.#engine;
    for (const end = Math.min(this.#rounds, this.#round + 16); this.#round < end; this.#round++) {
      const cooled = this.#firstHeat * (HEAT.last / this.#firstHeat) ** (this.#round / this.#rounds);
      const heat = (cooled * priority * hold) / (WAITING.bucketsInStay * 2 ** shift);
      // The last tenth of the rounds are averaged, which evens out the knapsacks' jumps.
      const share = 1 / Math.max(1, this.#round - 0.9 * this.#rounds);
      kernel.fitRound(heat, WAITING.priceRate * cooled * priority, WAITING.priceInertia, share);
      this.#engine.clock.charge(WAITING.charges.priceCell * buckets * this.#busyPeriod.jobs.length);
    }
    if (this.#round < this.#rounds) return undefined;
    const most = Math.floor(MOST_CHARGE / (buckets * 2 ** shift));
    return this.#busyPeriod.jobs.map(({ release }, i) => {
      const row: number[] = [];
      for (let bucket = release >> shift; bucket < buckets; bucket++) {
        row.push(Math.min(most, kernel.fittedPrice(i, bucket)));
      }
      return row.slice(0, row.findLastIndex((price) => price > 0) + 1);
    });
  }

  save(): SavedFit {
    return { round: this.#round, tables: this.#tables().slice() };
  }
}
