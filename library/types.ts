// The library's own types. Those without "Schedule" in their name are about orders.
import type { ScheduleDocument, TerminalDocument } from '../shared/formats/schedule/contract.ts';
import type {
  SolveOptions as AnyOptions,
  GraphFormatName,
  MethodName,
  PreviousBerth,
  ReadOptions,
  ScheduleMethodName,
} from '../shared/problem/options.ts';
import type { Instance } from '../shared/problem/order/instance.ts';
import type { Result } from '../shared/problem/order/result.ts';
import type { ColumnsRead, SolveProgress } from '../shared/problem/result.ts';
import type { ScheduleResult } from '../shared/problem/schedule/result.ts';
import type { AnyControls, WithCertificate } from './solving.ts';

/** A path, a file: URL or the bytes of a file. */
export type Source = string | URL | Uint8Array;

export interface GraphReadOptions extends Omit<ReadOptions, 'format'> {
  readonly format: GraphFormatName;
}

/** For dates such as 26/04/16, with the year first. */
export interface YearFirstReadOptions extends Omit<ReadOptions, 'dateOrder'> {
  readonly dateOrder: 'ymd';
}

/** What a file says beside its instance. */
interface Extras<Options> {
  /** The file's own; those given to `solve` beat them. */
  readonly options: Options;
  /** How the file was read. `solve` copies them into its result, for `berthwise verify`. */
  readonly readOptions: ReadOptions;
  /** For a schedule from a table: the headings that each field was read from. `solve` copies them into its result. */
  readonly columns?: ColumnsRead;
  /** What is legal but suspicious. `solve` copies them into its result. */
  readonly warnings: readonly string[];
}

export interface SolveOptions extends AnyOptions<MethodName> {}
export interface SolveControls extends AnyControls<Result, readonly string[]> {}
export type Progress = SolveProgress<Result['method']>;
export type Proof = Result['proof'];

/** What `result.json` holds, and the proof that goes with it. */
export interface Solution extends Result, WithCertificate {}

/** An instance with all else that its file said. It is plain data, and survives JSON. */
export interface LoadedInstance extends Instance, Extras<SolveOptions> {}

export interface Flow {
  readonly from: string;
  readonly to: string;
  readonly containers: number;
}

/** An instance from `readInstance`, or one built in code: `vessels` and `flows` are enough. */
export interface InstanceInput extends Partial<Omit<LoadedInstance, 'vessels' | 'flows'>> {
  readonly problem?: 'order';
  readonly vessels: Instance['vessels'];
  /** A matrix from row to column, or a list. Directed, unless `flowCounting` says otherwise. */
  readonly flows: Instance['flows'] | readonly Flow[];
}

export interface ScheduleOptions extends AnyOptions<ScheduleMethodName> {}
/** `lagrangian` is another name for the method `rents`. */
export interface LagrangianOptions extends AnyOptions<'lagrangian'> {}
export interface ScheduleControls extends AnyControls<ScheduleResult, readonly PreviousBerth[]> {
  /** The name of a call to leave out. The result's `without` then says what it costs the others. */
  readonly without?: string;
}
export interface ScheduleSolution extends ScheduleResult, WithCertificate {}

/** A schedule as its JSON file has it, from `readSchedule` or built in code. */
export interface ScheduleInput extends Omit<ScheduleDocument, 'options'>, Partial<Extras<ScheduleOptions>> {
  readonly problem: 'schedule';
}

/** A schedule with `quays` that is built in code. It needs no `quayLength`. */
export interface TerminalInput extends TerminalDocument, Partial<Extras<ScheduleOptions>> {}

export type LoadedSchedule = ScheduleInput & Extras<ScheduleOptions>;
