const LEAF = new TextEncoder().encode('leaf\n');

/** A node's first piece starts with `leaf` or `branch`, and a list of cuts with a digit. */
const startsNode = (piece: Uint8Array): boolean => piece[0] > '9'.charCodeAt(0);

/**
 * One certificate from those of several groups, which have the same header. Each tree takes the place of the last
 * leaf of the one before, and the very last leaf lists the cuts of all those last leaves.
 */
export function* chained(certificates: readonly Iterable<Uint8Array>[]): Generator<Uint8Array> {
  const lastCuts: Uint8Array[] = [];
  for (const [index, certificate] of certificates.entries()) {
    let node: Uint8Array[] | undefined;
    for (const piece of certificate) {
      if (!node) {
        if (index === 0) yield piece;
        node = [];
        continue;
      }
      if (startsNode(piece)) yield* node.splice(0);
      node.push(piece);
    }
    const [first, ...rest] = node as Uint8Array[];
    lastCuts.push(first.subarray(LEAF.length), ...rest);
  }
  yield LEAF;
  yield* lastCuts;
}
