// The offsets of three vessels add up: (i − j) + (j − k) = i − k, and so they do modulo the period.
import { fill, toExcess } from './lines';
import { control } from './records';
import { take } from './scratch';
import { foldDiagonals, leastOn, sheetOf, sideOf, takeDiagonals, weigh } from './sheet';

/** Its prices are three lines, for i − j, j − k and i − k. Gives its minimum, and leaves each price's excess. */
export function weighTriple(prices: i32): i32 {
  const period = control().period;
  const masses = prices + control().shift;
  const ones = take(period);
  fill(ones, period, f32x4.splat(1));
  const offsets = take(2 * period);
  for (let at = 0; at < period; at += 16) {
    v128.store(offsets + at, v128.load(prices + at));
    v128.store(offsets + period + at, v128.load(prices + at));
  }
  const across = sideOf(prices + 2 * period, ones, masses + 2 * period);
  const down = sideOf(prices + period, ones, masses + period);
  const sheet = sheetOf(period, across, down, offsets + period);
  const least = leastOn(sheet);
  const diagonals = takeDiagonals(period);
  weigh(sheet, least, diagonals);
  foldDiagonals(masses, diagonals, period);
  for (let side = 0; side < 3; side++) toExcess(masses + side * period, period);
  return least;
}
