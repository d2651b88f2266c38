// Writes a priced chart into the kernel's memory, as the records of kernel/records.ts.
import { casesOf, type Waits } from './cases.ts';
import { type Blocks, bitsOf, blocksOf, type Chart, countBelow, spansOf, widthOf } from './chart.ts';
import { type Setting, writeLabelCosts, writeTravel } from './costs.ts';
import { Writer } from './writer.ts';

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

/** What the records of one program share while they are written. */
interface Assembly extends Setting {
  readonly writer: Writer;
  readonly blocks: Blocks;
  readonly waits: readonly Waits[];
  readonly covers: ReturnType<typeof coversOf>;
  readonly vessels: readonly number[];
  /** The address of a value. */
  at(index: number): number;
}

function tollsAt({ chart, blocks, at }: Assembly, vessel: number, moments: readonly number[]): number[] {
  return moments.map((moment) =>
    at(blocks.tolls[vessel] + chart.tolled[vessel].indexOf(moment) * chart.places ** 2),
  );
}

function writePair(
  assembly: Assembly,
  index: number,
  weight: number,
  offsetPrices: readonly number[],
): number {
  const { chart, writer, blocks, waits, vessels, at } = assembly;
  const [a, b] = chart.pairs[index];
  const travel = writer.zeros(2 * chart.places);
  if (weight > 0) writeTravel(writer.view(travel, 2 * chart.places), assembly, { a, b, weight });
  const shared = chart.tolled[a].filter((moment) => chart.tolled[b].includes(moment));
  const cases = casesOf(waits[a], waits[b], shared.length > 0).map((words) => writer.record(words));
  return writer.record([
    ...[vessels[a], vessels[b], ...blocks.prices[index].map(at), travel],
    ...[writer.list(offsetPrices), writer.zeros(offsetPrices.length > 0 ? chart.period : 0)],
    ...[
      writer.list(tollsAt(assembly, a, shared)),
      writer.list(tollsAt(assembly, b, shared)),
      writer.list(cases),
    ],
  ]);
}

/** For each vessel: its prices in its pairs, and the pairs and triples that it works out. */
type Groups = Record<'prices' | 'pairs' | 'triples', number[][]>;

const lists = (count: number): number[][] => Array.from({ length: count }, () => []);

function* writeGroups(assembly: Assembly): Generator<void, Groups> {
  const { model, chart, blocks, at } = assembly;
  const groups = { prices: lists(model.n), pairs: lists(model.n), triples: lists(model.n) };
  const offsetPrices = lists(chart.pairs.length);
  for (const [index, pairs] of chart.triples.entries()) {
    const prices = blocks.triples + 3 * chart.period * index;
    for (const [side, pair] of pairs.entries()) offsetPrices[pair].push(at(prices + side * chart.period));
    groups.triples[chart.pairs[pairs[0]][0]].push(at(prices));
  }
  const weights = new Map(model.links.map(({ a, b, weight }) => [a * model.n + b, weight]));
  for (const [index, [a, b]] of chart.pairs.entries()) {
    groups.pairs[a].push(writePair(assembly, index, weights.get(a * model.n + b) ?? 0, offsetPrices[index]));
    groups.prices[a].push(at(blocks.prices[index][0]));
    groups.prices[b].push(at(blocks.prices[index][1]));
    yield;
  }
  return groups;
}

/** Gives the addresses of its waits, and the quanta that were taken off the cost of each of its labels. */
function writeVessel(assembly: Assembly, vessel: number, groups: Groups): { waits: number[]; base: number } {
  const { model, chart, writer } = assembly;
  const { spans, prompt } = assembly.waits[vessel];
  const [starts, tolled] = [chart.starts[vessel], chart.tolled[vessel]];
  const labels = spans.length * chart.places;
  const costs = writer.zeros(labels);
  const base = writeLabelCosts(writer.view(costs, labels), assembly, vessel, spans);
  const waits = assembly.covers[vessel].map(({ first, end }, wait) =>
    writer.headed([model.priority[vessel] * (starts[wait] - starts[0]), 0, 0], [first, end]),
  );
  const { prices, pairs, triples } = groups;
  const words = [
    4 * widthOf(model, chart, vessel),
    Math.floor((64 * (model.length[vessel] % chart.cell)) / chart.cell),
    ...[writer.list(waits), costs, writer.zeros(labels), prompt],
    Math.min(MOST.price, MOST.prices / prices[vessel].length),
    MOST.tolls / Math.max(1, tolled.length * chart.places),
    writer.list(tollsAt(assembly, vessel, tolled)),
    ...[prices, pairs, triples].map((group) => writer.list(group[vessel])),
  ];
  writer.words.set(words, assembly.vessels[vessel] / 4 + VESSEL_RESULT_WORDS);
  return { waits, base };
}

function writeMoments({ chart, writer, covers, vessels, at }: Assembly): number[] {
  const tenants = lists(chart.moments.length);
  for (const [vessel, own] of covers.entries()) {
    for (let moment = own[0].first; moment < own[own.length - 1].end; moment++) {
      const covering = bitsOf(own, ({ first, end }) => first <= moment && moment < end);
      if (covering) tenants[moment].push(vessels[vessel], covering);
    }
  }
  return tenants.map((own, index) =>
    writer.headed([0], [at(index * chart.places), writer.zeros(4 * chart.places), writer.list(own)]),
  );
}

/** The limit of one rent. Under 16 cells, 64 times a rent would not fit. */
function mostRentOf({ model, chart, covers }: Assembly): number {
  const cells = covers.flatMap((own, vessel) =>
    own.map(({ first, end }) => (widthOf(model, chart, vessel) + 1) * (end - first)),
  );
  return MOST.rents / cells.reduce((most, count) => Math.max(most, count), 16);
}

/** Yields often, so that its caller can keep to a budget. The buffer must hold `programBytes`. */
export function* writeProgram(
  buffer: ArrayBufferLike,
  setting: Setting,
  values: Int32Array,
): Generator<void, Program> {
  const { model, chart } = setting;
  const writer = new Writer(buffer, FIRST_FREE);
  const first = yield* writer.withRoomBeside(values);
  const vessels = chart.starts.map(() => writer.zeros(VESSEL_WORDS));
  const assembly: Assembly = {
    ...{ ...setting, writer, vessels, blocks: blocksOf(chart), covers: coversOf(setting) },
    waits: chart.tolled.map((own, vessel): Waits => {
      const spans = spansOf(model, chart, vessel);
      return {
        spans,
        prompt: bitsOf(spans, ({ from, to }) => own.every((tick) => from <= tick && tick < to)),
      };
    }),
    at: (index) => first + 4 * index,
  };
  const groups = yield* writeGroups(assembly);
  const waits: number[][] = [];
  let base = 0n;
  for (const vessel of vessels.keys()) {
    const written = writeVessel(assembly, vessel, groups);
    waits.push(written.waits);
    base += BigInt(written.base);
    yield;
  }
  const moments = writeMoments(assembly);
  const sizes = [chart.places, chart.period, values.length].map((count) => 4 * count);
  writer.words.set(
    [...sizes, mostRentOf(assembly), writer.list(vessels), writer.list(moments)],
    CONTROL.layout / 4,
  );
  return { values: first, count: values.length, vessels, waits, moments, base, end: writer.zeros(0) };
}
