/** What tunes the method for schedules that runs on HiGHS. */
export const HIGHS = {
  /** A small schedule is proven before a second thread could start. */
  aloneMs: 500,
  /** After a slice in which no job ended, one is waited for this long, and twice as long after another. */
  patienceMs: 500,
  mostDoublings: 2,
  /** Up to this many times the difficulty of the windows that are being solved, it is tried beside them. */
  reach: 2,
  /** The windows get this long before a harder whole is tried. */
  headStartMs: 15_000,
  /** Waiting is priced low in windows only if the least waiting is this much of the cost. */
  notableWaiting: 0.03,
  /** A step of the search takes about a millisecond. */
  searchStepsPerVessel: 3,
  /** Shorter waits speed branching up, and add little to the relaxation. */
  passes: 3,
  /** A random cutting takes each cut to lose up to this many times more or less than it seems to. */
  noise: 2.5,
  /** A window's first try, and the growth of its time with each further one. */
  probeMs: 100,
  timeGrowth: 2.5,
  /** By this time a branch has usually gained more than a restart would. */
  lastRestartMs: 3000,
  /** The most cuts that a round adds for each vessel. */
  cutsPerVessel: 4,
  /** The waits are shortened again if they have shrunk to less than this share. */
  shrinking: 0.85,
  /** Rounding every column at the same fraction keeps all differences between them. */
  roundings: [0.5, 0.001, 0.25, 0.75, 0.999],
  /** A vessel brings only its heaviest links, so that a window of one is never large. */
  mostOwned: 12,
  /** Of a vessel's prices, what all its visits as a guest take together. */
  guestShare: 0.25,
  /** The most sets that one search for cuts looks at. */
  mostSets: 20_000,
  /** HiGHS branches better than `split` does, so a branch gets at least this long. */
  leastBranchMs: 10_000,
  /** The milliseconds that each piece of work costs on a counting clock. */
  charges: { vesselOfLook: 0.3 },
} as const;
