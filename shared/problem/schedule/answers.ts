// The answers to a planner's questions, as plain data. All durations are in hours, whatever the priority.
import type { Clock, Time } from './clock.ts';
import type { Obstacle } from './obstacles.ts';
import type { ScheduleBerth } from './plan.ts';

/** The mean by which calls arrive late in a replay, unless the user gives one. It is an assumption. */
export const DEFAULT_DELAY = 2;

export interface AssessOptions {
  /** The mean of the delays, which are drawn from an exponential distribution. Default 2. */
  readonly delay?: number;
  readonly seed?: number;
}

export interface CallSlack {
  readonly vessel: string;
  /** The most that it can arrive late. Null if nothing follows, or if it has berthed. */
  readonly slack: number | null;
  /** What a later arrival runs into, and the call that it hits, if that is one. */
  readonly limit?: Exclude<Obstacle['cause'], 'tide'>;
  readonly hits?: string;
  readonly hasBerthed?: boolean;
}

export interface CallHours {
  readonly vessel: string;
  readonly hours: number;
}

export interface Assessment {
  readonly version: 1;
  /** By berthing time. */
  readonly calls: readonly CallSlack[];
  readonly replay: Required<AssessOptions> & {
    /** True if the user gave no `delay`. */
    readonly isAssumed: boolean;
    readonly runs: number;
    /** Of all calls together. */
    readonly waiting: Readonly<Record<'planned' | 'median' | 'percentile90', number>>;
    /** How much later the others berth in all, on average, when only this call is late. The worst comes first. */
    readonly spreaders: readonly CallHours[];
  };
}

/** One more call. It needs `hours` or `moves`. */
export interface SlotRequest {
  readonly length: number;
  readonly hours?: number;
  readonly moves?: number;
  /** Exactly so many. Default: none with `hours`, and with `moves` from 1 to one for each 60 m. */
  readonly cranes?: number;
  readonly draught?: number;
  /** It moves only within the schedule's `tideWindows`. */
  readonly tidal?: boolean;
  /** It can berth from then on. */
  readonly from: Time;
  /** It must be gone by then. Default: a week after it could first be. */
  readonly until?: Time;
}

export type Slot = Omit<ScheduleBerth, 'vessel'>;

export interface FreeSlot extends Slot {
  /** It could also berth there as late as this. */
  readonly latestBerthing: Time;
}

export interface EarlierSlot extends Slot {
  /** What the others' cost rises by. */
  readonly cost: number;
  /** The calls that berth later for it, each at its own place. */
  readonly delays: readonly CallHours[];
}

export interface Slots {
  readonly version: 1;
  readonly clock: Clock;
  readonly lengthUnit?: string;
  readonly from: Time;
  readonly until: Time;
  /** False if the call would have no slot even with the terminal to itself. */
  readonly isPossible: boolean;
  /** Those that disturb nobody. The first leaves soonest. */
  readonly free: readonly FreeSlot[];
  /** Those that leave sooner than any free one. The first costs least. */
  readonly earlier: readonly EarlierSlot[];
}

export interface PlanFigures {
  readonly calls: number;
  readonly waiting: number;
  readonly longestWait: number;
  /** At the quay. */
  readonly alongside: number;
  /** Present where calls have a pro forma: how many do, and how many of those berth on window. */
  readonly windows?: number;
  readonly onWindow?: number;
  /** Present where there are cranes. `mostCranes` are at work at once, on all quays together. */
  readonly craneHours?: number;
  readonly mostCranes?: number;
}

/** A call that differs. It lacks the side whose plan does not have it. */
export interface CallDifference {
  readonly vessel: string;
  readonly a?: ScheduleBerth;
  readonly b?: ScheduleBerth;
}

export interface Sides<Figures = PlanFigures> {
  readonly a: Figures;
  readonly b: Figures;
  readonly differences: readonly CallDifference[];
}

export interface Comparison extends Sides<PlanFigures & { readonly cost: number }> {
  readonly version: 1;
  readonly clock: Clock;
  readonly lengthUnit?: string;
}

/** `a` is the other calls' part of the plan with one call, and `b` their plan without it. */
export interface OthersCost extends Sides {
  /** Their cost with it, less their cost without it. Its own flows count in neither. */
  readonly cost: number;
  /** Likewise for their waiting. */
  readonly waiting: number;
  /** Both plans are optimal. If not, some of the difference may come from the search alone. */
  readonly isProven: boolean;
}

/** The call that a result leaves out, and what it costs the others. */
export interface CallCost {
  readonly version: 1;
  readonly vessel: string;
  /** Absent if no plan was found with it. */
  readonly others?: OthersCost;
}
