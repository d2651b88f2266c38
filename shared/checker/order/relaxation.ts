import { divideUp, forEachPair, OutOfReach, type Problem } from './problem.ts';
import { type Ban, bansOf } from './rules.ts';

/** Three vessels, the one in the middle first. */
export type Corner = readonly [middle: number, i: number, j: number];

// Multipliers of any size are summed eight digits at a time, because BigInt is too slow for a billion
// additions. The sums are whole and stay below 10^8 × MOST_CUTS < 2^53, so doubles hold them exactly.
const LIMB_DIGITS = 8;
const LIMB = 10n ** BigInt(LIMB_DIGITS);
const MOST_CUTS = 90_000_000;
/** The mark and the list entry of one (pivot, pair), with room for the list to grow. */
const BYTES_PER_CELL = 20;

const total = (values: readonly bigint[]): bigint => values.reduce((sum, value) => sum + value, 0n);

/**
 * The bound of a leaf. Let t(i,m,j) be 1 when m lies between i and j, and y = 1 − 2t. Every order obeys every
 * cut Σ_{i<j} σ_i σ_j y(m,i,j) ≥ (1 − k) / 2, so for λ ≥ 0 it costs at least
 *
 *     cost − Σ_cuts λ (left side − right side)
 *       = K − Σ_cuts λ ((Σσ)² − 1) / 2 + Σ_{m, i<j} t(i,m,j) · (w_ij l_m + 2 Σ_cuts λ σ_i σ_j).
 *
 * In each triple exactly one t is 1, so the last sum is at least that of each triple's least bracket.
 * With rules, the last vessel is the anchor, and the least is over the corners that they do not ban.
 * Amounts here are costs times scale × 10^places, which makes them whole. Only the triples that a leaf's cuts
 * touch are visited, so a large tree takes time in proportion to its text.
 */
export class Relaxation {
  readonly #n: number;
  readonly #weights: Problem['weights'];
  readonly #lengths: readonly bigint[];
  /** The amounts of one step of the grid, and of 1 / scale. */
  readonly #step: bigint;
  readonly #tick: bigint;
  readonly #memoryBytes: number;
  /** The number of the pair {i, j}, at i·n + j. A cell is a pivot and a pair. */
  readonly #pairs: Int32Array;
  readonly #pairCount: number;
  /** The middle vessel of each triple that is held at a corner. */
  readonly #held = new Map<number, number>();
  readonly #berths: ReadonlyMap<number, number> | undefined;
  readonly #banned: Ban;
  /** Above every excess: the bound of a leaf that holds no order, because a triple has no corner left. */
  readonly #beyondAll: bigint;
  #cornerless = 0;
  /** The last sum of the formula when there are no cuts. */
  #uncut = 0n;

  // The open leaf: Σ λ σ_i σ_j by limb and cell, the cells in use, and Σ λ ((Σσ)² − 1) / 2.
  readonly #sums: Float64Array[] = [];
  readonly #isTouched: Uint8Array;
  #touched: number[] = [];
  #penalty = 0n;
  #cuts = 0;

  /** @throws OutOfReach */
  constructor({ lengths, weights, grid, rules }: Problem, scale: bigint, memoryBytes: number) {
    const n = lengths.length;
    this.#n = n;
    this.#memoryBytes = memoryBytes;
    this.#pairCount = (n * (n - 1)) / 2;
    this.#reserve(0);
    this.#step = scale * grid.digits;
    this.#tick = 10n ** BigInt(grid.places);
    this.#weights = weights;
    this.#berths = rules?.berths;
    this.#banned = rules ? bansOf(rules, n - 1) : () => false;
    this.#beyondAll = total(lengths) * total(weights.map(total)) + 1n;
    this.#lengths = lengths.map((length) => length * this.#step);
    this.#isTouched = new Uint8Array(n * this.#pairCount);
    this.#pairs = new Int32Array(n * n);
    let pair = 0;
    forEachPair(n, (a, b) => {
      this.#pairs[a * n + b] = this.#pairs[b * n + a] = pair++;
      for (let c = b + 1; c < n; c++) this.#count(a, b, c, 1);
    });
  }

  /** The vessel that is held in the middle of this triple, if any. */
  middleOf([a, b, c]: Corner): number | undefined {
    return this.#held.get(this.#triple(a, b, c));
  }

  /** Holds a triple with `middle` in its middle, or frees it. */
  hold([a, b, c]: Corner, middle: number | undefined): void {
    this.#count(a, b, c, -1);
    if (middle === undefined) this.#held.delete(this.#triple(a, b, c));
    else this.#held.set(this.#triple(a, b, c), middle);
    this.#count(a, b, c, 1);
  }

  /**
   * Adds a valid cut to the open leaf. `multiplier` is λ × scale in decimal digits.
   * @throws OutOfReach
   */
  addCut(pivot: number, multiplier: string, members: readonly number[], signs: readonly number[]): void {
    const signSum = signs.reduce((sum, sign) => sum + sign, 0);
    this.#penalty += BigInt(multiplier) * BigInt((signSum * signSum - 1) / 2);
    this.#press(pivot, multiplier, members, signs, 1);
  }

