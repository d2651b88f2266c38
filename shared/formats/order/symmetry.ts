/** How the two halves of a matrix compare, over the pairs that have any flow. */
export interface Symmetry {
  readonly pairs: number;
  readonly unequalPairs: number;
  readonly triangular: boolean;
}

export function symmetryOf(flows: readonly (readonly number[])[]): Symmetry {
  let pairs = 0;
  let unequalPairs = 0;
  let anyAbove = false;
  let anyBelow = false;
  for (let i = 0; i < flows.length; i++) {
    for (let j = i + 1; j < flows.length; j++) {
      const above = flows[i][j];
      const below = flows[j][i];
      if (above > 0 || below > 0) pairs++;
      if (above !== below) unequalPairs++;
      anyAbove ||= above > 0;
      anyBelow ||= below > 0;
    }
  }
  return { pairs, unequalPairs, triangular: !(anyAbove && anyBelow) };
}
