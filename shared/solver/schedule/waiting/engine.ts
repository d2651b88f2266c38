// The kernel with its memory and its threads.
import { Worker } from 'node:worker_threads';
import { returnMemory, takeMemory } from '../../kernel-memory.ts';
import { workerUrl } from '../../worker-url.ts';
import { KERNEL_BASE64 } from './kernel.generated.ts';

export type Task = 'FORWARD' | 'BACK' | 'LINE' | 'PACK' | 'GATHER' | 'LINK_TABLE' | 'LINK_GUIDE';
type Address = 'FIT' | 'INPUTS' | 'SAMPLES' | 'SPARES' | 'SPARES_TAKEN';

/** See kernel/index.ts. */
interface Kernel extends Record<Task | Address, WebAssembly.Global> {
  setSpell(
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
  setTable(address: number, buckets: number, guide: boolean): void;
  setRoot(block: number): void;
  waitedIn(block: number): number;
  pathIn(block: number): number;
  census(block: number, limit: number, sparse: number, count: number): number;
  post(task: number, blocks: number, limit: number, spares: number, pathBytes: number): void;
  done(): boolean;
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

let compiled: WebAssembly.Module | undefined;

export class Engine {
  readonly kernel: Kernel;
  readonly #memory: WebAssembly.Memory;
  readonly #threads: number;
  #mostBytes: number;
  #workers: Worker[] | undefined;
  #words: Int32Array;
  /** All from here on is unused. */
  #top = 0;
  #free: number[] = [];

  /** @throws KernelMemoryError */
  constructor(threads: number, mostBytes: number) {
    compiled ??= new WebAssembly.Module(Buffer.from(KERNEL_BASE64, 'base64'));
    this.#threads = threads;
    this.#mostBytes = Math.min(mostBytes, MOST_BYTES);
    this.#memory = takeMemory(FIXED_BYTES + threads * OWN_BYTES, 512);
    this.#words = new Int32Array(this.#memory.buffer);
    const imports = { env: { memory: this.#memory }, layout: { own: FIXED_BYTES } };
    this.kernel = new WebAssembly.Instance(compiled, imports).exports as unknown as Kernel;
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
        this.#memory.grow(Math.ceil((Math.min(1.25 * end, this.#mostBytes) - size) / PAGE_BYTES));
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        this.#mostBytes = size;
        return undefined;
      }
      this.#words = new Int32Array(this.#memory.buffer);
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

  /** Starts the other threads, once. Each joins in when it is up, and one that fails to start is not missed. */
  hire(): void {
    this.#workers ??= Array.from({ length: this.#threads - 1 }, (_, index) => {
      const workerData = {
        module: compiled,
        memory: this.#memory,
        own: FIXED_BYTES + (index + 1) * OWN_BYTES,
      };
      const worker = new Worker(workerUrl('schedule/waiting'), { workerData, execArgv: [] });
      worker.on('error', () => undefined).unref();
      return worker;
    });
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
      this.#words.set(inputs, kernel.INPUTS.value >> 2);
      this.#words.set(spares, kernel.SPARES.value >> 2);
      this.#words[kernel.SPARES_TAKEN.value >> 2] = 0;
      kernel.post(kernel[task].value, inputs.length, limit, spares.length, pathBytes);
      while (!kernel.done()) if (Atomics.load(this.#words, 0)) throw new Error('A solver thread failed.');
      const taken = this.#words[kernel.SPARES_TAKEN.value >> 2];
      output.push(...spares.slice(0, taken));
      this.release(spares.slice(taken).reverse());
      if (taken <= spares.length) return true;
      if (spares.length < wanted) return false;
      wanted = Math.min(MOST_SPARES, 8 * wanted);
    }
  }

  async close(): Promise<void> {
    await Promise.all((this.#workers ?? []).map((worker) => worker.terminate()));
    returnMemory(this.#memory);
  }
}
