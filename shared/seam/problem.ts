// The seam: all that the commands and the pipeline's steps know of a problem.
import type { CheckLimits, Verdict } from '../checker/verdict.ts';
import type { PreviousBerth, ReadOptions, SolveOptions } from '../problem/options.ts';
import type { Instance } from '../problem/order/instance.ts';
import type { BaseResult } from '../problem/result.ts';
import type { Schedule } from '../problem/schedule/schedule.ts';
import type { BaseRun, RunContext } from '../solver/run.ts';

export type AnyInstance = Instance | Schedule;

/** What a result of either problem claims. */
export type BaseClaim = Pick<
  BaseResult,
  'status' | 'cost' | 'lowerBound' | 'gap' | 'lengthUnit' | 'readOptions'
> & { readonly without?: { readonly vessel: string } };

/** A planner's own plan, in either of the forms that `evaluate` takes. */
export type Proposal = { readonly order: readonly string[] } | { readonly planFile: Uint8Array };

export interface Score {
  /** What `evaluate --json` prints. */
  readonly evaluation: object;
  /** For a terminal. It may take a moment, so it is made on demand. */
  text(): Promise<string>;
  /** False if the plan is impossible or breaks a rule. */
  readonly valid: boolean;
  /** What the proposal says that was not scored. */
  readonly warnings?: readonly string[];
}

export interface ModelRequest {
  /** The formulation, where a problem has several. */
  readonly model?: 'paper' | 'betweenness';
  readonly format: 'lp' | 'mps';
}

/** What a planner hands out. */
export interface Papers<Input = AnyInstance, Result = BaseResult> {
  planXlsx(instance: Input, result: Result): Promise<Uint8Array>;
  chartSvg(instance: Input, result: Result, title: string): Promise<string>;
  /** @throws InputError if no call is of that line. */
  lineReportHtml(instance: Input, result: Result, line: string): Promise<string>;
}

/** Each part loads its code when it is first used, which keeps start-up short. */
export interface Problem<Input = AnyInstance, Result extends BaseResult = BaseResult, Claim = BaseClaim> {
  readonly methods: readonly string[];
  /**
   * Decides at once what needs no solving.
   * @throws ConflictError for rules that plainly cannot be kept; InputError for a method of the other problem.
   */
  screen(instance: Input, options: SolveOptions): Promise<void>;
  /** True if it is usually solved in little more than the time that a thread takes to start. */
  isLight(instance: Input): boolean;
  /** That of the documents that hold the instance or its result. */
  versionOf(instance: Input): BaseResult['version'];
  /** Plain data, equal for two instances whose checkpoints fit each other. */
  identity(instance: Input): unknown[];
  /** @throws CheckpointError for an unusable snapshot; InputError for a bad initial plan, or what the method cannot take. */
  open(instance: Input, options: SolveOptions, context: RunContext<unknown>): Promise<BaseRun<Result>>;

  /** @throws InputError unless `value`, which stands at `place`, has the shape of a result. */
  claimOf(value: unknown, place: string): Promise<Claim>;
  /**
   * The instance that a result is for: this one, less any call that the result says it leaves out.
   * @throws InputError if it has no such call.
   */
  instanceOf(instance: Input, claim: BaseClaim): Promise<Input>;
  verify(instance: Input, claim: Claim, certificate?: Uint8Array, limits?: CheckLimits): Promise<Verdict>;
  /**
   * The result with its plan described and priced afresh.
   * @throws Error if the plan is none of this instance, or breaks a rule.
   */
  salvage(instance: Input, result: Result): Promise<Result>;
  /** The result with only the bound that needs no proof. */
  withoutBound(instance: Input, result: Result): Promise<Result>;

  /** The result with what only the reading of its file can tell. */
  complete(result: Result, readOptions: ReadOptions): Result;
  /** A result's fields for what its plan is compared with. They take a moment, so they are only for showing to a person. */
  comparison(instance: Input): Promise<Partial<Result>>;
  /** The result as the option `previous` of a later run, for a problem that can be planned again. */
  asPrevious(result: Result): readonly PreviousBerth[] | undefined;
  planCsv(instance: Input, result: Result): Promise<string>;
  reportHtml(instance: Input, result: Result, title: string): Promise<string>;
  readonly papers?: Papers<Input, Result>;
  /** For a terminal. It says more when it has the instance. */
  answerText(result: Result, context: { certificateWritten: boolean; instance?: Input }): Promise<string>;

  /** @throws InputError unless the proposal has each vessel once. */
  evaluate(instance: Input, proposal: Proposal, readOptions: ReadOptions): Promise<Score>;
  /** The instance as an integer program, line by line. */
  modelLines(instance: Input, request: ModelRequest): Promise<Iterable<string>>;
}
