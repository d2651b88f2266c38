import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { CertificateWriter } from './certificate.ts';
import { EMPTY_POOL, type Pool } from './pool.ts';
import type { Triple } from './read-z.ts';

/** A pool, and the whole bound that it proves at its node and so everywhere below. */
export interface Evidence {
  readonly pool: Pool;
  readonly bound: number;
}

/** A node on the way from the root to the one being solved. */
export interface Fork extends Evidence {
  readonly triple: Triple;
  /** Which of the triple's members is in the middle on that way: 0, 1 or 2. */
  child: number;
  /** The node's z, for its children to start from. */
  readonly z: Uint8Array;
  /** How many pieces of the certificate come before this node. */
  readonly piecesBefore: number;
}

export interface TreeState {
  /** The certificate up to the node being solved: one deflated piece of text per node. */
  readonly pieces: Uint8Array[];
  readonly path: Fork[];
  /** The best for the node being solved. */
  evidence: Evidence;
}

const LAST_CHILD = 2;

/** Branch and bound's tree, walked depth first, which is also the order in which a certificate lists it. */
export class Tree {
  readonly state: TreeState;
  readonly #writer: CertificateWriter;
  #pieceBytes: number;
  /** The memory of this node's own evidence. Inherited and restored evidence shares its memory with others. */
  #recyclable: ArrayBufferLike | undefined;

  constructor(writer: CertificateWriter, saved?: TreeState) {
    this.#writer = writer;
    this.state = saved ?? { pieces: [], path: [], evidence: { pool: EMPTY_POOL, bound: 0 } };
    this.#pieceBytes = this.state.pieces.reduce((bytes, piece) => bytes + piece.length, 0);
  }

  get nodes(): number {
    return this.state.pieces.length + 1;
  }

  get bytes(): number {
    return this.state.path.reduce(
      (bytes, { pool, z }) => bytes + pool.records.length + z.length,
      this.#pieceBytes,
    );
  }

  /** The bound on every order not yet ruled out. Bounds rise along the path, so the highest open fork sets it. */
  get bound(): number {
    return (this.#highestOpenFork() ?? this.state.evidence).bound;
  }

  /** Takes better evidence for the node being solved. `copy` may reuse the memory of the evidence replaced. */
  improve(bound: number, copy: (recycled?: ArrayBufferLike) => Pool): void {
    const pool = copy(this.#recyclable);
    this.state.evidence = { bound, pool };
    this.#recyclable = pool.records.buffer;
  }

  /** Splits the node being solved, and moves to its first child. */
  branch(triple: Triple, z: Uint8Array): void {
    const { path, pieces, evidence } = this.state;
    path.push({ ...evidence, triple, child: 0, z, piecesBefore: pieces.length });
    this.#recyclable = undefined;
    this.#append([this.#writer.branch(triple)]);
  }

  /** Files the node being solved as a leaf, and moves to the next one. There must be a next one. */
  closeNode(): Fork {
    const { path, evidence } = this.state;
    this.#append([...this.#writer.leaf(evidence.pool)]);
    path.length = path.findLastIndex(({ child }) => child < LAST_CHILD) + 1;
    const fork = path[path.length - 1];
    fork.child++;
    this.state.evidence = { pool: fork.pool, bound: fork.bound };
    return fork;
  }

  /** An unfinished subtree proves no more than its root did, so that root is written as a leaf. */
  *certificate(): Generator<Uint8Array> {
    const open = this.#highestOpenFork();
    yield this.#writer.header();
    for (const piece of this.state.pieces.slice(0, open?.piecesBefore)) yield inflateRawSync(piece);
    yield* this.#writer.leaf((open ?? this.state.evidence).pool);
  }

  #highestOpenFork(): Fork | undefined {
    return this.state.path.find(({ child }) => child < LAST_CHILD);
  }

  #append(text: Uint8Array[]): void {
    // The copy lets go of zlib's larger buffer.
    const piece = new Uint8Array(deflateRawSync(Buffer.concat(text), { level: 1 }));
    this.state.pieces.push(piece);
    this.#pieceBytes += piece.length;
  }
}
