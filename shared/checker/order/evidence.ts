import type { ProofKind } from '../../problem/order/result.ts';
import { BadCertificate } from '../lines.ts';
import type { Flaw } from '../verdict.ts';
import { certify } from './certificate.ts';
import { doublesOf } from './doubles.ts';
import { boundByQueues, boundByTriples } from './formulas.ts';
import { groupsOf, restricted } from './groups.ts';
import { type Means, OutOfReach, type Problem } from './problem.ts';
import { hubOf, leastStarExcess } from './star.ts';
import { leastExcess, leastExcessUnder, subsetsFit } from './subsets.ts';

/** Up to here the checker finds the optimum itself, in about a second, whatever the proof was. */
const ALWAYS_RECOMPUTED = 24;

/** What the checker has established about the optimum. */
export interface Evidence {
  /** No order has a smaller excess. */
  readonly excess: bigint;
  /** What shows it, as the subject of a sentence. */
  readonly source: string;
  /** Why a higher bound may still be true. When this is absent, a higher claim fails. */
  readonly doubt?: string;
}

export interface Claimed {
  readonly kind: ProofKind;
  readonly certificate: Uint8Array | undefined;
  /** True for a bound that bears the claim out, so that no other reading need be tried. */
  suffices(excess: bigint): boolean;
}

const counted = (count: number, one: string, many: string): string => `${count} ${count === 1 ? one : many}`;

function byFormulas(problem: Problem, doubt?: string): Evidence {
  const doubles = doublesOf(problem);
  const bound = Math.max(boundByTriples(doubles), boundByQueues(doubles));
  return { excess: BigInt(bound) * doubles.factor, source: 'a formula over each triple or vessel', doubt };
}

/** @throws OutOfReach */
function recomputed(problem: Problem, kind: ProofKind, means: Means): Evidence {
  const { rules } = problem;
  const doubles = doublesOf(problem);
  const found = (excess: number, source: string): Evidence => ({
    excess: BigInt(excess) * doubles.factor,
    source,
    ...(doubles.factor > 1n && {
      doubt: 'the numbers have too many digits to recompute the optimum exactly',
    }),
  });
  const hub = rules ? undefined : hubOf(doubles);
  if (hub !== undefined)
    return found(leastStarExcess(doubles, hub, means), 'recomputing the side of each feeder');
  if (kind !== 'dp' && problem.lengths.length > ALWAYS_RECOMPUTED) {
    throw new OutOfReach('there is no certificate, and the instance is too large to solve again');
  }
  if (!subsetsFit(doubles, means.memoryBytes)) {
    throw new OutOfReach('recomputing the optimum needs more memory than there is');
  }
  const excess = rules ? leastExcessUnder(rules, doubles, means) : leastExcess(doubles, means);
  return found(excess, 'recomputing over all subsets');
}

function withoutCuts(problem: Problem, kind: ProofKind, means: Means): Evidence {
  if (kind === 'certificate') return byFormulas(problem);
  try {
    return recomputed(problem, kind, means);
  } catch (error) {
    if (error instanceof OutOfReach) return byFormulas(problem, error.message);
    throw error;
  }
}

function sumOf(parts: readonly Evidence[]): Evidence {
  if (parts.length === 1) return parts[0];
  const telling = parts.filter(({ excess }) => excess > 0n);
  const sources = new Set((telling.length > 0 ? telling : parts.slice(0, 1)).map(({ source }) => source));
  return {
    excess: parts.reduce((sum, { excess }) => sum + excess, 0n),
    source: `${[...sources].join(', or ')}, for each of ${parts.length} separate groups,`,
    doubt: parts.find(({ doubt }) => doubt)?.doubt,
  };
}

/** @throws BadCertificate, OutOfReach */
async function byCertificate(
  problem: Problem,
  claimed: Claimed,
  gzipped: Uint8Array,
  means: Means,
): Promise<Evidence> {
  const groups = groupsOf(problem);
  const { excess, byGroup, spansGroups, cuts, leaves } = await certify(problem, gzipped, means, groups);
  const source = `the certificate (${counted(cuts, 'cut', 'cuts')} in ${counted(leaves, 'leaf', 'leaves')})`;
  if (groups.length === 1 || claimed.suffices(excess)) return { excess, source };
  const whole = spansGroups ? (await certify(problem, gzipped, means)).excess : 0n;
  if (claimed.suffices(whole)) return { excess: whole, source };
  const apart = sumOf(
    groups.map((vessels, group) => {
      const own = byGroup.get(group);
      return own === undefined
        ? withoutCuts(restricted(problem, vessels), claimed.kind, means)
        : { excess: own, source };
    }),
  );
  return apart.excess < whole ? { excess: whole, source } : apart;
}

/** A certificate that is given counts for every group that it names, whichever kind of proof the result claims. */
export async function evidenceFor(
  problem: Problem,
  claimed: Claimed,
  means: Means,
): Promise<Evidence | Flaw> {
  const { kind, certificate } = claimed;
  if (!certificate) {
    if (kind === 'certificate') return { flaw: 'the result rests on a certificate, and there is none' };
    return sumOf(groupsOf(problem).map((vessels) => withoutCuts(restricted(problem, vessels), kind, means)));
  }
  try {
    return await byCertificate(problem, claimed, certificate, means);
  } catch (error) {
    if (error instanceof BadCertificate) return { flaw: `the certificate is not valid: ${error.message}` };
    if (error instanceof OutOfReach) return byFormulas(problem, error.message);
    throw error;
  }
}
