// Reads the certificate's `rents` part, whose format is in docs/method/certificates.md.
import { BadCertificate } from '../../lines.ts';
import { type Ratio, ratio } from '../exact.ts';

const MOST_PLACES = 4096;
const MOST_WAITS = 64;
const LONGEST_HEADING = 4096;
const LARGEST = 2 ** 31 - 1;
export const WHOLE_SHARE = 2 ** 30;
const [NEWLINE, SPACE, MINUS, ZERO] = ['\n', ' ', '-', '0'].map((character) => character.charCodeAt(0));

type Lines = readonly Int32Array[];

export interface Pair {
  readonly vessels: readonly [number, number];
  /** For each of the two, a line for each wait. */
  readonly prices: readonly [Lines, Lines];
  /** What triples put on the first's place less the second's, each a period long. */
  readonly offsetPrices: Int32Array[];
}

/** Each of these vessels pays the cover price for covering the moment. */
export interface Cover {
  readonly moment: number;
  readonly coverPrice: number;
  readonly vessels: readonly number[];
}

/** Multipliers, in whole quanta. Vessels count from 0. */
export interface Multipliers {
  /** In the result's cost. */
  readonly quantum: Ratio;
  readonly share: bigint;
  readonly cell: number;
  readonly places: number;
  readonly period: number;
  readonly starts: readonly (readonly number[])[];
  /** By moment, in order: a number for each column. */
  readonly cellPrices: Map<number, Int32Array>;
  /** For each vessel by moment: a line for each column, across the vessel's places. */
  readonly conditionalPrices: readonly Map<number, Lines>[];
  readonly covers: Cover[];
  readonly pairs: Map<string, Pair>;
  /** The prices on i − j, j − k and i − k. */
  readonly triples: Lines[];
}

/** Thrown where the check would need more memory or time than it was given. */
export class OutOfReach extends Error {}

class Reader {
  readonly #text: Uint8Array;
  #room: number;
  #at = 0;
  #line = 1;

  constructor(text: Uint8Array, room: number) {
    this.#text = text;
    this.#room = room;
  }

  get ended(): boolean {
    return this.#at >= this.#text.length;
  }

  refuse(cause: string): never {
    throw new BadCertificate(`line ${this.#line} of the part rents: ${cause}`);
  }

  /** A word and some whole numbers that are not negative. */
  heading(): { word: string; numbers: string[] } {
    const end = this.#nextLine();
    const line = String.fromCharCode(
      ...this.#text.subarray(this.#at, Math.min(end, this.#at + LONGEST_HEADING)),
    );
    if (end - this.#at > LONGEST_HEADING || !/^[a-z]+( \d+)+$/.test(line))
      this.refuse('expected a word and numbers');
    this.#at = end + 1;
    const [word, ...numbers] = line.split(' ');
    return { word, numbers };
  }

  expect(word: string, least: number, most = least): string[] {
    const { word: found, numbers } = this.heading();
    if (found !== word || numbers.length < least || numbers.length > most) {
      this.refuse(`expected "${word}" and ${least === most ? least : `up to ${most}`} numbers`);
    }
    return numbers;
  }

  within(text: string, least: number, most: number): number {
    const value = Number(text);
    return value >= least && value <= most ? value : this.refuse(`${text} is not from ${least} to ${most}`);
  }

  /** Counts some lists of numbers against the memory. A list's own object takes about as much as 32. */
  reserve(numbers: number, lists = 1): void {
    this.#room -= 4 * lists * (numbers + 32);
    if (this.#room < 0) throw new OutOfReach('the rents need more memory than there is');
  }

  /** Lines on which each number is written as its difference from the one before. */
  lines(count: number, length: number, least = -LARGEST): Int32Array[] {
    this.reserve(length, count);
    const values = new Int32Array(count * length);
    return Array.from({ length: count }, (_, index) =>
      this.#fill(values.subarray(index * length, (index + 1) * length), least),
    );
  }

  #nextLine(): number {
    this.#line++;
    const end = this.#text.indexOf(NEWLINE, this.#at);
    return end < 0 ? this.refuse('it ends too early') : end;
  }

  #fill(line: Int32Array, least: number): Int32Array {
    this.#nextLine();
    const text = this.#text;
    let at = this.#at;
    let value = 0;
    for (let index = 0; index < line.length; index++) {
      const sign = text[at] === MINUS ? -1 : 1;
      if (sign < 0) at++;
      const start = at;
      let size = 0;
      while (text[at] >= ZERO && text[at] < ZERO + 10) size = 10 * size + text[at++] - ZERO;
      if (at === start || text[at++] !== (index + 1 < line.length ? SPACE : NEWLINE)) {
        this.refuse(`expected ${line.length} whole numbers`);
      }
      value += sign * size;
      if (!(value >= least && value <= LARGEST)) this.refuse(`${value} is not from ${least} to ${LARGEST}`);
      line[index] = value;
    }
    this.#at = at;
    return line;
  }
}

