/** What tunes the Lagrangian bound. */
export const LAGRANGIAN = {
  /** No step is longer than for a cover that is this many halvings from even. */
  mostHalvings: 6,
  /** Beyond that a cover price gathers speed, since waiting can cost far more than any flow. */
  gathering: 1.1,
  /** Of an iteration, in choices: with less, waking a thread costs more than it saves. */
  workPerThread: 5e5,
  /** Copying the multipliers takes a part of an iteration, so a better bound is kept only this often. */
  keepEvery: 5,
  /** The cell prices move from the second on. Without these, very short slices would never get anywhere. */
  leastAfterResuming: 3,
  /** A round on a mesh that could get no finer is the last if it gains less than this. */
  leastGain: 2e-4,
  /** The kernel's sums rely on this. */
  mostTriplesOnAPair: 32,
  /** Triples are sought among each vessel's heaviest flows. */
  mostPartners: 16,
  /** The share changes by at most this factor in one iteration. */
  mostShareChange: 1.15,
  /** The kernel has a bit for each. */
  mostWaits: 24,
  /** The most places in a mesh. */
  mostPlaces: 256,
  /** Of an iteration, in choices. It then takes under a second, and a short slice still gets somewhere. */
  mostWork: 2e8,
  /** Offsets this many mean lengths apart look alike to a triple. Half as many lose points on a long quay. */
  periodLengths: 16,
  /** Each vessel's share of the pairs with flows, at the least detail. */
  leastFlows: 8,
  /** A set is taken when its vessels' chances of staying away add up to less than this. */
  mostAbsence: 0.9,
  /** Moments are at least this part of a mean stay apart. */
  closestMoments: 1 / 64,
  /** Each wait is at least this much longer than the one before. */
  waitGrowth: 1 / 8,
  /** A vessel escapes all its conditional prices by berthing after the first, so that is this part of a mean stay away. */
  escape: 0.06,
  /** The milliseconds that each piece of work costs on a counting clock. */
  charges: { step: 0.003, choice: 4e-7, value: 1.5e-6 },
} as const;
