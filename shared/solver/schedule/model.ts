// A schedule in whole numbers: places in steps, times in ticks, and costs in units. Every rule is compiled into a
// few primitives, which are all that the methods see.
import { type Decimal, exactProduct, multiply, quotient, toDecimal } from '../../problem/decimal.ts';
import type { Minutes } from '../../problem/schedule/clock.ts';
import { withCraneNumbers } from '../../problem/schedule/plan.ts';
import type { Placement, Schedule } from '../../problem/schedule/schedule.ts';

/** A tick after all others. */
export const NEVER = 2 ** 30;

/** The first and the last of some starts along the quay, or of some berthing times. */
export type Range = readonly [number, number];

/** For each vessel: its mode, its start along the quay in steps, and its berthing time in ticks. */
export interface Plan {
  /** Absent if each vessel takes its first. */
  readonly mode?: Int32Array;
  readonly x: Int32Array;
  readonly t: Int32Array;
}

/** One way to serve a call. */
export interface Mode {
  readonly quay: number;
  readonly cranes: number;
  /** Where on the road it may start: apart, from left to right, and none if it fits nowhere. */
  readonly ranges: readonly Range[];
  readonly stay: number;
}

/** A vessel that touches the stretch must end its hold by `since`, or berth at `until` or later. */
export interface Block {
  readonly quay: number;
  readonly from: number;
  readonly to: number;
  readonly since: number;
  readonly until: number;
}

/** A stretch of the road at which vessels lie, with its resource. Vessels on two quays never meet. */
export interface Wharf {
  readonly from: number;
  readonly to: number;
  readonly cranes: number;
  /** The cranes that are out of use: apart and in order. */
  readonly outages: readonly { readonly since: number; readonly until: number; readonly cranes: number }[];
  /** Two vessels clash wherever on it they lie. */
  readonly exclusive: boolean;
}

/** Vessel `to` leaves no earlier than vessel `from`. */
export interface Lag {
  readonly from: number;
  readonly to: number;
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
  /** The fixed charge, in units, unless the vessel's centre is at this very point of this quay. `weight` may then be 0. */
  readonly change?: { readonly quay: number; readonly units: number };
}

/** The lists that have an entry for each vessel. */
export interface Vessels {
  readonly length: Int32Array;
  /** Its waiting counts from here. Without a pro forma it is the arrival, and the first is 0. */
  readonly arrival: Int32Array;
  readonly modes: readonly (readonly Mode[])[];
  /** When it may berth: apart, in order, and never before its arrival. One that has no time has a reversed range. */
  readonly windows: readonly (readonly Range[])[];
  /** When it may leave, which it does at its first chance. */
  readonly leaving: readonly (readonly Range[])[];
  /** `NEVER` if it has no due time. */
  readonly due: Int32Array;
  /** The stay beyond which it pays `stayCost`. */
  readonly shortest: Int32Array;
  /** Whole numbers with no common divisor. */
  readonly priority: Int32Array;
  readonly anchors: readonly (readonly Anchor[])[];
}

/** units = travel + Σ priority × (waitCost × ticks waited + stayCost × ticks of extra stay + lateCost × ticks late). */
export interface Primitives extends Vessels {
  /** The end of the road. */
  readonly quay: number;
  readonly quays: readonly Wharf[];
  /** Each vessel keeps one block of cranes, and cranes cannot pass each other. */
  readonly fixedCranes: boolean;
  /** False for one quay with one mode for each vessel, no cranes, no tide and no cost of time but the waiting. */
  readonly isTerminal: boolean;
  /** For so long after a vessel has left, its place stays empty. */
  readonly changeover: number;
  readonly blocks: readonly Block[];
  readonly lags: readonly Lag[];
  readonly links: readonly Link[];
  readonly waitCost: number;
  readonly stayCost: number;
  readonly lateCost: number;
  /** Fine steps in a step. It is even, so that a centre, fine × (x + length / 2), is whole. */
  readonly fine: number;
}

/** What the whole numbers stand for. */
export interface Scales {
  readonly schedule: Schedule;
  readonly origin: Minutes;
  readonly tick: Minutes;
  /** One unit in the result's cost. */
  readonly unit: Fraction;
  /** One unit of waiting in the result's hours. */
  readonly waitingUnit: Fraction;
  /** False when the weights had to be rounded down. Bounds stay true, but no plan is proven. */
  readonly exact: boolean;
}

interface Fraction {
  readonly over: Decimal;
  readonly under: bigint;
}

/** Each vessel as one rectangle with one window. A bound for these holds for the model. */
interface Relaxation {
  /** Those of all its modes. */
  readonly ranges: readonly (readonly Range[])[];
  /** The shortest of its modes'. */
  readonly stay: Int32Array;
  /** That stay and the changeover: how long it keeps other vessels from its place. */
  readonly hold: Int32Array;
  /** The hull of its windows. */
  readonly earliest: Int32Array;
  readonly latest: Int32Array;
}

/** What a model may have beyond its relaxation: a vessel with several modes or windows, lags, and a terminal's rules. */
export type Feature = 'modes' | 'windows' | 'lags' | 'terminal';

export interface Model extends Primitives, Scales, Relaxation {
  readonly n: number;
  readonly features: readonly Feature[];
  /** False when there are no links and no anchors, so that waiting is the whole cost. */
  readonly hasTravel: boolean;
  /** No window opens and no block ends after this tick, so from here on a vessel waits only for other vessels. */
  readonly lastOpening: number;
}

