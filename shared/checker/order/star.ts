import type { Doubles } from './doubles.ts';
import { checkTime, type Means, OutOfReach } from './problem.ts';

const BYTES_PER_POINT = 400;

/** Points (load, excess), as two lists. */
interface Points {
  readonly loads: number[];
  readonly excesses: number[];
}

/** The vessel that every flow starts or ends at, if there is one. */
export function hubOf({ weights }: Doubles): number | undefined {
  const partners = weights.map((row) => row.reduce((count, weight) => count + +(weight > 0), 0));
  const flows = partners.reduce((sum, count) => sum + count) / 2;
  return partners.includes(flows) ? partners.indexOf(flows) : undefined;
}

/** The points of two lists by rising load, in one such list. Of equal loads the one with less excess stays. */
function merged(a: Points, b: Points): Points {
  const both: Points = { loads: [], excesses: [] };
  for (let i = 0, j = 0; i < a.loads.length || j < b.loads.length; ) {
    const loadA = i < a.loads.length ? a.loads[i] : Infinity;
    const loadB = j < b.loads.length ? b.loads[j] : Infinity;
    both.loads.push(Math.min(loadA, loadB));
    both.excesses.push(
      Math.min(loadA <= loadB ? a.excesses[i++] : Infinity, loadB <= loadA ? b.excesses[j++] : Infinity),
    );
  }
  return both;
}

/** Enough of the points to hold the least of excess + factor × load, for each whole factor from −reach to reach. */
function lowerHull({ loads, excesses }: Points, reach: number): Points {
  const hull: Points = { loads: [], excesses: [] };
  // For each point of the hull: the greatest factor at which it is as good as those before it.
  const factors: number[] = [];
  for (let point = 0; point < loads.length; point++) {
    let factor = reach;
    for (let top = factors.length - 1; top >= 0; top--) {
      // The floor of a quotient of whole doubles is exact.
      const even = Math.floor((hull.excesses[top] - excesses[point]) / (loads[point] - hull.loads[top]));
      if (even < factors[top]) {
        factor = even;
        break;
      }
      factors.pop();
      hull.loads.pop();
      hull.excesses.pop();
    }
    if (factor < -reach) continue;
    factors.push(factor);
    hull.loads.push(loads[point]);
    hull.excesses.push(excesses[point]);
  }
  return hull;
}

/**
 * The least excess when all flows meet at `hub`. Each other vessel adds its length times the weight that lies beyond
 * it on its side. Exchanging neighbours shows that a side is best sorted by weight per length, the least outermost.
 * So the vessels are taken from the outside in, and all that matters of those taken is the load: their weight on the
 * left. The vessels still to take add the load times a factor, their length on the left less that on the right, and
 * otherwise nothing that depends on it.
 * @throws OutOfReach
 */
export function leastStarExcess({ lengths, weights }: Doubles, hub: number, means: Means): number {
  const feeders = lengths
    .map((length, vessel) => ({ length, weight: weights[hub][vessel] }))
    .filter(({ length, weight }) => length > 0 && weight > 0)
    .sort((a, b) => a.weight * b.length - b.weight * a.length);
  let reach = feeders.reduce((sum, { length }) => sum + length, 0);
  let taken = 0;
  let points: Points = { loads: [0], excesses: [0] };
  for (const { length, weight } of feeders) {
    checkTime(means);
    const { loads, excesses } = points;
    if (loads.length * BYTES_PER_POINT > means.memoryBytes) {
      throw new OutOfReach('recomputing the optimum needs more memory than there is');
    }
    const onRight = { loads, excesses: excesses.map((excess, at) => excess + length * (taken - loads[at])) };
    const onLeft = {
      loads: loads.map((load) => load + weight),
      excesses: excesses.map((excess, at) => excess + length * loads[at]),
    };
    reach -= length;
    taken += weight;
    points = lowerHull(merged(onRight, onLeft), reach);
  }
  return points.excesses.reduce((least, excess) => Math.min(least, excess));
}
