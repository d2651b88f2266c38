import type { Cut } from '../cut.ts';
import { choose } from '../dp/footprint.ts';
import { MIP } from './parameters.ts';
import { between } from './rows.ts';

/** A cut counts as violated when its left side is this far below its right side. */
export const VIOLATED = 1e-4;

interface Found {
  readonly cut: Cut;
  readonly leftSide: number;
}

/**
 * The constraint search of one pivot. Its variables are a cut's members, in ascending order, each with a sign.
 * With `value` the sum over the chosen members' pairs and pull_v = Σ σ_i y(i,v) over them, r more members give
 *
 *     left side ≥ value − (the r largest |pull|) + floor_r,
 *
 * where floor_r bounds the sum over the pairs of any r vessels. That bound cuts off a node, and propagation
 * takes from the domain each vessel that could not meet it as one of the r.
 */
class PivotSearch {
  readonly #n: number;
  readonly #pivot: number;
  readonly #y: Float64Array;
  readonly #floors = [0, 0, -1];
  readonly #members: number[] = [];
  readonly #signs: number[] = [];
  // One of each for every depth.
  readonly #domains: Int32Array[];
  readonly #pulls: Float64Array[];
  readonly #largest: Float64Array;
  /** The best cut so far that starts with the present first two members, and the left side to beat. */
  #best: Cut | undefined;
  #target = 0;

  constructor(n: number, pivot: number, point: ArrayLike<number>) {
    this.#n = n;
    this.#pivot = pivot;
    this.#y = new Float64Array(n * n).map((_, at) => {
      const i = Math.floor(at / n);
      const j = at % n;
      return i === j || i === pivot || j === pivot ? 0 : 1 - 2 * point[between(n, i, pivot, j)];
    });
    this.#domains = Array.from({ length: n }, () => new Int32Array(n));
    this.#pulls = Array.from({ length: n }, () => new Float64Array(n));
    this.#largest = new Float64Array(n);
  }

  /** Goes up through the sizes until `wanted` cuts are found. Of a size, the most violated come first. */
  run(largestSize: number, wanted: number): Cut[] {
    const n = this.#n;
    const cuts: Cut[] = [];
    for (let size = 3; size <= largestSize && size < n && cuts.length < wanted; size += 2) {
      const threshold = (1 - size) / 2 - VIOLATED;
      const found: Found[] = [];
      for (let first = 0; first < n; first++) {
        for (let second = first + 1; second < n; second++) {
          if (first === this.#pivot || second === this.#pivot) continue;
          const cut = this.#worstStartingWith(first, second, size, threshold);
          if (cut) found.push({ cut, leftSide: this.#target });
        }
      }
      found.sort((a, b) => a.leftSide - b.leftSide);
      cuts.push(...found.map(({ cut }) => cut));
      // The search was exact, so this size has a floor. The mean over a set's subsets gives the next one.
      const floor = found[0]?.leftSide ?? threshold;
      this.#floors.push(floor, (floor * (size + 1)) / (size - 1));
    }
    return cuts.slice(0, wanted);
  }

  #worstStartingWith(first: number, second: number, size: number, threshold: number): Cut | undefined {
    const n = this.#n;
    this.#best = undefined;
    this.#target = threshold;
    // Negating every sign gives the same cut, so the first is +1.
    this.#members[0] = first;
    this.#signs[0] = 1;
    let count = 0;
    for (let v = second; v < n; v++) {
      if (v === this.#pivot) continue;
      this.#domains[1][count] = v;
      this.#pulls[1][count++] = this.#y[first * n + v];
    }
    this.#choose(1, size, 0, count, 0);
    return this.#best;
  }

  /** Tries both signs for the vessel at `at` of this depth's domain, and leaves the later ones to the next. */
  #choose(depth: number, size: number, at: number, count: number, value: number): void {
    const domain = this.#domains[depth];
    const pull = this.#pulls[depth];
    const row = domain[at] * this.#n;
    this.#members[depth] = domain[at];
    for (let sign = 1; sign >= -1; sign -= 2) {
      this.#signs[depth] = sign;
      const sum = value + sign * pull[at];
      if (depth + 1 < size) {
        const nextDomain = this.#domains[depth + 1];
        const nextPull = this.#pulls[depth + 1];
        for (let from = at + 1, to = 0; from < count; from++, to++) {
          nextDomain[to] = domain[from];
          nextPull[to] = pull[from] + sign * this.#y[row + domain[from]];
        }
        this.#explore(depth + 1, size, count - at - 1, sum);
      } else if (sum < this.#target) {
        this.#target = sum;
        const members = this.#members.slice(0, size);
        const signs = this.#signs.slice(0, size);
        this.#best = { pivot: this.#pivot, members, signs };
      }
    }
  }

  #explore(depth: number, size: number, count: number, value: number): void {
    const missing = size - depth;
    if (count < missing) return;
    const domain = this.#domains[depth];
    const pull = this.#pulls[depth];
    const room = this.#target - (value - this.#sumOfLargest(pull, count, missing) + this.#floors[missing]);
    if (room <= 0) return;

    const leastPull = this.#largest[missing - 1] - room;
    let kept = 0;
    for (let at = 0; at < count; at++) {
      if (Math.abs(pull[at]) < leastPull) continue;
      domain[kept] = domain[at];
      pull[kept++] = pull[at];
    }
    for (let at = 0; at <= kept - missing; at++) this.#choose(depth, size, at, kept, value);
  }

  /** Also leaves those values in `#largest`, in falling order. */
  #sumOfLargest(pull: Float64Array, count: number, wanted: number): number {
    const largest = this.#largest;
    for (let rank = 0; rank < wanted; rank++) largest[rank] = 0;
    for (let at = 0; at < count; at++) {
      const strength = Math.abs(pull[at]);
      let rank = wanted;
      for (; rank > 0 && largest[rank - 1] < strength; rank--) largest[rank] = largest[rank - 1];
      largest[rank] = strength;
    }
    let sum = 0;
    for (let rank = 0; rank < wanted; rank++) sum += largest[rank];
    return sum;
  }
}

/** Up to `perPivot` violated cuts for each pivot. None means that no cut of up to `largestSize` members is violated. */
export function separate(n: number, point: ArrayLike<number>, largestSize: number, perPivot: number): Cut[] {
  return Array.from({ length: n }, (_, pivot) =>
    new PivotSearch(n, pivot, point).run(largestSize, perPivot),
  ).flat();
}

/** The largest size of cut that an exact search can afford: any up to 17 vessels, 7 up to 22, then 5. */
export function affordableCutSize(n: number): number {
  let size = 3;
  while (size + 2 < n && choose(n - 1, size + 2) * 2 ** (size + 1) <= MIP.mostSignedSets) size += 2;
  return size;
}
