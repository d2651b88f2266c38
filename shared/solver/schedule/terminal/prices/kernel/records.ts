// What the host writes into the kernel's memory. tables.ts has the same layouts.

/**
 * One quay's planes, which all have a line for each line of the mesh. A line holds a zero, a number for each column,
 * padding, and last a number for the cranes. A cell is stored where its lower right corner is.
 */
@unmanaged
export class Sheet {
  columns: i32;
  rows: i32;
  lineBytes: i32;
  /** The price of each whole cell, and the sum of those above and to the left. */
  prices: usize;
  sums: usize;
  /** How much of each sum the vessels' choices add up. */
  demand: usize;
  /** The share of a cell that is there to be had, or the cranes. */
  supply: usize;
  /** Adam's moments. */
  mean: usize;
  square: usize;
  /** One line each: the size of a step at a temperature of 1, and the factor on the excess demand. */
  steps: usize;
  gains: usize;
}

/** Starts that lie one column apart, in fours. The next run follows its costs. */
@unmanaged
export class Run {
  /** Zero after the last. */
  bytes: i32;
  /** The ends of the vessel at the first start, in columns. */
  left: f32;
  right: f32;
  /** Its centre there, and from one start to the next. */
  centre: f32;
  spacing: f32;

  get costs(): usize {
    return changetype<usize>(this) + offsetof<Run>();
  }

  get next(): Run {
    return changetype<Run>(this.costs + this.bytes);
  }
}

/** A mode and a berthing time. Its three times are in lines. */
@unmanaged
export class Row {
  berths: f32;
  done: f32;
  clear: f32;
  cost: f32;
  cranes: f32;
  sheet: Sheet;
  runs: Run;
  /** What the costs of its runs take. With none, it fills a separate berth, and its cost includes its travel. */
  words: i32;
  /** Of its starts, when it was last priced. */
  least: f32;
  weight: f32;
}

@unmanaged
export class Vessel {
  rows: usize;
  count: i32;
  /** So many rows, from the first, may get a share. */
  likely: i32;
  /** What its links' tensions charge for a fine step of its centre. */
  slope: f32;
  least: f32;
  meanCentre: f32;

  rowAt(index: i32): Row {
    return changetype<Row>(this.rows + index * offsetof<Row>());
  }
}
