// Confirms the certificate's `waiting` part by a search of its own, which the part's prices only prune.
import type { Schedule } from '../../../problem/schedule/schedule.ts';
import { BadCertificate } from '../../lines.ts';
import type { CheckLimits, Flaw } from '../../verdict.ts';
import { total } from '../exact.ts';
import { gridOf } from '../grid.ts';
import { Capacity } from './capacity.ts';
import { type Claim, claimsIn } from './claims.ts';
import { Allowance, OverLimit } from './layer.ts';
import { Line } from './line.ts';

const VERSION = 1;
const MILLI_MINUTES_IN_HOUR = 60_000n;

/** @throws OverLimit */
function holds(claim: Claim, allowance: Allowance): boolean {
  const impossible = claim.members.some(({ places, ready, latest }) => places.length === 0 || latest < ready);
  if (claim.bound === 0 || impossible) return true;
  const capacity = new Capacity(claim, allowance);
  const layers = capacity.forward(claim.line);
  if (layers.length === 0) return true;
  if (!claim.line) return false;
  capacity.backward(layers);
  const finishes = new Line(claim, capacity, allowance).finishes(layers);
  for (const layer of layers) layer.release();
  return !finishes;
}

/** `milliMinutes` is the proven least Σ 1000 × priority × minutes waited, and `doubt` why it may not be all. */
export async function proveWaiting(
  schedule: Schedule,
  version: number,
  body: Uint8Array,
  limits: CheckLimits,
): Promise<{ milliMinutes: bigint; doubt?: string } | Flaw> {
  const grid = gridOf(schedule);
  const allowance = new Allowance(limits);
  let units = total(
    grid.vessels.map(({ priority, earliest, arrival }) => priority * BigInt(earliest - arrival)),
  );
  const proven = (): bigint =>
    (units * MILLI_MINUTES_IN_HOUR * grid.waitingUnit.over) / grid.waitingUnit.under;
  if (version !== VERSION) {
    return {
      milliMinutes: proven(),
      doubt: `this checker does not know version ${version} of the waiting part`,
    };
  }
  try {
    let number = 0;
    for (const claim of claimsIn(grid, body)) {
      number++;
      if (!holds(claim, allowance)) throw new BadCertificate(`spell ${number} can wait less than it claims`);
      units += BigInt(claim.bound);
    }
    return { milliMinutes: proven() };
  } catch (error) {
    if (error instanceof OverLimit) return { milliMinutes: proven(), doubt: error.message };
    if (error instanceof BadCertificate) return { flaw: `the certificate is not valid: ${error.message}` };
    throw error;
  }
}
