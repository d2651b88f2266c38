// Writes a priced mesh into the kernel's memory, as the records of kernel/records.ts.
import { casesOf, type Waits } from './cases.ts';
import { type Setting, writeLabelCosts, writeTravel } from './costs.ts';
import { type Blocks, bitsOf, blocksOf, countBelow, type Mesh, spansOf, widthOf } from './mesh.ts';
import { Writer } from './writer.ts';

/** Addresses of the words of `Control`. */
export const CONTROL = { waitRate: 64, halving: 72, moving: 76, steps: 80, plan: 104 } as const;
const FIRST_FREE = 256;
/** The words of a `Vessel`, and those of them that the kernel fills. */
const VESSEL_WORDS = 21;
const VESSEL_RESULT_WORDS = 9;

/** The limits that keep every sum within 31 bits: of one price, and of all that one label pays or takes. */
const MOST = { price: 2 ** 26, prices: 2 ** 29, cellPrices: 2 ** 28, conditionalPrices: 2 ** 27 };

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

const mostWaitsOf = ({ starts }: Mesh): number => starts.reduce((most, own) => Math.max(most, own.length), 0);

/** For one thread. A conditioned pair takes six squares, and each case seven lines. */
export function scratchBytes(mesh: Mesh): number {
  return 4 * (6 * mesh.places ** 2 + (8 * mostWaitsOf(mesh) + 64) * (mesh.places + mesh.period + 16));
}

/** At least the end of the mesh's program. */
export function programBytes(setting: Setting): number {
  const { mesh } = setting;
  const momentsCovered = spannedBy(setting).reduce(
    (sum, own) => sum + own[own.length - 1].end - own[0].first,
    0,
  );
  const { places, period, moments, starts, conditioned, pairs, triples } = mesh;
  const waits = starts.reduce((sum, own) => sum + own.length, 0);
  const pairWords = pairs.reduce(
    (sum, [first]) =>
      sum + 2 * places + period + 5 * starts[first].length + 2 * conditioned[first].length + 64,
    0,
  );
  const records = 40 * starts.length + conditioned.flat().length + 4 * triples.length + 2 * momentsCovered;
  const lines = waits * (2 * places + 12) + moments.length * (4 * places + 16);
  return FIRST_FREE + 4 * (3 * blocksOf(mesh).count + pairWords + records + lines + 64);
}

/** The moments that each wait of each vessel covers, as indices from `first` up to `end`. */
function spannedBy({ model, mesh }: Setting): { first: number; end: number }[][] {
  return mesh.starts.map((_, vessel) =>
    spansOf(model, mesh, vessel).map(({ from, to }) => {
      const end = countBelow(mesh.moments, to);
      return { first: Math.min(end, countBelow(mesh.moments, from)), end };
    }),
  );
}

/** What the records of one program share while they are written. */
interface Assembly extends Setting {
  readonly writer: Writer;
  readonly blocks: Blocks;
  readonly waits: readonly Waits[];
  readonly spanned: ReturnType<typeof spannedBy>;
  readonly vessels: readonly number[];
  /** The address of a value. */
  at(index: number): number;
}

function conditionalPricesAt(
  { mesh, blocks, at }: Assembly,
  vessel: number,
  moments: readonly number[],
): number[] {
  return moments.map((moment) =>
    at(blocks.conditionalPrices[vessel] + mesh.conditioned[vessel].indexOf(moment) * mesh.places ** 2),
  );
}

function writePair(
  assembly: Assembly,
  index: number,
  weight: number,
  offsetPrices: readonly number[],
): number {
  const { mesh, writer, blocks, waits, vessels, at } = assembly;
  const [a, b] = mesh.pairs[index];
  const travel = writer.zeros(2 * mesh.places);
  if (weight > 0) writeTravel(writer.view(travel, 2 * mesh.places), assembly, { a, b, weight });
  const shared = mesh.conditioned[a].filter((moment) => mesh.conditioned[b].includes(moment));
  const cases = casesOf(waits[a], waits[b], shared.length > 0).map((words) => writer.record(words));
  return writer.record([
    ...[vessels[a], vessels[b], ...blocks.prices[index].map(at), travel],
    ...[writer.list(offsetPrices), writer.zeros(offsetPrices.length > 0 ? mesh.period : 0)],
    ...[
      writer.list(conditionalPricesAt(assembly, a, shared)),
      writer.list(conditionalPricesAt(assembly, b, shared)),
      writer.list(cases),
    ],
  ]);
}

/** For each vessel: its prices in its pairs, and the pairs and triples that it works out. */
type Groups = Record<'prices' | 'pairs' | 'triples', number[][]>;

const lists = (count: number): number[][] => Array.from({ length: count }, () => []);

