import type { FlowCounting, Lock } from '../options.ts';
import type { Clock, Minutes } from './clock.ts';

export const DEFAULT_HOUR_COST = 600_000;
export const DEFAULT_MOVE_COST = 200;

export const MOVEMENTS = ['arrival', 'departure', 'both'] as const;

/** One visit of a vessel. */
export interface Call {
  /** Unique: a vessel's second call is "Aurora (2)". */
  readonly name: string;
  /** The quay it takes, clearance included. A whole number of position steps. */
  readonly length: number;
  readonly arrival: Minutes;
  /** Above 0. Where it has several modes, the shortest of theirs. */
  readonly stay: Minutes;
  /** What an hour of its waiting counts for. Above 0, with at most three decimals. */
  readonly priority: number;
  readonly draught?: number;
  /** It lies wholly between these two points. */
  readonly within?: readonly [number, number];
  /** Fixes its start along the quay. A whole number of position steps. */
  readonly position?: number;
  /** Fixes its berthing time, and frees it from `now`. */
  readonly berthing?: Minutes;
  readonly latestDeparture?: Minutes;
  /** Its start along the quay in the last plan. Each unit of length away from it costs `moveCost`. */
  readonly planned?: number;
  /** Its berthing time in the last plan: a start for the search and a measure of change, but no rule. */
  readonly plannedBerthing?: Minutes;
  /** Either makes the call a fact, which may break a rule. They repeat its `berthing`, and the end of its stay. */
  readonly actualBerthing?: Minutes;
  readonly actualDeparture?: Minutes;
  /** Unique. */
  readonly id?: string;
  /** The user's own, by heading. */
  readonly otherColumns?: Readonly<Record<string, string>>;

  /** The quays that have modes for it. Default: all. */
  readonly quays?: readonly string[];
  /** Fixes its quay. `within` and `position` are on this one. */
  readonly quay?: string;
  /** The quay that `planned` is on. */
  readonly plannedQuay?: string;
  /** The fewest and the most that may work it. Default: none do. */
  readonly cranes?: readonly [number, number];
  /** The first of these three that it has gives its stay: hours by the number of cranes, moves, or hours by quay. */
  readonly hoursWith?: Readonly<Record<string, number>>;
  readonly moves?: number;
  readonly hoursAt?: Readonly<Record<string, number>>;
  readonly craneRate?: number;
  readonly setupHours?: number;
  /** The movements that it makes only within the schedule's `tideWindows`. */
  readonly tidal?: (typeof MOVEMENTS)[number];
  readonly departureDraught?: number;
  /** The agreed departure, which can be missed at a price. */
  readonly due?: Minutes;
  /** Its pro forma. */
  readonly window?: { readonly from: Minutes; readonly until: Minutes };
  /** Its shipping line, by which the report counts the windows that are kept. */
  readonly line?: string;
}

export const isFact = (call: Call): boolean => (call.actualBerthing ?? call.actualDeparture) !== undefined;

export interface Period {
  readonly since: Minutes;
  readonly until: Minutes;
}

export interface Quay {
  /** Absent only for the one quay of a schedule that has no `quays`. */
  readonly name?: string;
  readonly length: number;
  /** Where it starts on the road that containers travel. A whole number of position steps. */
  readonly at: number;
  readonly cranes?: number;
  /** A separate berth: it takes one vessel, however short. */
  readonly oneAtATime?: boolean;
  /** Their spacing from the quay's start, or their points. They are numbered from 1. */
  readonly bollards?: number | readonly number[];
  readonly berths?: readonly { readonly name: string; readonly from: number; readonly to: number }[];
}

export interface CraneOutage extends Period {
  readonly quay?: string;
  readonly cranes: number;
}

export interface YardBlock {
  readonly name: string;
  /** The point of the quay that it lies behind. */
  readonly at: number;
}

/** Between two different calls, given by index. */
export interface CallFlow {
  readonly from: number;
  readonly to: number;
  readonly containers: number;
  /** The receiver must leave no earlier than the giver. */
  readonly connect?: boolean;
}

/** Between a call and a yard block, in both directions together. */
export interface YardFlow {
  readonly call: number;
  readonly block: number;
  readonly containers: number;
}

