// A schedule in whole numbers: places in steps, times in ticks, and costs in units.
import {
  type Decimal,
  digitsAt,
  exactProduct,
  gcd,
  multiply,
  quotient,
  toDecimal,
} from '../../problem/decimal.ts';
import type { Minutes } from '../../problem/schedule/clock.ts';
import { DEFAULT_MOVE_COST, type Placement, type Schedule } from '../../problem/schedule/schedule.ts';
import { type Rules, rulesOf, stepsOf } from './rules.ts';

/** A plan: each vessel's start along the quay in steps, and its berthing time in ticks. */
export interface Plan {
  readonly x: Int32Array;
  readonly t: Int32Array;
}

/** Costs `weight` units for each fine step between the centres of a and b. Each pair stands once, with a < b. */
export interface Link {
  readonly a: number;
  readonly b: number;
  readonly weight: number;
}

/** A yard block or a place in the last plan: it costs `weight` units for each fine step from a vessel's centre. */
export interface Anchor {
  readonly at: number;
  readonly weight: number;
}

/** units = travel + waitCost × waiting, where waiting = Σ priority × (t − arrival). */
export interface Model extends Rules {
  readonly schedule: Schedule;
  readonly n: number;
  readonly quay: number;
  readonly length: Int32Array;
  /** The first is 0. */
  readonly arrival: Int32Array;
  readonly stay: Int32Array;
  /** The stay and the changeover: how long a vessel keeps other vessels from its place. */
  readonly hold: Int32Array;
  /** Whole numbers with no common divisor. */
  readonly priority: Int32Array;
  readonly waitCost: number;
  /** Fine steps in a step. It is even, so that a centre, fine × (x + length / 2), is whole. */
  readonly fine: number;
  readonly links: readonly Link[];
  readonly anchors: readonly (readonly Anchor[])[];
  /** False when there are no links and no anchors, so that waiting is the whole cost. */
  readonly hasTravel: boolean;
  /** False when the weights had to be rounded down. Bounds stay true, but no plan is proven. */
  readonly exact: boolean;
  readonly origin: Minutes;
  readonly tick: Minutes;
  /** One unit in the result's cost. */
  readonly unit: Fraction;
  /** One unit of waiting in the result's hours. */
  readonly waitingUnit: Fraction;
}

interface Fraction {
  readonly over: Decimal;
  readonly under: bigint;
}

/** Every sum of costs that a method forms then stays an exact double. */
const MOST_UNITS = 2 ** 52;
/** Of a priority. */
const PLACES = 3;

function tickOf({ calls, closures = [], changeover = 0, now }: Schedule, origin: Minutes): number {
  const moments = [
    now,
    ...calls.flatMap(({ arrival, berthing }) => [arrival, berthing]),
    ...closures.flatMap(({ since, until }) => [since, until]),
  ].flatMap((moment) => (moment === undefined || moment < origin ? [] : moment - origin));
  return Number([changeover, ...calls.map(({ stay }) => stay), ...moments].map(BigInt).reduce(gcd));
}

/** Decimals as whole numbers, all over one power of ten. */
function wholeOf(values: readonly Decimal[]): { digits: bigint[]; places: number } {
  const places = values.reduce((most, value) => Math.max(most, value.places), 0);
  return { digits: values.map((value) => digitsAt(value, places)), places };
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
  const {
    calls,
    flows,
    yard,
    yardFlows,
    positionStep,
    changeover = 0,
    moveCost = DEFAULT_MOVE_COST,
  } = schedule;
  const n = calls.length;
  const origin = calls.reduce((first, { arrival }) => Math.min(first, arrival), Infinity);
  const tick = tickOf(schedule, origin);
  const quay = stepsOf(schedule, schedule.quayLength, 'down');
  const length = Int32Array.from(calls, (call) => stepsOf(schedule, call.length, 'up'));
  const arrival = Int32Array.from(calls, (call) => (call.arrival - origin) / tick);
  const stay = Int32Array.from(calls, (call) => call.stay / tick);
  const hold = stay.map((ticks) => ticks + changeover / tick);
  const rules = rulesOf(schedule, { origin, tick, quay, length, arrival, stay });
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
  const last = [...rules.earliest, ...rules.closures.map(({ until }) => until)].reduce((a, b) =>
    Math.max(a, b),
  );
  const horizon = hold.reduce((sum, ticks) => sum + ticks, last);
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
  return {
    ...{ schedule, n, quay, length, arrival, stay, hold, priority, fine, anchors, exact, origin, tick },
    ...rules,
    waitCost: Number(waitPrice / divisor),
    links: [...pairs].map(([pair, weight]) => ({ a: Math.floor(pair / n), b: pair % n, weight })),
    hasTravel: weights.some((weight) => weight > 0),
    unit: { over: { digits: divisor, places: prices.places }, under: BigInt(60 * fine) },
    waitingUnit,
  };
}

const scaled = ({ over, under }: Fraction, count: number): number =>
  quotient(multiply(over, toDecimal(count)), under);

/** Units as the result's cost. */
export function costOf({ unit }: Model, units: number): number {
  return scaled(unit, units);
}

/** Units of waiting as the result's hours. */
export function hoursOf({ waitingUnit }: Model, waiting: number): number {
  return scaled(waitingUnit, waiting);
}

export function placementsFrom({ schedule, origin, tick }: Model, { x, t }: Plan): Placement[] {
  return Array.from(x, (steps, i) => ({
    start: exactProduct(steps, schedule.positionStep),
    berthing: origin + tick * t[i],
  }));
}
