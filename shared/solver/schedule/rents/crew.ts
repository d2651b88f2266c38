import { Worker } from 'node:worker_threads';
import { returnMemory, takeMemory } from '../../kernel-memory.ts';
import { workerUrl } from '../../worker-url.ts';
import { KERNEL_BASE64 } from './kernel.generated.ts';
import {
  awaitChange,
  FAILED,
  helperAt,
  offeredBy,
  SCRATCH,
  SCRATCH_BYTES,
  TICKET,
  ticketFor,
  UNFINISHED,
} from './tasks.ts';

const PAGE_BYTES = 2 ** 16;
const LOOK_AGAIN_MS = 2;

let compiled: WebAssembly.Module | undefined;

/** The threads that run the kernel on one shared memory. The calling thread is one of them. */
export class Crew {
  readonly #module: WebAssembly.Module;
  readonly #memory: WebAssembly.Memory;
  readonly #words: Int32Array;
  readonly #help: () => boolean;
  readonly #workers: Worker[] = [];
  /** The ticket that `pause` took back. */
  #withdrawn = 0;

  /** @throws KernelMemoryError */
  constructor() {
    compiled ??= new WebAssembly.Module(Buffer.from(KERNEL_BASE64, 'base64'));
    this.#module = compiled;
    this.#memory = takeMemory(PAGE_BYTES);
    this.#words = new Int32Array(this.#memory.buffer);
    this.#help = helperAt({ module: compiled, memory: this.#memory, rank: 0 });
  }

  get buffer(): ArrayBufferLike {
    return this.#memory.buffer;
  }

  /**
   * Makes room for a program, and starts threads until there are as many. Nobody waits for one: each joins in
   * once it is up, and one that fails to start is not missed. False if the system refuses the memory.
   */
  prepare(programBytes: number, scratchBytes: number, threads: number): boolean {
    const [start, each] = [programBytes, scratchBytes].map((bytes) => 64 * Math.ceil(bytes / 64));
    const missing = start + Math.max(threads, this.#workers.length + 1) * each - this.buffer.byteLength;
    try {
      if (missing > 0) this.#memory.grow(Math.ceil(missing / PAGE_BYTES));
    } catch {
      return false;
    }
    this.#words[SCRATCH] = start;
    this.#words[SCRATCH_BYTES] = each;
    for (let rank = this.#workers.length + 1; rank < threads; rank++) {
      const workerData = { module: this.#module, memory: this.#memory, rank };
      const worker = new Worker(workerUrl('schedule/rents'), { workerData, execArgv: [] });
      worker.on('error', () => undefined).unref();
      this.#workers.push(worker);
    }
    return true;
  }

  /** Runs a phase, and yields after each task of the calling thread. */
  *run(phase: number, tasks: number): Generator<void, void> {
    this.#withdrawn = ticketFor(phase, tasks);
    do {
      this.#post();
      yield;
    } while (this.#help() || offeredBy(this.#withdrawn) > 0);
    this.#join();
  }

  /** Stops the other threads, until the phase is run on. */
  pause(): void {
    const ticket = Atomics.exchange(this.#words, TICKET, 0);
    if (offeredBy(ticket) > 0) this.#withdrawn = ticket;
    Atomics.sub(this.#words, UNFINISHED, offeredBy(ticket));
    this.#join();
  }

  async close(): Promise<void> {
    await Promise.all(this.#workers.map((worker) => worker.terminate()));
    returnMemory(this.#memory);
  }

  #post(): void {
    if (offeredBy(this.#withdrawn) === 0) return;
    Atomics.store(this.#words, UNFINISHED, offeredBy(this.#withdrawn));
    Atomics.store(this.#words, TICKET, this.#withdrawn);
    this.#withdrawn = 0;
    if (this.#workers.length > 0) Atomics.notify(this.#words, TICKET);
  }

  #join(): void {
    const words = this.#words;
    for (let left = Atomics.load(words, UNFINISHED); left > 0; left = Atomics.load(words, UNFINISHED)) {
      if (Atomics.load(words, FAILED)) throw new Error('A solver thread failed.');
      awaitChange(words, UNFINISHED, left, LOOK_AGAIN_MS);
    }
  }
}