  /**
   * Adds an equation to the open leaf. Of the vessels, let L lie before `pinned` and R after it. So R lie across it from
   * the anchor or from a vessel before it, and L from one after it. For i = `vessel`, that is
   *
   *     Σ_j t(i, pinned, j) − (L − R) · t(i, pinned, anchor) = R,
   *
   * with j over the vessels, and no second term if i is the anchor. The cost gains 2λ (left side − R), for any λ.
   * @throws OutOfReach
   */
  addBerth(pinned: number, multiplier: string, vessel: number): void {
    const anchor = this.#n - 1;
    const berth = this.#berths?.get(pinned) as number;
    const left = berth - 1;
    const right = anchor - berth;
    const [sign, digits] = multiplier.startsWith('-') ? [-1, multiplier.slice(1)] : [1, multiplier];
    this.#penalty += 2n * BigInt(multiplier) * BigInt(right);
    for (let j = 0; j <= anchor; j++) {
      if (j === pinned || j === vessel) continue;
      const factor = j === anchor ? right - left : 1;
      this.#press(pinned, digits, [vessel, j], [sign, factor], Math.abs(factor));
    }
  }

  /** The open leaf's bound on the excess, rounded up. The next leaf starts with no cuts. */
  closeLeaf(): bigint {
    const n = this.#n;
    let amount = this.#uncut - this.#tick * this.#penalty;
    for (const code of this.#touched) {
      const m = Math.floor(code / (n * n));
      const i = Math.floor(code / n) % n;
      const j = code % n;
      if (!this.#isTouched[this.#cell(m, i, j)]) continue;
      amount += (this.#choose(m, i, j, this.#reduced) ?? 0n) - (this.#choose(m, i, j, this.#plain) ?? 0n);
      for (const cell of [this.#cell(m, i, j), this.#cell(i, m, j), this.#cell(j, m, i)]) {
        this.#isTouched[cell] = 0;
        for (const sums of this.#sums) sums[cell] = 0;
      }
    }
    this.#touched = [];
    this.#penalty = 0n;
    this.#cuts = 0;
    return this.#cornerless > 0 ? this.#beyondAll : divideUp(amount, this.#step);
  }

  /** Adds λ times the product of two members' factors, which is at most `size`, to the cell of each pair. */
  #press(
    pivot: number,
    multiplier: string,
    members: readonly number[],
    factors: readonly number[],
    size: number,
  ): void {
    this.#cuts += size;
    if (this.#cuts > MOST_CUTS) throw new OutOfReach(`a leaf has more than ${MOST_CUTS} cuts`);
    const n = this.#n;
    const pairs = this.#pairs;
    const isTouched = this.#isTouched;
    const first = pivot * this.#pairCount;
    for (let limb = 0, end = multiplier.length; end > 0; limb++, end -= LIMB_DIGITS) {
      const sums = this.#sums[limb] ?? this.#addLimb();
      const part = Number(multiplier.slice(Math.max(0, end - LIMB_DIGITS), end));
      for (let a = 1; a < members.length; a++) {
        const row = members[a] * n;
        const signed = part * factors[a];
        for (let b = 0; b < a; b++) {
          const cell = first + pairs[row + members[b]];
          sums[cell] += signed * factors[b];
          if (isTouched[cell]) continue;
          isTouched[cell] = 1;
          this.#touched.push(pivot * n * n + row + members[b]);
        }
      }
    }
  }

  /** w_ij · l_m */
  readonly #plain = (m: number, i: number, j: number): bigint => this.#weights[i][j] * this.#lengths[m];

  /** w_ij · l_m + 2 Σ λ σ_i σ_j */
  readonly #reduced = (m: number, i: number, j: number): bigint => {
    const cell = this.#cell(m, i, j);
    const sum = this.#sums.reduceRight((high, sums) => high * LIMB + BigInt(sums[cell]), 0n);
    return this.#plain(m, i, j) + 2n * this.#tick * sum;
  };

  /** A triple's price at the cheapest corner that is left to it, if any is. */
  #choose(a: number, b: number, c: number, price: (...corner: Corner) => bigint): bigint | undefined {
    const held = this.#held.get(this.#triple(a, b, c));
    const cheaper = (least: bigint | undefined, m: number, i: number, j: number): bigint | undefined => {
      if ((held ?? m) !== m || this.#banned(m, i, j)) return least;
      const own = price(m, i, j);
      return least !== undefined && least < own ? least : own;
    };
    return cheaper(cheaper(cheaper(undefined, a, b, c), b, a, c), c, a, b);
  }

  /** Counts a triple in or out of the sum without cuts. */
  #count(a: number, b: number, c: number, times: 1 | -1): void {
    const price = this.#choose(a, b, c, this.#plain);
    if (price === undefined) this.#cornerless += times;
    else this.#uncut += times > 0 ? price : -price;
  }

  #cell(pivot: number, i: number, j: number): number {
    return pivot * this.#pairCount + this.#pairs[i * this.#n + j];
  }

  /** The same number however the three are ordered. */
  #triple(a: number, b: number, c: number): number {
    const low = Math.min(a, b, c);
    const high = Math.max(a, b, c);
    return (low * this.#n + high) * this.#n + (a + b + c - low - high);
  }

  #addLimb(): Float64Array {
    this.#reserve(this.#sums.length + 1);
    const sums = new Float64Array(this.#isTouched.length);
    this.#sums.push(sums);
    return sums;
  }

  #reserve(limbs: number): void {
    if (this.#n * this.#pairCount * (BYTES_PER_CELL + 8 * limbs) <= this.#memoryBytes) return;
    throw new OutOfReach('checking the certificate needs more memory than there is');
  }
}
