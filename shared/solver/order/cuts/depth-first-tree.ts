import { tripleIndex } from './layout.ts';
import { type Evidence, type Fork, NO_FORK, type Start, type TreeState } from './tree.ts';

/** The tree in checkpoints of the first release, which walked it depth first. */
export interface DepthFirstTree {
  /** The certificate up to the node being solved: one deflated piece of text per node. */
  readonly pieces: readonly Uint8Array[];
  /** The forks from the root to that node, each with the number of pieces before its own. */
  readonly path: readonly (Start & { readonly piecesBefore: number })[];
  readonly evidence: Evidence;
}

export function fromDepthFirst(n: number, { pieces, path, evidence }: DepthFirstTree): TreeState {
  const { inflateRawSync } = process.getBuiltinModule('node:zlib');
  const starts = new Map(path.map(({ piecesBefore, pool, bound, z }) => [piecesBefore, { pool, bound, z }]));
  const forks: Fork[] = [];
  const open: number[] = [];
  for (const [position, piece] of pieces.entries()) {
    const parent = open.at(-1) ?? NO_FORK;
    const branch = /^branch (\d+) (\d+) (\d+)/.exec(inflateRawSync(piece).toString('latin1', 0, 20));
    if (parent !== NO_FORK && forks[parent].children.push(branch ? forks.length : piece) === 3) {
      forks[parent].start = undefined;
      open.pop();
    }
    if (!branch) continue;
    const [a, b, c] = branch.slice(1).map((number) => Number(number) - 1);
    open.push(forks.length);
    const triple = { index: tripleIndex(n, a, b, c), vessels: [a, b, c] };
    forks.push({ triple, parent, children: [], start: starts.get(position) });
  }
  return { forks, current: open.at(-1) ?? NO_FORK, evidence };
}
