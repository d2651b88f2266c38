// A planner's questions, which only a schedule has. They take what they are given unchecked.
import { quoted } from '../formats/findings.ts';
import { validated } from '../formats/json/schema.ts';
import { berthsSchema } from '../formats/options.ts';
import { matchCalls } from '../formats/schedule/match-calls.ts';
import { assessOptionsOf, requestedCall, withoutCall } from '../formats/schedule/questions.ts';
import { placementsFor } from '../formats/schedule/read-plan.ts';
import { comparedSchema } from '../formats/schedule/result-json.ts';
import { exactSum } from '../problem/decimal.ts';
import { ConflictError, InputError, NoPlanError } from '../problem/errors.ts';
import type { PreviousBerth, ReadOptions } from '../problem/options.ts';
import type { BaseResult } from '../problem/result.ts';
import type { Assessment, CallCost, Comparison, Sides, Slots } from '../problem/schedule/answers.ts';
import { minutesOf } from '../problem/schedule/clock.ts';
import { sidesOf } from '../problem/schedule/compare.ts';
import { placementsOf, type ScheduleBerth } from '../problem/schedule/plan.ts';
import type { ScheduleResult } from '../problem/schedule/result.ts';
import { isFact, type Placement, type Schedule } from '../problem/schedule/schedule.ts';
import { assessmentOf } from '../solver/schedule/questions/assess.ts';
import { slotsFor } from '../solver/schedule/questions/slots.ts';
import type { AnyInstance } from './problem.ts';
import { Settled } from './schedule-facts.ts';

export { assessmentText, comparisonText, slotsText } from '../report/schedule/questions.ts';

const MOST_CONFLICTS = 10;

/** A plan that keeps its schedule's rules. */
export interface Planned {
  readonly schedule: Schedule;
  readonly plan: readonly Placement[];
  readonly readOptions: ReadOptions;
}

/** @throws InputError for an order. */
export function scheduleIn(instance: AnyInstance, place: string): Schedule {
  if ('problem' in instance) return instance;
  throw new InputError({ place, cause: 'this question is for schedules, and the instance is an order' });
}

/**
 * What the plan berths before `now` has berthed, unless the list has actual times to say so.
 * @throws InputError unless the plan has each call once, and keeps the rules.
 */
export function plannedIn(
  stated: Schedule,
  rows: readonly PreviousBerth[],
  readOptions: ReadOptions = {},
): Planned {
  const past = stated.calls.some(isFact) ? -Infinity : (stated.now ?? -Infinity);
  const plan = placementsFor(stated, rows, readOptions);
  const calls = stated.calls.map((call, i) =>
    plan[i].berthing < past ? { berthing: plan[i].berthing, ...call } : call,
  );
  const schedule = { ...stated, calls };
  const conflicts = new Settled(schedule).conflictsOf(plan).slice(0, MOST_CONFLICTS);
  if (conflicts.length > 0)
    throw new InputError(conflicts.map(({ message }) => ({ place: 'the plan', cause: message })));
  return { schedule, plan, readOptions };
}

export const checkBerths = (berths: unknown): PreviousBerth[] => validated(berthsSchema, berths, 'berths');

/** @throws InputError */
export const assessIn = ({ schedule, plan }: Planned, options: unknown): Assessment =>
  assessmentOf(schedule, plan, assessOptionsOf(options));

/** @throws InputError */
export const slotsIn = ({ schedule, plan, readOptions }: Planned, request: unknown): Slots =>
  slotsFor(schedule, plan, requestedCall(schedule, request, readOptions.dateOrder));

export type Compared = Pick<ScheduleResult, 'problem' | 'berths' | 'cost' | 'clock' | 'lengthUnit'>;

/** @throws InputError unless `value`, which stands at `place`, is a schedule's result or evaluation. */
export function checkCompared(value: unknown, place: string): Compared {
  if (Object(value).problem !== 'schedule')
    throw new InputError({ place: place || 'file', cause: "is not a schedule's result" });
  return validated(comparedSchema, value, place);
}

/** Calls are matched as those of a last plan are, here by their arrivals. */
function matchedSides(first: readonly ScheduleBerth[], second: readonly ScheduleBerth[]): Sides {
  const calls = first.map(({ vessel, id, arrival }) => ({ name: vessel, id, arrival: minutesOf(arrival) }));
  const rows = second.map(({ vessel, id, arrival }) => ({ vessel, id, berthing: minutesOf(arrival) }));
  return sidesOf(
    first,
    second,
    matchCalls(calls, rows, () => {}),
  );
}

/** @throws InputError for plans whose times or lengths are of different kinds. */
export function comparisonOf(first: Compared, second: Compared): Comparison {
  const { clock, lengthUnit } = first;
  const place = 'the two results';
  if (clock.kind !== second.clock.kind)
    throw new InputError({ place, cause: 'one has dates, and the other numbers of hours' });
  if (lengthUnit !== second.lengthUnit)
    throw new InputError({ place, cause: 'their units of length differ' });
  const { a, b, differences } = matchedSides(first.berths, second.berths);
  return {
    version: 1,
    clock,
    ...(lengthUnit !== undefined && { lengthUnit }),
    a: { ...a, cost: first.cost },
    b: { ...b, cost: second.cost },
    differences,
  };
}

function othersPart(rest: Schedule, withCall: ScheduleResult, without: ScheduleResult): CallCost['others'] {
  const before = new Settled(rest).describe(placementsOf(rest, withCall.berths));
  const sides = matchedSides(before.berths, without.berths);
  return {
    cost: exactSum([before.cost, -without.cost]),
    waiting: (minutesOf(sides.a.waiting) - minutesOf(sides.b.waiting)) / 60,
    isProven: withCall.status === 'optimal' && without.status === 'optimal',
    ...sides,
  };
}

interface Solvers<Result> {
  first(): Promise<BaseResult>;
  second(rest: AnyInstance, initialPlan?: readonly PreviousBerth[]): Promise<Result>;
}

/**
 * Solves with the call, and from that plan without it. The result is the second, with what the call costs the others.
 * @throws InputError for an unknown call, and whatever the second solve throws.
 */
export async function solveWithout<Result extends BaseResult>(
  instance: AnyInstance,
  vessel: string,
  solvers: Solvers<Result>,
): Promise<Result> {
  const { rest, name } = withoutCall(scheduleIn(instance, 'without'), vessel);
  const withCall = await solvers.first().then(
    (result) => result as ScheduleResult,
    (error: unknown) => {
      if (error instanceof ConflictError || error instanceof NoPlanError) return undefined;
      throw error;
    },
  );
  const result = await solvers.second(
    rest,
    withCall?.berths.filter((berth) => berth.vessel !== name),
  );
  const others = withCall && othersPart(rest, withCall, result as BaseResult as ScheduleResult);
  const without: CallCost = { version: 1, vessel: name, ...(others && { others }) };
  const warnings = [...result.warnings, `This plan leaves out ${quoted(name)}, as was asked.`];
  // Not a copy, which would lose the certificate.
  return Object.assign(result, { warnings, without });
}
