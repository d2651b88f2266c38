/** What tunes the method for stars. */
export const STAR = {
  /** Partial plans that are kept between two looks at the budget. */
  waysPerStride: 2 ** 17,
  /** The milliseconds that each piece of work costs on a counting clock. */
  charges: { way: 5e-5 },
} as const;
