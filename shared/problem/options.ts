/** `directed`: both directions of a pair were added. `undirected`: each pair was counted once. */
export type FlowCounting = 'directed' | 'undirected';

export const PROBLEMS = ['order', 'schedule'] as const;
export type ProblemName = (typeof PROBLEMS)[number];

/** For orders. */
export const METHODS = ['auto', 'cuts', 'dp', 'search', 'greedy', 'highs', 'paper'] as const;
export type MethodName = (typeof METHODS)[number];

export const SCHEDULE_METHODS = ['auto', 'greedy', 'search', 'waiting', 'rents', 'highs'] as const;
export type ScheduleMethodName = (typeof SCHEDULE_METHODS)[number];

export const ALL_METHODS = [...new Set([...METHODS, ...SCHEDULE_METHODS])];

export const FORMATS = ['json', 'csv', 'tsv', 'xlsx', 'row-layout', 'qaplib'] as const;
export type FormatName = (typeof FORMATS)[number];

/** The option `format` takes these too. They are apart because programs have tables over `FormatName`. */
export const GRAPH_FORMATS = ['edge-list', 'matrix-market'] as const;
export type GraphFormatName = (typeof GRAPH_FORMATS)[number];

/** How to solve an instance. */
export interface SolveOptions<Method extends string = MethodName | ScheduleMethodName> {
  /** Default `auto`. */
  readonly method?: Method;
  /** Seconds of solving, summed over slices. Default 60. */
  readonly timeLimit?: number;
  /**
   * A count of work, of which 1 takes about a second. With one thread, the same instance, seed and effort give the
   * same plan and bound on any load. There is then no time limit unless one is given.
   */
  readonly effort?: number;
  /** Stop at this relative gap. Default 0. */
  readonly gap?: number;
  /** Default: all cores. An order's plan and proof do not depend on it. */
  readonly threads?: number;
  /** Default 0. */
  readonly seed?: number;
  /** The MiB that the whole process may take. Default: follows the machine or its container. */
  readonly memory?: number;
}

export const LOCKS = ['place', 'time', 'both'] as const;
export type Lock = (typeof LOCKS)[number];

/** A row of the last plan. Its time is a number of hours or a date, as in `result.json`. */
export interface PreviousBerth {
  readonly vessel: string;
  readonly start: number;
  readonly berthing: number | string;
  /** Needed where the call has a choice of them. */
  readonly quay?: string;
  readonly cranes?: number;
  /** With `fixedCranes`. Default: the lowest numbers that fit. */
  readonly firstCrane?: number;
  /** What a later plan must keep. */
  readonly lock?: Lock;
  /** That of its call. */
  readonly id?: string;
}

/** A row of a tide table. Its time is a number of hours or a date. */
export interface TideHeight {
  readonly time: number | string;
  readonly height: number;
}

export const TIDE_UNITS = ['m', 'cm', 'ft'] as const;

export interface TideTable {
  readonly heights: readonly TideHeight[];
  readonly unit?: (typeof TIDE_UNITS)[number];
}

/** A heading, or several: figures are added up, and a time may have a date and a time of day. None: no column. */
export type Headings = string | readonly string[];

/** Which heading of a list of calls is which field. */
export type ColumnMap = Readonly<
  Record<string, Headings | { readonly heading: Headings; readonly unit?: string }>
>;

/** Gives a call the length and the draught that its list lacks. */
export interface FleetVessel {
  readonly name: string;
  readonly length?: number;
  readonly draught?: number;
  /** Default: those of the schedule. */
  readonly lengthUnit?: string;
  readonly depthUnit?: string;
}

/** Everything but the calls: any field of a schedule's JSON file except `vessels` and `flows`, and these. */
export interface TerminalFile {
  readonly version?: 1;
  readonly columns?: ColumnMap;
  readonly encoding?: string;
  readonly fleet?: readonly FleetVessel[];
  readonly [field: string]: unknown;
}

/** The option `dateOrder` takes this too. Its type hides that, because programs have tables over the other two. */
export const YEAR_FIRST = 'ymd' as never;

