/** A cut's members are stored in a byte each. */
export const CUTS_MOST_VESSELS = 255;
/** Offsets within a cut's record; see kernel/pool.ts. */
export const RECORD = { multiplier: 0, signs: 8, size: 12, members: 13 } as const;
/** Offsets of kernel/layout.ts's Control, from address 0, and within its Pivot. */
export const CONTROL = {
  seed: 72,
  attempts: 76,
  rho: 80,
  scale: 88,
  tolerance: 96,
  half: 104,
  signTable: 128,
} as const;
export const PIVOT = {
  usedBytes: 0,
  cuts: 4,
  bound: 8,
  mass: 16,
  crowded: 24,
  lean: 28,
  berthMultipliers: 32,
  relaxed: 40,
  bytes: 64,
} as const;

/** As in the kernel's pool.ts, sweep.ts and triangles.ts. */
const LARGEST_CUT = 31;
const SLOT_BYTES = 24;
const SUSPECT_BYTES = 48;

export const tripleCount = (n: number): number => (n * (n - 1) * (n - 2)) / 6;

/** The place of a < b < c among all triples in rising order. */
export const tripleIndex = (n: number, a: number, b: number, c: number): number =>
  tripleCount(n) - tripleCount(n - a) + ((b - a - 1) * (2 * n - a - b - 2)) / 2 + c - b - 1;

/** The addresses and sizes that kernel/layout.ts imports and explains. */
export type Addresses = Record<
  | 'n'
  | 'lengths'
  | 'weights'
  | 'ease'
  | 'x'
  | 'pressure'
  | 'rowBytes'
  | 'squareBytes'
  | 'z'
  | 'anchor'
  | 'bans'
  | 'pivots'
  | 'berthMultipliers'
  | 'pools'
  | 'poolBytes'
  | 'view'
  | 'viewRowBytes'
  | 'pulls'
  | 'vacancies'
  | 'members'
  | 'ordered'
  | 'suspects'
  | 'slots'
  | 'marks'
  | 'mostMarks'
  | 'listed'
  | 'spare',
  number
>;

export interface Layout {
  /** One entry a thread; they differ only in their working space. */
  readonly threads: readonly Addresses[];
  /** Memory below this must start out zero. The pools lie above it, and take pages only as they fill. */
  readonly zeroedBytes: number;
  readonly totalBytes: number;
}

export function layoutOf(n: number, poolBytes: number, threadCount: number): Layout {
  let end = 1024;
  // Whole cache lines, so that no two threads write to the same one.
  const take = (bytes: number): number => {
    const start = end;
    end += Math.ceil(bytes / 64) * 64;
    return start;
  };
  // Odd strides spread a column over all the cache's sets.
  const rowBytes = 8 * (n | 1);
  const squareBytes = 64 * (Math.ceil((n * rowBytes) / 64) | 1);
  const viewRowBytes = 32 * Math.ceil(n / 16);
  const mostMarks = 2 ** Math.ceil(Math.log2(2 * poolBytes + 1024));
  const shared = {
    n,
    rowBytes,
    squareBytes,
    viewRowBytes,
    mostMarks,
    poolBytes,
    lengths: take(8 * n),
    weights: take(8 * n * n),
    ease: take(8 * n),
    x: take(n * squareBytes),
    pressure: take(n * squareBytes),
    z: take(24 * tripleCount(n)),
    anchor: take(24 * tripleCount(n)),
    bans: take(tripleCount(n)),
    berthMultipliers: take(8 * n * n),
    pivots: take(n * PIVOT.bytes),
  };
  const views = Array.from({ length: threadCount }, () => take(2 * n * viewRowBytes));
  const zeroedBytes = end;
  const pools = take(n * poolBytes);
  const threads = views.map((view) => ({
    ...shared,
    pools,
    view,
    pulls: take(viewRowBytes),
    vacancies: take(viewRowBytes),
    members: take(4 * LARGEST_CUT),
    ordered: take(4 * LARGEST_CUT),
    suspects: take(SUSPECT_BYTES * n),
    slots: take(SLOT_BYTES * LARGEST_CUT),
    marks: take(mostMarks / 8),
    listed: take((4 * poolBytes) / RECORD.members),
    spare: take(poolBytes),
  }));
  return { threads, zeroedBytes, totalBytes: end };
}
