import { platform } from '#platform';
import { hasAddresses, unlessRefused } from '../platform/addresses.ts';

const PAGE_BYTES = 2 ** 16;
const MOST_PAGES = 2 ** 15;
/** Idle memory up to this size fits in what a run reserves for the process itself. */
const SMALL_BYTES = 32 * 2 ** 20;

/** With fewer addresses than this to be had, the process is under a limit. */
const AMPLE_ADDRESSES = 2 ** 34;

/** The warning of a run that goes on without a kernel. */
const NO_KERNEL_MEMORY =
  'The system refused the memory for WebAssembly, so the bound may be weaker. If ulimit -v is set, raise it, or start with node --disable-wasm-trap-handler, which needs far fewer addresses.';

/** Thrown when the system refuses a kernel its memory. Go on with another method, and warn. */
export class KernelMemoryError extends Error {
  override readonly name: string = 'KernelMemoryError';

  constructor() {
    super(NO_KERNEL_MEMORY);
  }
}

/** The collector feels no pressure from shared memory, so a warm process reuses it instead of piling it up. */
let idleMemories: WebAssembly.Memory[] = [];

/**
 * Shared memory for a kernel: at least `bytes`, of which the first `zeroedBytes` hold zeros and the rest anything.
 * @throws KernelMemoryError
 */
export function takeMemory(bytes: number, zeroedBytes: number = bytes): WebAssembly.Memory {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  const idle = idleMemories.pop();
  const reuse = (memory: WebAssembly.Memory): WebAssembly.Memory => {
    new Uint8Array(memory.buffer).fill(0, 0, zeroedBytes);
    memory.grow(Math.max(0, pages - memory.buffer.byteLength / PAGE_BYTES));
    return memory;
  };
  const fresh = (maximum: number): WebAssembly.Memory | undefined =>
    unlessRefused(() => new WebAssembly.Memory({ initial: pages, maximum, shared: true }));
  // Shared memory reserves addresses up to its maximum, so under a limit on those it must do without room to grow.
  const memory =
    (idle && unlessRefused(() => reuse(idle))) ??
    (hasAddresses(AMPLE_ADDRESSES) ? fresh(MOST_PAGES) : undefined) ??
    fresh(Math.min(pages, MOST_PAGES));
  if (!memory) throw new KernelMemoryError();
  return memory;
}

/**
 * Gives what `open` makes of `most` bytes, or of a quarter as many each time that its `takeMemory` is refused.
 * @throws KernelMemoryError if even `least` is refused.
 */
export function withMemoryToBeHad<Opened>(
  most: number,
  least: number,
  open: (bytes: number) => Opened,
): Opened {
  for (let bytes = most; ; bytes = Math.max(least, Math.floor(bytes / 4))) {
    try {
      return open(bytes);
    } catch (error) {
      if (!(error instanceof KernelMemoryError) || bytes <= least) throw error;
    }
  }
}

/** Call this once no thread uses the memory any more. */
export function returnMemory(memory: WebAssembly.Memory): void {
  idleMemories.push(memory);
}

/** Gives large idle memory back to the system. Call it before work whose estimate counts on all the memory. */
export function releaseIdleMemory(): void {
  const count = idleMemories.length;
  idleMemories = idleMemories.filter(({ buffer }) => buffer.byteLength <= SMALL_BYTES);
  // The system gets it only after a collection.
  if (idleMemories.length < count) platform.collectGarbage();
}
