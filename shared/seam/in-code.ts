// Instances and plans as the library's callers hold them. These parts of the seam cannot wait for a module to load.

import * as z from 'zod/mini';
import { validated } from '../formats/json/schema.ts';
import { berthsSchema } from '../formats/options.ts';
import { parseOrder } from '../formats/order/named-order.ts';
import { checkInstance } from '../formats/order/validate.ts';
import { checkSchedule, scheduleDocument } from '../formats/schedule/document.ts';
import { matchedPlan, placementsFor } from '../formats/schedule/read-plan.ts';
import type { ReadOptions } from '../problem/options.ts';
import type { Instance, Order } from '../problem/order/instance.ts';
import type { ScheduleEvaluation } from '../problem/schedule/result.ts';
import type { Placement, Schedule } from '../problem/schedule/schedule.ts';
import { type Evaluation, evaluationOf } from './order-evaluation.ts';
import type { AnyInstance } from './problem.ts';
import { matchedEvaluationOf } from './schedule-evaluation.ts';
import { withFreeze } from './schedule-freeze.ts';

/** A schedule is handed out as its JSON file has it, which is the form that people know and can edit. */
export function publicForm(instance: AnyInstance): object {
  return 'problem' in instance ? scheduleDocument(instance) : instance;
}

/**
 * A checked copy. As with files, what is a valid order stays one unless it says `problem`.
 * @throws InputError
 */
export function instanceFrom({ problem, ...fields }: Record<string, unknown>): AnyInstance {
  if (problem !== undefined && problem !== 'order') return withFreeze(checkSchedule({ problem, ...fields }));
  try {
    return checkInstance(fields);
  } catch (error) {
    const arrives =
      Array.isArray(fields.vessels) && fields.vessels.some((vessel) => vessel?.arrival !== undefined);
    if (problem === undefined && arrives) return withFreeze(checkSchedule(fields));
    throw error;
  }
}

/** @throws InputError for a plan that cannot be matched with the vessels. */
export function evaluationIn(
  instance: AnyInstance,
  plan: unknown,
  options: ReadOptions,
): Evaluation | ScheduleEvaluation {
  if (!('problem' in instance))
    return evaluationOf(instance, validated(z.array(z.string()), plan, 'order'), options.clearance);
  return matchedEvaluationOf(matchedPlan(instance, validated(berthsSchema, plan, 'berths'), options));
}

/** @throws InputError unless it names each vessel once. */
export function initialOrder(instance: Instance, plan: unknown): Order {
  return parseOrder(instance, validated(z.array(z.string()), plan, 'initialPlan'));
}

/** @throws InputError for a call that is unknown or repeated. Calls may be left out. */
export function initialBerths(schedule: Schedule, plan: unknown): (Placement | undefined)[] {
  return placementsFor(schedule, validated(berthsSchema, plan, 'initialPlan'), { partial: true });
}
