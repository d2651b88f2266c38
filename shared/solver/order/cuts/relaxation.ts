import { bytesOf } from '../../bytes.ts';
import type { Budget } from '../../method.ts';
import { KernelPool } from '../../pool/pool.ts';
import type { Anchored } from './anchor.ts';
import { KERNEL_BASE64 } from './kernel.generated.ts';
import { type Addresses, CONTROL, layoutOf, PIVOT, tripleCount } from './layout.ts';
import { CUTS } from './parameters.ts';
import { leadingRecords, type Pool, recordsOf } from './pool.ts';
import type { Scaling } from './scaling.ts';
import type { Hold } from './tree.ts';

/**
 * What the pivots do in each iteration of ADMM, after the triples. Fresh cuts speed the bound more than further sweeps
 * do. The larger cuts take most of a sweep's time, and can miss one just before the next separation.
 */
const LAP: readonly Phase[] = ['SEPARATE', 'SWEEP', 'SWEEP', 'SWEEP_TRIANGLES'];
export const ITERATIONS_PER_ROUND: number = CUTS.lapsPerRound * LAP.length;
const PHASES_PER_LAP = 2 * LAP.length;
/** Room for a cut that is written before it is known to fit; kernel/pool.ts keeps the same. */
const POOL_SLACK = 48;
const LARGEST_MASS = 2 ** 61;
const ALL_BANNED = 7;

/** See kernel/index.ts. */
type Phase = 'TRIPLES' | 'SWEEP' | 'SWEEP_TRIANGLES' | 'SEPARATE' | 'PRESSURE' | 'BOUND' | 'RESTART';

/** How hard one round looks for cuts. */
export interface Effort {
  /** Odd and even in turn, from round to round. */
  readonly seed: number;
  /** Starts of the clique search, per pivot and lap. */
  readonly attempts: number;
  /** The least violation for which a cut is added. */
  readonly tolerance: number;
  /** True to sweep the larger cuts in every iteration. */
  readonly thorough?: boolean;
}

export interface RelaxationState {
  /** The place in the round, and the tasks of that phase still to do: first << 8 | the one after the last. */
  readonly phase: number;
  readonly span: number;
  readonly pool: Pool;
  /** Little-endian doubles: x above the diagonal, pivot by pivot and row by row; the others by triple. */
  readonly x: Uint8Array;
  readonly z: Uint8Array;
  readonly anchor: Uint8Array;
}

/** The relaxation in the kernel's memory: the two copies of y, and the pool with its multipliers. */
export class Relaxation {
  /** y for each triple a < b < c in turn, with a, b and c in the middle. It obeys the triple equations. */
  readonly z: Float64Array;
  /** Per triple: the bits 1, 2 and 4 ban a, b and c from its middle. */
  readonly bans: Uint8Array;
  readonly #bansOfRules: Uint8Array | undefined;
  readonly #berthMultipliers: Uint8Array;
  readonly #threads: KernelPool<Record<Phase, WebAssembly.Global>>;
  readonly #at: Addresses;
  readonly #bytes: Buffer;
  readonly #fields: DataView;
  readonly #scale: number;
  #phase = 0;
  #span: number;

