import type { InputFault } from '../../problem/errors.ts';
import type { Options, TideHeight } from '../../problem/options.ts';
import type { ColumnsRead } from '../../problem/result.ts';
import type { Stretch, YardBlock } from '../../problem/schedule/schedule.ts';
import type {
  CallDocument,
  CraneOutageDocument,
  FlowDocument,
  PeriodDocument,
  QuayDocument,
  ScheduleDocument,
} from './contract.ts';
import type { Facilities } from './facilities.ts';
import type { ListName } from './list-fields.ts';

/** An item that knows where it, and each of its fields, stands in the file. */
export type Placed<Item> = Item & { place(field?: keyof Item): string };

export type WrittenCall = Placed<CallDocument> & {
  /** Only in a former reading: its ETD counts from its arrival, whenever it berths. */
  readonly staysFromArrival?: boolean;
};

export type Settings = Partial<Omit<ScheduleDocument, 'problem' | 'vessels' | 'flows' | ListName>>;

interface Items {
  quays: Omit<QuayDocument, 'berths'>;
  berths: Stretch & { name: string };
  bollards: { quay?: string; number: number; at: number };
  craneOutages: CraneOutageDocument;
  tideWindows: PeriodDocument;
  tides: TideHeight;
  closures: Partial<Stretch> & PeriodDocument;
  depths: Partial<Stretch> & { depth: number };
  yard: YardBlock;
}

export type WrittenLists = { readonly [List in ListName]: readonly Placed<Items[List]>[] };

export const NO_LISTS: WrittenLists = {
  quays: [],
  berths: [],
  bollards: [],
  craneOutages: [],
  tideWindows: [],
  tides: [],
  closures: [],
  depths: [],
  yard: [],
};

/** What a file says, before it is checked as a whole and the options are applied. Each reader makes one. */
export interface WrittenSchedule extends WrittenLists {
  readonly settings: Placed<Settings>;
  /** The calls have only the fields that these give a meaning. */
  readonly facilities: Facilities;
  /** The quay, where the format gives it in sections. */
  readonly quaySections?: number;
  readonly calls: readonly WrittenCall[];
  /** True if the calls have a column for the ATB, even an empty one. */
  readonly hasActualBerthings?: boolean;
  /** For each call. They count only if it is wanted, and may be skipped with it. */
  readonly callFaults?: readonly (readonly InputFault[])[];
  readonly columns?: ColumnsRead;
  /** An end is a name, or the index of a call. */
  readonly flows: readonly Placed<FlowDocument<string | number>>[];
  /** Those that the file states for its draughts and depths, and for its tide table. */
  readonly depthUnit?: string;
  readonly heightUnit?: string;
  /** True for a tide table from another file, whose unit and zone need not be this one's. */
  readonly tidesAreApart?: boolean;
  readonly options?: Options;
}

/** The object without its undefined fields, as JSON would give it back. */
export function defined<T extends object>(value: T): T {
  return Object.fromEntries(Object.entries(value).filter(([, field]) => field !== undefined)) as T;
}

/** Where `readTides` found a row. It is kept beside the rows, which are plain data and go into results. */
export const tidePlaces = new WeakMap<TideHeight, Placed<TideHeight>['place']>();
