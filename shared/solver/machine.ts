import { totalmem } from 'node:os';

const GIB = 2 ** 30;

/** What a run takes unless it is told: half of the machine or its container, or up to 2 GiB of a small one. */
export function defaultMemoryBytes(): number {
  const all = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.max(all / 2, Math.min(all, 2 * GIB));
}
