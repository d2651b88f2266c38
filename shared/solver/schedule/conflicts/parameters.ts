/** What tunes the feasibility search. */
export const FEASIBILITY = {
  /** How much more each conflict counts than the one before. */
  activityGrowth: 1.05,
  /** The vessels that are packed anew at the first try, and their growth with each further one. */
  firstGroup: 4,
  groupGrowth: 1.5,
  /** The pairs that such a try may look at, and their growth. */
  firstAllowance: 100_000,
  allowanceGrowth: 2.5,
  /** Pairs between two looks at the budget. */
  stepWork: 20_000,
  /** The packing starts again after this many dead ends. */
  deadEndsPerRestart: 100,
  /** The learnt clauses that are kept at first. */
  mostLessons: 4000,
  /** A dead end takes about as long as looking at this many pairs. */
  deadEndWork: 400,
  /** A second or two. The deletion filter is not spread over turns, so that a proof in hand is never lost to the time limit. */
  filterWork: 5e7,
  /** How many of the moments before a vessel's deadline are tried as the start of an overload. */
  mostStarts: 24,
  /** The most vessels abreast for which an overload is counted. */
  mostLanes: 5,
  /** A terminal's search starts again after this many dead ends, which grow with each start. */
  firstDeadEnds: 30,
  deadEndGrowth: 1.2,
  /** It then looks for an overload around this many of the vessels that were most to blame. */
  mostPivots: 16,
  /** The milliseconds that each piece of work costs on a counting clock. */
  charges: { pair: 3e-5 },
} as const;
