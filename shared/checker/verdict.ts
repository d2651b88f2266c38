// What the checkers of both problems share.

const DEFAULT_MEMORY_BYTES = 2 * 2 ** 30;
/** Node itself, the code and the instance. */
const RESERVED_BYTES = 160 * 2 ** 20;
/** The gap alone is a quotient of doubles, so it may be off in its last digits. */
const GAP_TOLERANCE = 1e-12;

/** A proof that is wrong in itself. */
export interface Flaw {
  readonly flaw: string;
}

export interface Check {
  readonly subject: 'plan' | 'cost' | 'bound' | 'status';
  readonly outcome: 'passed' | 'failed' | 'unchecked';
  readonly detail: string;
}

export interface Verdict {
  /** Nothing was found wrong. Something may still be unchecked. */
  readonly valid: boolean;
  /** The checker itself has proven that no plan costs less than the result's lower bound. */
  readonly boundConfirmed: boolean;
  /** Present when that is proven only for plans that start their vessels at multiples of this. */
  readonly positionStep?: number;
  readonly checks: readonly Check[];
}

export type Finding = Omit<Check, 'subject'>;
export const passed = (detail: string): Finding => ({ outcome: 'passed', detail });
export const failed = (detail: string): Finding => ({ outcome: 'failed', detail });
export const unchecked = (detail: string): Finding => ({ outcome: 'unchecked', detail });

export function verdictOf(findings: Record<Check['subject'], Finding>): Verdict {
  const subjects = Object.keys(findings) as Check['subject'][];
  const checks = subjects.map((subject) => ({ subject, ...findings[subject] }));
  return {
    valid: checks.every(({ outcome }) => outcome !== 'failed'),
    boundConfirmed: findings.bound.outcome === 'passed',
    checks,
  };
}

/** What a check may use. A bound that needs more is reported as unchecked. */
export interface CheckLimits {
  /** Of the whole process. Default: 2 GiB. */
  readonly memoryBytes?: number;
  /** Default: as long as it takes. */
  readonly seconds?: number;
}

/** The bytes that a check may take for itself. */
export function roomIn({ memoryBytes = DEFAULT_MEMORY_BYTES }: CheckLimits): number {
  return Math.max(memoryBytes - RESERVED_BYTES, memoryBytes / 8);
}

/** The failure of a gap that does not follow from the cost and the bound. */
export function wrongGap(result: { cost: number; lowerBound: number; gap: number }): Finding | undefined {
  const { cost, lowerBound } = result;
  const gap = cost > 0 ? (cost - lowerBound) / cost : 0;
  if (Math.abs(result.gap - gap) <= GAP_TOLERANCE) return undefined;
  return failed(`the gap is ${gap}, but the result says ${result.gap}`);
}
