/** What tunes the search for orders. */
export const SEARCH = {
  /** The search gives up after this many kicks per n² without a better plan. */
  patience: 10,
  /** An order is mended in n² steps unless the search has to turn back. */
  stepsPerSquare: 8,
  /** A move under rules is made to be judged, which takes about this many times as long as judging it unmade. */
  passCost: 5,
  /** The milliseconds that each piece of work costs on a counting clock. */
  charges: { stride: 1.8, vesselOfStride: 0.04 },
} as const;
