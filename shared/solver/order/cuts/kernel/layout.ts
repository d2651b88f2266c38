// The host lays memory out (see ../layout.ts) and passes the addresses in; the kernel allocates nothing.

export declare const n: i32;
/** f64 per vessel, and per pair. */
export declare const lengths: i32;
export declare const weights: i32;
/** f64 per vessel. A cell's step size is the product of its three vessels' `ease`, over ρ. */
export declare const ease: i32;
/** A square of f64 per pivot, used above its diagonal: the copy of y that obeys the cuts. */
export declare const x: i32;
/** Shaped like x, in i64: Σ multiplier · σ_i σ_j over the pool. */
export declare const pressure: i32;
export declare const rowBytes: i32;
export declare const squareBytes: i32;
/** Three f64 per triple a < b < c, for a, b and c in the middle: the copy of y that obeys the triple equations. */
export declare const z: i32;
/** Shaped like z: z − u, the point that the pivots project. */
export declare const anchor: i32;
/** A byte per triple: the bits 1, 2 and 4 ban a, b and c from its middle. */
export declare const bans: i32;
declare const pivots: i32;
export declare const pools: i32;
export declare const poolBytes: i32;
/** This thread's own working space. */
export declare const view: i32;
export declare const viewRowBytes: i32;
/** An i16 per vessel, and an i32 per member, of the set that cliques.ts searches. */
export declare const pulls: i32;
export declare const vacancies: i32;
export declare const members: i32;
export declare const ordered: i32;
/** The pairs that triangles.ts has found violated. */
export declare const suspects: i32;
/** The members of the cut that sweep.ts projects on. */
export declare const slots: i32;
/** For pool.ts: up to `mostMarks` bits, the open pool's larger cuts, and the address of each. */
export declare const marks: i32;
export declare const mostMarks: i32;
export declare const listed: i32;
export declare const spare: i32;

/** What the host sets before a phase. */
@unmanaged
class Control {
  seed: u32;
  /** Starts of the clique search, per pivot. */
  attempts: i32;
  rho: f64;
  /** Multipliers are certified as whole multiples of 1 / scale. */
  scale: f64;
  /** The least violation for which a cut is added. */
  tolerance: f64;
  /** Which half of the pairs to look at for triangles: 0 or 1. */
  half: i32;
}

/** The address of the doubles 1 and −1. */
export const SIGN_TABLE = 128;

export function control(): Control {
  return changetype<Control>(72);
}

@unmanaged
export class Pivot {
  usedBytes: i32;
  cuts: i32;
  /** This pivot's share of the bound, times the scale. */
  bound: i64;
  /** At least the size of every sum formed for the bound, so that the host can rule out overflow. */
  mass: f64;
  /** 1 once a violated cut was turned away for lack of room. */
  crowded: u32;
  /** For a pivot that is pinned to a berth; see berths.ts. */
  lean: i32;
  /** The address of an f64 per vessel, or 0 if the pivot is not pinned. */
  berthMultipliers: i32;
  /** The excess that z gives the triples that start with this vessel. */
  relaxed: f64;
}

export function pivotAt(m: i32): Pivot {
  return changetype<Pivot>(pivots + m * 64);
}

export function at(array: i32, index: i32): f64 {
  return load<f64>(array + (index << 3));
}

/** The offset in `x` or `pressure` of y(m, i, j), for i < j. */
export function cell(m: i32, i: i32, j: i32): i32 {
  return m * squareBytes + i * rowBytes + (j << 3);
}

/** The number of triples whose first vessel comes before a. */
export function triplesBefore(a: i32): i32 {
  const rest = n - a;
  return (n * (n - 1) * (n - 2) - rest * (rest - 1) * (rest - 2)) / 6;
}
