import type { ScheduleMethodName } from '../options.ts';
import type { BaseResult, Proof } from '../result.ts';
import type { CallCost } from './answers.ts';
import type { Baseline } from './baseline.ts';
import type { Clock } from './clock.ts';
import type { ScheduleBerth, SchedulePlan } from './plan.ts';

/** What the lower bound rests on, each with its explanation. */
export const SCHEDULE_PROOF_KINDS = {
  certificate: 'rents on the quay and a search through its states, listed in certificate.txt.gz',
  highs: 'the bound reported by HiGHS, in floating point and with no certificate',
  simple: 'what each vessel would cost with the quay to itself, with no certificate',
} as const;
export type ScheduleProofKind = keyof typeof SCHEDULE_PROOF_KINDS;

/** The content of a schedule's `result.json`. */
export interface ScheduleResult extends BaseResult, SchedulePlan {
  readonly problem: 'schedule';
  readonly quayLength: number;
  readonly hourCost: number;
  /** Present for a terminal. */
  readonly stayCost?: number;
  readonly lateCost?: number;
  /** Present when the schedule has them. `quayLength` is then the end of the furthest on the road. */
  readonly quays?: readonly { readonly name: string; readonly length: number }[];
  readonly clock: Clock;
  /** No plan has less `waiting`. The checker can always confirm it. */
  readonly waitingBound: number;
  /** The part of `lowerBound` that the checker can confirm. Present when the rest comes from HiGHS. */
  readonly certifiedBound?: number;
  /** Present when a plan that starts vessels between these steps might cost less. The bounds are for whole steps. */
  readonly positionStep?: number;
  /** The version of the time-zone data that the dates were read with, such as `2025b`. Present with a `timeZone`. */
  readonly timeZoneData?: string;
  /** The cost of first come, first served. Absent when that breaks a rule. */
  readonly firstComeCost?: number;
  /** What the plan is compared with. Only a result folder's result has it, and only if such a plan was found. */
  readonly baseline?: Baseline;
  /** When it was written to a result folder, as an ISO time in UTC. Its papers show this. */
  readonly issuedAt?: string;
  /** The method that gave the bound or, without one, the plan. */
  readonly method: Exclude<ScheduleMethodName, 'auto'>;
  readonly proof: Proof<ScheduleProofKind>;
  /** Present when the result is for the schedule without one of its calls. */
  readonly without?: CallCost;
}

/** What the checker needs of a result, and so all that another solver has to write to have its plan checked. */
export type ScheduleClaim = Pick<
  ScheduleResult,
  'version' | 'problem' | 'status' | 'cost' | 'lowerBound' | 'gap' | 'travel' | 'waiting'
> &
  Partial<
    Pick<
      ScheduleResult,
      | 'moving'
      | 'extraStay'
      | 'lateness'
      | 'waitingBound'
      | 'certifiedBound'
      | 'order'
      | 'lengthUnit'
      | 'proof'
      | 'readOptions'
      | 'timeZoneData'
    >
  > & {
    readonly without?: Pick<CallCost, 'vessel'>;
    readonly berths: readonly (Omit<ScheduleBerth, 'arrival'> & Partial<ScheduleBerth>)[];
  };

/** The rules that only a terminal's plan can break. */
export type TerminalRule = 'quays' | 'cranes' | 'fixedCranes' | 'tide';

/** One way in which a plan is impossible or breaks a rule. */
export interface Breach {
  /** The field that states the rule, or what physics forbids. */
  readonly rule:
    | 'overlap'
    | 'quay'
    | 'arrival'
    | 'changeover'
    | 'depths'
    | 'closures'
    | 'now'
    | 'within'
    | 'position'
    | 'berthing'
    | 'latestDeparture'
    | 'connect';
  /** Says more exactly what a `quay` or a `berthing` is at fault for, where that is a terminal's rule. */
  readonly terminalRule?: TerminalRule;
  readonly vessels: readonly string[];
  /** A sentence for the planner. */
  readonly message: string;
}

/** A planner's own plan, scored. Its fields mean what they do in a result. */
export interface ScheduleEvaluation
  extends SchedulePlan,
    Pick<
      ScheduleResult,
      | 'version'
      | 'problem'
      | 'quayLength'
      | 'clock'
      | 'hourCost'
      | 'stayCost'
      | 'lateCost'
      | 'quays'
      | 'firstComeCost'
      | 'baseline'
      | 'lengthUnit'
      | 'flowCounting'
    > {
  /** True when there are no conflicts and no new calls. */
  readonly valid: boolean;
  readonly conflicts: readonly Breach[];
  /** The calls that only the schedule has, and those that only the plan has, if any. All else is about the rest. */
  readonly newCalls?: readonly string[];
  readonly cancelledCalls?: readonly string[];
}
