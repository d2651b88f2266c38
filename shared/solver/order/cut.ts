/**
 * Σ_{i<j} σ_i σ_j · y(pivot, i, j) ≥ (1 − k) / 2 over an odd number k ≥ 3 of distinct vessels other than the
 * pivot, where y = 1 − 2·t. It holds for every order, because Σ σ_i s_i is odd and so its square is at least 1.
 */
export interface Cut {
  readonly pivot: number;
  /** Vessel indices, ascending. */
  readonly members: readonly number[];
  /** σ of each member, +1 or −1. */
  readonly signs: readonly number[];
}
