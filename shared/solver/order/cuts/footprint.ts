import { CUTS_MOST_VESSELS, tripleCount } from './layout.ts';

/** Pool sizes, in bytes per pair of vessels: below the least the rounds crawl, and none has needed the most. */
const LEAST_POOL = 16;
const MOST_POOL = 400;
/** The live pools, the best bound's copy, and what saving both takes. */
const POOL_COPIES = 12;
const LARGEST_KERNEL_BYTES = 1.5 * 2 ** 30;
/** An unfinished certificate holds a pool for each open fork, so their room is modest in any memory. */
const MOST_FOR_OPEN_FORKS = 96 * 2 ** 20;

/** The kernel's four arrays, and the copies that saving three of them makes. */
const arrayBytes = (n: number): number => 16 * n ** 3 + (2 + 3 * 3) * 24 * tripleCount(n);

export const leastPoolBytes = (n: number): number => 64 * Math.ceil(1 + (LEAST_POOL * n * n) / 128);

/** The room for one pivot's cuts. It does not depend on the threads, so neither does the proof. */
export function poolBytesFor(n: number, memoryBytes: number): number {
  const affordable = Math.min((memoryBytes - arrayBytes(n)) / POOL_COPIES, LARGEST_KERNEL_BYTES / 2) / n;
  return 64 * Math.floor(Math.min(affordable, 4096 + (MOST_POOL * n * n) / 2) / 64);
}

export function leastBytesFor(n: number): number {
  return arrayBytes(n) + POOL_COPIES * n * leastPoolBytes(n);
}

export function cutsFit(n: number, memoryBytes: number): boolean {
  return n <= CUTS_MOST_VESSELS && memoryBytes >= leastBytesFor(n);
}

/** The room for the tree: what the pools leave, less the copies that saving it makes. */
export function treeBytesFor(n: number, memoryBytes: number, poolsInUse: number): number {
  return (memoryBytes - arrayBytes(n) - POOL_COPIES * poolsInUse) / 5;
}

export function openForkBytesFor(n: number, memoryBytes: number): number {
  return Math.min(MOST_FOR_OPEN_FORKS, treeBytesFor(n, memoryBytes, 0) / 4);
}
