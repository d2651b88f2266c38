// The cell prices of one moment rise where more than one vessel is expected, and fall elsewhere.
import { addMass, clear, gather } from './lines';
import { control, Moment, Vessel, Wait } from './records';
import { take } from './scratch';

/** An overhang changes columns over this many halvings of difference in their cell prices. */
const SOFTNESS: f32 = 8;

function addScaled(sums: i32, masses: i32, weight: f32): void {
  const line = control().line;
  const factor = f32x4.splat(weight);
  for (let x = 0; x < line; x += 16) addMass(sums + x, f32x4.mul(v128.load(masses + x), factor));
}

/** Adds a vessel's masses, times a weight, to the changes from column to column. */
function addCover(changes: i32, masses: i32, width: i32, weight: f32): void {
  addScaled(changes, masses, weight);
  addScaled(changes + width, masses, -weight);
}

/** An overhang pays the cheaper of its column and the one before. This is its own column's part of it. */
function ownPart(cellPrices: i32, x: i32): f32 {
  const before = x > 0 ? load<i32>(cellPrices + x - 4) : 0;
  const own = x < control().line ? load<i32>(cellPrices + x) : 0;
  return max<f32>(0, min<f32>(1, 0.5 + <f32>(before - own) / (SOFTNESS * control().halving)));
}

function moveCellPrices(moment: Moment): void {
  const line = control().line;
  const masses = take(line);
  const cover = take(2 * line);
  // A vessel answers to the sum of all the cell prices that it pays, and the less the more pairs hold it.
  const response = take(2 * line);
  const overhangs = take(2 * line + 16);
  clear(overhangs, 2 * line + 16);
  clear(cover, 2 * line);
  clear(response, 2 * line);
  for (let index = 0; index < moment.tenants.length; index += 2) {
    const vessel = moment.tenants.at<Vessel>(index);
    const waits = moment.tenants.at<i32>(index + 1);
    const wait = vessel.waits.at<Wait>(ctz(waits));
    const cells = (vessel.width >> 2) * (wait.end - wait.first);
    gather(masses, vessel.masses, waits);
    addCover(cover, masses, vessel.width, 1);
    addScaled(overhangs + vessel.width, masses, <f32>vessel.overhang / 64);
    addCover(response, masses, vessel.width, <f32>cells / <f32>max(1, vessel.prices.length));
  }
  const step = control().cellPriceStep * control().halving;
  const velocities = moment.cellPrices + 2 * control().shift;
  let crowding: f32 = -1;
  let stiffness: f32 = 1;
  let staying = load<f32>(overhangs) * ownPart(moment.cellPrices, 0);
  for (let x = 0; x < line; x += 4) {
    const next = load<f32>(overhangs + x + 4);
    const nextStaying = next * ownPart(moment.cellPrices, x + 4);
    const overhanging = staying + next - nextStaying;
    staying = nextStaying;
    crowding += load<f32>(cover + x);
    stiffness += load<f32>(response + x);
    const velocity =
      control().cellPriceMomentum * load<f32>(velocities + x) + (step * (crowding + overhanging)) / stiffness;
    const wanted = load<i32>(moment.cellPrices + x) + <i32>nearest(velocity);
    const cellPrice = max(0, min(wanted, control().mostCellPrice));
    store<i32>(moment.cellPrices + x, cellPrice);
    store<f32>(velocities + x, cellPrice === wanted ? velocity : 0);
  }
}

export function moveMoment(moment: Moment): void {
  const line = control().line;
  if (control().moving) moveCellPrices(moment);
  // The sums may wrap around; the difference over one vessel's width does not.
  let sum = 0;
  let before = 0;
  let total: f64 = 0;
  for (let x = 0; x < 2 * line; x += 4) {
    store<i32>(moment.sums + x, sum);
    const cellPrice = x < line ? load<i32>(moment.cellPrices + x) : 0;
    store<i32>(moment.sums + 2 * line + x, min(before, cellPrice));
    before = cellPrice;
    sum += cellPrice;
    total += cellPrice;
  }
  moment.total = total;
}
