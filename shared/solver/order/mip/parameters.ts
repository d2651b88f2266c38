/** What tunes the methods for orders that run on HiGHS. */
export const MIP = {
  /** The most signed sets of one size that a pivot's search may have to go through, if it prunes nothing. */
  mostSignedSets: 1e7,
  /** Each round adds up to this many times n cuts for each pivot. */
  cutsPerPivot: 4,
  /** The rounds end when this many of them have closed less than this share of the gap. */
  tailRounds: 5,
  tailShare: 0.02,
  /** A cut leaves after this many rounds in a row with slack. */
  mostIdleRounds: 2,
  /** The strides of the search that gives it a first plan. */
  searchStrides: 30,
  /** A slice with nothing to show yet lasts at least this long, twice as long after each such slice. */
  shortestIdleSliceMs: 500,
  mostIdleSlices: 3,
  /** The milliseconds that each piece of work costs on a counting clock. */
  charges: { round: 2e-3, node: 2e-3 },
} as const;
