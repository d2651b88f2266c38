import type { CertificateWriter } from './certificate.ts';
import { EMPTY_POOL, type Pool } from './pool.ts';
import type { Triple } from './read-z.ts';

/** A pool, and the whole bound that it proves at its node and so everywhere below. */
export interface Evidence {
  readonly pool: Pool;
  readonly bound: number;
}

/** What the children of a node start from. */
export interface Start extends Evidence {
  readonly z: Uint8Array;
}

/** A node that was split. Its children put the triple's first, second and third member in the middle. */
export interface Fork {
  readonly triple: Triple;
  /** The index of the fork above it, or `NO_FORK`. */
  readonly parent: number;
  /** Those done so far: the deflated text of a closed leaf, or the index of a fork. */
  readonly children: (Uint8Array | number)[];
  /** Dropped once all three children are done. */
  start?: Start;
}

export interface TreeState {
  readonly forks: Fork[];
  /** The fork whose next child is being solved, or `NO_FORK` at the root. */
  current: number;
  /** The best for the node being solved. */
  evidence: Evidence;
}

/** A triple on the way to a node, and which of its members is in the middle there: 0, 1 or 2. */
export interface Hold {
  readonly triple: Triple;
  readonly corner: number;
}

export const NO_FORK = -1;
const CHILDREN = 3;

// Loaded on first use, since most proofs need no tree.
const zlib = (): typeof import('node:zlib') => process.getBuiltinModule('node:zlib');

const startBytes = ({ start }: Fork): number => (start ? start.pool.records.length + start.z.length : 0);

/**
 * Branch and bound's tree. The open fork with the lowest bound goes first, so that the bound on the whole rises. While
 * the open forks take more than their room, the newest goes first, which closes forks as fast as it opens them.
 */
export class Tree {
  readonly state: TreeState;
  readonly #writer: CertificateWriter;
  readonly #roomForOpen: number;
  /** The indices of the forks with a child still to solve, rising. */
  readonly #open: number[];
  #leaves = 0;
  #leafBytes = 0;
  /** The memory of this node's own evidence. Inherited and restored evidence shares its memory with others. */
  #recyclable: ArrayBufferLike | undefined;

  constructor(writer: CertificateWriter, roomForOpen: number, saved?: TreeState) {
    this.#writer = writer;
    this.#roomForOpen = roomForOpen;
    this.state = saved ?? { forks: [], current: NO_FORK, evidence: { pool: EMPTY_POOL, bound: 0 } };
    const { forks } = this.state;
    this.#open = [...forks.keys()].filter((index) => forks[index].start);
    for (const child of forks.flatMap(({ children }) => children))
      if (typeof child !== 'number') this.#count(child);
  }

  get nodes(): number {
    return this.state.forks.length + this.#leaves + 1;
  }

  get bytes(): number {
    return this.#leafBytes + this.#openBytes();
  }

  /** The bound on every order not yet ruled out. */
  get bound(): number {
    return this.#open.reduce(
      (least, fork) => Math.min(least, this.#boundOf(fork)),
      this.state.evidence.bound,
    );
  }

  /** From the node being solved up to the root. */
  get holds(): Hold[] {
    const { forks, current } = this.state;
    const holds: Hold[] = [];
    for (let at = current, below = NO_FORK; at !== NO_FORK; [at, below] = [forks[at].parent, at]) {
      const { triple, children } = forks[at];
      holds.push({ triple, corner: below === NO_FORK ? children.length : children.indexOf(below) });
    }
    return holds;
  }

  /** Takes better evidence for the node being solved. `copy` may reuse the memory of the evidence replaced. */
  improve(bound: number, copy: (recycled?: ArrayBufferLike) => Pool): void {
    const pool = copy(this.#recyclable);
    this.state.evidence = { bound, pool };
    this.#recyclable = pool.records.buffer;
  }

  /** Splits the node being solved, and moves to the next one. */
  branch(triple: Triple, z: Uint8Array): Start {
    const { forks, current, evidence } = this.state;
    // The copy lets go of the room that the pool had to grow in.
    const pool = { ...evidence.pool, records: evidence.pool.records.slice() };
    this.#open.push(forks.length);
    forks.push({ triple, parent: current, children: [], start: { pool, bound: evidence.bound, z } });
    return this.#moveOn(forks.length - 1);
  }

  /** Files the node being solved as a leaf, and moves to the next one. There must be a next one. */
  closeNode(): Start {
    const text = Buffer.concat([...this.#writer.leaf(this.state.evidence.pool)]);
    // The copy lets go of zlib's larger buffer.
    const leaf = new Uint8Array(zlib().deflateRawSync(text, { level: 1 }));
    this.#count(leaf);
    return this.#moveOn(leaf);
  }

  /** A fork with an untouched child proves no more than it did as a leaf, and is written as that. */
  *certificate(): Generator<Uint8Array> {
    const { forks, evidence } = this.state;
    yield this.#writer.header();
    const waiting: (Uint8Array | number | Pool)[] = [forks.length > 0 ? 0 : evidence.pool];
    for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
      if (node instanceof Uint8Array) {
        yield zlib().inflateRawSync(node);
      } else if (typeof node !== 'number') {
        yield* this.#writer.leaf(node);
      } else if (forks[node].start && !this.#onLastChild(node)) {
        waiting.push((forks[node].start as Start).pool);
      } else {
        yield this.#writer.branch(forks[node].triple);
        waiting.push(...[...forks[node].children, evidence.pool].slice(0, CHILDREN).reverse());
      }
    }
  }

  #moveOn(done: Uint8Array | number): Start {
    const { state } = this;
    const open = this.#open;
    if (state.current !== NO_FORK && state.forks[state.current].children.push(done) === CHILDREN) {
      state.forks[state.current].start = undefined;
      open.splice(open.indexOf(state.current), 1);
    }
    const startOf = (fork: number): Start => state.forks[fork].start as Start;
    state.current =
      this.#openBytes() > this.#roomForOpen
        ? open[open.length - 1]
        : open.reduce((lowest, fork) => (startOf(fork).bound <= startOf(lowest).bound ? fork : lowest));
    const start = startOf(state.current);
    state.evidence = { pool: start.pool, bound: start.bound };
    return start;
  }

  #onLastChild(fork: number): boolean {
    return fork === this.state.current && this.state.forks[fork].children.length === CHILDREN - 1;
  }

  #boundOf(fork: number): number {
    return (this.#onLastChild(fork) ? this.state.evidence : (this.state.forks[fork].start as Start)).bound;
  }

  #openBytes(): number {
    return this.#open.reduce((bytes, fork) => bytes + startBytes(this.state.forks[fork]), 0);
  }

  #count(leaf: Uint8Array): void {
    this.#leaves++;
    this.#leafBytes += leaf.length;
  }
}
