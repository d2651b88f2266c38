// The schedule on the grids that some best plan keeps to.
//
// Places are whole steps by the contract. Moving each vessel as early as the rules and the others allow costs
// nothing, and leaves it at a given moment plus or minus some stays and changeovers: on a whole tick. So the
// least cost is a whole number of units, and a bound may be rounded up to one.
import type { Call, Closure, Schedule, Stretch } from '../../problem/schedule/schedule.ts';
import { MOVE_COST } from './costs.ts';
import {
  abs,
  ascending,
  divideDown,
  divideUp,
  gcd,
  type Ratio,
  ratio,
  ratioOf,
  scaleFor,
  sumOf,
  times,
  total,
} from './exact.ts';
import { quayOf, quaysOf, termsOf } from './terminal/service.ts';

/** It costs `weight` units for each fine step between a vessel's centre and `at`. */
export interface Pull {
  readonly at: bigint;
  readonly weight: bigint;
  /** The units that it costs on top, unless the centre is at `at` and on this quay. */
  readonly change?: { readonly quay: number; readonly units: bigint };
}

/** In steps from the quay's start, and ticks from the first arrival. */
export interface Vessel {
  readonly length: number;
  readonly arrival: number;
  readonly stay: number;
  /** The first and the last tick at which it may berth. */
  readonly earliest: number;
  readonly latest: number;
  /** Its waiting for each tick that it waits. */
  readonly priority: bigint;
  /** The first and last start of each stretch that it may lie in, from left to right. */
  readonly places: readonly (readonly [number, number])[];
  /** Its yard blocks, and its place in the last plan. */
  readonly pulls: readonly Pull[];
}

export interface Grid {
  readonly quay: number;
  readonly changeover: number;
  readonly vessels: readonly Vessel[];
  readonly closures: readonly Closure[];
  /** With units for each fine step between the two centres. */
  readonly flows: readonly { from: number; to: number; weight: bigint; connect: boolean }[];
  /** Fine steps in half a step. */
  readonly halfStep: bigint;
  /** Units for one of waiting. */
  readonly waitWeight: bigint;
  /** One of waiting in hours, and one unit in the result's cost. */
  readonly waitingUnit: Ratio;
  readonly unit: Ratio;
}

interface Ruler {
  /** The last whole step up to a point, and the first from it on. */
  down(point: number): number;
  up(point: number): number;
}

export function rulerOf({ positionStep }: Schedule): Ruler {
  const by = (divide: typeof divideUp) => (point: number) => {
    const { whole } = scaleFor([point, positionStep]);
    return Number(divide(whole(point), whole(positionStep)));
  };
  return { down: by(divideDown), up: by(divideUp) };
}

export function placesOf(
  call: Call,
  quay: number,
  { down, up }: Ruler,
  shallows: Stretch[],
): [number, number][] {
  const { position, within } = call;
  const length = up(call.length);
  let first = Math.max(0, within ? up(within[0]) : 0, position === undefined ? 0 : up(position));
  const end = Math.min(quay, within ? down(within[1]) : quay);
  const last = Math.min(end - length, position === undefined ? quay : down(position));
  const places: [number, number][] = [];
  for (const { from, to } of [...shallows, { from: Infinity, to: Infinity }]) {
    const before = Math.min(last, from - length);
    if (first <= before) places.push([first, before]);
    first = Math.max(first, to);
  }
  return places;
}

/** What a schedule's costs are in whole units. */
export interface Weights extends Pick<Grid, 'flows' | 'halfStep' | 'waitingUnit' | 'unit'> {
  /** For each call. */
  readonly priorities: readonly bigint[];
  readonly pulls: readonly (readonly Pull[])[];
  /** For each price of an hour: the units for one of waiting. */
  readonly timeWeights: readonly bigint[];
}

