// Prices move until all the terms that share a choice agree on how much more than the best it costs.
import { addMass, clear, leastOf, rounded } from './lines';
import { control, List, Pair } from './records';
import { take } from './scratch';

/** With at most 32 triples on a pair, their sum stays far from overflow. */
const MOST_OFFSET_PRICE = 1 << 23;

/** The mean of the excesses that the terms left beside these prices and, unless it is 0, of `another`. */
export function meanExcess(prices: List, bytes: i32, another: i32): i32 {
  const mean = take(bytes);
  const share = f32x4.splat(<f32>1 / <f32>max(1, prices.length + <i32>(another !== 0)));
  clear(mean, bytes);
  for (let index = another ? -1 : 0; index < prices.length; index++) {
    const excess = index < 0 ? another : prices.at<i32>(index) + control().shift;
    for (let at = 0; at < bytes; at += 16) addMass(mean + at, f32x4.mul(v128.load(excess + at), share));
  }
  return mean;
}

/**
 * Moves each term's prices towards the mean excess, with momentum, and adds the f32 `gifts` outright. A constant
 * changes nothing, so the price of the best choice is kept near 0.
 */
export function movePrices(prices: List, bytes: i32, mean: i32, gifts: i32, mostPrice: i32): void {
  const shift = control().shift;
  const step = f32x4.splat(control().priceStep);
  const momentum = f32x4.splat(control().priceMomentum);
  const most = i32x4.splat(mostPrice);
  const least = i32x4.splat(-mostPrice);
  const lowest = leastOf(mean, bytes);
  let best = 0;
  while (load<i32>(mean + best) !== lowest) best += 4;
  for (let index = 0; index < prices.length; index++) {
    const own = prices.at<i32>(index);
    const centre = v128.load32_splat(own + best);
    for (let at = 0; at < bytes; at += 16) {
      const pull = f32x4.mul(f32x4.sub(v128.load(mean + at), v128.load(own + at + shift)), step);
      const velocity = f32x4.add(f32x4.mul(v128.load(own + at + 2 * shift), momentum), pull);
      v128.store(own + at + 2 * shift, velocity);
      const move = i32x4.sub(rounded(f32x4.add(velocity, v128.load(gifts + at))), centre);
      v128.store(own + at, i32x4.max_s(least, i32x4.min_s(i32x4.add(v128.load(own + at), move), most)));
    }
  }
}

/** The pair pays the opposite of its triples' prices, so it moves with them. */
export function moveOffsetPrices(pair: Pair): void {
  if (pair.offsetPrices.length === 0) return;
  const period = control().period;
  const nothing = take(period);
  clear(nothing, period);
  const mean = meanExcess(pair.offsetPrices, period, pair.excess);
  movePrices(pair.offsetPrices, period, mean, nothing, MOST_OFFSET_PRICE);
}
