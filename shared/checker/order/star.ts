import type { Doubles } from './doubles.ts';
import { checkTime, type Means, OutOfReach } from './problem.ts';

const BYTES_PER_POINT = 48;

/** The vessel that every flow starts or ends at, if there is one. */
export function hubOf({ weights }: Doubles): number | undefined {
  const partners = weights.map((row) => row.reduce((count, weight) => count + +(weight > 0), 0));
  const flows = partners.reduce((sum, count) => sum + count) / 2;
  return partners.includes(flows) ? partners.indexOf(flows) : undefined;
}

/** Enough points (load, excess) to hold the least of excess + factor × load, for each whole factor within ±reach. */
class Hull {
  size = 0;
  readonly loads: Float64Array;
  readonly excesses: Float64Array;
  /** For each point: the greatest factor at which it is as good as those before it. */
  readonly #factors: Float64Array;

  constructor(room: number) {
    this.loads = new Float64Array(room);
    this.excesses = new Float64Array(room);
    this.#factors = new Float64Array(room);
  }

  /** Points must come by strictly rising load. */
  add(load: number, excess: number, reach: number): void {
    let factor = reach;
    let size = this.size;
    for (; size > 0; size--) {
      // The floor of a quotient of whole doubles is exact.
      const even = Math.floor((this.excesses[size - 1] - excess) / (load - this.loads[size - 1]));
      if (even >= this.#factors[size - 1]) continue;
      if (even < -reach) return;
      factor = even;
      break;
    }
    this.loads[size] = load;
    this.excesses[size] = excess;
    this.#factors[size] = factor;
    this.size = size + 1;
  }

  /** Becomes the points of `before`, each with one more vessel on its right or on its left. */
  extend(before: Hull, length: number, weight: number, taken: number, reach: number): void {
    const { loads, excesses, size } = before;
    this.size = 0;
    for (let right = 0, left = 0; left < size; ) {
      const load = right < size ? Math.min(loads[right], loads[left] + weight) : loads[left] + weight;
      let excess = Infinity;
      if (right < size && loads[right] === load) excess = excesses[right++] + length * (taken - load);
      if (loads[left] + weight === load) excess = Math.min(excess, excesses[left] + length * loads[left++]);
      this.add(load, excess, reach);
    }
  }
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
  let hull = new Hull(1);
  let spare = new Hull(1);
  hull.add(0, 0, reach);
  for (const { length, weight } of feeders) {
    checkTime(means);
    if (spare.loads.length < 2 * hull.size) {
      if (3 * hull.size * BYTES_PER_POINT > means.memoryBytes) {
        throw new OutOfReach('recomputing the optimum needs more memory than there is');
      }
      spare = new Hull(3 * hull.size);
    }
    reach -= length;
    spare.extend(hull, length, weight, taken, reach);
    taken += weight;
    [hull, spare] = [spare, hull];
  }
  return hull.excesses.subarray(0, hull.size).reduce((least, excess) => Math.min(least, excess));
}
