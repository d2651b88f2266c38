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
}

export function countsOf({ entries }: Ledger): SweepCounts {
  const counts = { total: entries.length, finished: 0, optimal: 0, feasible: 0, error: 0 };
  for (const { outcome } of entries) {
    if (!outcome) continue;
    counts.finished++;
    counts[outcome.status]++;
  }
  return counts;
}
