// The bound that prices give: what each call pays at least by itself, less the price of all that there is.
//
// Between the corners that are looked at, a choice's price is linear in its start and in its berthing time. Sums are
// doubles. Prices and tensions are below LARGEST and no other term is negative, so a sum that is small is exact.
import type { Period } from '../../../problem/schedule/schedule.ts';
import { abs, divideDown, divideUp, total } from '../exact.ts';
import { pullCost } from '../grid.ts';
import type { Reach } from '../lagrangian/prove.ts';
import { OutOfReach } from '../lagrangian/read.ts';
import { type GridCall, type Mooring, ticksOf } from './grid.ts';
import { LARGEST, type Prices } from './prices.ts';
import type { Sheet } from './sheet.ts';
import { firstChance } from './tides.ts';

/** A start on the road, with what its pulls and tensions cost there. */
interface Spot {
  readonly start: number;
  readonly travel: number;
}

function spotsOf({ grid, scale, sheets, slopes }: Prices, index: number, mooring: Mooring): Spot[] {
  const { halfStep } = grid;
  const { length, pulls } = grid.calls[index];
  const { quay, width, columns } = sheets[mooring.quay];
  const lines = Array.from({ length: quay.oneAtATime ? 0 : columns }, (_, line) => quay.from + line * width);
  const corners = new Set([
    ...mooring.places.flat(),
    ...lines.flatMap((line) => [line, line - length]),
    ...quay.closures.flatMap(({ from, to }) => [to, from - length]),
    ...pulls.flatMap(({ at }) =>
      [divideDown, divideUp].map((divide) => Number(divide(at - halfStep * BigInt(length), 2n * halfStep))),
    ),
  ]);
  return [...corners]
    .filter((start) => mooring.places.some(([first, last]) => first <= start && start <= last))
    .map((start) => {
      const centre = 2 * start + length;
      const pulled = total(
        pulls.map((pull) => pullCost(pull, abs(halfStep * BigInt(centre) - pull.at), mooring.quay)),
      );
      return { start, travel: Number(scale * pulled) + slopes[index] * centre };
    });
}

/** The next tick after `t` at which the price of berthing for that stay may bend or jump. It may be infinite. */
function cornerAfter(t: number, call: GridCall, stay: number, changeover: number, sheet: Sheet): number {
  const { height, rows, quay } = sheet;
  const around = (windows: readonly Period[], offset: number): number[] => {
    const { since, until } = windows.find((window) => t + offset <= window.until) as Period;
    return [since - offset, until - offset, until - offset + 1];
  };
  const corners = [
    call.waitsFrom,
    call.due - stay,
    ...around(call.berthing, 0),
    ...around(call.leaving, stay),
  ];
  for (const { since, until } of quay.closures) corners.push(until, since - stay);
  if (t < height * rows)
    for (const offset of [0, stay, stay + changeover]) corners.push(t + height - ((t + offset) % height));
  return corners.reduce((next, corner) => (corner > t && corner < next ? corner : next), Infinity);
}

/** In quanta. It is infinite for a call that cannot be served at all. */
function cheapest(prices: Prices, index: number, deadline: number): number {
  const { grid, scale, sheets } = prices;
  const { changeover } = grid;
  const call = grid.calls[index];
  const weights = grid.timeWeights.map((weight) =>
    Math.min(4 * LARGEST, Number(weight * call.priority * scale)),
  );
  const timeCost = (berths: number, leaves: number): number =>
    ticksOf(call, berths, leaves).reduce((sum, ticks, kind) => sum + weights[kind] * ticks, 0);
  let least = Infinity;
  for (const mooring of call.moorings) {
    const sheet = sheets[mooring.quay];
    const { from, oneAtATime, closures } = sheet.quay;
    const spots = spotsOf(prices, index, mooring);
    const leastTravel = spots.reduce((low, { travel }) => Math.min(low, travel), Infinity);
    const lines = new Float64Array(sheet.columns + 1);
    const rentAt = (start: number): number =>
      oneAtATime
        ? sheet.leftOf(lines, 1)
        : sheet.leftOf(lines, start - from + call.length) - sheet.leftOf(lines, start - from);
    for (const { cranes, stay } of mooring.modes.toReversed()) {
      // No later berthing costs less than this one would with no prices and no wait for the tide.
      for (
        let t = firstChance(call.berthing, 0) ?? Infinity;
        t < Infinity && timeCost(t, t + stay) + leastTravel < least;
      ) {
        if (performance.now() > deadline) throw new OutOfReach('the prices need more time than there is');
        const leaves = firstChance(call.leaving, t + stay);
        if (leaves === undefined) break;
        const base = timeCost(t, leaves) + cranes * sheet.craneBetween(t, t + stay);
        const closed = closures.filter(({ since, until }) => since < leaves && t < until);
        sheet.profile(t, leaves + changeover, lines);
        for (const { start, travel } of spots) {
          const cost = base + travel + rentAt(start);
          if (
            cost < least &&
            !closed.some((closure) => closure.from < start + call.length && start < closure.to)
          )
            least = cost;
        }
        t = firstChance(call.berthing, cornerAfter(t, call, stay, changeover, sheet)) ?? Infinity;
      }
    }
  }
  return least;
}

/**
 * No plan costs fewer of the grid's units.
 * @throws OutOfReach
 */
export function provePrices(prices: Prices, { deadline }: Reach): bigint {
  const paid = prices.grid.calls.map((_, index) =>
    BigInt(Math.min(2 * LARGEST, cheapest(prices, index, deadline))),
  );
  return divideUp(total(paid) - total(prices.sheets.map((sheet) => BigInt(sheet.supply()))), prices.scale);
}
