import {
  add,
  type Decimal,
  exactProduct,
  exactSum,
  multiply,
  quotient,
  toDecimal,
  toNumber,
} from '../decimal.ts';
import type { Lock } from '../options.ts';
import { changesOf, type PlanChange } from './changes.ts';
import { type Minutes, minutesOf, type Time, timeOf } from './clock.ts';
import { cranesToTheLeft } from './cranes.ts';
import { placeNamesOf } from './places.ts';
import { type Call, DEFAULT_MOVE_COST, type Placement, type Schedule } from './schedule.ts';
import {
  DEFAULT_WINDOW_TOLERANCE,
  hasCranes,
  hourCostsOf,
  isTerminal,
  quayNamed,
  stayOf,
  type Terms,
  termsOf,
} from './terminal.ts';
import { departureOf } from './tides.ts';

export interface ScheduleBerth {
  readonly vessel: string;
  /** Present when the schedule has `quays`. `start` and `end` are on this one. */
  readonly quay?: string;
  readonly start: number;
  readonly end: number;
  /** The ends of the hull itself. Present when there is a clearance. */
  readonly bow?: number;
  readonly stern?: number;
  readonly arrival: Time;
  readonly berthing: Time;
  readonly departure: Time;
  /** In hours, whatever the priority. */
  readonly waiting: number;
  /** Present when the terminal has cranes. */
  readonly cranes?: number;
  /** Present with `fixedCranes`, counted from 1. */
  readonly firstCrane?: number;
  /** Where its quay has them: the numbers of the bollards at its ends, and the names of the berths that it touches. */
  readonly bollards?: readonly [number, number];
  readonly berth?: string;
  /** As the list of calls has them. */
  readonly id?: string;
  readonly otherColumns?: Readonly<Record<string, string>>;
  /** What the last plan has locked. It holds for the next too. */
  readonly lock?: Lock;
  /** Present when the call has a pro forma. */
  readonly onWindow?: boolean;
  /** The hours that it waits alongside for the tide, if it does. */
  readonly tideWait?: number;
}

/** The receiver leaves `hours` before the giver does. */
export interface MissedConnection {
  readonly from: string;
  readonly to: string;
  readonly containers: number;
  readonly hours: number;
}

/** Each is computed exactly, then rounded once. cost = travel + moving + each count of hours times its price. */
export interface Costs {
  readonly cost: number;
  readonly travel: number;
  /** In hours, each times its vessel's priority. */
  readonly waiting: number;
  /** The cost of lying away from the last plan, by `moveCost` and `changeCost`. Present when there is one. */
  readonly moving?: number;
  /** Present for a terminal, and weighted like the waiting: the hours beyond its shortest stay, and after its due time. */
  readonly extraStay?: number;
  readonly lateness?: number;
}

export interface SchedulePlan extends Costs {
  /** The names, by berthing time. */
  readonly order: readonly string[];
  /** In the same order. */
  readonly berths: readonly ScheduleBerth[];
  readonly missedConnections: readonly MissedConnection[];
  /** Present when there is a last plan. Calls that stay as they were are left out. */
  readonly changes?: readonly PlanChange[];
}

const ZERO = toDecimal(0);
const times = (factor: number, value: Decimal): Decimal => multiply(toDecimal(factor), value);

function distance(a: Decimal, b: Decimal): Decimal {
  const { digits, places } = add(a, times(-1, b));
  return { digits: digits < 0n ? -digits : digits, places };
}

function isReplanned({ calls, cancelled }: Schedule): boolean {
  return Boolean(cancelled?.length) || calls.some(({ planned }) => planned !== undefined);
}

/** A point of a quay, on the road. */
function onRoad(schedule: Schedule, quay: string | undefined, point: number): Decimal {
  return add(toDecimal(quayNamed(schedule, quay).at), toDecimal(point));
}

/** When its cranes are done. */
export const doneAt = (schedule: Schedule, call: Call, { quay, cranes, berthing }: Placement): Minutes =>
  berthing + stayOf(call, schedule, quay, cranes);

export const leavesAt = (schedule: Schedule, call: Call, place: Placement): Minutes =>
  departureOf(call, schedule, doneAt(schedule, call, place));

/** A plan that berths before an arrival is scored as it stands. */
const waitOf = ({ arrival }: Call, { waitsFrom }: Terms, berthing: Minutes): Minutes =>
  berthing - Math.max(arrival, Math.min(berthing, waitsFrom));

