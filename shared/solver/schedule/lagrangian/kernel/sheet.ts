// A sheet is a square of choices (x, y) that cost across[x] + down[y] + offsets[x − y], and maybe a surcharge.
// Pairs and triples are both made of sheets. All positions here are in bytes.
import { addMass, clear, fade, fadeLimit, fadeRate, HORIZON, laneSum, leastLane } from './lines';
import { BLOCKED, control } from './records';
import { take } from './scratch';

/** A line whose least choice is this many halvings above the best adds no mass that counts. */
const IGNORED = HORIZON + 4;

/** One side of a sheet: for each position its cost, how many choices it stands for, and the mass that it gets. */
@unmanaged
export class Side {
  costs: i32;
  counts: i32;
  masses: i32;
}

@unmanaged
export class Sheet {
  size: i32;
  across: Side;
  down: Side;
  /** The address of offset 0. Offsets outside `lowest` to `highest` are blocked. */
  offsets: i32;
  lowest: i32;
  highest: i32;
  /** A square, or 0. `weigh` replaces it with the masses. */
  surcharge: i32;
  /** The least of each line. */
  minima: i32;
}

export function sideOf(costs: i32, counts: i32, masses: i32): Side {
  const side = changetype<Side>(take(offsetof<Side>()));
  side.costs = costs;
  side.counts = counts;
  side.masses = masses;
  return side;
}

export function sheetOf(size: i32, across: Side, down: Side, offsets: i32): Sheet {
  const sheet = changetype<Sheet>(take(offsetof<Sheet>()));
  sheet.size = size;
  sheet.across = across;
  sheet.down = down;
  sheet.offsets = offsets;
  sheet.lowest = -size;
  sheet.highest = size;
  sheet.surcharge = 0;
  sheet.minima = take(size);
  return sheet;
}

export function leastOn(sheet: Sheet): i32 {
  const size = sheet.size;
  const across = sheet.across.costs;
  let least = i32.MAX_VALUE;
  for (let y = 0; y < size; y += 4) {
    const offsets = sheet.offsets - y;
    const surcharge = sheet.surcharge + (y >> 2) * size;
    const end = min(size, y + sheet.highest + 4);
    let lanes = i32x4.splat(BLOCKED);
    if (sheet.surcharge) {
      for (let x = 0; x < size; x += 16) {
        const cost = i32x4.add(v128.load(across + x), v128.load(offsets + x));
        const charged = i32x4.add(cost, v128.load(surcharge + x));
        v128.store(surcharge + x, charged);
        lanes = i32x4.min_s(lanes, charged);
      }
    } else {
      for (let x = max(0, y + sheet.lowest) & ~15; x < end; x += 16) {
        lanes = i32x4.min_s(lanes, i32x4.add(v128.load(across + x), v128.load(offsets + x)));
      }
    }
    const own = leastLane(lanes) + load<i32>(sheet.down.costs + y);
    store<i32>(sheet.minima + y, own);
    least = min(least, own);
  }
  return least;
}

/**
 * Room for the masses by offset. Lines of a sheet take turns at four copies, each shifted by one place, so that
 * every store meets the last one whole.
 */
export function takeDiagonals(size: i32): i32 {
  const diagonals = take(4 * diagonalBytes(size));
  clear(diagonals, 4 * diagonalBytes(size));
  return diagonals;
}

function diagonalBytes(size: i32): i32 {
  return 2 * size + 16;
}

/** Where an offset stands in a line of one period. */
export function wrapped(offset: i32): i32 {
  const period = control().period;
  return ((offset % period) + period) % period;
}

export function foldDiagonals(masses: i32, diagonals: i32, size: i32): void {
  const period = control().period;
  const next = diagonalBytes(size) + 4;
  clear(masses, period);
  for (let from = diagonals, to = wrapped(-size); from < diagonals + 2 * size; from += 16) {
    const low = f32x4.add(v128.load(from), v128.load(from + next));
    addMass(masses + to, f32x4.add(low, f32x4.add(v128.load(from + 2 * next), v128.load(from + 3 * next))));
    to = to + 16 === period ? 0 : to + 16;
  }
}

/** After `leastOn`: gives each choice a mass by its excess over `least`, and sums them by x, by y and by offset. */
export function weigh(sheet: Sheet, least: i32, diagonals: i32): void {
  const size = sheet.size;
  const across = sheet.across.costs;
  const counts = sheet.across.counts;
  const masses = sheet.across.masses;
  const rate = fadeRate();
  const limit = fadeLimit();
  const ignored = <u32>(<f32>IGNORED * control().halving);
  clear(masses, size);
  clear(sheet.down.masses, size);
  for (let y = 0; y < size; y += 4) {
    const square = sheet.surcharge + (y >> 2) * size;
    if (<u32>(load<i32>(sheet.minima + y) - least) > ignored) {
      if (sheet.surcharge) clear(square, size);
      continue;
    }
    const base = v128.splat<i32>(load<i32>(sheet.down.costs + y) - least);
    const count = v128.load32_splat(sheet.down.counts + y);
    const diagonal = diagonals + ((y >> 2) & 3) * diagonalBytes(size) + size - (y & ~15);
    let total = f32x4.splat(0);
    if (sheet.surcharge) {
      for (let x = 0; x < size; x += 16) {
        const faded = fade(i32x4.add(v128.load(square + x), base), rate, limit);
        const mass = f32x4.mul(faded, f32x4.mul(v128.load(counts + x), count));
        v128.store(square + x, mass);
        addMass(masses + x, mass);
        addMass(diagonal + x, mass);
        total = f32x4.add(total, mass);
      }
    } else {
      const offsets = sheet.offsets - y;
      const end = min(size, y + sheet.highest + 4);
      for (let x = max(0, y + sheet.lowest) & ~15; x < end; x += 16) {
        const cost = i32x4.add(v128.load(across + x), v128.load(offsets + x));
        const faded = fade(i32x4.add(cost, base), rate, limit);
        const mass = f32x4.mul(faded, f32x4.mul(v128.load(counts + x), count));
        addMass(masses + x, mass);
        addMass(diagonal + x, mass);
        total = f32x4.add(total, mass);
      }
    }
    store<f32>(sheet.down.masses + y, laneSum(total));
  }
}