/** How to turn a file into an instance. */
export interface ReadOptions {
  /** Default: an order if the file is a valid one, and otherwise a schedule if it has arrivals. */
  readonly problem?: ProblemName;
  /** Default: detected from the content. */
  readonly format?: FormatName;
  /** Overrides the format's rule for counting flows. */
  readonly flows?: FlowCounting;
  /** The length of one section. Default 1. */
  readonly sectionLength?: number;
  /** A margin added to every length. Default 0. */
  readonly clearance?: number;
  /** QAPLIB only: the size of the leading block. Default: all. */
  readonly vessels?: number;
  /** QAPLIB only: each vessel's sections. Default: all 1. */
  readonly lengths?: readonly number[];
  /** QAPLIB only: which of its two matrices holds the flows. Default: the first. */
  readonly matrix?: 'first' | 'second';
  /** A schedule needs one. An order must fit in it. */
  readonly quayLength?: number;
  /** Schedules only: an hour of waiting, in containers times length. Default 600,000. */
  readonly hourCost?: number;
  /** Schedules only: the IANA zone of dates without an offset. Default: clocks never change. */
  readonly timeZone?: string;
  /** Schedules only: for dates whose day and month the file does not tell apart. */
  readonly dateOrder?: 'dmy' | 'mdy';
  /** Schedules only: no vessel berths earlier, and those of `previous` that have berthed by then stay. */
  readonly now?: number | string;
  /** Schedules only: a unit of length away from the last plan costs as much as this many containers. Default 200. */
  readonly moveCost?: number;
  /** Schedules only: another place or quay than in the last plan costs as much as this many hours of waiting. Default 0. */
  readonly changeCost?: number;
  /** Schedules only: calls that were to berth within this many hours after `now` keep their place and time, if they can. */
  readonly freeze?: number;
  /** Schedules only: the last plan. */
  readonly previous?: readonly PreviousBerth[];
  /** Schedules only: the cranes of a single quay. */
  readonly cranes?: number;
  /** Schedules only: moves per crane and hour. */
  readonly craneRate?: number;
  /** Schedules only: hours for mooring and lashing, on top of the moves. Default 0. */
  readonly setupHours?: number;
  /** Schedules only: an hour at the quay beyond the shortest stay. Default: `hourCost`. */
  readonly stayCost?: number;
  /** Schedules only: an hour after the due time. Default: twice `hourCost`. */
  readonly lateCost?: number;
  /** Schedules only: a tide table from `readTides`, in place of the file's own. */
  readonly tides?: TideTable;
  /** Schedules only: the unit of a tide table that states none. */
  readonly tideUnit?: (typeof TIDE_UNITS)[number];
  /** Schedules only: the zone of a tide table that states none, or `local` for the port's own. */
  readonly tideZone?: string;
  /** Schedules only: the channel's depth below the tide table's zero. */
  readonly channelDepth?: number;
  /** Schedules only: the water that must stay under a keel. Default 0. */
  readonly underKeel?: number;
  /** Schedules only: a terminal from `readTerminal`, or one built in code. The list's own values beat it. */
  readonly terminal?: TerminalFile;
  /** Schedules only: each field here beats the terminal's. */
  readonly columns?: ColumnMap;
  /** Schedules only: a fleet list from `readFleet`, in place of the terminal's. */
  readonly fleet?: readonly FleetVessel[];
  /** That of a text file, such as `gbk`. Default: UTF-8, UTF-16 or Windows-1252, as detected. */
  readonly encoding?: string;
  /** Schedules only: takes the calls that arrive at this time or later, and those that are alongside then. */
  readonly from?: number | string;
  /** Schedules only: takes the calls that arrive before this time. */
  readonly until?: number | string;
  /** Schedules only: leaves out the calls that have faults, each with a warning. */
  readonly skipBadRows?: boolean;
}

export interface Options extends SolveOptions, ReadOptions {}

export const DEFAULT_OPTIONS = { method: 'auto', timeLimit: 60, gap: 0, seed: 0 } as const;
