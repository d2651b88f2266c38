/** What tunes the search for schedules. */
export const SEARCH = {
  /** Moves between two looks at the budget. */
  movesPerStep: 256,
  /** Where hundreds of vessels or closures lie at the quay at once, a step has fewer moves. */
  mostWorkPerStep: 2e6,
  /** Shares of the moves. The rest are ruin and recreate. */
  mirrorShare: 0.01,
  shoveShare: 0.12,
  /** Starting a thread takes about this long, so a shorter turn does without. */
  aloneMs: 150,
  /** The shortest task that a thread is given. */
  leastTaskMs: 2,
  /** The most vessels that one ruin takes out. */
  mostTaken: 15,
  /** The chance that it takes a rectangle, whose sides are up to so many of the seed's lengths and mean stays. */
  rectangleChance: 0.6,
  widestRectangle: 8,
  longestRectangle: 3,
  /** The chance that later vessels are lifted, and the most stays after the point at which they begin. */
  liftChance: 0.2,
  liftSpan: 1.5,
  /** The chance that the neighbours in time must also touch the first vessel's stretch of quay. */
  laneChance: 0.5,
  /** The chances that the next vessel taken is one that waits at the point, or a partner of the first. */
  waitingChance: 0.15,
  partnerChance: 0.1,
  /** The range of the number of calls that are annealed together. */
  fewestInWindow: 14,
  mostInWindow: 40,
  /** On a quay that holds more vessels abreast than this, windows grow in proportion, up to a factor. */
  abreast: 7,
  mostWidening: 3,
  /** Up to here a queue may bind all vessels together, so all are sometimes taken at once. */
  mostAtOnce: 80,
  allAtOnce: 0.2,
  /** The first passes take all at once too: their number, their moves for each vessel, and their first temperature. */
  opening: { passes: 2, moves: 400, hot: 0.2 },
  /** Moves for each vessel: in the first pass, their growth with each pass, and their limit per vessel of the window. */
  firstMoves: 150,
  movesGrowth: 1.6,
  mostMoves: 250,
  /** A long horizon starts with less effort, so that all of it has been improved soon. */
  firstPassMoves: 30_000,
  /** Temperatures, as shares of a window's scales. */
  hottest: 0.6,
  leastHot: 0.08,
  coldWaiting: 0.08,
  coldTravel: 0.06,
  /** The chances that a vessel goes to an end of its gap, and that it passes a gap over. */
  toAnEnd: 0.15,
  passOver: 0.03,
  /** The chances that it tries pushing at a tick that has no better gap, and at one that has. */
  push: 0.7,
  pushAnyway: 0.1,
  /** A push is guessed to lengthen this share of a typical vessel's flows. */
  pushedShare: 0.3,
  /** The milliseconds that each piece of work costs on a counting clock. */
  charges: { vesselOfMove: 2e-4, look: 2.5e-5, merge: 2e-3 },
} as const;
