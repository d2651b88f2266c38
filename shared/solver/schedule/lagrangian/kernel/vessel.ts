// A vessel's own term: its cheapest label, after cell prices, takings and what its pairs pay it.

import { moveConditionalPrices } from './conditional-prices';
import { addCost, fade, fadeLimit, fadeRate, HORIZON, laneSum, leastOf, rounded } from './lines';
import { meanExcess, movePrices } from './prices';
import { control, Moment, Vessel, Wait } from './records';
import { take } from './scratch';

const MOST_WAIT_COST = <f64>(1 << 28);
/** `rounded` holds up to twice this. */
const MOST_GIFT = <f32>(1 << 21);

function labelCosts(vessel: Vessel, takings: i32): i32 {
  const line = control().line;
  const width = vessel.width;
  const overhang = i32x4.splat(vessel.overhang);
  const costs = take(vessel.waits.length * line);
  for (let index = 0; index < vessel.waits.length; index++) {
    const wait = vessel.waits.at<Wait>(index);
    const own = costs + index * line;
    const waitCost = i32x4.splat(
      <i32>min(floor(wait.waiting * control().waitRate) + wait.coverPrices, MOST_WAIT_COST),
    );
    const earns = i32x4.splat(-((vessel.prompt >> index) & 1));
    for (let x = 0; x < line; x += 16) {
      const cost = i32x4.add(v128.load(vessel.costs + index * line + x), waitCost);
      v128.store(own + x, i32x4.sub(cost, v128.and(v128.load(takings + x), earns)));
    }
    for (let moment = wait.first; moment < wait.end; moment++) {
      const sums = control().moments.at<Moment>(moment).sums;
      for (let x = 0; x < line; x += 16) {
        const covered = i32x4.sub(v128.load(sums + x + width), v128.load(sums + x));
        const beyond = i32x4.shr_s(i32x4.mul(v128.load(sums + 2 * line + x + width), overhang), 6);
        addCost(own + x, i32x4.add(covered, beyond));
      }
    }
  }
  return costs;
}

function lessPrices(vessel: Vessel, costs: i32, bytes: i32): i32 {
  const rest = take(bytes);
  memory.copy(rest, costs, bytes);
  for (let index = 0; index < vessel.prices.length; index++) {
    const prices = vessel.prices.at<i32>(index);
    for (let at = 0; at < bytes; at += 16) {
      v128.store(rest + at, i32x4.sub(v128.load(rest + at), v128.load(prices + at)));
    }
  }
  return rest;
}

/**
 * The vessel keeps no cost back: it shares the rest of each label's out among its pairs, as far as the horizon.
 * Replaces `rest` with these gifts, and sets the labels' masses by what they then cost.
 */
function shareOut(vessel: Vessel, rest: i32, mean: i32, bytes: i32): void {
  const share = f32x4.splat(<f32>1 / <f32>max(1, vessel.prices.length));
  const least = i32x4.splat(leastOf(rest, bytes));
  for (let at = 0; at < bytes; at += 16) {
    const own = f32x4.mul(f32x4.convert_i32x4_s(i32x4.sub(v128.load(rest + at), least)), share);
    v128.store(rest + at, f32x4.add(own, v128.load(mean + at)));
  }
  const lowest = i32x4.splat(leastOf(rest, bytes));
  const horizon = f32x4.splat(min(<f32>HORIZON * control().halving, MOST_GIFT));
  const rate = fadeRate();
  const limit = fadeLimit();
  for (let at = 0; at < bytes; at += 16) {
    const excess = f32x4.pmin(f32x4.sub(v128.load(rest + at), lowest), horizon);
    v128.store(rest + at, f32x4.sub(excess, v128.load(mean + at)));
    v128.store(vessel.masses + at, fade(rounded(excess), rate, limit));
  }
}

/** Scales the masses to a sum of 1, and takes the mean and the variance of the waiting. */
function takeChances(vessel: Vessel): void {
  const line = control().line;
  let total: f64 = 0;
  let sum: f64 = 0;
  let squares: f64 = 0;
  for (let index = 0; index < vessel.waits.length; index++) {
    let lanes = f32x4.splat(0);
    for (let x = 0; x < line; x += 16) lanes = f32x4.add(lanes, v128.load(vessel.masses + index * line + x));
    const mass = <f64>laneSum(lanes);
    const waiting = vessel.waits.at<Wait>(index).waiting;
    vessel.waits.at<Wait>(index).chance = mass;
    total += mass;
    sum += mass * waiting;
    squares += mass * waiting * waiting;
  }
  for (let index = 0; index < vessel.waits.length; index++) vessel.waits.at<Wait>(index).chance /= total;
  vessel.meanWaiting = sum / total;
  vessel.waitingVariance = squares / total - vessel.meanWaiting * vessel.meanWaiting;
  const scale = f32x4.splat(<f32>(1 / total));
  for (let at = vessel.masses; at < vessel.masses + vessel.waits.length * line; at += 16) {
    v128.store(at, f32x4.mul(v128.load(at), scale));
  }
}

export function moveVessel(vessel: Vessel): void {
  const bytes = vessel.waits.length * control().line;
  const costs = labelCosts(vessel, moveConditionalPrices(vessel));
  if (control().moving) {
    const gifts = lessPrices(vessel, costs, bytes);
    const mean = meanExcess(vessel.prices, bytes, 0);
    shareOut(vessel, gifts, mean, bytes);
    movePrices(vessel.prices, bytes, mean, gifts, vessel.mostPrice);
    takeChances(vessel);
  }
  vessel.least = leastOf(lessPrices(vessel, costs, bytes), bytes);
}
