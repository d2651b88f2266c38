import { totalmem } from 'node:os';

export const MIB = 2 ** 20;
const GIB = 2 ** 30;
/** Node itself, the code and the instance. */
export const RESERVED_BYTES = 160 * MIB;

/** What a run takes unless it is told: half of the machine or its container, or up to 2 GiB of a small one. */
export function defaultMemoryBytes(): number {
  const all = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.max(all / 2, Math.min(all, 2 * GIB));
}

/** V8 lets hundreds of MiB of garbage pile up if the machine has room. In little memory it must collect sooner. */
export function keepHeapWithin(bytes: number): void {
  if (bytes < GIB)
    process
      .getBuiltinModule('node:v8')
      .setFlagsFromString('--heap-growing-percent=20 --semi-space-growth-factor=1');
}
