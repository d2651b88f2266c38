/** What tunes the cutting-plane method. */
export const CUTS = {
  /** A root that has not closed after this many rounds is a hard one. */
  easyRounds: 40,
  /** Laps of ADMM iterations between two searches for cuts. */
  lapsPerRound: 3,
  /** How strongly a vessel's length and traffic stiffen its variables. */
  easeExponent: 0.3,
  /** Rules press on the triples of the anchor and of pinned vessels as heavy traffic would. */
  anchorEase: 0.1,
  pinnedEase: 0.3,
  /** ADMM's first penalty, as a share of the costs' scale. */
  rhoFactor: 0.2,
  /** Below this size a proof is done before a worker has started. */
  threadsFrom: 30,
  /** Strides of the search before the first round. */
  firstStrides: 2,
  /** The plan matters only once the bound is near it, so most rounds leave it alone. */
  roundsPerPlan: 3,
  /** Rounds take time in n³; at one stride per this much, the search gets a few percent of it. */
  cubePerStride: 200_000,
  /** The factor on the penalty when the bound stops rising. */
  rhoDecrease: 0.3,
  /** A child's z starts near its goal, so its multipliers may take larger steps than the root's. */
  childRho: 2.5,
  /** The milliseconds that each piece of work costs on a counting clock. */
  charges: { triple: 2.5e-6, cut: 1.2e-5 },
} as const;
