/** What tunes the dynamic program over subsets. */
export const DP = {
  /** Sets that are filled between two looks at the budget. */
  setsPerStride: 2 ** 16,
  /** Above this size the DP may meet its time limit, so it first finds a good plan to fall back on. */
  searchFirstAbove: 20,
  /** The strides of the search that gives it a first plan. */
  searchStrides: 10,
  /** The milliseconds that each piece of work costs on a counting clock. */
  charges: { vesselOfSet: 6e-6 },
} as const;
