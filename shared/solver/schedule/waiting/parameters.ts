/** What tunes the proof of the least waiting. */
export const WAITING = {
  /** The blocks that are sampled to find a layer's cut-off. */
  sampledBlocks: 96,
  /** These many blocks fit in the kernel's list of samples, whole. */
  fullySampledBlocks: 6,
  /** The parts of a layer that are taken in turn. */
  strands: 8,
  /** The calls that a rolling plan places at a time. */
  rollingWindow: 44,
  /** The further levels that a window gets while it has no plan at all. */
  rescues: 2,
  /** Up to this level a beam is cheap enough to look for a bound and a plan at once. */
  lastPrimalLevel: 2,
  /** After that, the tries at a plan pause, and go on this many levels behind the proofs. */
  planLag: 2,
  /** With no busy period left open, rolling plans stop here. */
  lastRollingLevel: 5,
  /** From this level on, a proof aims at a bound that it can expect to reach. */
  firstAimedLevel: 5,
  /** Moves double the size of a state, so wider proofs leave plans to the primal passes. */
  lastPathLevel: 6,
  /** By now every busy period has grown as far as it can. */
  lastGrowthLevel: 16,
  /** Further rounds gain next to nothing. */
  lastFittingLevel: 5,
  /** Prices change about this often in a mean stay. */
  bucketsInStay: 16,
  /** The step and the momentum with which prices are fitted. */
  priceRate: 0.08,
  priceInertia: 0.9,
  /** The blocks in a layer from which threads pay. */
  crowd: 48,
  /** The sizes into which a long run of queues is cut. The rest of a word is for fixed jobs and for growth. */
  shortestCut: 24,
  longestCut: 52,
  /** The jobs that a busy period gains on each side when it turns out too small. */
  periodGrowth: 4,
  /** A busy period with this share of all jobs takes the rest too, and so gives whole plans. */
  nearlyAll: 0.7,
  /** The milliseconds that each piece of work costs on a counting clock. */
  charges: { priceCell: 5e-5, batch: 0.01, block: 0.01, visit: 2e-3 },
} as const;
