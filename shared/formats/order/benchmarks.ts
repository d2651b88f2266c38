import { InputError } from '../../problem/errors.ts';
import type { GraphFormatName, ReadOptions } from '../../problem/options.ts';
import { Findings } from '../findings.ts';
import { isMetric } from './distances.ts';
import { readEdgeList } from './edge-list.ts';
import { isMatrixMarket, readMatrixMarket } from './matrix-market.ts';
import { type ListFormat, NumberList } from './number-list.ts';
import { symmetryOf } from './symmetry.ts';
import type { WrittenOrder } from './written.ts';

/** A matrix with no more than this share of unequal pairs was probably meant to be symmetric. */
const SLIP_SHARE = 0.1;

const LIST_FORMATS: readonly ListFormat[] = ['row-layout', 'qaplib'];

function unnamedVessels(sections: readonly number[]): Pick<WrittenOrder, 'names' | 'sizes'> {
  return {
    names: sections.map((_, index) => String(index + 1)),
    sizes: sections.map((amount) => ({ amount, inSections: true })),
  };
}

/** n lengths and a matrix. As in the literature, a symmetric or triangular one counts each pair once. */
function readRowLayout(list: NumberList, options: ReadOptions, findings: Findings): WrittenOrder {
  const lengths = list.row(0, 'length');
  const flows = lengths.map((_, i) => list.row(1 + i, 'amount'));
  const { pairs, unequalPairs, triangular } = symmetryOf(flows);
  const directed = unequalPairs > 0 && !triangular;
  if (directed && unequalPairs <= SLIP_SHARE * pairs && options.flows === undefined) {
    findings.warn(
      'flows',
      `the matrix is symmetric in all but ${unequalPairs} of ${pairs} pairs, so both directions were added`,
    );
  }
  return { ...unnamedVessels(lengths), flows, flowCounting: directed ? 'directed' : 'undirected' };
}

/** Two matrices. One holds directed flows; the other, QAPLIB's distances, is not used. */
function readQaplib(list: NumberList, options: ReadOptions, findings: Findings): WrittenOrder {
  const { vessels = list.n } = options;
  if (vessels > list.n) findings.fail('option vessels', `is ${vessels}, but the file has only ${list.n}`);
  const { lengths = new Array<number>(vessels).fill(1) } = options;
  if (lengths.length !== vessels) {
    findings.fail('option lengths', `has ${lengths.length} lengths for ${vessels} vessels`);
  }
  const { n } = list;
  const holdsDistances = (matrix: number): boolean => isMetric(n, (i, j) => list.peek(matrix * n + i, j));
  if (options.matrix === undefined && n > 2 && holdsDistances(0) && !holdsDistances(1)) {
    findings.warn(
      'flows',
      'were taken from the first matrix, which looks like a table of distances; for the other, use --matrix second',
    );
  }
  const first = options.matrix === 'second' ? n : 0;
  const flows = lengths.map((_, i) => list.row(first + i, 'amount', vessels));
  return { ...unnamedVessels(lengths), flows, flowCounting: 'directed' };
}

/** True when the count of the numbers is just that of a row layout or a QAPLIB file. */
function isList(text: string): boolean {
  try {
    const findings = new Findings();
    return new NumberList(text, LIST_FORMATS, findings).n > 0 && findings.warnings.length === 0;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** A file of numbers alone, and the name of its format. */
export function readNumbers(
  text: string,
  stated: ListFormat | GraphFormatName | undefined,
  options: ReadOptions,
  findings: Findings,
): [string, WrittenOrder] {
  if (stated === 'matrix-market' || (!stated && isMatrixMarket(text)))
    return ['Matrix Market', readMatrixMarket(text, findings)];
  if (stated === 'edge-list') {
    const graph = readEdgeList(text, undefined, findings);
    return [
      'an edge list',
      graph ?? findings.fail('file', 'is no edge list: each line needs two vertices, and may have a weight'),
    ];
  }
  const graph = stated ? undefined : readEdgeList(text, () => isList(text), findings);
  if (graph) return ['an edge list', graph];
  const list = new NumberList(text, stated ? [stated] : LIST_FORMATS, findings);
  return [list.format, (list.format === 'qaplib' ? readQaplib : readRowLayout)(list, options, findings)];
}