export function costsOf(schedule: Schedule, plan: readonly Placement[]): Costs {
  const { calls, flows, yard, yardFlows, moveCost = DEFAULT_MOVE_COST, changeCost = 0 } = schedule;
  const { hourCost, stayCost, lateCost } = hourCostsOf(schedule);
  const starts = plan.map(({ quay, start }) => onRoad(schedule, quay, start));
  const centres = calls.map(({ length }, i) => add(starts[i], times(0.5, toDecimal(length))));
  const travel = [
    ...flows.map(({ from, to, containers }) => times(containers, distance(centres[from], centres[to]))),
    ...yardFlows.map(({ call, block, containers }) =>
      times(containers, distance(centres[call], toDecimal(yard[block].at))),
    ),
  ].reduce(add, ZERO);
  const moving = calls
    .flatMap(({ planned, plannedQuay }, i) =>
      planned === undefined || (plan[i].start === planned && plan[i].quay === plannedQuay)
        ? []
        : [
            times(moveCost, distance(starts[i], onRoad(schedule, plannedQuay, planned))),
            times(changeCost, toDecimal(hourCost)),
          ],
    )
    .reduce(add, ZERO);
  const terms = termsOf(schedule);
  const departures = calls.map((call, i) => leavesAt(schedule, call, plan[i]));
  const weighted = (minutes: (i: number) => Minutes): Decimal =>
    terms.map(({ priority }, i) => times(priority, toDecimal(minutes(i)))).reduce(add, ZERO);
  const waiting = weighted((i) => waitOf(calls[i], terms[i], plan[i].berthing));
  const extraStay = weighted((i) => departures[i] - plan[i].berthing - calls[i].stay);
  const lateness = weighted((i) => Math.max(0, departures[i] - (terms[i].due ?? Infinity)));
  const time = [times(hourCost, waiting), times(stayCost, extraStay), times(lateCost, lateness)].reduce(add);
  return {
    cost: quotient(add(times(60, add(travel, moving)), time), 60n),
    travel: toNumber(travel),
    waiting: quotient(waiting, 60n),
    ...(isReplanned(schedule) && { moving: toNumber(moving) }),
    ...(isTerminal(schedule) && { extraStay: quotient(extraStay, 60n), lateness: quotient(lateness, 60n) }),
  };
}

/** With `fixedCranes`, each vessel that has no block of cranes gets the lowest that the others' places allow. */
export function withCraneNumbers(schedule: Schedule, plan: readonly Placement[]): Placement[] {
  if (!schedule.fixedCranes) return [...plan];
  const counts = cranesToTheLeft(
    plan.map((place, i) => {
      const { quay, start, berthing: since, cranes = 0 } = place;
      return { quay, start, cranes, since, until: doneAt(schedule, schedule.calls[i], place) };
    }),
  );
  return plan.map((place, i) =>
    place.cranes ? { ...place, firstCrane: place.firstCrane ?? counts[i] + 1 } : place,
  );
}

export function berthsOnWindow(
  { window }: Call,
  berthing: Minutes,
  toleranceHours = DEFAULT_WINDOW_TOLERANCE,
): boolean {
  return window !== undefined && berthing <= window.from + Math.round(60 * toleranceHours);
}

export function berthOf(schedule: Schedule, call: Call, terms: Terms, place: Placement): ScheduleBerth {
  const { clock, clearance, windowTolerance } = schedule;
  const { quay, start, berthing, cranes = 0, firstCrane } = place;
  const end = exactSum([start, call.length]);
  const lock = schedule.locks?.find(({ vessel }) => vessel === call.name)?.lock;
  const margin = exactProduct(clearance ?? 0, 0.5);
  const departure = leavesAt(schedule, call, place);
  const tideWait = (departure - doneAt(schedule, call, place)) / 60;
  return {
    vessel: call.name,
    ...(quay !== undefined && { quay }),
    start,
    end,
    ...(margin > 0 && { bow: exactSum([start, margin]), stern: exactSum([end, -margin]) }),
    arrival: timeOf(clock, call.arrival),
    berthing: timeOf(clock, berthing),
    departure: timeOf(clock, departure),
    waiting: waitOf(call, terms, berthing) / 60,
    ...(hasCranes(schedule) && { cranes }),
    ...(firstCrane !== undefined && { firstCrane }),
    ...placeNamesOf(quayNamed(schedule, quay), start, end),
    ...(call.id !== undefined && { id: call.id }),
    ...(call.otherColumns && { otherColumns: call.otherColumns }),
    ...(lock && { lock }),
    ...(call.window && { onWindow: berthsOnWindow(call, berthing, windowTolerance) }),
    ...(tideWait > 0 && { tideWait }),
  };
}

function missedConnections(schedule: Schedule, plan: readonly Placement[]): MissedConnection[] {
  const { calls, flows, flowCounting } = schedule;
  const departures = calls.map((call, i) => leavesAt(schedule, call, plan[i]));
  // An undirected flow does not say who gives and who receives.
  return (flowCounting === 'directed' ? flows : [])
    .filter(({ from, to, containers }) => containers > 0 && departures[to] < departures[from])
    .map(({ from, to, containers }) => ({
      from: calls[from].name,
      to: calls[to].name,
      containers,
      hours: (departures[from] - departures[to]) / 60,
    }));
}

/** Describes a plan, whether or not it keeps the rules. */
export function schedulePlanOf(schedule: Schedule, plan: readonly Placement[]): SchedulePlan {
  const order = [...plan.keys()].sort(
    (a, b) => plan[a].berthing - plan[b].berthing || plan[a].start - plan[b].start,
  );
  const terms = termsOf(schedule);
  return {
    ...costsOf(schedule, plan),
    order: order.map((index) => schedule.calls[index].name),
    berths: order.map((index) => berthOf(schedule, schedule.calls[index], terms[index], plan[index])),
    missedConnections: missedConnections(schedule, plan),
    ...(isReplanned(schedule) && { changes: changesOf(schedule, plan, order) }),
  };
}

/** The inverse of `schedulePlanOf`, for berths that name every call. */
export function placementsOf(
  { calls }: Schedule,
  berths: readonly Pick<ScheduleBerth, 'vessel' | keyof Placement>[],
): Placement[] {
  const byName = new Map(berths.map((berth) => [berth.vessel, berth]));
  return calls.map(({ name }) => {
    const berth = byName.get(name);
    if (!berth) throw new Error(`the plan leaves out ${JSON.stringify(name)}`);
    const { quay, start, cranes, firstCrane } = berth;
    return { quay, start, berthing: minutesOf(berth.berthing), cranes, firstCrane };
  });
}
