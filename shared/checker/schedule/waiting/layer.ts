// The states in which the same number of members have started, as records in one array of words.
import { type CheckLimits, roomIn } from '../../verdict.ts';

/** Thrown when a replay needs more than the limits allow. The message is the doubt. */
export class OverLimit extends Error {}

export class Allowance {
  #bytes: number;
  #steps = 0;
  readonly #deadline: number;

  constructor(limits: CheckLimits) {
    this.#bytes = roomIn(limits);
    this.#deadline = performance.now() + 1000 * (limits.seconds ?? Infinity);
  }

  /** Arrays that were given back linger until they are collected, so each counts one and a half times. */
  words(count: number): Int32Array {
    this.#bytes -= 6 * count;
    try {
      if (this.#bytes >= 0 && count < 2 ** 31) return new Int32Array(count);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
    throw new OverLimit('replaying the search for the least waiting needs more memory than there is');
  }

  giveBack(words: Int32Array): void {
    this.#bytes += 6 * words.length;
  }

  step(): void {
    if ((this.#steps++ & 255) === 0 && performance.now() >= this.#deadline) {
      throw new OverLimit('replaying the search for the least waiting needs more time than there is');
    }
  }
}

/** The words of a record. It starts with its waiting so far, as a double. */
export const NEXT = 2;
export const SIZE = 3;
export const KEY = 4;
export const LOW = 5;
export const HIGH = 6;
export const COUNT = 7;
/** Its own words start here. The first is the tick before which no further member starts. */
export const NOW = 8;
/** In place of `NEXT`. */
export const STRUCK = -1;
/** Address 0 ends a chain. */
export const FIRST = 2;

/** True if every way to go on from state b is open to state a, at no more cost. */
export type Dominance = (aWords: Int32Array, a: number, bWords: Int32Array, b: number) => boolean;

export function hashOf(seed: number, word: number): number {
  const mixed = Math.imul(seed ^ word, 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) ^ (mixed >>> 13);
}

export class Layer {
  words: Int32Array;
  reals: Float64Array;
  top: number = FIRST;
  #count = 0;
  #heads: Int32Array;
  readonly #allowance: Allowance;

  constructor(allowance: Allowance) {
    this.#allowance = allowance;
    this.words = allowance.words(1024);
    this.reals = new Float64Array(this.words.buffer);
    this.#heads = allowance.words(64);
  }

  get empty(): boolean {
    return this.#count === 0;
  }

  head(key: number): number {
    return this.#heads[key & (this.#heads.length - 1)];
  }

  /** Moves the records that are left to a new array, with room for `growth` times as many. */
  repack(growth: number, extra = 0): void {
    const old = this.words;
    const end = this.top;
    let used = FIRST;
    for (let at = FIRST; at < end; at += old[at + SIZE])
      if (old[at + NEXT] !== STRUCK) used += old[at + SIZE];
    const words = this.#allowance.words(2 * Math.ceil((growth * used + extra) / 2));
    const heads = this.#allowance.words(2 ** Math.ceil(Math.log2(1 + growth * this.#count)));
    this.release();
    this.words = words;
    this.reals = new Float64Array(words.buffer);
    this.#heads = heads;
    this.top = FIRST;
    this.#count = 0;
    for (let at = FIRST; at < end; at += old[at + SIZE]) if (old[at + NEXT] !== STRUCK) this.#write(old, at);
  }

  #write(source: Int32Array, from: number): void {
    const { words, top } = this;
    const size = source[from + SIZE];
    for (let k = 0; k < size; k++) words[top + k] = source[from + k];
    const bucket = words[top + KEY] & (this.#heads.length - 1);
    words[top + NEXT] = this.#heads[bucket];
    this.#heads[bucket] = top;
    this.top += size;
    this.#count++;
  }

  /**
   * Adds the record at the start of `record`, unless one here is as cheap and dominates it; strikes those that it
   * beats.
   */
  offer(record: Int32Array, waited: number, dominates: Dominance): void {
    const { words, reals } = this;
    const bucket = record[KEY] & (this.#heads.length - 1);
    for (let at = this.#heads[bucket], previous = 0; at !== 0; ) {
      const next = words[at + NEXT];
      const same =
        words[at + KEY] === record[KEY] &&
        words[at + LOW] === record[LOW] &&
        words[at + HIGH] === record[HIGH];
      if (same && reals[at >> 1] <= waited && dominates(words, at, record, 0)) return;
      if (same && waited <= reals[at >> 1] && dominates(record, 0, words, at)) {
        if (previous === 0) this.#heads[bucket] = next;
        else words[previous + NEXT] = next;
        words[at + NEXT] = STRUCK;
        this.#count--;
      } else previous = at;
      at = next;
    }
    if (this.top + record[SIZE] > words.length) this.repack(2.5, record[SIZE]);
    const at = this.top;
    this.#write(record, 0);
    this.reals[at >> 1] = waited;
  }

  release(): void {
    this.#allowance.giveBack(this.words);
    this.#allowance.giveBack(this.#heads);
  }
}
