// Lays a mesh's prices and the vessels' choices out in the kernel's memory, as kernel/records.ts reads them.
import { unlessRefused } from '../../../../platform/addresses.ts';
import { KernelMemoryError } from '../../../kernel-memory.ts';
import { centreOf } from '../../costs.ts';
import type { Block } from '../../model.ts';
import type { Choices, Spots } from './choices.ts';
import { KERNEL_BASE64 } from './kernel.generated.ts';

const PAGE_WORDS = 2 ** 14;
/** The cost of a lane that holds no start. */
const BARRED = 1e30;

export const SHEET = {
  prices: 3,
  sums: 4,
  demand: 5,
  supply: 6,
  mean: 7,
  square: 8,
  steps: 9,
  gains: 10,
} as const;
export const VESSEL = { rows: 0, count: 1, likely: 2, slope: 3, least: 4, meanCentre: 5, words: 6 } as const;
export const ROW_WORDS = 10;

interface Kernel {
  readonly memory: WebAssembly.Memory;
  sum(sheet: number): void;
  adjust(
    sheet: number,
    temperature: number,
    momentum: number,
    decay: number,
    bias: number,
    damping: number,
  ): void;
  spread(vessel: number, reach: number, margin: number, scratch: number): number;
}

/** The starts of one vessel at one quay that some blocks leave. */
export interface Runs {
  readonly at: number;
  /** What their costs take. */
  readonly words: number;
  readonly leastAnchored: number;
}

let compiled: WebAssembly.Module | undefined;

const fours = (count: number): number => 4 * Math.ceil(count / 4);
const strideOf = (columns: number): number => fours(columns + 3);

/** Addresses here count words, and the kernel's count bytes. */
export class Tables {
  readonly kernel: Kernel;
  readonly sheets: readonly number[];
  words: Int32Array;
  floats: Float32Array;
  readonly #choices: Choices;
  readonly #runs = new Map<Spots, Map<string, Runs>>();
  #top: number;

  /** @throws KernelMemoryError, as do all that take memory. */
  constructor(choices: Choices) {
    const { sheets, mesh } = choices.prices;
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNEL_BASE64), (char) => char.charCodeAt(0)));
    const instance = unlessRefused(() => new WebAssembly.Instance(compiled as WebAssembly.Module));
    if (!instance) throw new KernelMemoryError();
    this.kernel = instance.exports as unknown as Kernel;
    this.words = new Int32Array(this.kernel.memory.buffer);
    this.floats = new Float32Array(this.kernel.memory.buffer);
    this.#choices = choices;
    // The kernel keeps a line of its own at the start.
    this.#top = 32 + Math.max(...sheets.map(({ columns }) => strideOf(columns)));
    this.sheets = sheets.map(({ columns }) => {
      const stride = strideOf(columns);
      const planes = Object.values(SHEET).map(
        (field) => 4 * this.take(stride * (field < SHEET.steps ? mesh.rows + 2 : 1)),
      );
      const sheet = this.take(3 + planes.length);
      this.words.set([columns, mesh.rows, 4 * stride, ...planes], sheet);
      return sheet;
    });
  }

  get bytes(): number {
    return 4 * this.#top;
  }

  /** Zeros. The views on the memory may be new afterwards. */
  take(words: number): number {
    const at = this.#top;
    this.#top += fours(words);
    if (this.#top <= this.words.length) return at;
    const { memory } = this.kernel;
    const pages = Math.ceil((1.5 * this.#top - this.words.length) / PAGE_WORDS);
    if (unlessRefused(() => memory.grow(pages)) === undefined) throw new KernelMemoryError();
    this.words = new Int32Array(memory.buffer);
    this.floats = new Float32Array(memory.buffer);
    return at;
  }

  /** Visits each price: where it is in a plane, and among the values, and the steps or cranes times ticks that it is for. */
  eachCell(plane: number, visit: (at: number, value: number, size: number) => void): void {
    const { sheets, mesh } = this.#choices.prices;
    for (const [q, { columns, width, offset }] of sheets.entries()) {
      const stride = strideOf(columns);
      for (let row = 0, value = offset; row < mesh.rows; row++) {
        const line = this.words[this.sheets[q] + plane] / 4 + (row + 1) * stride;
        for (let c = 1; c <= columns; c++) visit(line + c, value++, mesh.ticks * width);
        visit(line + stride - 1, value++, mesh.ticks);
      }
    }
  }

  setLine(q: number, field: number, ofColumns: number, ofCranes: number): void {
    const { columns } = this.#choices.prices.sheets[q];
    const line = this.words[this.sheets[q] + field] / 4;
    this.floats.fill(ofColumns, line + 1, line + 1 + columns);
    this.floats[line + strideOf(columns) - 1] = ofCranes;
  }

  /** Of the vessel in that mode, while it holds its place from t until `clear`. */
  runsOf(i: number, k: number, t: number, clear: number): Runs {
    const spots = this.#choices.spots[i][k];
    const blocks = spots.blocks.filter(({ since, until }) => since < clear && t < until);
    const key = blocks.length > 0 ? blocks.map(({ from, to }) => `${from} ${to}`).join() : '';
    if (!this.#runs.has(spots)) this.#runs.set(spots, new Map());
    const known = this.#runs.get(spots) as Map<string, Runs>;
    if (!known.has(key)) known.set(key, this.#writeRuns(i, k, blocks));
    return known.get(key) as Runs;
  }

  #writeRuns(i: number, k: number, blocks: readonly Block[]): Runs {
    const { model, prices, spots } = this.#choices;
    const { x, anchored, left, length } = spots[i][k];
    const { width } = prices.sheets[model.modes[i][k].quay];
    const free = [...x.keys()].filter(
      (s) => !blocks.some(({ from, to }) => x[s] < to && from < x[s] + model.length[i]),
    );
    const runs: number[][] = [];
    for (const s of free.sort((a, b) => (left[a] % 1) - (left[b] % 1))) {
      const run = runs.at(-1);
      if (run && left[run[0]] + run.length === left[s]) run.push(s);
      else runs.push([s]);
    }
    const words = runs.reduce((sum, run) => sum + fours(run.length), 0);
    const first = this.take(words + 5 * runs.length + 1);
    let at = first;
    for (const run of runs) {
      const [s] = run;
      const costs = Array.from({ length: fours(run.length) }, (_, lane) => anchored[run[lane]] ?? BARRED);
      this.words[at] = 4 * costs.length;
      this.floats.set(
        [left[s], left[s] + length, centreOf(model, i, x[s]), model.fine * width, ...costs],
        at + 1,
      );
      at += 5 + costs.length;
    }
    return { at: first, words, leastAnchored: Math.min(...free.map((s) => anchored[s])) };
  }
}
