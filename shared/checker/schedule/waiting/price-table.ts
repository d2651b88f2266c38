// What the members of a claim pay for the quay. At any tick, those at the quay together pay no more than the
// dearest set that fits, so waiting ≥ Σ (waiting + charge) − Σ dearest sets, whatever the prices.
import type { Claim } from './claims.ts';

/** A unit of waiting, in units of charge. */
export const UNIT = 256;
const MOST_CELLS = 255;
const MEMO = 256;

/** Rounding lengths down to cells only lets more sets fit. */
function dearestSet({ quay, members }: Claim, priceOf: (member: number) => number): number {
  const cells = Math.min(quay, MOST_CELLS);
  const best = new Float64Array(cells + 1);
  for (let i = 0; i < members.length; i++) {
    const price = priceOf(i);
    const size = Math.floor((members[i].length * cells) / quay);
    for (let room = cells; price > 0 && room >= size; room--) {
      best[room] = Math.max(best[room], best[room - size] + price);
    }
  }
  return best[cells];
}

export class PriceTable {
  /** The row after the members' rows holds the dearest sets. */
  readonly fullQuay: number;
  readonly #claim: Claim;
  /** The last bucket lasts for ever and costs nothing. */
  readonly #columns: number;
  readonly #price: Float64Array;
  readonly #before: Float64Array;
  /** The cheapest start from the beginning of each bucket on. */
  readonly #onwards: Float64Array;
  readonly #memoTick: Int32Array;
  readonly #memoCost: Float64Array;

  constructor(claim: Claim) {
    const { members, span } = claim;
    const ends = members.map(
      ({ ready, prices }) => prices.length && Math.floor(ready / span) + prices.length,
    );
    const columns = Math.max(0, ...ends) + 1;
    const table = (): Float64Array => new Float64Array((members.length + 1) * columns);
    this.#claim = claim;
    this.#columns = columns;
    this.fullQuay = members.length;
    this.#price = table();
    this.#before = table();
    this.#onwards = table();
    this.#memoTick = new Int32Array(members.length * MEMO).fill(-1);
    this.#memoCost = new Float64Array(members.length * MEMO);
    for (const [i, { prices }] of members.entries())
      this.#price.set(prices, i * columns + ends[i] - prices.length);
    for (let bucket = 0; bucket < columns - 1; bucket++) {
      this.#price[this.fullQuay * columns + bucket] = dearestSet(
        claim,
        (i) => this.#price[i * columns + bucket],
      );
      for (let at = bucket; at < this.#price.length; at += columns) {
        this.#before[at + 1] = this.#before[at] + this.#price[at] * span;
      }
    }
    for (let i = 0; i < members.length; i++) {
      for (let bucket = columns - 1; bucket >= 0; bucket--) {
        this.#onwards[i * columns + bucket] = this.#cheapestFrom(i, bucket * span);
      }
    }
  }

  /** From tick 0 up to t. */
  charge(row: number, t: number): number {
    const { span } = this.#claim;
    const bucket = Math.min(Math.floor(t / span), this.#columns - 1);
    const at = row * this.#columns + bucket;
    return this.#before[at] + this.#price[at] * (t - bucket * span);
  }

  #costOf(i: number, t: number): number {
    const { ready, latest, hold, priority } = this.#claim.members[i];
    return t > latest
      ? Infinity
      : UNIT * priority * (t - ready) + this.charge(i, t + hold) - this.charge(i, t);
  }

  /** The cost is linear between the ticks at which the start or the departure enters a new bucket. */
  #cheapestFrom(i: number, t: number): number {
    const { span, members } = this.#claim;
    const { hold, latest } = members[i];
    const next = Math.floor(t / span) + 1;
    if (t >= latest || next >= this.#columns) return this.#costOf(i, t);
    return Math.min(
      this.#costOf(i, t),
      this.#costOf(i, Math.ceil((t + hold) / span) * span - hold),
      this.#costOf(i, Math.min(latest, next * span)),
      this.#onwards[i * this.#columns + next],
    );
  }

  /** The least waiting plus charge of a member that starts at t or later. */
  cheapest(i: number, t: number): number {
    const at = i * MEMO + (t & (MEMO - 1));
    if (this.#memoTick[at] !== t) {
      this.#memoTick[at] = t;
      this.#memoCost[at] = this.#cheapestFrom(i, t);
    }
    return this.#memoCost[at];
  }
}
