import type { Findings } from '../findings.ts';
import { checkVesselCount } from '../limits.ts';
import { checkEntries, graphOf, type Line, type Lines, linesOf, numbered, warnOfRemarks } from './graph.ts';
import type { WrittenOrder } from './written.ts';

/** Up to so many vessels, the rows of a matrix are no wider than edges. */
const NARROW_MATRIX = 3;

interface Header {
  readonly n: number;
  /** Of the edges, if it is given. */
  readonly count?: number;
  /** How many lines it takes. */
  readonly lines: number;
  /** False for two numbers, which may as well be the first edge. */
  readonly isSure: boolean;
}

/** `n n m`, `n m`, or n on a line of its own with perhaps m on the next. */
function headerOf([{ values }, second]: readonly Line[]): Header | undefined {
  const [n] = values;
  if (values.length === 3)
    return values[1] === n ? { n, count: values[2], lines: 1, isSure: true } : undefined;
  if (values.length === 2) return { n, count: values[1], lines: 1, isSure: second.values.length === 3 };
  return second.values.length === 1
    ? { n, count: second.values[0], lines: 2, isSure: false }
    : { n, lines: 1, isSure: false };
}

function isEdge({ values }: Line): boolean {
  return values.length > 1 && values.slice(0, 2).every((end) => Number.isInteger(end) && end >= 0);
}

/** Without a header, the vertices are those that the edges name. */
function bareGraph(lines: Lines, findings: Findings): WrittenOrder | undefined {
  const edges = lines.numeric;
  const isBare = lines.titles.every((title) => /^"?source"?\W+target\b/i.test(title));
  if (!isBare || !edges.every((edge) => isEdge(edge) && edge.values.length === edges[0].values.length))
    return undefined;
  const vertices = [...new Set(edges.flatMap(({ values }) => values.slice(0, 2)))].sort((a, b) => a - b);
  // Pairs that never meet are rather a table of something else, such as numbered lengths.
  if (vertices.length === 2 * edges.length) return undefined;
  checkVesselCount(vertices.length, 'file');
  warnOfRemarks(lines, findings);
  return graphOf(vertices, edges, findings);
}

/**
 * Lines of two vertices and perhaps a weight; undefined for another kind of file. `isMatrix` tells whether
 * the numbers also make a file of lengths and flows, which then wins unless the header counts the edges. It is
 * absent for a file that is stated to be an edge list.
 */
export function readEdgeList(
  text: string,
  isMatrix: (() => boolean) | undefined,
  findings: Findings,
): WrittenOrder | undefined {
  const lines = linesOf(text, 3);
  if (!lines || lines.numeric.length < 2) return undefined;
  const [first] = lines.numeric;
  const header = headerOf(lines.numeric);
  const { n, count } = header ?? { n: first.values[0] };
  const edges = lines.numeric.slice(header?.lines ?? 1);
  if (edges.length === 0 || !Number.isInteger(n) || !edges.every(isEdge)) return undefined;

  const width = edges[0].values.length;
  const isInRange = edges.every(({ values: [from, to] }) => from <= n && to <= n);
  const isCounted = isInRange && count === edges.length;
  if (!(isCounted && n > NARROW_MATRIX) && isMatrix?.()) return undefined;
  const isShapedAsMatrix =
    first.values.length !== width || (edges.length === 2 * n && lines.titles.length === 0);
  if (isMatrix && !isCounted && width === n && isShapedAsMatrix) return undefined;

  const isUncounted =
    count === undefined && edges.every(({ values: [from, to] }) => from !== to) && width === 2;
  const isCutShort = count !== undefined && count > n && header?.lines === 1;
  if (
    !header ||
    !(
      header.isSure ||
      isCounted ||
      (!isMatrix && first.values.length === 1) ||
      (isInRange && (isUncounted || isCutShort))
    )
  )
    return bareGraph(lines, findings);
  const place = `line ${first.number}`;
  // A count, whole rows and a last one that may be short: that is also how a matrix starts.
  const startsAsMatrix =
    first.values.length === 1 && lines.numeric.slice(1, -1).every(({ values }) => values.length === n);
  if (isMatrix && startsAsMatrix) {
    findings.fail(
      place,
      `this may be a row-layout file of ${n} vessels that was cut short; if it is an edge list, say so with --format edge-list`,
    );
  }
  checkEntries(edges, count ?? edges.length, width, place, findings);
  warnOfRemarks(lines, findings);
  const isFromZero = edges.some(({ values: [from, to] }) => from === 0 || to === 0);
  return graphOf(numbered(n, isFromZero ? 0 : 1, place), edges, findings);
}
