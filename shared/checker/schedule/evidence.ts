// What the checker can establish about the optimum, without looking at the claimed bounds.
import type { Schedule } from '../../problem/schedule/schedule.ts';
import { BadCertificate } from '../lines.ts';
import { type CheckLimits, type Flaw, roomIn } from '../verdict.ts';
import type { Evidence } from './established.ts';
import { divideUp, ratio, times, total } from './exact.ts';
import { type Grid, gridOf, leastPull } from './grid.ts';
import { proveLagrangian, type Reach } from './lagrangian/prove.ts';
import { OutOfReach } from './lagrangian/read.ts';
import { type Part, partsOf } from './parts.ts';
import { TERMINAL_PARTS, terminalEvidence } from './terminal/evidence.ts';
import { isTerminal } from './terminal/service.ts';
import { Allowance } from './waiting/layer.ts';
import { proveWaiting } from './waiting/prove.ts';

const KNOWN_PARTS = ['waiting', 'rents'];
const LAGRANGIAN_VERSION = 1;
const MILLI_MINUTES_IN_HOUR = 60_000n;

/** A bound on the grid, and why a part may hold more than that. */
interface Proven {
  readonly least: bigint;
  readonly doubt?: string;
}

async function leastWaiting(
  schedule: Schedule,
  { vessels, waitingUnit }: Grid,
  part: Part | undefined,
  limits: CheckLimits,
): Promise<Proven | Flaw> {
  if (!part) return { least: total(vessels.map((own) => own.priority * BigInt(own.earliest - own.arrival))) };
  const proven = await proveWaiting(schedule, part.version, part.body, limits);
  if ('flaw' in proven) return proven;
  const least = divideUp(proven.milliMinutes * waitingUnit.under, MILLI_MINUTES_IN_HOUR * waitingUnit.over);
  return { least, doubt: proven.doubt };
}

function leastByLagrangian(grid: Grid, part: Part | undefined, waiting: bigint, reach: Reach): Proven {
  if (!part) return { least: 0n };
  if (part.version !== LAGRANGIAN_VERSION) {
    return { least: 0n, doubt: `this checker does not know version ${part.version} of the rents part` };
  }
  try {
    return { least: proveLagrangian(grid, part.body, waiting, reach) };
  } catch (error) {
    if (error instanceof OutOfReach) return { least: 0n, doubt: error.message };
    throw error;
  }
}

function unreadParts(
  parts: ReadonlyMap<string, Part> | undefined,
  known: readonly string[],
): string | undefined {
  if (!parts) return 'the certificate needs more memory than there is';
  const unknown = [...parts.keys()].find((name) => !known.includes(name));
  return unknown && `this checker does not know the certificate's part ${unknown}`;
}

/** @throws BadCertificate */
async function establish(
  schedule: Schedule,
  certificate: Uint8Array | undefined,
  limits: CheckLimits,
): Promise<Evidence | Flaw> {
  const deadline = performance.now() + 1000 * (limits.seconds ?? Infinity);
  const parts = certificate ? await partsOf(certificate, roomIn(limits)) : new Map<string, Part>();
  // The other half holds the certificate's text.
  const reach = { bytes: roomIn(limits) / 2, deadline };
  if (isTerminal(schedule)) {
    const misplaced = KNOWN_PARTS.find((name) => parts?.has(name));
    if (misplaced) throw new BadCertificate(`the part ${misplaced} proves nothing for a terminal`);
    const evidence = terminalEvidence(schedule, parts, reach, new Allowance(limits));
    return { ...evidence, doubt: unreadParts(parts, TERMINAL_PARTS) ?? evidence.doubt };
  }
  const grid = gridOf(schedule);
  const waiting = await leastWaiting(schedule, grid, parts?.get('waiting'), limits);
  if ('flaw' in waiting) return waiting;
  const alone =
    total(grid.vessels.map((vessel) => leastPull(grid, vessel))) + grid.waitWeight * waiting.least;
  const lagrangian = leastByLagrangian(grid, parts?.get('rents'), waiting.least, reach);
  const byLagrangian = lagrangian.least > alone;
  return {
    cost: times(ratio(byLagrangian ? lagrangian.least : alone), grid.unit),
    waiting: times(ratio(waiting.least), grid.waitingUnit),
    source:
      byLagrangian || parts?.has('waiting') ? 'the certificate' : 'giving each vessel the quay to itself',
    doubt: unreadParts(parts, KNOWN_PARTS) ?? waiting.doubt ?? lagrangian.doubt,
  };
}

export function evidenceFor(...given: Parameters<typeof establish>): Promise<Evidence | Flaw> {
  return establish(...given).catch((error: unknown) => {
    if (error instanceof BadCertificate) return { flaw: `the certificate is not valid: ${error.message}` };
    throw error;
  });
}
