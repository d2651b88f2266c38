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
import { minutesOf, type Time, timeOf } from './clock.ts';
import { DEFAULT_MOVE_COST, type Placement, type Schedule } from './schedule.ts';

export interface ScheduleBerth {
  readonly vessel: string;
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
}

/** The receiver leaves `hours` before the giver does. */
export interface MissedConnection {
  readonly from: string;
  readonly to: string;
  readonly containers: number;
  readonly hours: number;
}

/** How a call differs from the last plan. */
export interface PlanChange {
  readonly vessel: string;
  readonly change: 'changed' | 'new' | 'cancelled';
  /** Along the quay; negative towards its start. */
  readonly moved?: number;
  /** In hours; negative for earlier. Absent when the last plan gave no time. */
  readonly later?: number;
}

/** Each is computed exactly, then rounded once. cost = travel + hourCost × waiting + moving. */
export interface Costs {
  readonly cost: number;
  readonly travel: number;
  /** In hours, each times its vessel's priority. */
  readonly waiting: number;
  /** The cost of lying away from the last plan. Present when there is one. */
  readonly moving?: number;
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

export function costsOf(schedule: Schedule, plan: readonly Placement[]): Costs {
  const { calls, flows, yard, yardFlows, hourCost, moveCost = DEFAULT_MOVE_COST } = schedule;
  const centres = calls.map(({ length }, i) => add(toDecimal(plan[i].start), times(0.5, toDecimal(length))));
  const travel = [
    ...flows.map(({ from, to, containers }) => times(containers, distance(centres[from], centres[to]))),
    ...yardFlows.map(({ call, block, containers }) =>
      times(containers, distance(centres[call], toDecimal(yard[block].at))),
    ),
  ].reduce(add, ZERO);
  const moving = calls
    .map(({ planned }, i) =>
      planned === undefined ? ZERO : times(moveCost, distance(toDecimal(plan[i].start), toDecimal(planned))),
    )
    .reduce(add, ZERO);
  const minutes = calls
    .map(({ priority, arrival }, i) => times(priority, toDecimal(plan[i].berthing - arrival)))
    .reduce(add, ZERO);
  return {
    cost: quotient(add(times(60, add(travel, moving)), times(hourCost, minutes)), 60n),
    travel: toNumber(travel),
    waiting: quotient(minutes, 60n),
    ...(isReplanned(schedule) && { moving: toNumber(moving) }),
  };
}

function berthOf({ calls, clock, clearance }: Schedule, index: number, place: Placement): ScheduleBerth {
  const { name, length, arrival, stay } = calls[index];
  const { start, berthing } = place;
  const end = exactSum([start, length]);
  const margin = exactProduct(clearance ?? 0, 0.5);
  return {
    vessel: name,
    start,
    end,
    ...(margin > 0 && { bow: exactSum([start, margin]), stern: exactSum([end, -margin]) }),
    arrival: timeOf(clock, arrival),
    berthing: timeOf(clock, berthing),
    departure: timeOf(clock, berthing + stay),
    waiting: (berthing - arrival) / 60,
  };
}

function missedConnections(schedule: Schedule, plan: readonly Placement[]): MissedConnection[] {
  const { calls, flows, flowCounting } = schedule;
  const departure = (call: number): number => plan[call].berthing + calls[call].stay;
  // An undirected flow does not say who gives and who receives.
  return (flowCounting === 'directed' ? flows : [])
    .filter(({ from, to, containers }) => containers > 0 && departure(to) < departure(from))
    .map(({ from, to, containers }) => ({
      from: calls[from].name,
      to: calls[to].name,
      containers,
      hours: (departure(from) - departure(to)) / 60,
    }));
}

function changesOf(
  { calls, cancelled = [] }: Schedule,
  plan: readonly Placement[],
  order: number[],
): PlanChange[] {
  const present = order.flatMap((index): PlanChange[] => {
    const { name: vessel, planned, plannedBerthing, position } = calls[index];
    if (planned === undefined) return position === undefined ? [{ vessel, change: 'new' }] : [];
    const moved = exactSum([plan[index].start, -planned]);
    const later = plannedBerthing === undefined ? undefined : (plan[index].berthing - plannedBerthing) / 60;
    return moved || later
      ? [{ vessel, change: 'changed', moved, ...(later !== undefined && { later }) }]
      : [];
  });
  return [...present, ...cancelled.map((vessel): PlanChange => ({ vessel, change: 'cancelled' }))];
}

/** Describes a plan, whether or not it keeps the rules. */
export function schedulePlanOf(schedule: Schedule, plan: readonly Placement[]): SchedulePlan {
  const order = [...plan.keys()].sort(
    (a, b) => plan[a].berthing - plan[b].berthing || plan[a].start - plan[b].start,
  );
  return {
    ...costsOf(schedule, plan),
    order: order.map((index) => schedule.calls[index].name),
    berths: order.map((index) => berthOf(schedule, index, plan[index])),
    missedConnections: missedConnections(schedule, plan),
    ...(isReplanned(schedule) && { changes: changesOf(schedule, plan, order) }),
  };
}

/** The inverse of `schedulePlanOf`, for berths that name every call. */
export function placementsOf(
  { calls }: Schedule,
  berths: readonly Pick<ScheduleBerth, 'vessel' | 'start' | 'berthing'>[],
): Placement[] {
  const byName = new Map(berths.map((berth) => [berth.vessel, berth]));
  return calls.map(({ name }) => {
    const berth = byName.get(name);
    if (!berth) throw new Error(`the plan leaves out ${JSON.stringify(name)}`);
    return { start: berth.start, berthing: minutesOf(berth.berthing) };
  });
}
