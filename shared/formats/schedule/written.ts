import type { Options } from '../../problem/options.ts';
import type { Depth, YardBlock } from '../../problem/schedule/schedule.ts';
import type { CallDocument, ClosureDocument, FlowDocument, ScheduleDocument } from './contract.ts';

/** An item that knows where it, and each of its fields, stands in the file. */
export type Placed<Item> = Item & { place(field?: keyof Item): string };

export type Settings = Partial<
  Omit<ScheduleDocument, 'problem' | 'vessels' | 'yard' | 'flows' | 'depths' | 'closures'>
>;

/** What a file says, before it is checked as a whole and the options are applied. Each reader makes one. */
export interface WrittenSchedule {
  readonly settings: Placed<Settings>;
  /** The quay, where the format gives it in sections. */
  readonly quaySections?: number;
  readonly calls: readonly Placed<CallDocument>[];
  readonly yard: readonly Placed<YardBlock>[];
  /** An end is a name, or the index of a call. */
  readonly flows: readonly Placed<FlowDocument<string | number>>[];
  readonly depths: readonly Placed<Depth>[];
  readonly closures: readonly Placed<ClosureDocument>[];
  readonly options?: Options;
}

/** The object without its undefined fields, as JSON would give it back. */
export function defined<T extends object>(value: T): T {
  return Object.fromEntries(Object.entries(value).filter(([, field]) => field !== undefined)) as T;
}
