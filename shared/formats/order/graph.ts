import { type Findings, quoted } from '../findings.ts';
import { checkCellCount, checkVesselCount, grouped } from '../limits.ts';
import { rangeFault } from '../quantity.ts';
import { HEAD_LENGTH } from '../text.ts';
import { FlowSums, type WrittenOrder } from './written.ts';

const BANNER = /^\s*%%?MatrixMarket[ \t]+matrix[ \t]+(\w+)[ \t]+(\w+)[ \t]*([\w-]*)/i;
const COMMENT = /^([%#]|c\s|c$)/;
/** DIMACS starts its lines with a letter, and NetworkX ends them with a dictionary. */
const TRIMMINGS = /^(p [a-z]+|[ea])\s+|\{\}$|\{'weight':|\}$/g;
const NUMBERS = /^[-+]?\.?\d[-+.\de\s,;]*$/i;

interface Line {
  readonly number: number;
  readonly values: readonly number[];
}

interface Lines {
  readonly numeric: Line[];
  /** Words that are no comment, before the numbers and after them. */
  readonly titles: string[];
  readonly remarks: { number: number; text: string }[];
}

/** Undefined at the first line that is too wide for an edge, which spares a matrix of lengths and flows the rest. */
function linesOf(text: string, widest: number): Lines | undefined {
  const lines: Lines = { numeric: [], titles: [], remarks: [] };
  for (let start = 0, number = 1; start < text.length; number++) {
    const end = text.indexOf('\n', start) + 1 || text.length;
    const line = text.slice(start, end).trim();
    start = end;
    if (line === '' || COMMENT.test(line)) continue;
    checkCellCount(number, 'file');
    const bare = line.replace(TRIMMINGS, '').trim();
    if (!NUMBERS.test(bare)) {
      if (lines.numeric.length > 0) lines.remarks.push({ number, text: line });
      else lines.titles.push(line);
      continue;
    }
    const values = bare
      .split(/[\s,;]+/, widest + 2)
      .filter(Boolean)
      .map(Number);
    if (values.length > widest) return undefined;
    lines.numeric.push({ number, values });
  }
  return lines;
}

/** Each vertex is a vessel of one section. A pair counts once, unless its two directions differ. */
function graphOf(vertices: readonly number[], edges: readonly Line[], findings: Findings): WrittenOrder {
  const names = vertices.map(String);
  const indices = new Map(vertices.map((vertex, index) => [vertex, index]));
  const sums = new FlowSums(names, findings);
  for (const { number, values } of edges) {
    const place = (): string => `line ${number}`;
    const [from, to] = [indices.get(values[0]), indices.get(values[1])];
    const weight = values[2] ?? 1;
    const fault = Number.isNaN(weight) ? 'the weight is not a number' : rangeFault(weight, 'amount');
    if (from === undefined || to === undefined) {
      findings.fault(
        place(),
        `there is no vertex ${values[from === undefined ? 0 : 1]} among ${names[0]} to ${names.at(-1)}`,
      );
    } else if (fault) findings.fault(place(), fault);
    else sums.add(from, to, weight, place);
  }
  const flows = sums.matrix;
  const differs = flows.some((row, i) =>
    row.some((flow, j) => flow > 0 && flows[j][i] > 0 && flow !== flows[j][i]),
  );
  const sizes = names.map(() => ({ amount: 1, inSections: true }));
  return { names, sizes, flows, flowCounting: differs ? 'directed' : 'undirected' };
}

function numbered(n: number, first: number, place: string): number[] {
  checkVesselCount(n, place);
  return Array.from({ length: n }, (_, index) => first + index);
}

function checkEntries(
  edges: readonly Line[],
  count: number,
  width: number,
  place: string,
  findings: Findings,
): void {
  for (const { number, values } of edges) {
    if (values.length !== width)
      findings.fault(`line ${number}`, `expected ${width} numbers, found ${values.length}`);
  }
  if (edges.length !== count)
    findings.fault(place, `announces ${grouped(count)} entries, but ${grouped(edges.length)} follow`);
  findings.settle();
}

function warnOfRemarks({ remarks }: Lines, findings: Findings): void {
  for (const { number, text } of remarks) {
    if (text !== 'EOF') findings.warn(`line ${number}`, `${quoted(text)} was taken for a remark and ignored`);
  }
}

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

/**
 * Lines of two vertices and perhaps a weight, under `n n m` or `n m`. Undefined for another kind of file.
 * `isMatrix` tells whether the numbers also make a file of lengths and flows, which then wins unless the header fits.
 */
export function readEdgeList(
  text: string,
  isMatrix: () => boolean,
  findings: Findings,
): WrittenOrder | undefined {
  const lines = linesOf(text, 3);
  const [first, ...rest] = lines?.numeric ?? [];
  if (!lines || rest.length === 0 || first.values.length < 2) return undefined;
  const width = rest[0].values.length;
  const isEdge = ({ values }: Line): boolean =>
    values.length > 1 && values.slice(0, 2).every((end) => Number.isInteger(end) && end >= 0);
  if (!isEdge(first) || !rest.every(isEdge)) return undefined;

  const [n, count] = [first.values[0], first.values[first.values.length - 1]];
  const highest = rest.reduce((most, { values }) => Math.max(most, values[0], values[1]), 0);
  const isSquare = first.values.length === 3 && first.values[1] === n;
  const mayBeHeader = isSquare || first.values.length === 2;
  const fits = mayBeHeader && count === rest.length && highest <= n;
  // With three vertices, the rows of a matrix look like edges.
  if (!(fits && n > 3) && isMatrix()) return undefined;
  if (
    n <= 3 &&
    !fits &&
    width === n &&
    (first.values.length !== width || (rest.length === 2 * n && lines.titles.length === 0))
  )
    return undefined;
  const place = `line ${first.number}`;
  if (fits || isSquare || (mayBeHeader && (width === 3 || (highest <= n && count > n)))) {
    checkEntries(rest, count, width, place, findings);
    warnOfRemarks(lines, findings);
    const isFromZero = rest.some(({ values }) => values[0] === 0 || values[1] === 0);
    return graphOf(numbered(n, isFromZero ? 0 : 1, place), rest, findings);
  }

  const edges = lines.numeric;
  const isBare = lines.titles.every((title) => /^"?source"?\W+target\b/i.test(title));
  if (!isBare || edges.some(({ values }) => values.length !== width)) return undefined;
  const vertices = [...new Set(edges.flatMap(({ values }) => values.slice(0, 2)))].sort((a, b) => a - b);
  checkVesselCount(vertices.length, 'file');
  warnOfRemarks(lines, findings);
  return graphOf(vertices, edges, findings);
}
