// The host writes these records (see ../program.ts); the kernel allocates nothing. Costs and multipliers are
// whole quanta in i32, so every minimum is exact. Masses, which only steer the multipliers, are f32.

/** Above every sum of costs, and low enough to add one to. */
export const BLOCKED = 1 << 30;

@unmanaged
class Control {
  /** Quanta for one of waiting. */
  waitRate: f64;
  /** A choice that costs this much more has half the mass. */
  halving: f32;
  /** 0 leaves the multipliers as they are. */
  moving: i32;
  priceStep: f32;
  priceMomentum: f32;
  cellPriceStep: f32;
  cellPriceMomentum: f32;
  conditionalPriceStep: f32;
  conditionalPriceMomentum: f32;
  /** Bytes in a line: a number for each place, or for each offset of a triple. */
  line: i32;
  period: i32;
  /** Bytes from a multiplier to its mass, and from there to its velocity. */
  shift: i32;
  mostCellPrice: i32;
  vessels: List;
  moments: List;
}

export function control(): Control {
  return changetype<Control>(64);
}

@unmanaged
export class List {
  length: i32;

  at<Item>(index: i32): Item {
    return load<Item>(changetype<i32>(this) + (index << 2), 4);
  }
}

@unmanaged
export class Vessel {
  /** Its cheapest label, and the sum of the minima of its pairs and triples. */
  least: f64;
  shared: f64;
  /** Over its labels, by their masses. */
  meanWaiting: f64;
  waitingVariance: f64;
  lock: i32;
  /** Bytes of a line that it covers. */
  width: i32;
  /** The rest of its length, in 64ths of a cell. */
  overhang: i32;
  waits: List;
  /** A line for each wait: the cost of its anchors, and the masses of its labels. */
  costs: i32;
  masses: i32;
  /** A bit for each wait that covers all the moments at which it takes conditional prices. */
  prompt: i32;
  mostPrice: i32;
  mostConditionalPrice: i32;
  /** The addresses of its squares of conditional prices, and of its prices in each of its pairs. */
  conditionalPrices: List;
  prices: List;
  /** Those that it works out. */
  pairs: List;
  triples: List;
}

@unmanaged
export class Wait {
  waiting: f64;
  coverPrices: f64;
  /** The sum of its labels' masses. */
  chance: f64;
  /** The moments that it covers. */
  first: i32;
  end: i32;
}

@unmanaged
export class Moment {
  total: f64;
  cellPrices: i32;
  /** Two lines each: the cell prices up to each column, then the lesser of its cell price and the one before. */
  sums: i32;
  /** Each vessel that may cover it, followed by a bit for each wait that does. */
  tenants: List;
}

@unmanaged
export class Pair {
  first: Vessel;
  second: Vessel;
  firstPrices: i32;
  secondPrices: i32;
  /** The travel at each offset, first − second, starting a line below 0. */
  travel: i32;
  /** The addresses of the prices that triples put on its offset. */
  offsetPrices: List;
  /** One period of f32: how much more each offset costs it than the best. */
  excess: i32;
  /** Each vessel's squares of conditional prices at the moments that they share. */
  firstConditionalPrices: List;
  secondConditionalPrices: List;
  cases: List;
}

/** Some waits of a pair's two vessels, and the offsets that they allow. The cases of a pair do not overlap. */
@unmanaged
export class Case {
  firstWaits: i32;
  secondWaits: i32;
  kind: i32;
}

/** The kinds: any offset, hulls apart (1), hulls on the same stretch, and hulls apart with conditional prices to pay. */
export const ANY = 0;
export const ACROSS = 2;
export const CONDITIONED = 3;
