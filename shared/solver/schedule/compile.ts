// From a schedule to its model.
import { type Decimal, digitsAt, exactSum, gcd, multiply, toDecimal } from '../../problem/decimal.ts';
import type { Minutes } from '../../problem/schedule/clock.ts';
import { loadOf } from '../../problem/schedule/cranes.ts';
import { type Restriction, restrictionsOf } from '../../problem/schedule/rules.ts';
import { DEFAULT_MOVE_COST, type Schedule, type Stretch } from '../../problem/schedule/schedule.ts';
import {
  type CallMode,
  hourCostsOf,
  isTerminal,
  modesOf,
  QUARTER,
  quayNamed,
  quaysOf,
  termsOf,
} from '../../problem/schedule/terminal.ts';
import {
  type Anchor,
  common,
  lastOpeningOf,
  type Mode,
  type Model,
  modelFrom,
  NEVER,
  type Range,
} from './model.ts';

/** Every sum of costs that a method forms then stays an exact double. */
const MOST_UNITS = 2 ** 52;
/** Of a priority. A terminal's may be a product of two such. */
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

/**
 * At a terminal a later berthing can be cheaper, so every time that the schedule states counts. A receiver may even
 * berth just late enough to miss a tide.
 */
function terminalTickOf(schedule: Schedule, modes: readonly CallMode[], origin: Minutes): number {
  const {
    calls,
    flows,
    tides,
    tideWindows,
    closures = [],
    craneOutages = [],
    changeover = 0,
    now,
  } = schedule;
  if ((tides ?? tideWindows) && flows.some(({ connect }) => connect)) return 1;
  const moments = [
    now,
    ...(tides ? [0, QUARTER] : []),
    ...calls.flatMap(({ arrival, berthing, latestDeparture, due, window }) => [
      arrival,
      berthing,
      latestDeparture,
      due,
      window?.from,
      window?.until,
    ]),
    ...[...closures, ...craneOutages, ...(tideWindows ?? [])].flatMap(({ since, until }) => [since, until]),
  ].map((moment = origin) => moment - origin);
  return Number(
    [...new Set([changeover, ...[...calls, ...modes].map(({ stay }) => stay), ...moments])]
      .map(BigInt)
      .reduce(gcd),
  );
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
  | 'origin'
  | 'tick'
  | 'quay'
  | 'quays'
  | 'fixedCranes'
  | 'isTerminal'
  | 'length'
  | 'arrival'
  | 'due'
  | 'shortest'
  | 'changeover'
  | 'modes'
  | 'windows'
  | 'leaving'
  | 'blocks'
  | 'lags'
>;

/** Without those that have no place, unless none has, or that only take more cranes for the same stay. */
function usefulOf(modes: readonly Mode[]): Mode[] {
  const useful = modes.filter(
    ({ quay, stay, ranges }, k) =>
      ranges.length > 0 && !(modes[k - 1]?.quay === quay && modes[k - 1].stay === stay),
  );
  return useful.length > 0 ? useful : modes.slice(0, 1);
}

function constraintsOf(schedule: Schedule): Constraints {
  const { calls, flows, closures = [], craneOutages = [] } = schedule;
  const restrictions = calls.map((call) => restrictionsOf(call, schedule));
  const modes = calls.map((call) => modesOf(call, schedule));
  const origin = calls.reduce((first, { arrival }) => Math.min(first, arrival), Infinity);
  const tick = isTerminal(schedule)
    ? terminalTickOf(schedule, modes.flat(), origin)
    : tickOf(schedule, restrictions.flat(), origin);
  const ticks = (minutes: Minutes): number =>
    Math.max(-1, Math.min(NEVER, Math.floor((minutes - origin) / tick)));
  const end = stepsOf(schedule, schedule.quayLength, 'down');
  const length = Int32Array.from(calls, (call) => stepsOf(schedule, call.length, 'up'));
  const changeover = (schedule.changeover ?? 0) / tick;
  // Many calls keep off the same stretches, so each is converted once.
  const known = new Map<Stretch, Stretch>();
  const widened = (stretch: Stretch): Stretch => {
    const at = (point: number, rounding: 'down' | 'up'): number =>
      Math.max(0, Math.min(end, stepsOf(schedule, point, rounding)));
    if (!known.has(stretch)) known.set(stretch, { from: at(stretch.from, 'down'), to: at(stretch.to, 'up') });
    return known.get(stretch) as Stretch;
  };
  const indexOf = new Map(quaysOf(schedule).map(({ name }, index) => [name, index]));
  const quays = quaysOf(schedule).map(({ name, at, length, cranes = 0, oneAtATime = false }) => {
    const from = stepsOf(schedule, at, 'down');
    const outages = craneOutages
      .filter(({ quay }) => quay === name)
      .map(({ since, until, cranes }) => ({ since: ticks(since), until: ticks(until), cranes }));
    return {
      from,
      to: from + stepsOf(schedule, length, 'down'),
      cranes,
      outages: loadOf(outages, cranes),
      exclusive: oneAtATime,
    };
  });
  const modeOf = (i: number, { quay: { name }, cranes, stay }: CallMode): Mode => {
    const quay = indexOf.get(name) as number;
    const { from, to } = quays[quay];
    const keepOff = restrictions[i]
      .flatMap(({ keepOff = [] }) =>
        keepOff.filter((stretch) => (stretch.quay ?? name) === name).map(widened),
      )
      .filter((stretch) => stretch.from < to - from);
    const ranges = rangesBeside(keepOff, length[i], to - from).map(([a, b]): Range => [from + a, from + b]);
    return { quay, cranes, ranges, stay: stay / tick };
  };
  const inTicks = (kind: 'windows' | 'leaving'): (readonly Range[])[] =>
    restrictions.map((own) =>
      intersectionOf(
        own.flatMap(({ [kind]: list }) => (list ? [list.map(([a, b]): Range => [ticks(a), ticks(b)])] : [])),
      ),
    );
  const terms = termsOf(schedule);
  return {
    origin,
    tick,
    quay: end,
    quays,
    fixedCranes: schedule.fixedCranes === true,
    isTerminal: isTerminal(schedule),
    length,
    changeover,
    arrival: Int32Array.from(terms, ({ waitsFrom }) => ticks(waitsFrom)),
    due: Int32Array.from(terms, ({ due }) => (due === undefined ? NEVER : (due - origin) / tick)),
    shortest: Int32Array.from(calls, ({ stay }) => stay / tick),
    modes: modes.map((own, i) => {
      const nowhere = { quay: 0, cranes: 0, ranges: [], stay: calls[i].stay / tick };
      return usefulOf([...own.map((mode) => modeOf(i, mode)), nowhere]);
    }),
    windows: inTicks('windows'),
    leaving: inTicks('leaving'),
    blocks: closures.flatMap((closure) => {
      const quay = indexOf.get(closure.quay) as number;
      const stretch = widened(closure);
      const from = quays[quay].from + stretch.from;
      const to = quays[quay].from + stretch.to;
      const since = Math.max(0, ticks(closure.since));
      const until = ticks(closure.until);
      // A changeover may run into a closure. With a spread in this literal, Node 20 loops over blocks far more slowly.
      return from < to && since < until ? { quay, from, to, since: since && since + changeover, until } : [];
    }),
    lags: flows.filter(({ connect }) => connect).map(({ from, to }) => ({ from, to })),
  };
}

/** For each call, its start on the road in the last plan. */
function plannedOf(schedule: Schedule): (number | undefined)[] {
  return schedule.calls.map(({ planned, plannedQuay }) =>
    planned === undefined ? undefined : exactSum([quayNamed(schedule, plannedQuay).at, planned]),
  );
}

/** The fine grid, and the yard's points and the planned starts on it. */
function fineGrid(schedule: Schedule): { fine: number; onGrid(point: number): number } {
  const { positionStep, yard } = schedule;
  const points = [...yard.map(({ at }) => at), ...plannedOf(schedule).flatMap((start) => start ?? [])];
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
    moveCost = DEFAULT_MOVE_COST,
    changeCost = 0,
  } = schedule;
  const n = calls.length;
  const constraints = constraintsOf(schedule);
  const { tick, quay, length, changeover, modes, due } = constraints;
  const { fine, onGrid } = fineGrid(schedule);

  const places = constraints.isTerminal ? 2 * PLACES : PLACES;
  const priorities = termsOf(schedule).map((terms) => digitsAt(toDecimal(terms.priority), places));
  const priorityStep = priorities.reduce(gcd);
  const priority = Int32Array.from(priorities, (value) => Number(value / priorityStep));
  const waitingUnit = { over: { digits: priorityStep * BigInt(tick), places }, under: 60n };

  // Every price is multiplied by 60 × fine, which makes it a decimal.
  const pulls = [
    ...yardFlows.map(({ call, block, containers }) => ({ call, at: onGrid(yard[block].at), containers })),
    ...plannedOf(schedule).flatMap((planned, call) =>
      planned === undefined
        ? []
        : { call, at: onGrid(planned) + (fine * length[call]) / 2, containers: moveCost },
    ),
  ];
  const perContainer = multiply(toDecimal(positionStep), toDecimal(60));
  const { hourCost, stayCost, lateCost } = hourCostsOf(schedule);
  const hourCosts = constraints.isTerminal ? [hourCost, stayCost, lateCost] : [hourCost, 0, 0];
  const changed = calls.some(({ planned }) => planned !== undefined) ? changeCost : 0;
  const prices = wholeOf([
    [changed, hourCost, 60 * fine].map(toDecimal).reduce(multiply),
    ...hourCosts.map((cost) => multiply(multiply(waitingUnit.over, toDecimal(cost)), toDecimal(fine))),
    ...[...flows, ...pulls].map(({ containers }) => multiply(toDecimal(containers), perContainer)),
  ]);
  const [changePrice, waitPrice, stayPrice, latePrice, ...travelPrices] = prices.digits;
  const reach = pulls.reduce((most, { at }) => Math.max(most, Math.abs(at)), 0) + fine * quay;
  const horizon = modes.reduce(
    (sum, own) => sum + Math.max(...own.map(({ stay }) => stay)) + changeover,
    lastOpeningOf(constraints) - Math.min(0, ...due),
  );
  const dearest =
    Number(waitPrice + stayPrice + latePrice) * horizon * priority.reduce((sum, value) => sum + value) +
    Number(travelPrices.reduce((sum, price) => sum + price, 0n)) * reach +
    Number(changePrice) * n;
  const exactDivisor = prices.digits.reduce(gcd);
  const exact = dearest / Number(exactDivisor) < MOST_UNITS;
  const divisor = exact ? exactDivisor : BigInt(Math.ceil(dearest / MOST_UNITS));
  const weights = travelPrices.map((price) => Number(price / divisor));
  const changeUnits = Number(changePrice / divisor);

  const pairs = new Map<number, number>();
  for (const [index, { from, to }] of flows.entries()) {
    const pair = Math.min(from, to) * n + Math.max(from, to);
    if (weights[index] > 0) pairs.set(pair, (pairs.get(pair) ?? 0) + weights[index]);
  }
  const anchors = calls.map((): Anchor[] => []);
  for (const [index, { call, at }] of pulls.entries()) {
    const weight = weights[flows.length + index];
    if (index >= yardFlows.length && changeUnits > 0) {
      const quay = Math.max(
        0,
        quaysOf(schedule).findIndex(({ name }) => name === calls[call].plannedQuay),
      );
      anchors[call].push({ at, weight, change: { quay, units: changeUnits } });
    } else if (weight > 0) anchors[call].push({ at, weight });
  }
  return modelFrom({
    ...constraints,
    schedule,
    priority,
    fine,
    anchors,
    exact,
    waitCost: Number(waitPrice / divisor),
    stayCost: Number(stayPrice / divisor),
    lateCost: Number(latePrice / divisor),
    links: [...pairs].map(([pair, weight]) => ({ a: Math.floor(pair / n), b: pair % n, weight })),
    unit: { over: { digits: divisor, places: prices.places }, under: BigInt(60 * fine) },
    waitingUnit,
  });
}