  /** @throws KernelMemoryError */
  constructor(
    { n, lengths, weights, bans, pins = [] }: Anchored,
    scaling: Scaling,
    poolBytes: number,
    threads: number,
  ) {
    const layout = layoutOf(n, poolBytes, threads);
    const at = layout.threads[0];
    this.#threads = new KernelPool({
      base64: KERNEL_BASE64,
      bytes: layout.totalBytes,
      zeroedBytes: layout.zeroedBytes,
      layoutOf: (rank) => layout.threads[rank],
    });
    this.#threads.spawn(threads);
    const { buffer } = this.#threads.memory;
    this.#at = at;
    this.#bytes = Buffer.from(buffer);
    this.#fields = new DataView(buffer);
    this.#scale = scaling.scale;
    this.#span = n;
    this.z = new Float64Array(buffer, at.z, 3 * tripleCount(n)).fill(1 / 3);
    this.bans = new Uint8Array(buffer, at.bans, tripleCount(n));
    this.#bansOfRules = bans;
    this.#berthMultipliers = new Uint8Array(buffer, at.berthMultipliers, 8 * n * pins.length);
    for (const [index, { vessel, lean }] of pins.entries()) {
      this.#fields.setInt32(this.#field(vessel, PIVOT.lean), lean, true);
      this.#fields.setInt32(
        this.#field(vessel, PIVOT.berthMultipliers),
        at.berthMultipliers + 8 * n * index,
        true,
      );
    }
    new Float64Array(buffer, at.lengths).set(lengths);
    new Float64Array(buffer, at.weights).set(weights);
    new Float64Array(buffer, at.ease).set(scaling.ease);
    this.#fields.setFloat64(CONTROL.scale, scaling.scale, true);
    new Float64Array(buffer, CONTROL.signTable).set([1, -1]);
  }

  get cuts(): number {
    return this.#total(PIVOT.cuts);
  }

  /** The excess that z stood for at the last `bound`. It tends to the relaxation's optimum, but from either side. */
  get relaxed(): number {
    let total = 0;
    for (let first = 0; first < this.#at.n; first++)
      total += this.#fields.getFloat64(this.#field(first, PIVOT.relaxed), true);
    return total;
  }

  /** True once a pool has turned a cut away for lack of room. */
  get crowded(): boolean {
    return this.#total(PIVOT.crowded) > 0;
  }

  /** Runs the round's next phase, or the part of it that fits before the deadline. True if it ended the round. */
  step({ seed, attempts, tolerance, thorough }: Effort, { clock, deadline }: Budget): boolean {
    const lap = Math.floor(this.#phase / PHASES_PER_LAP);
    this.#fields.setInt32(CONTROL.seed, seed + Math.imul(lap, 0x7f4a7c15), true);
    this.#fields.setInt32(CONTROL.half, (seed + lap) & 1, true);
    this.#fields.setInt32(CONTROL.attempts, attempts, true);
    this.#fields.setFloat64(CONTROL.tolerance, tolerance, true);
    const planned = this.#phase % 2 === 0 ? 'TRIPLES' : LAP[(this.#phase % PHASES_PER_LAP) >> 1];
    const phase = thorough && planned === 'SWEEP_TRIANGLES' ? 'SWEEP' : planned;
    const threads = this.#threads;
    threads.post(threads.kernel[phase].value, [this.#span >> 8, this.#span & 0xff]);
    while (threads.help() && clock.now() < deadline);
    const left = threads.join();
    this.#span = left ? (left[0] << 8) | left[1] : this.#at.n;
    if (left) return false;
    this.#phase = (this.#phase + 1) % (CUTS.lapsPerRound * PHASES_PER_LAP);
    return this.#phase === 0;
  }

  /**
   * The bound that the multipliers prove: `whole` is exact and rounded up by less than 1 / `sharers`, and `value` is
   * for steering only. `meanwhile` may read z.
   */
  bound(meanwhile?: () => void, sharers = 1): { whole: number; value: number } {
    this.#run('PRESSURE', meanwhile);
    this.#run('BOUND');
    let scaled = 0n;
    let mass = 0;
    for (let pivot = 0; pivot < this.#at.n; pivot++) {
      scaled += this.#fields.getBigInt64(this.#field(pivot, PIVOT.bound), true);
      mass += this.#fields.getFloat64(this.#field(pivot, PIVOT.mass), true);
    }
    if (!(mass < LARGEST_MASS) || scaled <= 0n) return { whole: 0, value: 0 };
    const scale = BigInt(this.#scale);
    const shares = BigInt(sharers);
    return {
      whole: Number((shares * scaled + scale - 1n) / (shares * scale)),
      value: Number(scaled) / this.#scale,
    };
  }

  /** Copies the pool, into `recycled` if that is large enough. */
  copyPool(recycled?: ArrayBufferLike): Pool {
    const length = this.#total(PIVOT.usedBytes);
    const fits = recycled !== undefined && recycled.byteLength >= length;
    const records = new Uint8Array(fits ? recycled : new ArrayBuffer(2 * length), 0, length);
    const ends: number[] = [];
    for (let pivot = 0, end = 0; pivot < this.#at.n; pivot++) {
      const start = this.#at.pools + pivot * this.#at.poolBytes;
      const used = this.#fields.getInt32(this.#field(pivot, PIVOT.usedBytes), true);
      // Buffer's copy is several times as fast as `set` on shared memory.
      this.#bytes.copy(records, end, start, start + used);
      end += used;
      ends.push(end);
    }
    return {
      records,
      ends,
      ...(this.#berthMultipliers.length > 0 && { berths: this.#berthMultipliers.slice() }),
    };
  }

  /** Holds each branched triple at its corner, and leaves the rest to the rules. False if they ban such a corner. */
  hold(holds: readonly Hold[]): boolean {
    this.bans.fill(0).set(this.#bansOfRules ?? []);
    for (const { triple, corner } of holds) this.bans[triple.index] |= ALL_BANNED ^ (1 << corner);
    return holds.every(({ triple }) => this.bans[triple.index] !== ALL_BANNED);
  }

  /** Rebuilds x from z and the pool. Needed at the start, and after `load` or a change of ρ. */
  restart(rho: number): void {
    this.#fields.setFloat64(CONTROL.rho, rho, true);
    this.#run('PRESSURE');
    this.#run('RESTART');
  }

  save(): RelaxationState {
    const x = new Uint8Array(4 * this.#at.n ** 2 * (this.#at.n - 1));
    this.#eachRowOfX((row, offset) => x.set(row, offset));
    const state = { phase: this.#phase, span: this.#span, pool: this.copyPool() };
    return { ...state, x, z: new Uint8Array(bytesOf(this.z)), anchor: new Uint8Array(this.#anchor()) };
  }

  restore({ phase, span, pool, x, z, anchor }: RelaxationState, rho: number): void {
    const whole = this.load(pool, z);
    this.restart(rho);
    if (!whole) return;
    this.#phase = phase;
    this.#span = span;
    this.#anchor().set(anchor);
    this.#eachRowOfX((row, offset) => row.set(x.subarray(offset, offset + row.length)));
  }

  /**
   * Takes a pool and z. False if cuts had to be left out, because the pool was saved with more memory than there is
   * now.
   */
  load(pool: Pool, z: Uint8Array): boolean {
    bytesOf(this.z).set(z);
    this.#berthMultipliers.fill(0).set(pool.berths ?? []);
    let whole = true;
    for (let pivot = 0; pivot < this.#at.n; pivot++) {
      const records = recordsOf(pool, pivot);
      const { bytes, cuts } = leadingRecords(records, this.#at.poolBytes - POOL_SLACK);
      this.#bytes.set(records.subarray(0, bytes), this.#at.pools + pivot * this.#at.poolBytes);
      this.#fields.setInt32(this.#field(pivot, PIVOT.usedBytes), bytes, true);
      this.#fields.setInt32(this.#field(pivot, PIVOT.cuts), cuts, true);
      whole &&= bytes === records.length;
    }
    return whole;
  }

  close(): Promise<void> {
    return this.#threads.close();
  }

  /** The calling thread does `meanwhile` first, while the others start on the tasks. */
  #run(phase: Phase, meanwhile?: () => void): void {
    const threads = this.#threads;
    threads.post(threads.kernel[phase].value, [0, this.#at.n]);
    meanwhile?.();
    while (threads.help());
    threads.join();
  }

  #anchor(): Uint8Array {
    return this.#bytes.subarray(this.#at.anchor, this.#at.anchor + this.z.byteLength);
  }

  #eachRowOfX(visit: (row: Uint8Array, packedOffset: number) => void): void {
    const { n, x, squareBytes, rowBytes } = this.#at;
    for (let pivot = 0, offset = 0; pivot < n; pivot++) {
      for (let i = 0; i < n; offset += 8 * (n - ++i)) {
        const row = x + pivot * squareBytes + i * rowBytes;
        visit(this.#bytes.subarray(row + 8 * (i + 1), row + 8 * n), offset);
      }
    }
  }

  #field(pivot: number, offset: number): number {
    return this.#at.pivots + pivot * PIVOT.bytes + offset;
  }

  #total(offset: number): number {
    let total = 0;
    for (let pivot = 0; pivot < this.#at.n; pivot++)
      total += this.#fields.getInt32(this.#field(pivot, offset), true);
    return total;
  }
}
