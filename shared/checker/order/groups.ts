import { forEachPair, type Problem } from './problem.ts';

/**
 * The sets of vessels that flows join, or with rules all vessels. Leaving the other vessels out of an order brings
 * those of a set no further apart, so no order has a smaller excess than the sets' least excesses together.
 */
export function groupsOf({ weights, rules }: Problem): number[][] {
  const leaders = weights.map((_, vessel) => (rules ? 0 : vessel));
  const leaderOf = (vessel: number): number => {
    while (leaders[vessel] !== leaders[leaders[vessel]]) leaders[vessel] = leaders[leaders[vessel]];
    return leaders[vessel];
  };
  forEachPair(weights.length, (i, j) => {
    if (weights[i][j] > 0n) leaders[leaderOf(j)] = leaderOf(i);
  });
  const groups = weights.map((): number[] => []);
  for (const vessel of weights.keys()) groups[leaderOf(vessel)].push(vessel);
  return groups.filter(({ length }) => length > 0);
}

/** The problem of some vessels alone, on the same grid. It serves for excesses only. */
export function restricted(problem: Problem, vessels: readonly number[]): Problem {
  if (vessels.length === problem.lengths.length) return problem;
  return {
    ...problem,
    lengths: vessels.map((vessel) => problem.lengths[vessel]),
    weights: vessels.map((i) => vessels.map((j) => problem.weights[i][j])),
  };
}
