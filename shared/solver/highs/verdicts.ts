// How far HiGHS's answers are believed.

/**
 * Any status but `optimal`, be it infeasible, unbounded, unknown, a limit or an error, is a failure of HiGHS and
 * proves nothing, unless the caller expects it and has dealt with it.
 * @throws Error naming the status
 */
export function requireOptimal(statuses: Readonly<Record<string, number>>, status: number): void {
  if (status === statuses.optimal) return;
  const name = Object.keys(statuses).find((key) => statuses[key] === status) ?? status;
  throw new Error(`HiGHS ended with the status "${name}"`);
}

/** The absolute gap at which HiGHS may stop: the bound, less the margin, still rounds up to the plan. */
export function allowedGap(margin: number): number {
  return Math.max(0, 0.9 - 2 * margin);
}

/** HiGHS drops nodes within the allowed gap of its best solution, so nothing above that has been shown. */
export function boundFromTree(dualBound: number, primalBound: number, margin: number): number {
  const bound = Math.ceil(Math.min(dualBound, primalBound - allowedGap(margin)) - margin);
  return Number.isFinite(bound) ? Math.max(0, bound) : 0;
}
