// From a schedule to its model.
import { type Decimal, digitsAt, gcd, multiply, toDecimal } from '../../problem/decimal.ts';
import type { Minutes } from '../../problem/schedule/clock.ts';
import { type Restriction, restrictionsOf } from '../../problem/schedule/rules.ts';
import { DEFAULT_MOVE_COST, type Schedule, type Stretch } from '../../problem/schedule/schedule.ts';
import { type Anchor, common, type Model, modelFrom, NEVER, type Range } from './model.ts';

/** Every sum of costs that a method forms then stays an exact double. */
const MOST_UNITS = 2 ** 52;
/** Of a priority. */
const PLACES = 3;

/** A point of the quay in whole steps. */
export function stepsOf({ positionStep }: Schedule, point: number, rounding: 'down' | 'up'): number {
  const { digits } = wholeOf([point, positionStep].map(toDecimal));
  const rest = digits[0] % digits[1];
  return Number(digits[0] / digits[1]) + (rounding === 'up' ? Number(rest > 0n) : -Number(rest < 0n));
}

/** Decimals as whole numbers, all over one power of ten. */
function wholeOf(values: readonly Decimal[]): { digits: bigint[]; places: number } {
  const places = values.reduce((most, value) => Math.max(most, value.places), 0);
  return { digits: values.map((value) => digitsAt(value, places)), places };
}

/** Some best plan berths each vessel when a window opens, a block ends or another vessel leaves: on a whole tick. */
function tickOf(schedule: Schedule, restrictions: readonly Restriction[], origin: Minutes): number {
  const { calls, closures = [], changeover = 0, now = origin } = schedule;
  const moments = [
    now,
    ...restrictions.flatMap(({ windows = [] }) => windows.map(([first]) => first)),
    ...closures.flatMap(({ since, until }) => [since, until]),
  ].map((moment) => Math.max(0, moment - origin));
  return Number([changeover, ...calls.map(({ stay }) => stay), ...moments].map(BigInt).reduce(gcd));
}

function rangesBeside(keepOff: readonly Stretch[], length: number, quay: number): Range[] {
  const ranges: Range[] = [];
  let first = 0;
  for (const { from, to } of [...keepOff.toSorted((a, b) => a.from - b.from), { from: quay, to: quay }]) {
    if (first <= from - length) ranges.push([first, from - length]);
    first = Math.max(first, to);
  }
  return ranges;
}

/** If they have no tick in common, a reversed range that says by how much they miss. */
function intersectionOf(lists: readonly (readonly Range[])[]): readonly Range[] {
  const shared = lists.reduce(common);
  if (shared.length > 0) return shared;
  const first = Math.max(0, ...lists.map((list) => list[0]?.[0] ?? 0));
  return [[first, Math.min(first - 1, ...lists.map((list) => list.at(-1)?.[1] ?? -1))]];
}

type Constraints = Pick<
  Model,
  'origin' | 'tick' | 'quay' | 'length' | 'arrival' | 'changeover' | 'modes' | 'windows' | 'blocks' | 'lags'
>;

function constraintsOf(schedule: Schedule): Constraints {
  const { calls, flows, closures = [] } = schedule;
  const restrictions = calls.map((call) => restrictionsOf(call, schedule));
  const origin = calls.reduce((first, { arrival }) => Math.min(first, arrival), Infinity);
  const tick = tickOf(schedule, restrictions.flat(), origin);
  const ticks = (minutes: Minutes): number =>
    Math.max(-1, Math.min(NEVER, Math.floor((minutes - origin) / tick)));
  const quay = stepsOf(schedule, schedule.quayLength, 'down');
  const length = Int32Array.from(calls, (call) => stepsOf(schedule, call.length, 'up'));
  const changeover = (schedule.changeover ?? 0) / tick;
  // Many calls keep off the same stretches, so each is converted once.
  const known = new Map<Stretch, Stretch>();
  const widened = (stretch: Stretch): Stretch => {
    const at = (point: number, rounding: 'down' | 'up'): number =>
      Math.max(0, Math.min(quay, stepsOf(schedule, point, rounding)));
    if (!known.has(stretch)) known.set(stretch, { from: at(stretch.from, 'down'), to: at(stretch.to, 'up') });
    return known.get(stretch) as Stretch;
  };
  return {
    origin,
    tick,
    quay,
    length,
    changeover,
    arrival: Int32Array.from(calls, (call) => ticks(call.arrival)),
    modes: restrictions.map((own, i) => {
      const keepOff = own.flatMap(({ keepOff = [] }) => keepOff.map(widened));
      return [{ ranges: rangesBeside(keepOff, length[i], quay), stay: calls[i].stay / tick }];
    }),
    windows: restrictions.map((own) =>
      intersectionOf(
        own.flatMap(({ windows }) => (windows ? [windows.map(([a, b]): Range => [ticks(a), ticks(b)])] : [])),
      ),
    ),
    blocks: closures.flatMap((closure) => {
      const { from, to } = widened(closure);
      const since = Math.max(0, ticks(closure.since));
      const until = ticks(closure.until);
      // A changeover may run into a closure. With a spread in this literal, Node 20 loops over blocks far more slowly.
      return from < to && since < until ? { from, to, since: since && since + changeover, until } : [];
    }),
    lags: flows.filter(({ connect }) => connect).map(({ from, to }) => ({ from, to })),
  };
}

