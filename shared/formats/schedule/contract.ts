import type { FlowCounting } from '../../problem/options.ts';
import type { Time } from '../../problem/schedule/clock.ts';
import type { Depth, Stretch, YardBlock } from '../../problem/schedule/schedule.ts';

/** One call. It needs `length` or `sections`, and `hours` or `departure`. */
export interface CallDocument {
  /** Default: its number in the list. A vessel that calls again keeps its name. */
  readonly name?: string;
  readonly length?: number;
  readonly sections?: number;
  readonly arrival: Time;
  /** The stay. */
  readonly hours?: number;
  /** Gives the stay, counted from the arrival. */
  readonly departure?: Time;
  /** What an hour of its waiting counts for. Default 1. */
  readonly priority?: number;
  readonly draught?: number;
  /** It lies wholly between these two points. */
  readonly within?: readonly [number, number];
  /** Fixes its start along the quay. */
  readonly position?: number;
  /** Fixes its berthing time. */
  readonly berthing?: Time;
  readonly latestDeparture?: Time;
  /** Its start along the quay in the last plan. */
  readonly planned?: number;
  /** Its berthing time in the last plan. No rule: it only shows what has changed. */
  readonly plannedBerthing?: Time;
}

/** Between two calls, or a call and a yard block. */
export interface FlowDocument<End = string> {
  readonly from: End;
  readonly to: End;
  readonly containers: number;
  /** The receiver must leave no earlier than the giver. */
  readonly connect?: boolean;
}

export interface ClosureDocument extends Stretch {
  readonly since: Time;
  readonly until: Time;
}

/** A schedule as a JSON file gives it. Times are all numbers of hours, or all dates. */
export interface ScheduleDocument {
  readonly problem: 'schedule';
  readonly quayLength: number;
  /** Default `m`, unless all vessels are in sections of no stated length. */
  readonly lengthUnit?: string;
  readonly sectionLength?: number;
  /** A margin added to every length. */
  readonly clearance?: number;
  /** Vessels start at multiples of this, or of a part of it if their lengths demand so. */
  readonly positionStep?: number;
  /** An hour of waiting, in containers times length. Default 600,000. */
  readonly hourCost?: number;
  /** The IANA zone of dates without an offset. Default: clocks never change. */
  readonly timeZone?: string;
  readonly dateOrder?: 'dmy' | 'mdy';
  /** Hours for which a berth stays empty between two vessels. */
  readonly changeover?: number;
  /** No vessel berths earlier, unless its `berthing` is given. */
  readonly now?: Time;
  /** A unit of length away from `planned` costs as much as this many containers. Default 200. */
  readonly moveCost?: number;
  readonly vessels: readonly CallDocument[];
  readonly yard?: readonly YardBlock[];
  readonly flows?: readonly FlowDocument[];
  /** Default `directed`. */
  readonly flowCounting?: FlowCounting;
  readonly depths?: readonly Depth[];
  readonly closures?: readonly ClosureDocument[];
  /** The calls of the last plan that are gone, for the list of changes. */
  readonly cancelled?: readonly string[];
}