const rises = (values: readonly number[]): boolean =>
  values.every((value, index) => index === 0 || value > values[index - 1]);

function readHead(reader: Reader, n: number): Multipliers {
  const [over, under] = reader.expect('quantum', 2).map(BigInt);
  if (over === 0n || under === 0n) reader.refuse('the quantum must be above 0');
  const share = BigInt(reader.within(reader.expect('share', 1)[0], 0, WHOLE_SHARE));
  const [cell, places, period] = reader
    .expect('chart', 3)
    .map((text, index) => reader.within(text, 1, index === 0 ? LARGEST : MOST_PLACES));
  const starts = Array.from({ length: n }, () => {
    const own = reader.expect('waits', 1, MOST_WAITS).map((text) => reader.within(text, 0, LARGEST));
    return rises(own) ? own : reader.refuse('the waits must be in order');
  });
  return {
    quantum: ratio(over, under),
    share,
    cell,
    places,
    period,
    starts,
    cellPrices: new Map(),
    conditionalPrices: starts.map(() => new Map()),
    covers: [],
    pairs: new Map(),
    triples: [],
  };
}

/** @throws BadCertificate, OutOfReach */
export function readMultipliers(body: Uint8Array, n: number, room: number): Multipliers {
  const reader = new Reader(body, room);
  const multipliers = readHead(reader, n);
  const { places, period, starts, cellPrices, conditionalPrices, covers, pairs, triples } = multipliers;
  const vesselsIn = (texts: readonly string[]): number[] => {
    const vessels = texts.map((text) => reader.within(text, 1, n) - 1);
    return rises(vessels) ? vessels : reader.refuse('the vessels must be in order');
  };
  let lastMoment = -1;
  while (!reader.ended) {
    const { word, numbers } = reader.heading();
    const kind = `${word} ${numbers.length}`;
    if (kind === 'rents 1') {
      lastMoment = reader.within(numbers[0], lastMoment + 1, LARGEST);
      cellPrices.set(lastMoment, reader.lines(1, places, 0)[0]);
    } else if (word === 'jam' && numbers.length > 2) {
      const [moment, coverPrice] = numbers.slice(0, 2).map((text) => reader.within(text, 0, LARGEST));
      reader.reserve(4 * numbers.length);
      covers.push({ moment, coverPrice, vessels: vesselsIn(numbers.slice(2)) });
    } else if (kind === 'tolls 2') {
      const own = conditionalPrices[vesselsIn([numbers[0]])[0]];
      const moment = reader.within(numbers[1], 0, LARGEST);
      if (own.has(moment)) reader.refuse('these tolls come twice');
      own.set(moment, reader.lines(places, places, 0));
    } else if (kind === 'pair 2') {
      const [a, b] = vesselsIn(numbers);
      if (pairs.has(`${a} ${b}`)) reader.refuse('this pair comes twice');
      const prices = [
        reader.lines(starts[a].length, places),
        reader.lines(starts[b].length, places),
      ] as const;
      pairs.set(`${a} ${b}`, { vessels: [a, b], prices, offsetPrices: [] });
    } else if (kind === 'triple 3') {
      const [i, j, k] = vesselsIn(numbers);
      const sides = [`${i} ${j}`, `${j} ${k}`, `${i} ${k}`].map(
        (key) => pairs.get(key) ?? reader.refuse('the three pairs of a triple must come before it'),
      );
      const prices = reader.lines(3, period);
      for (const [side, { offsetPrices }] of sides.entries()) offsetPrices.push(prices[side]);
      triples.push(prices);
    } else {
      reader.refuse('expected rents, a jam, tolls, a pair or a triple');
    }
  }
  return multipliers;
}
