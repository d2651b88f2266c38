import type { Model } from '../model.ts';

/** The sets of vessels that exchange nothing with each other, the smallest first. Rules tie all vessels into one. */
export function groupsOf({ n, weights, rules }: Model): number[][] {
  const everyone = Array.from({ length: n }, (_, vessel) => vessel);
  if (rules) return [everyone];
  const taken = new Uint8Array(n);
  const groups: number[][] = [];
  for (const first of everyone) {
    if (taken[first]) continue;
    taken[first] = 1;
    const group = [first];
    for (const vessel of group) {
      for (let other = 0; other < n; other++) {
        if (taken[other] || weights[vessel * n + other] === 0) continue;
        taken[other] = 1;
        group.push(other);
      }
    }
    groups.push(group.sort((a, b) => a - b));
  }
  return groups.sort((a, b) => a.length - b.length);
}

/** Some of a model's vessels, in its units. */
export function partOf(model: Model, vessels: readonly number[]): Model {
  const n = vessels.length;
  return {
    ...model,
    n,
    lengths: Float64Array.from(vessels, (vessel) => model.lengths[vessel]),
    weights: new Float64Array(n * n).map(
      (_, at) => model.weights[vessels[Math.floor(at / n)] * model.n + vessels[at % n]],
    ),
  };
}
