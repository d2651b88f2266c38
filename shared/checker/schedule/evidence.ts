// What the checker can establish about the optimum, without looking at the claimed bounds.
import type { Schedule } from '../../problem/schedule/schedule.ts';
import { BadCertificate } from '../lines.ts';
import { type CheckLimits, type Flaw, roomIn } from '../verdict.ts';
import { type Ratio, ratio, times, total } from './exact.ts';
import { type Grid, gridOf, leastPull } from './grid.ts';
import { type Part, partsOf } from './parts.ts';

export interface Evidence {
  /** No plan on the position grid costs less. */
  readonly cost: Ratio;
  /** No plan waits less, in hours. */
  readonly waiting: Ratio;
  /** What shows the cost, as the subject of a sentence. */
  readonly source: string;
  /** Why higher bounds may still be true. When this is absent, a higher claim fails. */
  readonly doubt?: string;
}

function forcedWaiting({ vessels }: Grid): bigint {
  return total(vessels.map(({ priority, earliest, arrival }) => priority * BigInt(earliest - arrival)));
}

function byParts(grid: Grid, parts: ReadonlyMap<string, Part>, doubts: string[]): Evidence {
  for (const name of parts.keys()) doubts.push(`this checker does not know the certificate's part ${name}`);
  const waiting = forcedWaiting(grid);
  const units = total(grid.vessels.map((vessel) => leastPull(grid, vessel))) + grid.waitWeight * waiting;
  return {
    cost: times(ratio(units), grid.unit),
    waiting: times(ratio(waiting), grid.waitingUnit),
    source: 'giving each vessel the quay to itself',
    doubt: doubts[0],
  };
}

export async function evidenceFor(
  schedule: Schedule,
  certificate: Uint8Array | undefined,
  limits: CheckLimits,
): Promise<Evidence | Flaw> {
  try {
    const parts = certificate ? partsOf(certificate, roomIn(limits)) : new Map<string, Part>();
    const doubts = parts ? [] : ['the certificate needs more memory than there is'];
    return byParts(gridOf(schedule), parts ?? new Map(), doubts);
  } catch (error) {
    if (error instanceof BadCertificate) return { flaw: `the certificate is not valid: ${error.message}` };
    throw error;
  }
}
