import type { ProofKind } from '../../problem/order/result.ts';
import { BadCertificate } from '../lines.ts';
import type { Flaw } from '../verdict.ts';
import { certify } from './certificate.ts';
import { doublesOf } from './doubles.ts';
import { boundByQueues, boundByTriples } from './formulas.ts';
import { OutOfReach, type Problem } from './problem.ts';
import { leastExcess, subsetsFit } from './subsets.ts';

/** Up to here the checker finds the optimum itself, in about a second, whatever the proof was. */
const ALWAYS_RECOMPUTED = 24;

/** What the checker has established about the optimum, without looking at the claimed bound. */
export interface Evidence {
  /** No order has a smaller excess. */
  readonly excess: bigint;
  /** What shows it, as the subject of a sentence. */
  readonly source: string;
  /** Why a higher bound may still be true. When this is absent, a higher claim fails. */
  readonly doubt?: string;
}

const counted = (count: number, one: string, many: string): string => `${count} ${count === 1 ? one : many}`;

function byFormulas(problem: Problem, doubt: string): Evidence {
  const doubles = doublesOf(problem);
  const bound = Math.max(boundByTriples(doubles), boundByQueues(doubles));
  return { excess: BigInt(bound) * doubles.factor, source: 'a formula over each triple or vessel', doubt };
}

async function byCertificate(problem: Problem, gzipped: Uint8Array, bytes: number): Promise<Evidence | Flaw> {
  try {
    const { excess, cuts, leaves } = await certify(problem, gzipped, bytes);
    const size = `${counted(cuts, 'cut', 'cuts')} in ${counted(leaves, 'leaf', 'leaves')}`;
    return { excess, source: `the certificate (${size})` };
  } catch (error) {
    if (error instanceof BadCertificate) return { flaw: `the certificate is not valid: ${error.message}` };
    if (error instanceof OutOfReach) return byFormulas(problem, error.message);
    throw error;
  }
}

function bySubsets(problem: Problem, memoryBytes: number): Evidence {
  const doubles = doublesOf(problem);
  if (!subsetsFit(doubles, memoryBytes)) {
    return byFormulas(problem, 'recomputing the optimum needs more memory than there is');
  }
  return {
    excess: BigInt(leastExcess(doubles)) * doubles.factor,
    source: 'recomputing over all subsets',
    ...(doubles.factor > 1n && {
      doubt: 'the numbers have too many digits to recompute the optimum exactly',
    }),
  };
}

/** A certificate that is given is always what counts, whichever kind of proof the result names. */
export async function evidenceFor(
  problem: Problem,
  kind: ProofKind,
  certificate: Uint8Array | undefined,
  memoryBytes: number,
): Promise<Evidence | Flaw> {
  if (certificate) return byCertificate(problem, certificate, memoryBytes);
  if (kind === 'certificate') return { flaw: 'the result rests on a certificate, and there is none' };
  if (kind === 'dp' || problem.lengths.length <= ALWAYS_RECOMPUTED) return bySubsets(problem, memoryBytes);
  return byFormulas(problem, 'there is no certificate, and the instance is too large to solve again');
}
