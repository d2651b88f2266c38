// Writes a priced chart into the kernel's memory, as the records of kernel/records.ts.
import { casesOf, type Waits } from './cases.ts';
import { type Blocks, bitsOf, blocksOf, type Chart, countBelow, spansOf, widthOf } from './chart.ts';
import { type Setting, writeLabelCosts, writeTravel } from './costs.ts';

/** Addresses of the words of `Control`. */
export const CONTROL = { waitRate: 64, halving: 72, moving: 76, steps: 80, layout: 104 } as const;
const FIRST_FREE = 256;
/** The words of a `Vessel`, and those of them that the kernel fills. */
const [VESSEL_WORDS, VESSEL_RESULT_WORDS] = [21, 9];

/** The limits that keep every sum within 31 bits: of one price, and of all that one label pays or takes. */
const MOST = { price: 2 ** 26, prices: 2 ** 29, rents: 2 ** 28, tolls: 2 ** 27 };

/** Where things are, in bytes. */
export interface Program {
  readonly values: number;
  readonly count: number;
  readonly vessels: readonly number[];
  readonly waits: readonly (readonly number[])[];
  readonly moments: readonly number[];
  /** Quanta that were taken off the costs of all labels of a vessel, summed. */
  readonly base: bigint;
  /** The first free address. */
  readonly end: number;
}

const mostWaitsOf = ({ starts }: Chart): number =>
  starts.reduce((most, own) => Math.max(most, own.length), 0);

/** For one thread. A tolled pair takes six squares, and each case seven lines. */
export function scratchBytes(chart: Chart): number {
  return 4 * (6 * chart.places ** 2 + (8 * mostWaitsOf(chart) + 64) * (chart.places + chart.period + 16));
}

/** At least the end of the chart's program. */
export function programBytes(setting: Setting): number {
  const { chart } = setting;
  const momentsCovered = coversOf(setting).reduce(
    (sum, own) => sum + own[own.length - 1].end - own[0].first,
    0,
  );
  const { places, period, moments, starts, tolled, pairs, triples } = chart;
  const waits = starts.reduce((sum, own) => sum + own.length, 0);
  const pairWords = pairs.reduce(
    (sum, [first]) => sum + 2 * places + period + 5 * starts[first].length + 2 * tolled[first].length + 64,
    0,
  );
  const records = 40 * starts.length + tolled.flat().length + 4 * triples.length + 2 * momentsCovered;
  const lines = waits * (2 * places + 12) + moments.length * (4 * places + 16);
  return FIRST_FREE + 4 * (3 * blocksOf(chart).count + pairWords + records + lines + 64);
}

/** The moments that each wait of each vessel covers, as indices from `first` up to `end`. */
function coversOf({ model, chart }: Setting): { first: number; end: number }[][] {
  return chart.starts.map((_, vessel) =>
    spansOf(model, chart, vessel).map(({ from, to }) => {
      const end = countBelow(chart.moments, to);
      return { first: Math.min(end, countBelow(chart.moments, from)), end };
    }),
  );
}

class Writer {
  readonly words: Int32Array;
  readonly #doubles: Float64Array;
  end = FIRST_FREE;

  constructor(buffer: ArrayBufferLike) {
    this.words = new Int32Array(buffer);
    this.#doubles = new Float64Array(buffer);
  }

  /** The address of some zeros, on a boundary of `alignment` bytes. */
  zeros(count: number, alignment = 16): number {
    const address = alignment * Math.ceil(this.end / alignment);
    this.end = address + 4 * count;
    this.words.fill(0, address / 4, this.end / 4);
    return address;
  }

  view(address: number, count: number): Int32Array {
    return this.words.subarray(address / 4, address / 4 + count);
  }

  record(words: readonly number[]): number {
    const address = this.zeros(words.length, 4);
    this.words.set(words, address / 4);
    return address;
  }

  /** A record that starts with an f64. */
  headed(head: number, words: readonly number[]): number {
    const address = this.zeros(2, 8);
    this.#doubles[address / 8] = head;
    this.record(words);
    return address;
  }

  list(words: readonly number[]): number {
    const address = this.record([words.length]);
    this.record(words);
    return address;
  }
}

/** What the records of one program share while they are written. */
interface Draft extends Setting {
  readonly writer: Writer;
  readonly blocks: Blocks;
  readonly waits: readonly Waits[];
  readonly vessels: readonly number[];
  /** The address of a value. */
  at(index: number): number;
}

function tollsAt({ chart, blocks, at }: Draft, vessel: number, moments: readonly number[]): number[] {
  return moments.map((moment) =>
    at(blocks.tolls[vessel] + chart.tolled[vessel].indexOf(moment) * chart.places ** 2),
  );
}

