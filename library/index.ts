// The public library, as `berthwise` and, built for browsers, as `berthwise/browser`. Whatever this file exports must keep working in every later release.
// An order's signature comes first and last: arguments of type `any` take the first, and `ReturnType` the last.

import { readFleetAt, readTerminalAt, readTidesAt, readUploadAt } from '#files';
import type { Verdict } from '../shared/checker/verdict.ts';
import type {
  FleetVessel,
  PreviousBerth,
  ReadOptions,
  TerminalFile,
  TideTable,
} from '../shared/problem/options.ts';
import type { Claim, Result } from '../shared/problem/order/result.ts';
import type {
  Assessment,
  AssessOptions,
  Comparison,
  SlotRequest,
  Slots,
} from '../shared/problem/schedule/answers.ts';
import type { ScheduleClaim, ScheduleEvaluation, ScheduleResult } from '../shared/problem/schedule/result.ts';
import {
  papersOf,
  problemOf,
  readAny,
  readFleetList,
  readTerminalFile,
  readTideTable,
} from '../shared/seam/choose.ts';
import { evaluationIn, publicForm } from '../shared/seam/in-code.ts';
import type { Evaluation } from '../shared/seam/order-evaluation.ts';
import {
  assessIn,
  checkBerths,
  checkCompared,
  comparisonOf,
  type Planned,
  plannedIn,
  scheduleIn,
  slotsIn,
} from '../shared/seam/questions.ts';
import {
  checkCertificate,
  checkReadOptions,
  checkSettings,
  checkSource,
  checkUpload,
  checkWritten,
} from './arguments.ts';
import { type AnySolution, solveUpload, solveUploadWithout, type WithCertificate } from './solving.ts';
import type {
  GraphReadOptions,
  InstanceInput,
  LagrangianOptions,
  LoadedInstance,
  LoadedSchedule,
  ScheduleControls,
  ScheduleInput,
  ScheduleOptions,
  ScheduleSolution,
  Solution,
  SolveControls,
  SolveOptions,
  Source,
  TerminalInput,
  YearFirstReadOptions,
} from './types.ts';

export {
  CheckpointError,
  ConflictError,
  InputError,
  type InputFault,
  NoPlanError,
} from '../shared/problem/errors.ts';
export type {
  ColumnMap,
  FlowCounting,
  FormatName,
  MethodName,
  ScheduleMethodName,
  TideHeight,
} from '../shared/problem/options.ts';
export type { Instance, Rule, Vessel } from '../shared/problem/order/instance.ts';
export type { Berth, Plan } from '../shared/problem/order/plan.ts';
export type { Result } from '../shared/problem/order/result.ts';
export type { HistoryPoint, Statistics, StopReason } from '../shared/problem/result.ts';
export type {
  CallCost,
  CallDifference,
  CallSlack,
  EarlierSlot,
  FreeSlot,
  PlanFigures,
} from '../shared/problem/schedule/answers.ts';
export type { Baseline } from '../shared/problem/schedule/baseline.ts';
export type { PlanChange, PlanSlot } from '../shared/problem/schedule/changes.ts';
export type { Time } from '../shared/problem/schedule/clock.ts';
export type {
  MissedConnection,
  ScheduleBerth,
  SchedulePlan,
} from '../shared/problem/schedule/plan.ts';
export type { Breach, ScheduleResult, TerminalRule } from '../shared/problem/schedule/result.ts';
export type * from './types.ts';
export type {
  Assessment,
  AssessOptions,
  Claim,
  Comparison,
  Evaluation,
  FleetVessel,
  PreviousBerth,
  ReadOptions,
  ScheduleClaim,
  ScheduleEvaluation,
  SlotRequest,
  Slots,
  TerminalFile,
  TideTable,
  Verdict,
};

async function read(source: Source, options: ReadOptions): Promise<object> {
  const file = checkSource(source);
  const { instance, ...extras } =
    file instanceof Uint8Array ? await readAny(file, { options }) : await readUploadAt(file, options);
  return { ...publicForm(instance), ...extras };
}

/**
 * Reads an instance in any format. It is typed as an order, but a list of calls gives a schedule, which
 * `isSchedule` tells and every function here takes.
 * @throws InputError with all the file's faults, up to a cap.
 */
