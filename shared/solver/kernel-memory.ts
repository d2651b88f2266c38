const PAGE_BYTES = 2 ** 16;
const MOST_PAGES = 2 ** 15;

/** The collector feels no pressure from shared memory, so a warm process reuses it instead of piling it up. */
const idleMemories: WebAssembly.Memory[] = [];

/** Shared memory for a kernel: at least `bytes`, of which the first `zeroedBytes` hold zeros and the rest anything. */
export function takeMemory(bytes: number, zeroedBytes: number = bytes): WebAssembly.Memory {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  const memory = idleMemories.pop();
  if (!memory) return new WebAssembly.Memory({ initial: pages, maximum: MOST_PAGES, shared: true });
  new Uint8Array(memory.buffer).fill(0, 0, zeroedBytes);
  memory.grow(Math.max(0, pages - memory.buffer.byteLength / PAGE_BYTES));
  return memory;
}

/** Call this once no thread uses the memory any more. */
export function returnMemory(memory: WebAssembly.Memory): void {
  idleMemories.push(memory);
}