function unionOf(modes: readonly Mode[]): readonly Range[] {
  if (modes.length === 1) return modes[0].ranges;
  const union: [number, number][] = [];
  for (const [first, last] of modes.flatMap(({ ranges }) => ranges).sort(([a], [b]) => a - b)) {
    const before = union.at(-1);
    if (before && first <= before[1] + 1) before[1] = Math.max(before[1], last);
    else union.push([first, last]);
  }
  return union;
}

export function lastOpeningOf({
  windows,
  leaving,
  blocks,
  quays,
}: Pick<Primitives, 'windows' | 'leaving' | 'blocks' | 'quays'>): number {
  return Math.max(
    ...[...windows, ...leaving].map((own) => own[own.length - 1][0]),
    ...[...blocks, ...quays.flatMap(({ outages }) => outages)].map(({ until }) => until),
  );
}

/** Adds the relaxation, and all else that follows from the primitives. */
export function modelFrom(given: Primitives & Scales): Model {
  const { modes, windows, lags, links, anchors, changeover } = given;
  const stay = Int32Array.from(modes, (own) => Math.min(...own.map((mode) => mode.stay)));
  const has: Record<Feature, boolean> = {
    modes: modes.some(({ length }) => length > 1),
    windows: windows.some(({ length }) => length > 1),
    lags: lags.length > 0,
    terminal: given.isTerminal,
  };
  return {
    ...given,
    n: modes.length,
    ranges: modes.map(unionOf),
    stay,
    hold: stay.map((ticks) => ticks + changeover),
    earliest: Int32Array.from(windows, ([[first]]) => first),
    latest: Int32Array.from(windows, (own) => own[own.length - 1][1]),
    features: (Object.keys(has) as Feature[]).filter((feature) => has[feature]),
    hasTravel: links.length > 0 || anchors.some(({ length }) => length > 0),
    lastOpening: lastOpeningOf(given),
  };
}

/** Some of a model's vessels, numbered anew, with the links and lags among them. */
export function cutOut(model: Model, members: readonly number[]): Model {
  const local = new Map(members.map((i, index) => [i, index]));
  const pick = <Item>(list: ArrayLike<Item>): Item[] => members.map((i) => list[i]);
  const among = (i: number, j: number): number[][] =>
    local.has(i) && local.has(j) ? [[local.get(i) as number, local.get(j) as number]] : [];
  const windows = pick(model.windows);
  const first = Math.min(...windows.map(([[tick]]) => tick));
  // Nothing is spread into this, so that a new primitive cannot keep its old indices unnoticed.
  const primitives: Primitives = {
    length: Int32Array.from(pick(model.length)),
    arrival: Int32Array.from(pick(model.arrival)),
    modes: pick(model.modes),
    windows,
    leaving: pick(model.leaving),
    due: Int32Array.from(pick(model.due)),
    shortest: Int32Array.from(pick(model.shortest)),
    priority: Int32Array.from(pick(model.priority)),
    anchors: pick(model.anchors),
    quay: model.quay,
    quays: model.quays,
    fixedCranes: model.fixedCranes,
    isTerminal: model.isTerminal,
    changeover: model.changeover,
    blocks: model.blocks.filter(({ until }) => until > first),
    lags: model.lags.flatMap((lag) => among(lag.from, lag.to).map(([from, to]) => ({ from, to }))),
    links: model.links.flatMap(({ a, b, weight }) =>
      among(a, b).map((pair) => ({ a: Math.min(...pair), b: Math.max(...pair), weight })),
    ),
    waitCost: model.waitCost,
    stayCost: model.stayCost,
    lateCost: model.lateCost,
    fine: model.fine,
  };
  return modelFrom({
    ...model,
    ...primitives,
    schedule: { ...model.schedule, calls: pick(model.schedule.calls) },
  });
}

/** What two lists of ranges have in common. */
export function common(some: readonly Range[], others: readonly Range[]): Range[] {
  return some
    .flatMap(([first, last]) =>
      others.map((other): Range => [Math.max(first, other[0]), Math.min(last, other[1])]),
    )
    .filter(([first, last]) => first <= last);
}

/** The first tick from `tick` on that does not lie before a window or between two. It may be too late for the last. */
export function nextOpening(windows: readonly Range[], tick: number): number {
  for (const window of windows) if (tick <= window[1]) return Math.max(tick, window[0]);
  return Math.max(tick, windows[0][0]);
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

export function modeIn({ modes }: Primitives, { mode }: Plan, vessel: number): Mode {
  return modes[vessel][mode?.[vessel] ?? 0];
}

export function placementsFrom(model: Model, plan: Plan): Placement[] {
  const { schedule, origin, tick, quays } = model;
  const placements = Array.from(plan.x, (steps, i): Placement => {
    const { quay, cranes } = modeIn(model, plan, i);
    return {
      ...(schedule.quays && { quay: schedule.quays[quay].name }),
      start: exactProduct(steps - quays[quay].from, schedule.positionStep),
      berthing: origin + tick * plan.t[i],
      ...(cranes > 0 && { cranes }),
    };
  });
  return withCraneNumbers(schedule, placements);
}
