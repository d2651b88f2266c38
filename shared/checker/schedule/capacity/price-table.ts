import type { Sheet } from '../terminal/sheet.ts';
import type { Allowance } from '../waiting/layer.ts';
import { costOf, DEAREST, departureOf, firstBerthing, type Option, type Relaxation } from './relaxation.ts';

/** The terms of the Lagrangian bound in quanta, for each tick up to `end`. From there on all is free. */
export class PriceTable {
  readonly end: number;
  /** The price of all that the pools have from a tick on. */
  readonly supply: Float64Array;
  /** By tick and then by vessel: the least that it costs and pays if it berths then or later. */
  readonly cheapest: Float64Array;
  /** By pool: the price of one of it from a tick on. */
  readonly #onwards: readonly Float64Array[];

  /** @throws OverLimit */
  constructor({ pools, vessels, changeover }: Relaxation, sheets: readonly Sheet[], allowance: Allowance) {
    const end = sheets[0].rows * sheets[0].height;
    const table = (width: number): Float64Array =>
      new Float64Array(allowance.words(2 * width * (end + 1)).buffer);
    this.end = end;
    this.supply = table(1);
    this.cheapest = table(vessels.length);
    this.#onwards = pools.map(({ quay, isCranes, size, shortages }) => {
      const sheet = sheets[quay];
      const lines = new Float64Array(sheet.columns + 1);
      const onwards = table(1);
      for (let t = end - 1, supply = 0; t >= 0; t--) {
        allowance.step();
        sheet.profile(t, end, lines);
        onwards[t] = isCranes ? sheet.craneBetween(t, end) : sheet.leftOf(lines, 1);
        const left = shortages.find(({ since, until }) => since <= t && t < until)?.left ?? size;
        supply += left * (onwards[t] - onwards[t + 1]);
        this.supply[t] += supply;
      }
      return onwards;
    });
    for (const [i, vessel] of vessels.entries()) {
      for (let from = end, least = DEAREST; from >= 0; from--) {
        allowance.step();
        for (const option of from < Math.min(end, vessel.earliest) ? [] : vessel.options) {
          if (costOf(vessel, option, from, from + option.stay) >= least) continue;
          const t = firstBerthing(vessel, option, from);
          if (t === Infinity) continue;
          const leaves = departureOf(vessel, option, t);
          const rent = this.rentOf(option, t, t + option.stay, leaves + changeover);
          least = Math.min(least, costOf(vessel, option, t, leaves) + rent);
        }
        this.cheapest[from * vessels.length + i] = least;
      }
    }
  }

  /** The price of one of a pool between two ticks, or 0 if they are in the wrong order. */
  between(pool: number, since: number, until: number): number {
    const onwards = this.#onwards[pool];
    return since < until ? onwards[Math.min(since, this.end)] - onwards[Math.min(until, this.end)] : 0;
  }

  /** What a vessel pays from a tick on, if its work is done and its place is clear at the others. */
  rentOf({ pool, room, cranes }: Option, since: number, done: number, clear: number): number {
    return room * this.between(pool, since, clear) + (cranes && cranes * this.between(pool + 1, since, done));
  }
}