export async function readInstance(
  source: Source,
  options: ReadOptions | GraphReadOptions | YearFirstReadOptions = {},
): Promise<LoadedInstance> {
  return (await read(source, checkReadOptions(options))) as LoadedInstance;
}

/**
 * Reads a schedule in any format.
 * @throws InputError with all the file's faults, up to a cap.
 */
export async function readSchedule(
  source: Source,
  options: ReadOptions | YearFirstReadOptions = {},
): Promise<LoadedSchedule> {
  return (await read(source, { ...checkReadOptions(options), problem: 'schedule' })) as LoadedSchedule;
}

/**
 * Reads a published tide table, for the option `tides` of `readSchedule`.
 * @throws InputError with all the file's faults, up to a cap.
 */
export async function readTides(source: Source): Promise<TideTable> {
  const file = checkSource(source);
  return file instanceof Uint8Array ? readTideTable(file) : readTidesAt(file);
}

/**
 * Reads a terminal file, for the option `terminal` of `readSchedule`.
 * @throws InputError with all the file's faults, up to a cap.
 */
export async function readTerminal(source: Source): Promise<TerminalFile> {
  const file = checkSource(source);
  return file instanceof Uint8Array ? readTerminalFile(file) : readTerminalAt(file);
}

/**
 * Reads a list of vessels with their lengths and draughts, for the option `fleet` of `readSchedule`.
 * @throws InputError with all the file's faults, up to a cap.
 */
export async function readFleet(source: Source): Promise<FleetVessel[]> {
  const file = checkSource(source);
  return file instanceof Uint8Array ? readFleetList(file) : readFleetAt(file);
}

/** True for a schedule, and for a schedule's result. */
export function isSchedule(value: LoadedInstance | LoadedSchedule): value is LoadedSchedule;
export function isSchedule(value: Solution | ScheduleSolution): value is ScheduleSolution;
export function isSchedule(value: object): boolean {
  return 'problem' in value && value.problem === 'schedule';
}

/**
 * Finds the best plan that it can within the time limit, and a true lower bound. It computes on the
 * calling thread too, and lets the event loop turn about ten times a second.
 * @throws InputError for a bad instance or option, or an instance too large for the method.
 * @throws ConflictError, an InputError, for rules that no plan can keep.
 * @throws NoPlanError if it stops before it has found a plan that keeps a schedule's rules.
 * @throws CheckpointError for a checkpoint that cannot be resumed.
 */
export function solve(instance: InstanceInput, options?: SolveOptions & SolveControls): Promise<Solution>;
export function solve(
  schedule: ScheduleInput | TerminalInput,
  options?: (ScheduleOptions | LagrangianOptions) & ScheduleControls,
): Promise<ScheduleSolution>;
export function solve(instance: InstanceInput, options?: SolveOptions & SolveControls): Promise<Solution>;
export async function solve(instance: unknown, options: unknown = {}): Promise<AnySolution> {
  const { without, ...settings } = checkSettings(options);
  const upload = checkUpload(instance);
  return without === undefined
    ? solveUpload(upload, settings, settings)
    : solveUploadWithout(without, upload, settings, settings);
}

/**
 * Scores a plan, and names the rules that it breaks. An order is the vessels' names from one end of the quay
 * to the other. A schedule's plan gives each call a start and a berthing time, and its quay and cranes where it has a choice.
 * @throws InputError for an order that does not have each vessel once, and for a plan that repeats a call or has none of them.
 */
export function evaluate(instance: InstanceInput, order: readonly string[]): Evaluation;
export function evaluate(
  schedule: ScheduleInput | TerminalInput,
  berths: readonly PreviousBerth[],
): ScheduleEvaluation;
export function evaluate(instance: InstanceInput, order: readonly string[]): Evaluation;
export function evaluate(value: unknown, plan: unknown): Evaluation | ScheduleEvaluation {
  const { instance, readOptions = {} } = checkUpload(value);
  return evaluationIn(instance, plan, readOptions);
}

function planned(value: unknown, berths: unknown): Planned {
  const { instance, readOptions } = checkUpload(value);
  return plannedIn(scheduleIn(instance, 'schedule'), checkBerths(berths), readOptions);
}