function* writeGroups(assembly: Assembly): Generator<void, Groups> {
  const { model, mesh, blocks, at } = assembly;
  const groups = { prices: lists(model.n), pairs: lists(model.n), triples: lists(model.n) };
  const offsetPrices = lists(mesh.pairs.length);
  for (const [index, pairs] of mesh.triples.entries()) {
    const prices = blocks.triples + 3 * mesh.period * index;
    for (const [side, pair] of pairs.entries()) offsetPrices[pair].push(at(prices + side * mesh.period));
    groups.triples[mesh.pairs[pairs[0]][0]].push(at(prices));
  }
  const weights = new Map(model.links.map(({ a, b, weight }) => [a * model.n + b, weight]));
  for (const [index, [a, b]] of mesh.pairs.entries()) {
    groups.pairs[a].push(writePair(assembly, index, weights.get(a * model.n + b) ?? 0, offsetPrices[index]));
    groups.prices[a].push(at(blocks.prices[index][0]));
    groups.prices[b].push(at(blocks.prices[index][1]));
    yield;
  }
  return groups;
}

/** Gives the addresses of its waits, and the quanta that were taken off the cost of each of its labels. */
function writeVessel(assembly: Assembly, vessel: number, groups: Groups): { waits: number[]; base: number } {
  const { model, mesh, writer } = assembly;
  const { spans, prompt } = assembly.waits[vessel];
  const starts = mesh.starts[vessel];
  const conditioned = mesh.conditioned[vessel];
  const labels = spans.length * mesh.places;
  const costs = writer.zeros(labels);
  const base = writeLabelCosts(writer.view(costs, labels), assembly, vessel, spans);
  const waits = assembly.spanned[vessel].map(({ first, end }, wait) =>
    writer.headed([model.priority[vessel] * (starts[wait] - starts[0]), 0, 0], [first, end]),
  );
  const { prices, pairs, triples } = groups;
  const words = [
    4 * widthOf(model, mesh, vessel),
    Math.floor((64 * (model.length[vessel] % mesh.cell)) / mesh.cell),
    ...[writer.list(waits), costs, writer.zeros(labels), prompt],
    Math.min(MOST.price, MOST.prices / prices[vessel].length),
    MOST.conditionalPrices / Math.max(1, conditioned.length * mesh.places),
    writer.list(conditionalPricesAt(assembly, vessel, conditioned)),
    ...[prices, pairs, triples].map((group) => writer.list(group[vessel])),
  ];
  writer.words.set(words, assembly.vessels[vessel] / 4 + VESSEL_RESULT_WORDS);
  return { waits, base };
}

function writeMoments({ mesh, writer, spanned, vessels, at }: Assembly): number[] {
  const tenants = lists(mesh.moments.length);
  for (const [vessel, own] of spanned.entries()) {
    for (let moment = own[0].first; moment < own[own.length - 1].end; moment++) {
      const covering = bitsOf(own, ({ first, end }) => first <= moment && moment < end);
      if (covering) tenants[moment].push(vessels[vessel], covering);
    }
  }
  return tenants.map((own, index) =>
    writer.headed([0], [at(index * mesh.places), writer.zeros(4 * mesh.places), writer.list(own)]),
  );
}

/** The limit of one cell price. Under 16 cells, 64 times a cell price would not fit. */
function mostCellPriceOf({ model, mesh, spanned }: Assembly): number {
  const cells = spanned.flatMap((own, vessel) =>
    own.map(({ first, end }) => (widthOf(model, mesh, vessel) + 1) * (end - first)),
  );
  return MOST.cellPrices / cells.reduce((most, count) => Math.max(most, count), 16);
}

/** Yields often, so that its caller can keep to a budget. The buffer must hold `programBytes`. */
export function* writeProgram(
  buffer: ArrayBufferLike,
  setting: Setting,
  values: Int32Array,
): Generator<void, Program> {
  const { model, mesh } = setting;
  const writer = new Writer(buffer, FIRST_FREE);
  const first = yield* writer.withRoomBeside(values);
  const vessels = mesh.starts.map(() => writer.zeros(VESSEL_WORDS));
  const assembly: Assembly = {
    ...setting,
    writer,
    vessels,
    blocks: blocksOf(mesh),
    spanned: spannedBy(setting),
    waits: mesh.conditioned.map((own, vessel): Waits => {
      const spans = spansOf(model, mesh, vessel);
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
  const sizes = [mesh.places, mesh.period, values.length].map((count) => 4 * count);
  writer.words.set(
    [...sizes, mostCellPriceOf(assembly), writer.list(vessels), writer.list(moments)],
    CONTROL.plan / 4,
  );
  return { values: first, count: values.length, vessels, waits, moments, base, end: writer.zeros(0) };
}
