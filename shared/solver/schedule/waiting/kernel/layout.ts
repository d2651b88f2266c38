// The kernel's memory. A busy period has at most 64 jobs and 512 buckets, so all but the states have fixed addresses.
// Costs are doubles that hold whole numbers.

/** The address of this thread's own working space. */
export declare const own: usize;

export const MOST_JOBS = 64;
/** Stands for the whole quay where tables have a row for each job. */
export const QUAY = 64;
/** Cells in a row of buckets: 512, and some for the unpriced time after them. */
export const ROW = 520;
export const NEVER = 1 << 30;
/** Prices are in 256ths of a unit of waiting. */
export const SCALE: f64 = 256;
export const BLOCK_BYTES = 1 << 14;

/** The words that threads compete for, a cache line apart from all else. */
export const VISITS: usize = 72;
export const SPARES_TAKEN: usize = 192;
const BUSY_PERIOD: usize = 320;
const PASS: usize = 384;
const JOBS: usize = 512;
const JOB_BYTES = 256;
/** The blocks to work on, and the empty ones on offer. */
export const INPUTS: usize = JOBS + MOST_JOBS * JOB_BYTES;
export const SPARES: usize = INPUTS + 4 * 1024;
export const SAMPLES: usize = SPARES + 4 * 4096;
/** Three rows of f32 for each job: its prices, their momentum and their mean. */
export const FIT: usize = SAMPLES + 8 * 4096;
const FIT_BYTES = MOST_JOBS * 3 * ROW * 4;
export const SLOPES: usize = FIT + FIT_BYTES;
export const PACKINGS: usize = SLOPES + (MOST_JOBS + 2) * ROW * 4;
export const CHARGES: usize = PACKINGS + (MOST_JOBS + 1) * 2048;
/** 48 bytes for each job and bucket, which ends within the 3 MiB that the host sets aside. */
export const PIECES: usize = CHARGES + (MOST_JOBS + 1) * ROW * 16;

/** Places in a thread's own 32 KiB, which start with the address of the block that it is filling. */
export const OWN_CHILD: usize = 64;
export const OWN_PROFILE: usize = 512;
export const OWN_ROW: usize = 1024;
export const OWN_SLOTS: usize = 4096;

export const OWN_LINE: usize = 8192;

@unmanaged
class BusyPeriod {
  everyone: u64;
  /** The jobs that have a deadline. */
  due: u64;
  jobs: i32;
  quay: i32;
  /** The quay in the coarser cells that knapsacks are packed in. */
  cells: i32;
  longest: i32;
  /** A bucket has 2 ** shift ticks. */
  shift: i32;
  buckets: i32;
  /** True when no rule tells left from right. */
  symmetric: bool;
}

export function busyPeriod(): BusyPeriod {
  return changetype<BusyPeriod>(BUSY_PERIOD);
}

@unmanaged
class Pass {
  /** Only states that rank below this are kept. */
  limit: f64;
  /** Hash tables of the layer that is being built, and of its backward bound. */
  table: usize;
  tableMask: u32;
  backwardBound: usize;
  backwardBoundMask: u32;
  spares: i32;
  /** The bytes of moves that the new states of the line carry. */
  pathBytes: i32;
}

export function pass(): Pass {
  return changetype<Pass>(PASS);
}

/** Its ranges follow it, as pairs of i32: the least room on its left and on its right. */
@unmanaged
export class Job {
  length: i32;
  release: i32;
  latest: i32;
  hold: i32;
  priority: f64;
  /** Equal jobs that may as well start before it. */
  after: u64;
  /** What it and all later jobs pay if each takes its cheapest start. */
  rest: f64;
  cells: i32;
  /** The tick within a bucket from which its departure falls in the next bucket. */
  kink: i32;
  /** The fit has set no price from this bucket on. */
  reach: i32;
  ranges: i32;
}

export function job(i: i32): Job {
  return changetype<Job>(JOBS + i * JOB_BYTES);
}

export function rangeAt(i: i32, range: i32): usize {
  return JOBS + i * JOB_BYTES + offsetof<Job>() + (range << 3);
}

export function bit(i: i32): u64 {
  return (<u64>1) << (<u64>i);
}