/**
 * Gives each call's slack, and replays the plan with late arrivals.
 * @throws InputError for a bad option, or a plan that lacks a call or breaks a rule.
 */
export function assess(
  schedule: ScheduleInput | TerminalInput,
  berths: readonly PreviousBerth[],
  options: AssessOptions = {},
): Assessment {
  return assessIn(planned(schedule, berths), options);
}

/**
 * Finds the best slots for one more call: those that disturb nobody, and earlier ones with their cost.
 * @throws InputError for a bad request, or a plan that lacks a call or breaks a rule.
 */
export function slot(
  schedule: ScheduleInput | TerminalInput,
  berths: readonly PreviousBerth[],
  request: SlotRequest,
): Slots {
  return slotsIn(planned(schedule, berths), request);
}

/**
 * Sets two plans side by side, each from `solve`, `evaluate` or a parsed `result.json`.
 * @throws InputError
 */
export function compare(
  a: ScheduleResult | ScheduleEvaluation,
  b: ScheduleResult | ScheduleEvaluation,
): Comparison {
  return comparisonOf(checkCompared(a, 'a'), checkCompared(b, 'b'));
}

/**
 * Checks a result's plan, cost, bound and status in exact arithmetic, with none of the solver's code.
 * A wrong result gives a verdict that is not `valid`; it does not throw.
 * @param result From `solve`, or parsed from `result.json`.
 * @param certificate The bytes of `certificate.txt.gz`. Default: the one that `solve` attached.
 * @throws InputError when an argument does not have the shape of an instance, a result or bytes.
 */
export function verify(
  schedule: ScheduleInput | TerminalInput,
  result: ScheduleClaim & WithCertificate,
  certificate?: Uint8Array,
): Promise<Verdict>;
export function verify(
  instance: InstanceInput,
  result: Claim & WithCertificate,
  certificate?: Uint8Array,
): Promise<Verdict>;
export async function verify(
  value: unknown,
  result: WithCertificate,
  certificate?: Uint8Array,
): Promise<Verdict> {
  const { instance } = checkUpload(value);
  const problem = problemOf(instance);
  const claim = await problem.claimOf(result, 'result');
  return problem.verify(
    await problem.instanceOf(instance, claim),
    claim,
    checkCertificate(certificate ?? result.certificate),
  );
}

/** The content of `plan.csv`, for a result of `solve` or one parsed from `result.json`. */
export async function planCsv(
  instance: InstanceInput | ScheduleInput | TerminalInput,
  result: Result | ScheduleResult,
): Promise<string> {
  const written = await checkWritten(instance, result);
  return problemOf(written.instance).planCsv(written.instance, written.result);
}

/** The content of `report.html`, with its chart: one page that runs no script and makes no request. */
export async function reportHtml(
  instance: InstanceInput | ScheduleInput | TerminalInput,
  result: Result | ScheduleResult,
  title = 'Berthwise',
): Promise<string> {
  const written = await checkWritten(instance, result);
  const problem = problemOf(written.instance);
  const comparison = 'baseline' in result ? {} : await problem.comparison(written.instance);
  return problem.reportHtml(written.instance, { ...written.result, ...comparison }, String(title));
}

/** The content of `plan.xlsx`. */
export async function planXlsx(
  schedule: ScheduleInput | TerminalInput,
  result: ScheduleResult,
): Promise<Uint8Array> {
  const { instance } = await checkWritten(schedule, result);
  return papersOf(instance).planXlsx(instance, result);
}

/** The content of `chart.svg`. */
export async function chartSvg(
  schedule: ScheduleInput | TerminalInput,
  result: ScheduleResult,
  title = 'Berthwise',
): Promise<string> {
  const { instance } = await checkWritten(schedule, result);
  return papersOf(instance).chartSvg(instance, result, String(title));
}

/**
 * The report for one shipping line. The others' vessels are unnamed boxes, and nothing else of theirs is in the page.
 * @throws InputError if no call is of that line.
 */
export async function lineReportHtml(
  schedule: ScheduleInput | TerminalInput,
  result: ScheduleResult,
  line: string,
): Promise<string> {
  const { instance } = await checkWritten(schedule, result);
  return papersOf(instance).lineReportHtml(instance, result, String(line));
}
