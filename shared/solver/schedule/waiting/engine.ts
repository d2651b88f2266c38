// The kernel with its memory and its threads.

import { type Clock, WALL_CLOCK } from '../../clock.ts';
import { KernelPool } from '../../pool/pool.ts';
import { KERNEL_BASE64 } from './kernel.generated.ts';
import { WAITING } from './parameters.ts';

export type Task = 'FORWARD' | 'BACK' | 'LINE' | 'PACK' | 'GATHER' | 'LINK_TABLE' | 'LINK_BACKWARD';
type Address = 'FIT' | 'INPUTS' | 'SAMPLES' | 'SPARES' | 'SPARES_TAKEN';

/** See kernel/index.ts. */
interface Kernel extends Record<Task | Address, WebAssembly.Global> {
  setBusyPeriod(
    jobs: number,
    quay: number,
    cells: number,
    shift: number,
    buckets: number,
    symmetric: boolean,
  ): void;
  setJob(i: number, length: number, release: number, latest: number, hold: number, priority: number): void;
  addRange(i: number, first: number, last: number): void;
  setAfter(i: number, first: number): void;
  setPrice(i: number, bucket: number, price: number): void;
  tabulate(): number;
  openFit(fresh: boolean): void;
  fitRound(heat: number, rate: number, inertia: number, share: number): void;
  fittedPrice(i: number, bucket: number): number;
  setTable(address: number, buckets: number, backwardBound: boolean): void;
  setRoot(block: number): void;
  waitedIn(block: number): number;
  pathIn(block: number): number;
  census(block: number, limit: number, sparse: number, count: number): number;
  setBatch(limit: number, spares: number, pathBytes: number): void;
  takeVisits(): number;
}

export const BLOCK_BYTES = 2 ** 14;
export const MOST_INPUTS = 1024;
const MOST_SPARES = 4096;
const PAGE_BYTES = 2 ** 16;
/** Addresses stay positive as 32-bit numbers. */
const MOST_BYTES = 2 ** 31 - PAGE_BYTES;
/** The kernel's tables end before this, and each thread's own space follows: see kernel/layout.ts. */
const FIXED_BYTES = 3 * 2 ** 20;
const OWN_BYTES = 2 ** 15;

export class Engine {
  readonly kernel: Kernel;
  /** That of the turn under way. */
  clock: Clock = WALL_CLOCK;
  /** The states that have been expanded. */
  visits = 0;
  readonly #pool: KernelPool<Kernel>;
  readonly #threads: number;
  #mostBytes: number;
  #words: Int32Array;
  /** All from here on is unused. */
  #top = 0;
  #free: number[] = [];

  /** @throws KernelMemoryError */
  constructor(threads: number, mostBytes: number) {
    this.#threads = threads;
    this.#mostBytes = Math.min(mostBytes, MOST_BYTES);
    this.#pool = new KernelPool({
      base64: KERNEL_BASE64,
      bytes: FIXED_BYTES + threads * OWN_BYTES,
      zeroedBytes: 512,
      layoutOf: (rank) => ({ own: FIXED_BYTES + rank * OWN_BYTES }),
    });
    this.#words = new Int32Array(this.#pool.memory.buffer);
    this.kernel = this.#pool.kernel;
  }

  get buffer(): ArrayBufferLike {
    return this.#words.buffer;
  }

  /** Frees all blocks and tables. */
  reset(): void {
    this.#top = FIXED_BYTES + this.#threads * OWN_BYTES;
    this.#free = [];
  }

  /** Gives the address of some unused bytes, or undefined if memory is full. */
  allocate(bytes: number): number | undefined {
    const end = this.#top + bytes;
    if (end > this.#mostBytes) return undefined;
    const size = this.buffer.byteLength;
    if (end > size) {
      try {
        this.#pool.memory.grow(Math.ceil((Math.min(1.25 * end, this.#mostBytes) - size) / PAGE_BYTES));
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        this.#mostBytes = size;
        return undefined;
      }
      this.#words = new Int32Array(this.#pool.memory.buffer);
    }
    this.#top = end;
    return end - bytes;
  }

  takeBlock(): number | undefined {
    return this.#free.pop() ?? this.allocate(BLOCK_BYTES);
  }

  release(blocks: readonly number[]): void {
    for (const block of blocks) this.#free.push(block);
  }

  /** The states in a block, without a copy. */
  contentOf(block: number): Uint8Array {
    return new Uint8Array(this.buffer, block + 8, this.#words[block >> 2] - block - 8);
  }

  /** The inverse of `contentOf`. */
  blockWith(content: Uint8Array): number | undefined {
    const block = this.takeBlock();
    if (block === undefined) return undefined;
    new Uint8Array(this.buffer).set(content, block + 8);
    this.#words[block >> 2] = block + 8 + content.length;
    return block;
  }

  /** Makes every thread write to a new block. */
  closeBlocks(): void {
    for (let thread = 0; thread < this.#threads; thread++)
      this.#words[(FIXED_BYTES + thread * OWN_BYTES) >> 2] = 0;
  }

  /** Starts the other threads, once. */
  spawn(): void {
    this.#pool.spawn(this.#threads);
  }

  /**
   * Performs a task on the states of some blocks that rank below `limit`, and adds the blocks that it fills to
   * `output`. False if memory ran out; the task may then be repeated, since a state that is kept twice is harmless.
   */
  run(task: Task, inputs: readonly number[], output: number[], limit: number, pathBytes = 0): boolean {
    const { kernel } = this;
    for (let wanted = Math.min(MOST_SPARES, 8 * inputs.length + this.#threads); ; ) {
      const spares: number[] = [];
      while (spares.length < wanted) {
        const block = this.takeBlock();
        if (block === undefined) break;
        spares.push(block);
      }
      this.#words.set(inputs.toReversed(), kernel.INPUTS.value >> 2);
      this.#words.set(spares, kernel.SPARES.value >> 2);
      this.#words[kernel.SPARES_TAKEN.value >> 2] = 0;
      kernel.setBatch(limit, spares.length, pathBytes);
      this.#pool.run(kernel[task].value, inputs.length);
      const visits = kernel.takeVisits();
      this.visits += visits;
      this.clock.charge(
        WAITING.charges.batch + WAITING.charges.block * inputs.length + WAITING.charges.visit * visits,
      );
      const taken = this.#words[kernel.SPARES_TAKEN.value >> 2];
      output.push(...spares.slice(0, taken));
      this.release(spares.slice(taken).reverse());
      if (taken <= spares.length) return true;
      if (spares.length < wanted) return false;
      wanted = Math.min(MOST_SPARES, 8 * wanted);
    }
  }

  close(): Promise<void> {
    return this.#pool.close();
  }
}
