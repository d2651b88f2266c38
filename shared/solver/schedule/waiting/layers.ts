// What a beam does with a whole layer, which is a list of blocks in the kernel's memory.

import { type Engine, MOST_INPUTS } from './engine.ts';
import { WAITING } from './parameters.ts';

/** More than the states that a block holds. */
const BUCKETS_FOR_BLOCK = 512;

const powerOfTwo = (least: number): number => 2 ** Math.ceil(Math.log2(least));

/** The hash tables of the layer that is being built and of its backward bound. */
export class Tables {
  /** Undefined if memory is too short. */
  readonly address: number | undefined;
  readonly #engine: Engine;
  readonly #buckets: number;

  constructor(engine: Engine, width: number) {
    this.#engine = engine;
    this.#buckets = powerOfTwo(Math.max(4096, 2 * width));
    this.address = engine.allocate(2 * 4 * this.#buckets);
  }

  /** Makes a table hold just the states of some blocks, with buckets for those of `expected` blocks. */
  open(task: 'LINK_TABLE' | 'LINK_BACKWARD', blocks: readonly number[], expected: number): void {
    const backwardBound = task === 'LINK_BACKWARD';
    const buckets = Math.min(this.#buckets, powerOfTwo(1 + BUCKETS_FOR_BLOCK * expected));
    this.#engine.kernel.setTable(
      (this.address ?? 0) + (backwardBound ? 4 * this.#buckets : 0),
      buckets,
      backwardBound,
    );
    for (let first = 0; first < blocks.length; first += MOST_INPUTS) {
      this.#engine.run(task, blocks.slice(first, first + MOST_INPUTS), [], Infinity);
    }
  }
}

/** The rank below which about `width` states lie, by a sample. Undefined if no more than that lie below `limit`. */
export function firstDropped(
  { kernel, buffer }: Engine,
  layer: readonly number[],
  limit: number,
  width: number,
): number | undefined {
  const stride = Math.ceil(layer.length / WAITING.sampledBlocks);
  const blocks = layer.filter((_, index) => index % stride === 0);
  const sparse = Math.max(0, Math.ceil(Math.log2(blocks.length / WAITING.fullySampledBlocks)));
  const count = blocks.reduce((sum, block) => kernel.census(block, limit, sparse, sum), 0);
  if (count * layer.length <= width * blocks.length) return undefined;
  const ranks = new Float64Array(buffer, kernel.SAMPLES.value, Math.ceil(count / 2 ** sparse)).slice().sort();
  const dropped = ranks[Math.floor((ranks.length * width * blocks.length) / (count * layer.length))];
  // Even if the best ranks are all equal, some must stay.
  return Math.max(dropped, ranks[0] * (1 + Number.EPSILON) + 1e-7);
}

/** Neighbouring blocks have children in the same chains, so threads should not take them at the same time. */
export function interleaved(layer: readonly number[]): number[] {
  const strand = Math.ceil(layer.length / WAITING.strands);
  return [...layer.keys()].sort((a, b) => (a % strand) - (b % strand) || a - b).map((index) => layer[index]);
}