/** The fine grid, and the yard's points and the planned starts on it. */
function fineGrid({ positionStep, yard, calls }: Schedule): { fine: number; onGrid(point: number): number } {
  const points = [...yard.map(({ at }) => at), ...calls.flatMap(({ planned }) => planned ?? [])];
  const { digits, places } = wholeOf([positionStep / 2, ...points].map(toDecimal));
  const size = digits.reduce(gcd);
  return {
    fine: Number((2n * digits[0]) / size),
    onGrid: (point) => Number(digitsAt(toDecimal(point), places) / size),
  };
}

export function modelOf(schedule: Schedule): Model {
  const { calls, flows, yard, yardFlows, positionStep, moveCost = DEFAULT_MOVE_COST } = schedule;
  const n = calls.length;
  const constraints = constraintsOf(schedule);
  const { tick, quay, length, changeover, windows, blocks } = constraints;
  const { fine, onGrid } = fineGrid(schedule);

  const priorities = calls.map((call) => digitsAt(toDecimal(call.priority), PLACES));
  const priorityStep = priorities.reduce(gcd);
  const priority = Int32Array.from(priorities, (value) => Number(value / priorityStep));
  const waitingUnit = { over: { digits: priorityStep * BigInt(tick), places: PLACES }, under: 60n };

  // Every price is multiplied by 60 × fine, which makes it a decimal.
  const pulls = [
    ...yardFlows.map(({ call, block, containers }) => ({ call, at: onGrid(yard[block].at), containers })),
    ...calls.flatMap(({ planned }, call) =>
      planned === undefined
        ? []
        : { call, at: onGrid(planned) + (fine * length[call]) / 2, containers: moveCost },
    ),
  ];
  const perContainer = multiply(toDecimal(positionStep), toDecimal(60));
  const prices = wholeOf([
    multiply(multiply(waitingUnit.over, toDecimal(schedule.hourCost)), toDecimal(fine)),
    ...[...flows, ...pulls].map(({ containers }) => multiply(toDecimal(containers), perContainer)),
  ]);
  const [waitPrice, ...travelPrices] = prices.digits;
  const reach = pulls.reduce((most, { at }) => Math.max(most, Math.abs(at)), 0) + fine * quay;
  const last = Math.max(...windows.map((own) => own[own.length - 1][0]), ...blocks.map(({ until }) => until));
  const horizon = calls.reduce((sum, { stay }) => sum + stay / tick + changeover, last);
  const dearest =
    Number(waitPrice) * horizon * priority.reduce((sum, value) => sum + value) +
    Number(travelPrices.reduce((sum, price) => sum + price, 0n)) * reach;
  const exactDivisor = prices.digits.reduce(gcd);
  const exact = dearest / Number(exactDivisor) < MOST_UNITS;
  const divisor = exact ? exactDivisor : BigInt(Math.ceil(dearest / MOST_UNITS));
  const weights = travelPrices.map((price) => Number(price / divisor));

  const pairs = new Map<number, number>();
  for (const [index, { from, to }] of flows.entries()) {
    const pair = Math.min(from, to) * n + Math.max(from, to);
    if (weights[index] > 0) pairs.set(pair, (pairs.get(pair) ?? 0) + weights[index]);
  }
  const anchors = calls.map((): Anchor[] => []);
  for (const [index, { call, at }] of pulls.entries()) {
    const weight = weights[flows.length + index];
    if (weight > 0) anchors[call].push({ at, weight });
  }
  return modelFrom({
    ...constraints,
    schedule,
    priority,
    fine,
    anchors,
    exact,
    waitCost: Number(waitPrice / divisor),
    links: [...pairs].map(([pair, weight]) => ({ a: Math.floor(pair / n), b: pair % n, weight })),
    unit: { over: { digits: divisor, places: prices.places }, under: BigInt(60 * fine) },
    waitingUnit,
  });
}
