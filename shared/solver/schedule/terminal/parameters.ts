/** What tunes a terminal's methods. */
export const TERMINAL = {
  search: {
    /** The vessels of a window. */
    leastWindow: 10,
    mostWindow: 40,
    /** The moves of one cooling, for each of them. */
    movesPerVessel: 100,
    /** Coolings grow by their first length after this many moves for each vessel, up to this factor. */
    movesToPatience: 1500,
    mostPatience: 12,
    /** In what it costs a usual vessel to wait for one stay. Each cooling starts between the first two. */
    leastHeat: 0.01,
    mostHeat: 0.25,
    cold: 0.002,
    /** Of all moves. The others rebuild. */
    shoveShare: 0.15,
    mostRuined: 6,
    /** Of the rebuilds: those that lift later vessels, and those that take a vessel's partners out with it. */
    liftShare: 0.4,
    partnerShare: 0.2,
    /** Of the insertions: those in a mode drawn by lot, and those aimed at a place drawn by lot. */
    modeShare: 0.2,
    wildShare: 0.15,
  },
  prices: {
    /** The finest mesh has so many rows to a usual stay, and columns to a usual length. */
    rowsPerStay: 32,
    columnsPerLength: 16,
    /** The choices that a round of the first pass may look at, and their growth from pass to pass. */
    firstWork: 1.5e6,
    workGrowth: 2.5,
    /** The rounds of the first pass, and their growth. */
    firstRounds: 100,
    roundsGrowth: 1.7,
    passes: 7,
    /** In a vessel's mean cost: the first pass cools between these, and each later one by the factor. */
    hot: 0.15,
    cold: 0.02,
    cooling: 0.3,
    /** The mean cost counts as at least this share of what it costs a usual vessel to wait for one stay. */
    leastScale: 0.2,
    /** A choice so many temperatures above the cheapest gets no share. */
    reach: 8,
    /** In temperatures: what a round may add to the price of a usual berth, and of its cranes. */
    step: 4,
    /** Adam's rates for its two moments, and what it adds to the root of the second. */
    momentum: 0.9,
    decay: 0.99,
    damping: 0.02,
    /** Choices that are beyond this multiple of the reach are looked at only in every so many rounds. */
    margin: 1.2,
    refreshEvery: 12,
    /** Within a pass, the exact bound is worked out after this much fitting, and this multiple of its own work. */
    certifyEveryMs: 200,
    fittingPerExact: 5,
  },
  beam: {
    firstWidth: 30,
    growth: 3,
    /** A plan that is dearer than the best by this share of the gap is still worth polishing. */
    leadShare: 0.15,
    /** About what a state takes, apart from the vessels that it has berthed. */
    stateBytes: 600,
  },
  capacity: {
    firstWidth: 64,
    growth: 4,
    /** A pass starts again once the gap has shrunk to this share. */
    staleGapShare: 0.6,
    /** Of its table of vessels and ticks. */
    mostEntries: 4e6,
  },
  /** The share of its width with which a pass that was cut off starts again. */
  resumedWidth: 0.6,
  highs: {
    /** `auto` tries a proof up to this many calls. */
    provableCalls: 40,
    /** For each call, the plans and the prices have this long to themselves. */
    headStartSeconds: 0.05,
    /** The method takes no more. */
    mostCalls: 120,
    /** Up to this many starts get a binary each. */
    mostStarts: 5000,
    /** For each vessel of a busy period: the milliseconds of search for a cheaper plan, and of fitting its prices. */
    searchMs: 20,
    pricesMs: 15,
    pricesBytes: 2 ** 25,
  },
  /** The milliseconds that each piece of work costs on a counting clock. */
  charges: {
    look: 2e-5,
    choice: 8e-6,
    vector: 5e-6,
    berthing: 6e-5,
    state: 2e-4,
  },
} as const;
