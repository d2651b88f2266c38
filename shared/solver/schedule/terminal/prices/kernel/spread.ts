// A vessel spreads itself over its choices, each with the weight (1 − (cost − least) / reach)⁸. That is near enough to
// an exponential, and far cheaper.
import { Row, Run, Sheet, Vessel } from './records';

/** A row with a smaller share adds nothing to the demand. */
const LEAST_SHARE: f32 = 1e-4;
/** A weight whose eighth root is smaller counts as none. */
const LEAST_ROOT: f32 = 0.2;
/** Room for one line, and for the lanes that reach past it. */
const PROFILE: usize = 64;

function sumOf(lanes: v128): f32 {
  const pairs = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

function leastOf(lanes: v128): f32 {
  const pairs = f32x4.pmin(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  const least = f32x4.pmin(pairs, v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2));
  return f32x4.extract_lane(least, 0);
}

function blend(at: usize, next: usize, share: v128): v128 {
  const first = v128.load(at);
  return f32x4.add(first, f32x4.mul(share, f32x4.sub(v128.load(next), first)));
}

function addTo(at: usize, lanes: v128): void {
  v128.store(at, f32x4.add(v128.load(at), lanes));
}

/** One of a line's running sums, at a point between two lines. */
function sumAt(sheet: Sheet, line: f32, offset: i32): f32 {
  const at = sheet.sums + <i32>line * sheet.lineBytes + offset;
  return load<f32>(at) + (line - floor(line)) * (load<f32>(at + sheet.lineBytes) - load<f32>(at));
}

/** The reverse of that. */
function demandAt(sheet: Sheet, line: f32, offset: i32, amount: f32): void {
  const at = sheet.demand + <i32>line * sheet.lineBytes + offset;
  const beyond = amount * (line - floor(line));
  store<f32>(at, load<f32>(at) + amount - beyond);
  store<f32>(at + sheet.lineBytes, load<f32>(at + sheet.lineBytes) + beyond);
}

function costWithCranes(row: Row): f32 {
  const sheet = row.sheet;
  const offset = sheet.lineBytes - 4;
  if (row.cranes === 0) return row.cost;
  return row.cost + row.cranes * (sumAt(sheet, row.done, offset) - sumAt(sheet, row.berths, offset));
}

function centresOf(run: Run): v128 {
  return f32x4.add(f32x4.splat(run.centre), f32x4.mul(f32x4.splat(run.spacing), f32x4(0, 1, 2, 3)));
}

/** Writes the priced cost of each start at `costs`. */
function price(row: Row, slope: f32, costs: usize): void {
  const sheet = row.sheet;
  const lineBytes = sheet.lineBytes;
  const top = sheet.sums + <i32>row.berths * lineBytes;
  const bottom = sheet.sums + <i32>row.clear * lineBytes;
  const topShare = f32x4.splat(row.berths - floor(row.berths));
  const bottomShare = f32x4.splat(row.clear - floor(row.clear));
  for (let at = 0; at < lineBytes; at += 16) {
    const upper = blend(top + at, top + at + lineBytes, topShare);
    const lower = blend(bottom + at, bottom + at + lineBytes, bottomShare);
    v128.store(PROFILE + at, f32x4.sub(lower, upper));
  }
  const cost = costWithCranes(row);
  let least = f32x4.splat(Infinity);
  for (let run = row.runs; run.bytes > 0; run = run.next) {
    const left = PROFILE + 4 * <i32>run.left;
    const right = PROFILE + 4 * <i32>run.right;
    const leftShare = f32x4.splat(run.left - floor(run.left));
    const rightShare = f32x4.splat(run.right - floor(run.right));
    const rise = f32x4.splat(4 * slope * run.spacing);
    const own = run.costs;
    const bytes = run.bytes;
    let base = f32x4.add(f32x4.splat(cost), f32x4.mul(f32x4.splat(slope), centresOf(run)));
    for (let at = 0; at < bytes; at += 16) {
      const rent = f32x4.sub(
        blend(right + at, right + at + 4, rightShare),
        blend(left + at, left + at + 4, leftShare),
      );
      const lanes = f32x4.add(f32x4.add(base, v128.load(own + at)), rent);
      v128.store(costs + at, lanes);
      least = f32x4.pmin(least, lanes);
      base = f32x4.add(base, rise);
    }
    costs += bytes;
  }
  row.least = leastOf(least);
}

function eighthPower(lanes: v128): v128 {
  const square = f32x4.mul(lanes, lanes);
  const fourth = f32x4.mul(square, square);
  return f32x4.mul(fourth, fourth);
}

/** Turns costs into weights, and gives their sum. */
function weigh(from: usize, to: usize, most: f32, reach: f32): f32 {
  const limit = f32x4.splat(most);
  const scale = f32x4.splat(1 / reach);
  let total = f32x4.splat(0);
  for (let at = from; at < to; at += 16) {
    const root = f32x4.mul(f32x4.sub(limit, v128.load(at)), scale);
    const weight = eighthPower(v128.and(root, f32x4.ge(root, f32x4.splat(LEAST_ROOT))));
    v128.store(at, weight);
    total = f32x4.add(total, weight);
  }
  return sumOf(total);
}

/** Adds `factor` times the weights to the profile, from a point on. */
function addAlong(point: f32, weights: usize, bytes: i32, factor: f32): void {
  const beyond = factor * (point - floor(point));
  const profile = PROFILE + 4 * <i32>point;
  addScaled(profile, weights, bytes, factor - beyond);
  if (beyond !== 0) addScaled(profile + 4, weights, bytes, beyond);
}

function addScaled(to: usize, from: usize, bytes: i32, factor: f32): void {
  const lanes = f32x4.splat(factor);
  for (let at = 0; at < bytes; at += 16) addTo(to + at, f32x4.mul(lanes, v128.load(from + at)));
}

function addLine(sheet: Sheet, line: f32, sign: f32): void {
  const at = sheet.demand + <i32>line * sheet.lineBytes;
  const share = line - floor(line);
  addScaled(at, PROFILE, sheet.lineBytes, sign * (1 - share));
  if (share > 0) addScaled(at + sheet.lineBytes, PROFILE, sheet.lineBytes, sign * share);
}

/** The reverse of `price`. Gives the sum of the centres times their shares. */
function demand(row: Row, weights: usize, scale: f32): f32 {
  const sheet = row.sheet;
  const share = row.weight * scale;
  if (row.cranes > 0) {
    demandAt(sheet, row.berths, sheet.lineBytes - 4, -row.cranes * share);
    demandAt(sheet, row.done, sheet.lineBytes - 4, row.cranes * share);
  }
  if (row.words === 0) {
    demandAt(sheet, row.berths, 4, -share);
    demandAt(sheet, row.clear, 4, share);
    return 0;
  }
  for (let at = 0; at < sheet.lineBytes + 32; at += 16) v128.store(PROFILE + at, f32x4.splat(0));
  let centres = f32x4.splat(0);
  for (let run = row.runs; run.bytes > 0; run = run.next) {
    addAlong(run.left, weights, run.bytes, -scale);
    addAlong(run.right, weights, run.bytes, scale);
    const rise = f32x4.splat(4 * run.spacing);
    for (let centre = centresOf(run), end = weights + run.bytes; weights < end; weights += 16) {
      centres = f32x4.add(centres, f32x4.mul(centre, v128.load(weights)));
      centre = f32x4.add(centre, rise);
    }
  }
  addLine(sheet, row.berths, -1);
  addLine(sheet, row.clear, 1);
  return scale * sumOf(centres);
}

/** Moves the rows that cost no more than `most` to the front. */
function shortlist(vessel: Vessel, most: f32): void {
  vessel.likely = 0;
  for (let index = 0; index < vessel.count; index++) {
    if (vessel.rowAt(index).least > most) continue;
    const row = changetype<usize>(vessel.rowAt(index));
    const front = changetype<usize>(vessel.rowAt(vessel.likely++));
    for (let at = 0; at < <i32>offsetof<Row>(); at += 8) {
      const words = load<u64>(row + at);
      store<u64>(row + at, load<u64>(front + at));
      store<u64>(front + at, words);
    }
  }
}

/**
 * Adds the vessel's demand. With a `margin` it prices all its rows, and shortlists those within that of the cheapest.
 * The costs go to `scratch`. Gives the vectors that it has gone through.
 */
export function spread(vessel: Vessel, reach: f32, margin: f32, scratch: usize): i32 {
  const count = margin > 0 ? vessel.count : vessel.likely;
  let least: f32 = Infinity;
  let costs = scratch;
  for (let index = 0; index < count; index++) {
    const row = vessel.rowAt(index);
    if (row.words > 0) price(row, vessel.slope, costs);
    else row.least = costWithCranes(row) + sumAt(row.sheet, row.clear, 4) - sumAt(row.sheet, row.berths, 4);
    costs += 4 * row.words;
    if (row.least < least) least = row.least;
  }
  let total: f32 = 0;
  costs = scratch;
  for (let index = 0; index < count; index++) {
    const row = vessel.rowAt(index);
    const share = (least + reach - row.least) / reach;
    if (share < LEAST_ROOT) row.weight = 0;
    else if (row.words > 0) row.weight = weigh(costs, costs + 4 * row.words, least + reach, reach);
    else row.weight = f32x4.extract_lane(eighthPower(f32x4.splat(share)), 0);
    costs += 4 * row.words;
    total += row.weight;
  }
  vessel.meanCentre = 0;
  costs = scratch;
  for (let index = 0; index < count; index++) {
    const row = vessel.rowAt(index);
    if (row.weight > LEAST_SHARE * total) vessel.meanCentre += demand(row, costs, 1 / total);
    costs += 4 * row.words;
  }
  vessel.least = least;
  if (margin > 0) shortlist(vessel, least + margin);
  return 3 * count + <i32>(costs - scratch) / 16;
}
