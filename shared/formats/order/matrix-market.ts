import type { Findings } from '../findings.ts';
import { HEAD_LENGTH } from '../text.ts';
import { checkEntries, graphOf, type Line, linesOf, numbered, warnOfRemarks } from './graph.ts';
import type { WrittenOrder } from './written.ts';

const BANNER = /^\s*%%?MatrixMarket[ \t]+matrix[ \t]+(\w+)[ \t]+(\w+)[ \t]*([\w-]*)/i;

/** A dense matrix is given column by column; of a symmetric one, only the lower triangle. */
function denseEntries(n: number, isGeneral: boolean, entries: readonly Line[]): Line[] {
  const edges: Line[] = [];
  for (let column = 1; column <= n; column++) {
    for (let row = isGeneral ? 1 : column; row <= n; row++) {
      const { number, values } = entries[edges.length];
      edges.push({ number, values: [row, column, values[0]] });
    }
  }
  return edges;
}

export function isMatrixMarket(text: string): boolean {
  return BANNER.test(text.slice(0, HEAD_LENGTH));
}

export function readMatrixMarket(text: string, findings: Findings): WrittenOrder {
  if (!isMatrixMarket(text))
    findings.fail('line 1', 'expected a banner such as "%%MatrixMarket matrix coordinate real general"');
  const [, layout, field, symmetry] = (text.slice(0, HEAD_LENGTH).match(BANNER) ?? []).map((word) =>
    word.toLowerCase(),
  );
  const lines =
    linesOf(text, 4) ?? findings.fail('file', 'has a line of more numbers than Matrix Market allows');
  const [size = findings.fail('file', "has no line with the matrix's size"), ...entries] = lines.numeric;
  const place = `line ${size.number}`;
  const [n, columns, count] = size.values;
  const isDense = layout === 'array';
  if (!size.values.every(Number.isInteger) || size.values.length !== (isDense ? 2 : 3)) {
    findings.fail(place, `expected the numbers of rows and columns${isDense ? '' : ' and of entries'}`);
  }
  if (n !== columns) findings.fail(place, `the matrix is ${n} by ${columns}, but flows need a square one`);
  const vertices = numbered(n, 1, place);
  const isGeneral = symmetry === 'general' || symmetry === '';
  const weights = field === 'pattern' ? 0 : field === 'complex' ? 2 : 1;
  if (isDense) checkEntries(entries, isGeneral ? n * n : (n * (n + 1)) / 2, 1, place, findings);
  else checkEntries(entries, count, 2 + weights, place, findings);
  warnOfRemarks(lines, findings);

  const edges = isDense ? denseEntries(n, isGeneral, entries) : entries;
  if (weights < 2 && !edges.some(({ values }) => values[2] < 0)) return graphOf(vertices, edges, findings);
  findings.warn('file', 'has negative or complex values, which are no flows; each entry but 0 counts as 1');
  const pattern = edges.filter(({ values }) => values.slice(2).some(Boolean));
  return graphOf(
    vertices,
    pattern.map(({ number, values }) => ({ number, values: values.slice(0, 2) })),
    findings,
  );
}
