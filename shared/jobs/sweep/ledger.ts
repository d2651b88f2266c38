import type { Options } from '../../problem/options.ts';
import type { JobOutcome } from '../../report/summary.ts';
import type { Membership } from '../messages.ts';
import type { SweepCounts } from '../status.ts';

export interface Variant {
  readonly name: string;
  readonly options: Options;
}

export interface LedgerEntry {
  readonly instance: string;
  /** An index into the variants. */
  readonly variant: number;
  /** The value to compare with, and the clearance that it assumes. */
  readonly known?: { readonly value: number; readonly clearance: number };
  outcome?: JobOutcome;
}

/** All that one run of a sweep asked for, and what has come of it. Only the sweep's own turns write it. */
export interface Ledger {
  readonly version: 1;
  readonly variants: readonly Variant[];
  readonly entries: readonly LedgerEntry[];
  /** What one job may take beyond its variant's time limit, if its own file asks for more. */
  readonly spareSeconds: number;
  readonly deadline?: number;
  readonly hurry?: Membership['hurry'];
  /** The date of a nightly run that starts from the last plans. */
  readonly replanNight?: string;
  readonly now?: string;
  /** About the manifest's own upload. */
  readonly warnings?: readonly string[];
}

export function countsOf({ entries }: Ledger): SweepCounts {
  const outcomes = entries.flatMap(({ outcome }) => outcome ?? []);
  const count = (word: string): number =>
    outcomes.filter(({ status, errorKind }) => status === word || errorKind === word).length;
  const conflict = count('conflict');
  const noPlan = count('no-plan');
  return {
    total: entries.length,
    finished: outcomes.length,
    optimal: count('optimal'),
    feasible: count('feasible'),
    error: count('error'),
    ...(conflict > 0 && { conflict }),
    ...(noPlan > 0 && { noPlan }),
  };
}
