/** What tunes the solving of separate groups. */
export const GROUPS = {
  /** Every large group is brought to each of these gaps in turn, so that a time limit finds none of them untouched. */
  gaps: [0.05, 0.002, 0],
  /** A group of this many vessels has memory set aside for its cuts. */
  largeFrom: 40,
  /** A group that cannot reach a gap, for want of cuts, has its turn ended after this many looks at the budget. */
  searchTurn: 200,
  /** Cuts prove a star this small at once. */
  smallStar: 6,
  /** How often the groups' plans are joined into one. */
  publishEveryMs: 50,
} as const;
