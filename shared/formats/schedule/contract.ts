import type { FlowCounting, ReadOptions, TideHeight } from '../../problem/options.ts';
import type { Time } from '../../problem/schedule/clock.ts';
import type { Call, Depth, Quay, Schedule, Stretch, YardBlock } from '../../problem/schedule/schedule.ts';

/** One call. It needs `length` or `sections`, and a stay: `hours`, `departure`, `moves`, `hoursWith` or `hoursAt`. */
export interface CallDocument {
  /** Default: its number in the list. A vessel that calls again keeps its name. */
  readonly name?: string;
  readonly length?: number;
  readonly sections?: number;
  readonly arrival: Time;
  /** The stay. */
  readonly hours?: number;
  /** Gives the stay, counted from its berthing if that is stated, or else from `arrival`. Where the stay depends on cranes or quays, it is the `due` time. */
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
  /** The ETB. No rule: with `departure`, it only gives the stay. */
  readonly expectedBerthing?: Time;
  /** Tells it from the vessel's other calls, in flows and from one plan to the next. */
  readonly id?: string;
  /** The ATA, which replaces `arrival`. */
  readonly actualArrival?: Time;
  /** The ATB. From then on the vessel is alongside, and never moves. */
  readonly actualBerthing?: Time;
  /** The ATD. From then on it takes no quay. */
  readonly actualDeparture?: Time;
  /** A call that is `cancelled` is left out, with its flows. */
  readonly status?: string;
  /** The user's own, by heading. They come back in the plan. */
  readonly otherColumns?: Readonly<Record<string, string>>;

  /** Where it may lie. Default: at any. */
  readonly quays?: readonly string[];
  /** Fixes its quay. `position`, `within` and `planned` are on this one. */
  readonly quay?: string;
  /** The quay that `planned` is on, for a call that may leave it. */
  readonly plannedQuay?: string;
  /** It lies wholly in the berth of this name, or in several, as in "1, 2". */
  readonly berth?: string;
  /** Its stay on each quay. It may lie on no other. */
  readonly hoursAt?: Readonly<Record<string, number>>;
  readonly moves?: number;
  /** For a vessel that is alongside, the work that remains at `now`. */
  readonly movesLeft?: number;
  /** Exactly so many, or the fewest and the most. Default with `moves`: from 1 to one for each 60 m. */
  readonly cranes?: number | readonly [number, number];
  /** Its stay with each number of cranes. */
  readonly hoursWith?: Readonly<Record<string, number>>;
  readonly craneRate?: number;
  readonly setupHours?: number;
  /** The movements that it makes only within `tideWindows`. */
  readonly tidal?: Call['tidal'];
  readonly departureDraught?: number;
  /** The agreed departure, which can be missed at a price. */
  readonly due?: Time;
  /** Its pro forma. */
  readonly window?: { readonly from: Time; readonly until: Time };
  readonly line?: string;
}

export interface QuayDocument extends Omit<Quay, 'name' | 'at'> {
  readonly name: string;
  /** Where it starts on the road that containers travel. Default: at the end of the quay before. */
  readonly at?: number;
}

export interface PeriodDocument {
  readonly since: Time;
  readonly until: Time;
}

export interface CraneOutageDocument extends PeriodDocument {
  readonly quay?: string;
  readonly cranes: number;
}

/** Between two calls, or a call and a yard block. */
export interface FlowDocument<End = string> {
  readonly from: End;
  readonly to: End;
  readonly containers: number;
  /** The receiver must leave no earlier than the giver. */
  readonly connect?: boolean;
}

export interface ClosureDocument extends Stretch, PeriodDocument {}

/** A schedule as a JSON file gives it. Times are all numbers of hours, or all dates. */
export interface ScheduleDocument
  extends Pick<
    ReadOptions,
    | 'cranes'
    | 'craneRate'
    | 'setupHours'
    | 'stayCost'
    | 'lateCost'
    | 'tideUnit'
    | 'tideZone'
    | 'channelDepth'
    | 'underKeel'
  > {
  /** 2 for a terminal or for actual times, so that a release which knows neither refuses it. */
  readonly version?: 1 | 2;
  readonly problem: 'schedule';
  /** With `quays` it has no effect, and is handed out as the end of the furthest on the road. */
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
  readonly dateOrder?: ReadOptions['dateOrder'];
  /** Hours for which a berth stays empty between two vessels. */
  readonly changeover?: number;
  /** No vessel berths earlier, unless its `berthing` is given. */
  readonly now?: Time;
  /** A unit of length away from `planned` costs as much as this many containers. Default 200. */
  readonly moveCost?: number;
  /** Another place or quay than `planned` costs as much as this many hours of waiting, on top of that. Default 0. */
  readonly changeCost?: number;
  /** Calls whose `plannedBerthing` is within this many hours after `now` keep their place and time, if they can. */
  readonly freeze?: number;
  /** `readSchedule` writes these two: whom the freeze could not hold, and the locks that the next plan.csv is to show. */
  readonly released?: Schedule['released'];
  readonly locks?: Schedule['locks'];
  readonly vessels: readonly CallDocument[];
  readonly yard?: readonly YardBlock[];
  readonly flows?: readonly FlowDocument[];
  /** Default `directed`. */
  readonly flowCounting?: FlowCounting;
  readonly depths?: readonly Depth[];
  readonly closures?: readonly ClosureDocument[];
  /** The calls of the last plan that are gone, for the list of changes. */
  readonly cancelled?: readonly string[];

  readonly quays?: readonly QuayDocument[];
  readonly craneOutages?: readonly CraneOutageDocument[];
  /** Each vessel keeps one block of numbered cranes, and cranes cannot pass each other. */
  readonly fixedCranes?: boolean;
  readonly tideWindows?: readonly PeriodDocument[];
  /** Highs and lows, or a series. */
  readonly tides?: readonly TideHeight[];
  /** The hours that a call may arrive after its window opens, and keep it. Default 2. */
  readonly windowTolerance?: number;
  /** The factor on the priority of a call that is off its window. Default 0.25. */
  readonly offWindow?: number;
}

/** A stretch without its ends is all of its quay. */
type OpenEnded<Item> = Omit<Item, 'from' | 'to'> & Partial<Stretch>;

/** A schedule with `quays`, which needs no `quayLength`. */
export interface TerminalDocument extends Omit<ScheduleDocument, 'quayLength' | 'depths' | 'closures'> {
  readonly quays: readonly QuayDocument[];
  readonly depths?: readonly OpenEnded<Depth>[];
  readonly closures?: readonly OpenEnded<ClosureDocument>[];
}
