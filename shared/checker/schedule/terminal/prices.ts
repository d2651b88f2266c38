// Reads the certificate's `prices` part, whose format is in docs/method/certificates.md.
import type { Schedule } from '../../../problem/schedule/schedule.ts';
import { BadCertificate, latin1 } from '../../lines.ts';
import { abs } from '../exact.ts';
import type { Reach } from '../lagrangian/prove.ts';
import { OutOfReach } from '../lagrangian/read.ts';
import { type TerminalGrid, terminalGridOf } from './grid.ts';
import { Sheet } from './sheet.ts';

/** A few whole numbers below this add up exactly in a double. */
export const LARGEST = 2 ** 50;
const LARGEST_MESH = 2 ** 31;
const LONGEST_LINE = 2 ** 24;
const NEWLINE = 0x0a;

/** Multipliers that are known to give a true bound, in whole quanta. */
export interface Prices {
  readonly grid: TerminalGrid;
  /** The quanta in one of the grid's units. */
  readonly scale: bigint;
  readonly sheets: readonly Sheet[];
  /** For each call: what the tensions charge for each half step from the road's start to its centre. */
  readonly slopes: readonly number[];
}

class Reader {
  readonly #text: Uint8Array;
  readonly #part: string;
  #at = 0;
  #line = 1;

  constructor(text: Uint8Array, part: string) {
    this.#text = text;
    this.#part = part;
  }

  refuse(cause: string): never {
    throw new BadCertificate(`line ${this.#line} of the part ${this.#part}: ${cause}`);
  }

  /** A word and its numbers, or nothing at the end. */
  next(): string[] {
    if (this.#at >= this.#text.length) return [];
    const start = this.#at;
    this.#at = this.#text.indexOf(NEWLINE, start) + 1 || this.#text.length;
    this.#line++;
    if (this.#at - start > LONGEST_LINE) this.refuse('it is too long');
    const words = latin1(this.#text.subarray(start, this.#at)).trimEnd().split(' ');
    if (!words.every((word, k) => k === 0 || /^-?\d{1,400}$/.test(word)))
      this.refuse('expected whole numbers');
    return words;
  }

  expect(word: string, count: number, [found, ...numbers] = this.next()): string[] {
    return found === word && numbers.length === count
      ? numbers
      : this.refuse(`expected "${word}" and ${count} numbers`);
  }

  within(text: string, least: number, most: number): number {
    const value = Number(text);
    return value >= least && value <= most ? value : this.refuse(`${text} is not from ${least} to ${most}`);
  }
}

/** For each pair of calls, the quanta that their flows cost for each half step between their centres. */
function linksOf({ flows, halfStep }: TerminalGrid, scale: bigint): Map<string, bigint> {
  const links = new Map<string, bigint>();
  for (const { from, to, weight } of flows) {
    const pair = `${Math.min(from, to)} ${Math.max(from, to)}`;
    links.set(pair, (links.get(pair) ?? 0n) + weight * halfStep * scale);
  }
  return links;
}

/** @throws BadCertificate, or OutOfReach */
export function readPrices(schedule: Schedule, text: Uint8Array, reach: Reach, part = 'prices'): Prices {
  const reader: Reader = new Reader(text, part);
  const [over, under] = reader.expect('quantum', 2).map(BigInt);
  if (over <= 0n || under <= 0n) reader.refuse('the quantum is not above 0');
  const [tick, height, rows, ...widths] = reader
    .expect('mesh', 3 + (schedule.quays?.length ?? 1))
    .map((number) => reader.within(number, 1, LARGEST_MESH));
  const grid = terminalGridOf(schedule, tick);
  if (grid.tick !== tick) reader.refuse(`a best plan need not keep to ticks of ${tick} minutes`);
  const scale = (grid.unit.over * under) / (grid.unit.under * over);
  if (scale * grid.unit.under * over !== grid.unit.over * under)
    reader.refuse('not every cost is a whole number of quanta');
  let room = reach.bytes;
  const reserve = (bytes: number): void => {
    room -= bytes;
    if (room < 0 || bytes > LARGEST_MESH) throw new OutOfReach('the prices need more memory than there is');
  };
  const sheets = grid.quays.map((quay, q) => new Sheet(quay, { height, rows, width: widths[q] }, reserve));

  const links = linksOf(grid, scale);
  const slopes = grid.calls.map(() => 0);
  const road = Math.max(...grid.quays.map(({ from, length }) => from + length), 1);
  let dearest = 0;
  for (let line = reader.next(); line.length > 0; line = reader.next()) {
    if (line[0] === 'link') {
      const [first, second, tension] = reader.expect('link', 3, line);
      const [a, b] = [first, second].map((call) => reader.within(call, 1, slopes.length) - 1);
      if (abs(BigInt(tension)) > (links.get(`${a} ${b}`) ?? 0n))
        reader.refuse('the tension is beyond the weight of its link');
      links.delete(`${a} ${b}`);
      slopes[a] += Number(tension);
      slopes[b] -= Number(tension);
      dearest += 2 * road * Math.abs(Number(tension));
    } else {
      if (line[0] !== 'row') reader.refuse('expected "row" or "link"');
      const sheet = sheets[reader.within(line[1], 1, sheets.length) - 1];
      const [, row, ...prices] = reader.expect('row', sheet.columns + 3, line);
      sheet.setRow(
        reader.within(row, 0, rows - 1),
        prices.map((price) => reader.within(price, 0, LARGEST)),
      );
    }
    if (performance.now() > reach.deadline) throw new OutOfReach('the prices need more time than there is');
  }
  for (const sheet of sheets) dearest += sheet.sum();
  if (dearest > LARGEST || height * rows > LARGEST)
    reader.refuse('the prices are too large to add up exactly');
  return { grid, scale, sheets, slopes };
}