export function weightsOf(schedule: Schedule, tick: number, hourPrices: readonly number[]): Weights {
  const { calls, flows, yard, yardFlows, positionStep } = schedule;
  const { hourCost, moveCost = MOVE_COST, changeCost = 0 } = schedule;
  const plannedStarts = calls.map(({ planned, plannedQuay }) =>
    planned === undefined ? undefined : sumOf(quayOf(schedule, plannedQuay).at, planned),
  );
  // Points are doubled, so that half a step is whole.
  const targets = [...yard.map(({ at }) => at), ...plannedStarts.flatMap((start) => start ?? [])];
  const points = scaleFor([positionStep, ...targets]);
  const fineStep = targets.map((point) => 2n * points.whole(point)).reduce(gcd, points.whole(positionStep));
  const halfStep = points.whole(positionStep) / fineStep;
  const inFineSteps = (point: number): bigint => (2n * points.whole(point)) / fineStep;

  const given = termsOf(schedule).map(({ priority }) => priority);
  const priorities = scaleFor(given);
  const wholePriorities = given.map(priorities.whole);
  const priorityStep = wholePriorities.reduce(gcd);
  const waitingUnit = ratio(priorityStep * BigInt(tick), 60n * priorities.one);

  // Prices, all over one denominator.
  const loads = [...flows, ...yardFlows].map(({ containers }) => containers);
  const isReplanned = calls.some(({ planned }) => planned !== undefined);
  if (isReplanned) loads.push(moveCost);
  const change = isReplanned && changeCost > 0 ? times(ratioOf(changeCost), ratioOf(hourCost)) : ratio(0n);
  const amounts = scaleFor([...hourPrices, ...loads]);
  const timePrices = hourPrices.map(
    (price) => amounts.whole(price) * waitingUnit.over * 2n * points.one * change.under,
  );
  const priceOf = (containers: number): bigint =>
    amounts.whole(containers) * fineStep * waitingUnit.under * change.under;
  const common = amounts.one * 2n * points.one * waitingUnit.under;
  const changePrice = change.over * common;
  const divisor = [changePrice, ...timePrices, ...loads.map(priceOf)].reduce(gcd);
  const weightOf = (containers: number): bigint => priceOf(containers) / divisor;

  const { up } = rulerOf(schedule);
  const pulls = calls.map(({ length, plannedQuay }, i): Pull[] => {
    const start = plannedStarts[i];
    if (start === undefined) return [];
    const at = inFineSteps(start) + halfStep * BigInt(up(length));
    const quay = Math.max(
      0,
      quaysOf(schedule).findIndex(({ name }) => name === plannedQuay),
    );
    return [{ at, weight: weightOf(moveCost), change: { quay, units: changePrice / divisor } }];
  });
  for (const { call, block, containers } of yardFlows) {
    pulls[call].push({ at: inFineSteps(yard[block].at), weight: weightOf(containers) });
  }
  return {
    halfStep,
    waitingUnit,
    pulls,
    priorities: wholePriorities.map((priority) => priority / priorityStep),
    flows: flows.map(({ from, to, containers, connect = false }) => ({
      from,
      to,
      connect,
      weight: weightOf(containers),
    })),
    timeWeights: timePrices.map((price) => price / divisor),
    unit: ratio(divisor, common * change.under),
  };
}

export function gridOf(schedule: Schedule): Grid {
  const { calls, hourCost } = schedule;
  const origin = calls.reduce((first, { arrival }) => Math.min(first, arrival), Infinity);
  const { changeover = 0, closures = [], depths = [], now = origin } = schedule;
  const moments = [
    now,
    ...calls.flatMap(({ arrival, berthing = arrival }) => [arrival, berthing]),
    ...closures.flatMap(({ since, until }) => [since, until]),
  ].map((moment) => Math.max(0, moment - origin));
  const tick = Number([changeover, ...calls.map(({ stay }) => stay), ...moments].map(BigInt).reduce(gcd));
  const ticks = (moment: number): number => Math.floor((moment - origin) / tick);

  const { priorities, pulls, timeWeights, ...weights } = weightsOf(schedule, tick, [hourCost]);
  const ruler = rulerOf(schedule);
  const quay = ruler.down(schedule.quayLength);
  const inSteps = <T extends Stretch>(stretch: T): T => ({
    ...stretch,
    from: ruler.down(stretch.from),
    to: ruler.up(stretch.to),
  });
  const stretches = depths.map(inSteps).sort((a, b) => a.from - b.from);
  const vessels = calls.map((call, index): Vessel => {
    const { arrival, stay, berthing, latestDeparture = Infinity, draught = -Infinity } = call;
    const shallows = stretches.filter(({ depth }) => draught > depth);
    return {
      length: ruler.up(call.length),
      arrival: ticks(arrival),
      stay: stay / tick,
      earliest: ticks(Math.max(arrival, berthing ?? now)),
      latest: ticks(Math.min(berthing ?? Infinity, latestDeparture - stay)),
      priority: priorities[index],
      places: placesOf(call, quay, ruler, shallows),
      pulls: pulls[index],
    };
  });
  return {
    quay,
    vessels,
    ...weights,
    changeover: changeover / tick,
    closures: closures.map((closure) => ({
      ...inSteps(closure),
      since: ticks(closure.since),
      until: ticks(closure.until),
    })),
    waitWeight: timeWeights[0],
  };
}

/** In units, for a vessel on that quay whose centre is that many fine steps from the pull's point. */
export function pullCost({ weight, change }: Pull, distance: bigint, quay = 0): bigint {
  return weight * distance + (change && (distance > 0n || quay !== change.quay) ? change.units : 0n);
}

/** The least that a vessel's pulls cost on any of its places, in units. */
export function leastPull(
  { halfStep }: Pick<Grid, 'halfStep'>,
  { length, places, pulls }: Pick<Vessel, 'length' | 'places' | 'pulls'>,
  quay = 0,
): bigint {
  const costAt = (start: number): bigint =>
    total(pulls.map((pull) => pullCost(pull, abs(halfStep * BigInt(2 * start + length) - pull.at), quay)));
  // The cost is convex and least at the weighted median, but for its dip at the planned place.
  let rest = total(pulls.map(({ weight }) => weight));
  const median = pulls
    .toSorted((a, b) => ascending(a.at, b.at))
    .find(({ weight }) => {
      rest -= 2n * weight;
      return rest <= 0n;
    });
  if (!median || places.length === 0) return 0n;
  const starts = [median, ...pulls.filter(({ change }) => change)]
    .map(({ at }) => Number(divideDown(at - halfStep * BigInt(length), 2n * halfStep)))
    .flatMap((below) => [below, below + 1]);
  return places
    .flatMap(([first, last]) => starts.map((start) => Math.max(first, Math.min(last, start))))
    .map(costAt)
    .sort(ascending)[0];
}
