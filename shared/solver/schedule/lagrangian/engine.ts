import { KernelPool } from '../../pool/pool.ts';
import type { Span } from '../../pool/protocol.ts';
import { KERNEL_BASE64 } from './kernel.generated.ts';

const PAGE_BYTES = 2 ** 16;
/** See kernel/index.ts. */
const SCRATCH = 16;

/** The kernel with its memory and its threads. */
export class Engine {
  /** @throws KernelMemoryError */
  readonly #pool = new KernelPool({
    base64: KERNEL_BASE64,
    bytes: PAGE_BYTES,
    zeroedBytes: PAGE_BYTES,
    layoutOf: (rank) => ({ rank }),
  });
  /** The tasks that are not on offer: those of a new phase, or those that `pause` took back. */
  #withheld: Span | undefined;

  get buffer(): ArrayBufferLike {
    return this.#pool.memory.buffer;
  }

  /** Makes room for a program, and starts threads until there are as many. False if the system refuses the memory. */
  prepare(programBytes: number, scratchBytes: number, threads: number): boolean {
    const [start, each] = [programBytes, scratchBytes].map((bytes) => 64 * Math.ceil(bytes / 64));
    const missing = start + Math.max(threads, this.#pool.threads) * each - this.buffer.byteLength;
    try {
      if (missing > 0) this.#pool.memory.grow(Math.ceil(missing / PAGE_BYTES));
    } catch {
      return false;
    }
    new Int32Array(this.buffer, SCRATCH).set([start, each]);
    this.#pool.spawn(threads);
    return true;
  }

  /** Runs a phase, and yields after each task of the calling thread. */
  *run(phase: number, tasks: number): Generator<void, void> {
    this.#withheld = [0, tasks];
    do {
      if (this.#withheld) this.#pool.post(phase, this.#withheld);
      this.#withheld = undefined;
      yield;
    } while (this.#pool.help() || this.#withheld);
    this.#pool.join();
  }

  /** Stops the other threads, until the phase is run on. */
  pause(): void {
    this.#withheld ??= this.#pool.join();
  }

  close(): Promise<void> {
    return this.#pool.close();
  }
}
