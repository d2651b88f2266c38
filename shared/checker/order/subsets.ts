import type { Doubles } from './doubles.ts';
import { checkTime, type Means } from './problem.ts';
import type { Rules } from './rules.ts';

/** Sets are the bits of a 32-bit integer. */
const MOST_VESSELS = 30;
/** The clock is read at the sets that have none of these bits. */
const BETWEEN_LOOKS = 2 ** 16 - 1;

function tableType({ mostExcess }: Doubles): Uint32ArrayConstructor | Float64ArrayConstructor {
  return mostExcess < 2 ** 32 ? Uint32Array : Float64Array;
}

export function subsetsFit(problem: Doubles, memoryBytes: number): boolean {
  const n = problem.lengths.length;
  return n <= MOST_VESSELS && 2 ** n * tableType(problem).BYTES_PER_ELEMENT <= memoryBytes;
}

/** The lowest vessel of a set. */
const lowest = (set: number): number => 31 - Math.clz32(set & -set);

function sizeOf(set: number): number {
  let size = 0;
  for (let rest = set; rest !== 0; rest &= rest - 1) size++;
  return size;
}

/** At set·n + v: the weight between v and those of the vessels `first` to `first + count − 1` outside the set. */
function weightsOutside({ weights }: Doubles, first: number, count: number): Float64Array {
  const n = weights.length;
  return new Float64Array(2 ** count * n).map((_, at) => {
    const set = Math.floor(at / n);
    let sum = 0;
    for (let bit = 0; bit < count; bit++) if (!((set >> bit) & 1)) sum += weights[at % n][first + bit];
    return sum;
  });
}

/**
 * The least excess of any order. With best(S) the least that the vessels of S add when they come first,
 *
 *     best(S) = min over v in S of best(S − v) + l_v × (weight between S − v and the vessels outside S).
 *
 * Read from the other end an order costs the same, so the optimum is the least best(S) + best(the rest) over
 * the sets S of half the vessels.
 * @throws OutOfReach
 */
export function leastExcess(problem: Doubles, means: Means): number {
  const { lengths } = problem;
  const n = lengths.length;
  const half = Math.ceil(n / 2);
  const all = 2 ** n - 1;
  // Two tables, for the lower and the upper bits of a set, are far smaller than one.
  const lower = weightsOutside(problem, 0, half);
  const upper = weightsOutside(problem, half, n - half);
  const best = new (tableType(problem))(2 ** n);

  for (let set = 1; set <= all; set++) {
    if ((set & BETWEEN_LOOKS) === 0) checkTime(means);
    if (sizeOf(set) > half) continue;
    const low = (set & ((1 << half) - 1)) * n;
    const high = (set >> half) * n;
    let leaving = 0;
    for (let rest = set; rest !== 0; rest &= rest - 1) {
      leaving += lower[low + lowest(rest)] + upper[high + lowest(rest)];
    }
    let least = Infinity;
    for (let rest = set; rest !== 0; rest &= rest - 1) {
      const v = lowest(rest);
      const excess = best[set ^ (1 << v)] + lengths[v] * (leaving - lower[low + v] - upper[high + v]);
      if (excess < least) least = excess;
    }
    best[set] = least;
  }

  let optimum = Infinity;
  for (let set = 1; set <= all; set++) {
    if (sizeOf(set) === half) optimum = Math.min(optimum, best[set] + best[all ^ set]);
  }
  return optimum;
}

/**
 * The least excess of any order that keeps the rules. They have a direction, so this goes through all the sets, from
 * each that the rules let come first to those with one vessel more.
 * @throws OutOfReach
 */
export function leastExcessUnder(
  { before, together, berths }: Rules,
  problem: Doubles,
  means: Means,
): number {
  const { lengths } = problem;
  const n = lengths.length;
  const half = Math.ceil(n / 2);
  const all = 2 ** n - 1;
  const lower = weightsOutside(problem, 0, half);
  const upper = weightsOutside(problem, half, n - half);
  const earlier = new Int32Array(n);
  const neighbours = new Int32Array(n);
  const berthOf = new Int32Array(n);
  for (const [a, b] of before) earlier[b] |= 1 << a;
  for (const [a, b] of together) {
    neighbours[a] |= 1 << b;
    neighbours[b] |= 1 << a;
  }
  for (const [vessel, berth] of berths) berthOf[vessel] = berth;
  // One more than the excess, so that 0 marks a set that cannot come first.
  const best = new (tableType(problem))(2 ** n);
  best[0] = 1;

  for (let set = 0; set < all; set++) {
    if ((set & BETWEEN_LOOKS) === 0) checkTime(means);
    if (best[set] === 0) continue;
    const low = (set & ((1 << half) - 1)) * n;
    const high = (set >> half) * n;
    let leaving = 0;
    let awaited = 0;
    let berth = 1;
    for (let rest = set; rest !== 0; rest &= rest - 1, berth++) {
      leaving += lower[low + lowest(rest)] + upper[high + lowest(rest)];
      awaited |= neighbours[lowest(rest)] & ~set;
    }
    for (let rest = all ^ set; rest !== 0; rest &= rest - 1) {
      const v = lowest(rest);
      // A vessel that is moored without its neighbour must be followed by it at once.
      if ((awaited & ~(1 << v)) !== 0 || (earlier[v] & ~set) !== 0 || (berthOf[v] || berth) !== berth)
        continue;
      const toSet = lower[v] + upper[v] - lower[low + v] - upper[high + v];
      const excess = best[set] + lengths[v] * (leaving - toSet);
      const next = set | (1 << v);
      if (best[next] === 0 || excess < best[next]) best[next] = excess;
    }
  }
  return best[all] - 1;
}
