/**
 * The ways to share the feeders so far between the mother's two sides that can still turn out best. The feeders to
 * come add `slope × short` and an amount that is the same for all ways, where `short` is the length of the shorter
 * side and the slope is the weight that they put on it, less that on the other. So each way is a line over the slope,
 * and only the lower envelope of the lines is kept. That makes the work all but independent of the lengths' digits.
 */
export interface Ways {
  /** Rising, while `excess` falls. */
  readonly short: Float64Array;
  readonly excess: Float64Array;
  /** Twice the index of the way that this one extends, plus 1 if the feeder went to its shorter side. */
  readonly origin: Int32Array;
}

export interface Step {
  readonly length: number;
  readonly weight: number;
  /** Of the feeders before this one. */
  readonly lengthSoFar: number;
  /** Of the feeders after this one, which is the steepest slope. */
  readonly weightToCome: number;
}

/** The ways after one more feeder. */
export function extend(
  ways: Omit<Ways, 'origin'>,
  { length, weight, lengthSoFar, weightToCome }: Step,
): Ways {
  const count = ways.short.length;
  const short = new Float64Array(2 * count);
  const excess = new Float64Array(2 * count);
  const origin = new Int32Array(2 * count);
  /** The steepest whole slope at which a way beats those before it. */
  const until = new Float64Array(2 * count);
  let size = 0;
  const offer = (ownShort: number, from: number, ahead: number, onShortSide: number): void => {
    const own = ways.excess[from] + weight * ahead;
    let slope = weightToCome;
    for (; size > 0; size--) {
      const saved = excess[size - 1] - own;
      if (saved <= 0) return;
      // Exact: a quotient of whole doubles is never rounded to or past a whole number.
      const crossing = Math.ceil(saved / (ownShort - short[size - 1])) - 1;
      if (crossing >= until[size - 1]) continue;
      slope = crossing;
      break;
    }
    short[size] = ownShort;
    excess[size] = own;
    until[size] = slope;
    origin[size++] = 2 * from + onShortSide;
  };

  // Three sorted lists are merged: on the longer side; on the shorter, which stays so; on the shorter, which overtakes.
  for (let long = 0, stays = 0, overtakes = count - 1; long < count || stays <= overtakes; ) {
    const ifLong = long < count ? ways.short[long] : Infinity;
    const ifStays = stays <= overtakes ? ways.short[stays] + length : Infinity;
    const ifOvertakes = stays <= overtakes ? lengthSoFar - ways.short[overtakes] : Infinity;
    if (ifLong <= Math.min(ifStays, ifOvertakes)) offer(ifLong, long++, lengthSoFar - ifLong, 0);
    else if (ifStays <= ifOvertakes) offer(ifStays, stays, ways.short[stays++], 1);
    else offer(ifOvertakes, overtakes, ways.short[overtakes--], 1);
  }
  return { short: short.subarray(0, size), excess: excess.subarray(0, size), origin: origin.slice(0, size) };
}
