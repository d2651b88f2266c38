import type { ReadOptions } from '../../problem/options.ts';
import type { Findings } from '../findings.ts';
import type { Draft } from './draft.ts';
import type { NumberList } from './number-list.ts';
import { symmetryOf } from './symmetry.ts';

/** A matrix with no more than this share of unequal pairs was probably meant to be symmetric. */
const SLIP_SHARE = 0.1;

function unnamedVessels(sections: readonly number[]): Pick<Draft, 'names' | 'sizes'> {
  return {
    names: sections.map((_, index) => String(index + 1)),
    sizes: sections.map((amount) => ({ amount, inSections: true })),
  };
}

/** n lengths and a matrix. As in the literature, a symmetric or triangular one counts each pair once. */
export function readRowLayout(list: NumberList, options: ReadOptions, findings: Findings): Draft {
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

/** Two matrices. The first holds directed flows; the second, QAPLIB's distances, is not used. */
export function readQaplib(list: NumberList, options: ReadOptions, findings: Findings): Draft {
  const { vessels = list.n } = options;
  if (vessels > list.n) findings.fail('option vessels', `is ${vessels}, but the file has only ${list.n}`);
  const { lengths = new Array<number>(vessels).fill(1) } = options;
  if (lengths.length !== vessels) {
    findings.fail('option lengths', `has ${lengths.length} lengths for ${vessels} vessels`);
  }
  const flows = lengths.map((_, i) => list.row(i, 'amount', vessels));
  return { ...unnamedVessels(lengths), flows, flowCounting: 'directed' };
}
