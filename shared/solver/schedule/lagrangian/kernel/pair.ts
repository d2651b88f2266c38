// The cheapest two labels of a pair that do not overlap, and the mass that each label and each offset gets.

import { countTraffic, surchargeOf } from './conditional-prices';
import { addMass, clear, fade, fadeLimit, fadeRate, fill, toExcess } from './lines';
import { ACROSS, ANY, BLOCKED, Case, CONDITIONED, control, Pair } from './records';
import { take } from './scratch';
import { foldDiagonals, leastOn, Sheet, Side, sheetOf, sideOf, takeDiagonals, weigh, wrapped } from './sheet';

/** Takes some waits of a vessel together: each place costs the least of their prices. */
function merge(prices: i32, waits: i32): Side {
  const line = control().line;
  const counts = take(line);
  if (popcnt(waits) === 1) {
    fill(counts, line, f32x4.splat(1));
    return sideOf(prices + ctz(waits) * line, counts, take(line));
  }
  const costs = take(line);
  const rate = fadeRate();
  const limit = fadeLimit();
  for (let x = 0; x < line; x += 16) {
    let least = i32x4.splat(BLOCKED);
    let count = f32x4.splat(0);
    for (let rest = waits; rest; rest &= rest - 1) {
      least = i32x4.min_s(least, v128.load(prices + ctz(rest) * line + x));
    }
    for (let rest = waits; rest; rest &= rest - 1) {
      count = f32x4.add(count, fade(i32x4.sub(v128.load(prices + ctz(rest) * line + x), least), rate, limit));
    }
    v128.store(costs + x, least);
    v128.store(counts + x, count);
  }
  return sideOf(costs, counts, take(line));
}

/** Shares the masses of a merged side out among its waits. */
function spread(side: Side, prices: i32, waits: i32): void {
  const line = control().line;
  const shift = control().shift;
  const rate = fadeRate();
  const limit = fadeLimit();
  for (let x = 0; x < line; x += 16) {
    const least = v128.load(side.costs + x);
    const each = f32x4.div(v128.load(side.masses + x), v128.load(side.counts + x));
    for (let rest = waits; rest; rest &= rest - 1) {
      const price = prices + ctz(rest) * line + x;
      addMass(price + shift, f32x4.mul(each, fade(i32x4.sub(v128.load(price), least), rate, limit)));
    }
  }
}

/** For each kind of case but the conditioned, two lines: the travel at each offset less the triples' prices. */
function offsetCostsOf(pair: Pair): i32 {
  const line = control().line;
  const period = control().period;
  const costs = take(6 * line);
  const blocked = i32x4.splat(BLOCKED);
  for (let at = 0, turn = wrapped(-line); at < 2 * line; at += 16) {
    let cost = v128.load(pair.travel + at);
    for (let index = 0; index < pair.offsetPrices.length; index++) {
      cost = i32x4.sub(cost, v128.load(pair.offsetPrices.at<i32>(index) + turn));
    }
    const offsets = i32x4.add(i32x4.splat(at - line), i32x4(0, 4, 8, 12));
    const across = v128.and(
      i32x4.gt_s(offsets, i32x4.splat(-pair.first.width)),
      i32x4.lt_s(offsets, i32x4.splat(pair.second.width)),
    );
    v128.store(costs + at, cost);
    v128.store(costs + 2 * line + at, v128.bitselect(blocked, cost, across));
    v128.store(costs + 4 * line + at, v128.bitselect(cost, blocked, across));
    turn = turn + 16 === period ? 0 : turn + 16;
  }
  return costs;
}

function sheetFor(pair: Pair, own: Case, offsetCosts: i32): Sheet {
  const line = control().line;
  const offsets = offsetCosts + (own.kind === ANY ? 1 : own.kind === ACROSS ? 5 : 3) * line;
  const across = merge(pair.firstPrices, own.firstWaits);
  const sheet = sheetOf(line, across, merge(pair.secondPrices, own.secondWaits), offsets);
  if (own.kind === CONDITIONED) sheet.surcharge = surchargeOf(pair);
  if (own.kind === ACROSS) {
    sheet.lowest = 4 - pair.first.width;
    sheet.highest = pair.second.width - 4;
  }
  return sheet;
}

/** Gives its minimum, and leaves the excess of each price and, at `excess`, of each offset. */
export function weighPair(pair: Pair): i32 {
  const line = control().line;
  const cases = pair.cases;
  const offsetCosts = offsetCostsOf(pair);
  const sheets = take(4 * cases.length);
  let least = BLOCKED;
  for (let index = 0; index < cases.length; index++) {
    const sheet = sheetFor(pair, cases.at<Case>(index), offsetCosts);
    store<Sheet>(sheets + 4 * index, sheet);
    least = min(least, leastOn(sheet));
  }

  const firstMasses = pair.firstPrices + control().shift;
  const secondMasses = pair.secondPrices + control().shift;
  const diagonals = takeDiagonals(line);
  let conditioned = 0;
  clear(firstMasses, pair.first.waits.length * line);
  clear(secondMasses, pair.second.waits.length * line);
  for (let index = 0; index < cases.length; index++) {
    const sheet = load<Sheet>(sheets + 4 * index);
    weigh(sheet, least, diagonals);
    spread(sheet.across, pair.firstPrices, cases.at<Case>(index).firstWaits);
    spread(sheet.down, pair.secondPrices, cases.at<Case>(index).secondWaits);
    conditioned |= sheet.surcharge;
  }
  if (conditioned) countTraffic(pair, conditioned);
  toExcess(firstMasses, pair.first.waits.length * line);
  toExcess(secondMasses, pair.second.waits.length * line);
  if (pair.offsetPrices.length > 0) {
    foldDiagonals(pair.excess, diagonals, line);
    toExcess(pair.excess, control().period);
  }
  return least;
}
