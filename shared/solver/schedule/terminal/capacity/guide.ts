// Prices on the pools' room, which bound all that a state of the search can lead to.
import { leastTimeCost } from '../../costs.ts';
import type { Model } from '../../model.ts';
import type { Prices } from '../prices/prices.ts';
import { Berthing, type Option, type Pools } from './pools.ts';

/** Sums of whole multiples of 1 / scale stay exact doubles. */
const MOST_SCALED = 2 ** 48;

/** For each pool and row of ticks, the price of one of its room for a tick, times `scale`. */
export interface PoolPrices {
  readonly ticks: number;
  readonly scale: number;
  readonly rows: readonly (readonly number[])[];
}

/** The mean along each pool of the quays' prices. `ceiling` is the cost of a plan. */
export function poolPricesOf({ pools }: Pools, prices: Prices, ceiling: number): PoolPrices {
  const { mesh, sheets, values, supply } = prices;
  const means = pools.map(({ quays, room, isCranes }) =>
    Array.from({ length: mesh.rows }, (_, row) => {
      const { offset, columns } = sheets[quays[0]];
      if (isCranes) return values[offset + row * (columns + 1) + columns];
      let total = 0;
      for (const { offset, columns } of quays.map((quay) => sheets[quay]))
        for (let at = offset + row * (columns + 1), c = 0; c < columns; c++)
          total += values[at + c] * supply[at + c];
      return total / (room * mesh.ticks);
    }),
  );
  // Cranes that are out of use are no supply, but their prices count in the running sums.
  const whole = means.reduce(
    (sum, own, pool) => sum + pools[pool].room * mesh.ticks * own.reduce((a, b) => a + b),
    0,
  );
  const scale = 2 ** Math.min(20, Math.floor(Math.log2(MOST_SCALED / (1 + ceiling + whole))));
  return { ticks: mesh.ticks, scale, rows: means.map((own) => own.map((mean) => Math.floor(scale * mean))) };
}

/** Each table has an entry for each tick up to `end`, from which all is free. */
export class Guide {
  readonly end: number;
  /** Half of the least by which two bounds can differ. */
  readonly halfQuantum: number;
  /** By pool: the price of one of its room from a tick on. */
  readonly onwards: readonly Float64Array[];
  /** The price of all the room from a tick on. */
  readonly supply: Float64Array;
  /** By tick and then by vessel: its cheapest priced berthing from then on. */
  readonly rests: Float64Array;

  constructor(model: Model, { pools, options }: Pools, { ticks, scale, rows }: PoolPrices) {
    const { n } = model;
    const end = ticks * rows[0].length;
    this.end = end;
    this.halfQuantum = 0.5 / scale;
    this.supply = new Float64Array(end + 1);
    this.onwards = rows.map((own, pool) => {
      const onwards = new Float64Array(end + 1);
      const { room, outages } = pools[pool];
      for (let t = end - 1, supply = 0; t >= 0; t--) {
        const price = own[Math.floor(t / ticks)] / scale;
        const out = outages.find(({ since, until }) => since <= t && t < until)?.cranes ?? 0;
        onwards[t] = onwards[t + 1] + price;
        supply += (room - out) * price;
        this.supply[t] += supply;
      }
      return onwards;
    });
    this.rests = new Float64Array((end + 1) * n);
    const berthing = new Berthing(model);
    for (const [i, own] of options.entries()) {
      let least = Infinity;
      for (let t = end; t >= 0; t--) {
        for (const option of t < Math.min(end, model.earliest[i]) ? [] : own) {
          if (leastTimeCost(model, i, t, option.stay) >= least || !berthing.find(i, option, t)) continue;
          least = Math.min(least, berthing.cost + this.rentOf(option, berthing, berthing.t));
        }
        this.rests[t * n + i] = least;
      }
    }
  }

  /** What a berthing owes from a tick on. */
  rentOf({ pool, size, cranePool, cranes, stay }: Option, { t, clear }: Berthing, since: number): number {
    const place = since < clear ? size * this.rent(pool, since, clear) : 0;
    return cranes > 0 && since < t + stay ? place + cranes * this.rent(cranePool, since, t + stay) : place;
  }

  rent(pool: number, since: number, until: number): number {
    const onwards = this.onwards[pool];
    return onwards[Math.min(since, this.end)] - onwards[Math.min(until, this.end)];
  }
}
