import type { FlowCounting } from '../options.ts';
import type { Clock, Minutes } from './clock.ts';

export const DEFAULT_HOUR_COST = 600_000;
export const DEFAULT_MOVE_COST = 200;

/** One visit of a vessel. */
export interface Call {
  /** Unique: a vessel's second call is "Aurora (2)". */
  readonly name: string;
  /** The quay it takes, clearance included. A whole number of position steps. */
  readonly length: number;
  readonly arrival: Minutes;
  /** Above 0. */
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
  readonly from: number;
  readonly to: number;
}

/** No vessel with a greater draught touches the stretch. */
export interface Depth extends Stretch {
  readonly depth: number;
}

/** No vessel touches the stretch from `since` up to `until`. The changeover does not apply to it. */
export interface Closure extends Stretch {
  readonly since: Minutes;
  readonly until: Minutes;
}

/** Plain data that survives JSON. Each number means the decimal that it prints as: 0.1 is one tenth. */
export interface Schedule {
  readonly problem: 'schedule';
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
  /** The calls of the last plan that are gone. */
  readonly cancelled?: readonly string[];
}

/** Where and when a call lies. A plan is one of these for each call, in the order of `calls`. */
export interface Placement {
  readonly start: number;
  readonly berthing: Minutes;
}