/** A part of the quay. A vessel that only meets one of its ends does not touch it. */
export interface Stretch {
  /** Present where the schedule has `quays`. */
  readonly quay?: string;
  readonly from: number;
  readonly to: number;
}

/** No vessel with a greater draught touches the stretch. */
export interface Depth extends Stretch {
  readonly depth: number;
}

/** No vessel touches the stretch from `since` up to `until`. The changeover does not apply to it. */
export interface Closure extends Stretch, Period {}

/** Plain data that survives JSON. Each number means the decimal that it prints as: 0.1 is one tenth. */
export interface Schedule {
  readonly problem: 'schedule';
  /** With `quays`, the end of the furthest on the road. */
  readonly quayLength: number;
  /** Vessels start at whole multiples of this. */
  readonly positionStep: number;
  /** An hour of waiting at priority 1, in containers times length. Above 0. */
  readonly hourCost: number;
  readonly clock: Clock;
  readonly calls: readonly Call[];
  readonly yard: readonly YardBlock[];
  readonly flows: readonly CallFlow[];
  readonly yardFlows: readonly YardFlow[];
  readonly flowCounting: FlowCounting;
  readonly lengthUnit?: string;
  /** The part of every length that is not hull. Half of it lies at each end. */
  readonly clearance?: number;
  /** How long a place stays empty between two vessels. */
  readonly changeover?: Minutes;
  readonly depths?: readonly Depth[];
  readonly closures?: readonly Closure[];
  /** No vessel berths earlier, unless its berthing is fixed. */
  readonly now?: Minutes;
  /** In containers. Default: `DEFAULT_MOVE_COST`. */
  readonly moveCost?: number;
  /** In hours of waiting at priority 1, for each call that leaves its planned place or quay. Above 0. */
  readonly changeCost?: number;
  /** The hours after `now` in which calls keep their planned place and time. Above 0. */
  readonly freeze?: number;
  /** Present once the freeze has fixed its calls: those that it could not. */
  readonly released?: readonly { readonly vessel: string; readonly reason: string }[];
  /** The locks of the last plan, to be handed on. The calls' own fields state them as rules. */
  readonly locks?: readonly { readonly vessel: string; readonly lock: Lock }[];
  /** The calls of the last plan that are gone. */
  readonly cancelled?: readonly string[];

  readonly quays?: readonly Quay[];
  /** Those of the one quay of a schedule that has no `quays`. */
  readonly cranes?: number;
  readonly craneOutages?: readonly CraneOutage[];
  /** Each vessel keeps one block of numbered cranes, and cranes cannot pass each other. */
  readonly fixedCranes?: boolean;
  /** Moves per crane and hour. */
  readonly craneRate?: number;
  readonly setupHours?: number;
  readonly stayCost?: number;
  readonly lateCost?: number;
  /** Apart and in order, with both ends included. */
  readonly tideWindows?: readonly Period[];
  /** In order. Heights are in the unit of the draughts. */
  readonly tides?: readonly { readonly time: Minutes; readonly height: number }[];
  readonly channelDepth?: number;
  readonly underKeel?: number;
  /** In hours. */
  readonly windowTolerance?: number;
  readonly offWindow?: number;
}

/** Where and when a call lies. A plan is one of these for each call, in the order of `calls`. */
export interface Placement {
  readonly quay?: string;
  /** On its own quay. */
  readonly start: number;
  readonly berthing: Minutes;
  readonly cranes?: number;
  /** With `fixedCranes`, counted from 1. */
  readonly firstCrane?: number;
}

/** Those calls alone, with the flows among them and to the yard. */
export function withOnlyCalls(schedule: Schedule, kept: readonly number[]): Schedule {
  const local = new Map(kept.map((call, index) => [call, index]));
  const at = (call: number): number => local.get(call) as number;
  return {
    ...schedule,
    calls: kept.map((call) => schedule.calls[call]),
    flows: schedule.flows
      .filter(({ from, to }) => local.has(from) && local.has(to))
      .map((flow) => ({ ...flow, from: at(flow.from), to: at(flow.to) })),
    yardFlows: schedule.yardFlows
      .filter(({ call }) => local.has(call))
      .map((flow) => ({ ...flow, call: at(flow.call) })),
  };
}