function writePair(draft: Draft, index: number, weight: number, offsetPrices: readonly number[]): number {
  const { chart, writer, blocks, waits, vessels, at } = draft;
  const [a, b] = chart.pairs[index];
  const travel = writer.zeros(2 * chart.places);
  if (weight > 0) writeTravel(writer.view(travel, 2 * chart.places), draft, { a, b, weight });
  const shared = chart.tolled[a].filter((moment) => chart.tolled[b].includes(moment));
  const cases = casesOf(waits[a], waits[b], shared.length > 0).map((words) => writer.record(words));
  return writer.record([
    ...[vessels[a], vessels[b], ...blocks.prices[index].map(at), travel],
    ...[writer.list(offsetPrices), writer.zeros(offsetPrices.length > 0 ? chart.period : 0)],
    ...[writer.list(tollsAt(draft, a, shared)), writer.list(tollsAt(draft, b, shared)), writer.list(cases)],
  ]);
}

/** Yields often, so that its caller can keep to a budget. The buffer must hold `programBytes`. */
export function* writeProgram(
  buffer: ArrayBufferLike,
  setting: Setting,
  values: Int32Array,
): Generator<void, Program> {
  const { model, chart } = setting;
  const { places, period, starts, tolled } = chart;
  const writer = new Writer(buffer);
  const blocks = blocksOf(chart);
  const first = writer.zeros(3 * blocks.count);
  const at = (index: number): number => first + 4 * index;
  writer.words.set(values, first / 4);
  const vessels = starts.map(() => writer.zeros(VESSEL_WORDS));
  const waits = tolled.map((own, vessel): Waits => {
    const spans = spansOf(model, chart, vessel);
    return { spans, prompt: bitsOf(spans, ({ from, to }) => own.every((tick) => from <= tick && tick < to)) };
  });
  const draft: Draft = { ...setting, writer, blocks, waits, vessels, at };
  const lists = (count: number): number[][] => Array.from({ length: count }, () => []);
  yield;

  const [offsetPrices, triples] = [lists(chart.pairs.length), lists(model.n)];
  for (const [index, pairs] of chart.triples.entries()) {
    const prices = blocks.triples + 3 * period * index;
    for (const [side, pair] of pairs.entries()) offsetPrices[pair].push(at(prices + side * period));
    triples[chart.pairs[pairs[0]][0]].push(at(prices));
  }
  const weights = new Map(model.links.map(({ a, b, weight }) => [a * model.n + b, weight]));
  const [pairs, prices] = [lists(model.n), lists(model.n)];
  for (const [index, [a, b]] of chart.pairs.entries()) {
    pairs[a].push(writePair(draft, index, weights.get(a * model.n + b) ?? 0, offsetPrices[index]));
    prices[a].push(at(blocks.prices[index][0]));
    prices[b].push(at(blocks.prices[index][1]));
    yield;
  }

  const tenants = lists(chart.moments.length);
  const waitRecords: number[][] = [];
  let [base, mostCells] = [0n, 16];
  for (const [vessel, covers] of coversOf(setting).entries()) {
    const [labels, width] = [covers.length * places, widthOf(model, chart, vessel)];
    const costs = writer.zeros(labels);
    base += BigInt(writeLabelCosts(writer.view(costs, labels), setting, vessel, waits[vessel].spans));

    const ownWaits = covers.map(({ first, end }, wait) => {
      mostCells = Math.max(mostCells, (width + 1) * (end - first));
      return writer.headed(model.priority[vessel] * (starts[vessel][wait] - starts[vessel][0]), [
        0,
        0,
        0,
        0,
        first,
        end,
      ]);
    });
    waitRecords.push(ownWaits);
    for (let moment = covers[0].first; moment < covers[covers.length - 1].end; moment++) {
      const covering = bitsOf(covers, ({ first, end }) => first <= moment && moment < end);
      if (covering) tenants[moment].push(vessels[vessel], covering);
    }
    const words = [
      ...[
        4 * width,
        Math.floor((64 * (model.length[vessel] % chart.cell)) / chart.cell),
        writer.list(ownWaits),
        costs,
        writer.zeros(labels),
        waits[vessel].prompt,
      ],
      Math.min(MOST.price, MOST.prices / prices[vessel].length),
      MOST.tolls / Math.max(1, tolled[vessel].length * places),
      ...[tollsAt(draft, vessel, tolled[vessel]), prices[vessel], pairs[vessel], triples[vessel]].map(
        (list) => writer.list(list),
      ),
    ];
    writer.words.set(words, vessels[vessel] / 4 + VESSEL_RESULT_WORDS);
    yield;
  }
  const moments = tenants.map((own, index) =>
    writer.headed(0, [at(index * places), writer.zeros(4 * places), writer.list(own)]),
  );
  writer.words.set(
    [
      4 * places,
      4 * period,
      4 * blocks.count,
      MOST.rents / mostCells,
      writer.list(vessels),
      writer.list(moments),
    ],
    CONTROL.layout / 4,
  );
  return {
    values: first,
    count: blocks.count,
    vessels,
    waits: waitRecords,
    moments,
    base,
    end: writer.zeros(0, 64),
  };
}
