// Instances and plans as the library's callers hold them. These parts of the seam cannot wait for a module to load.

import * as z from 'zod/mini';
import { validated } from '../formats/json/schema.ts';
import { berthsSchema } from '../formats/options.ts';
import { parseOrder } from '../formats/order/named-order.ts';
import { checkInstance } from '../formats/order/validate.ts';
import { checkSchedule, scheduleDocument } from '../formats/schedule/document.ts';
import { formerReadings } from '../formats/schedule/former.ts';
import { matchedPlan, placementsFor } from '../formats/schedule/read-plan.ts';
import type { ReadOptions } from '../problem/options.ts';
import type { Instance, Order } from '../problem/order/instance.ts';
import type { ScheduleEvaluation } from '../problem/schedule/result.ts';
import type { Placement, Schedule } from '../problem/schedule/schedule.ts';
import { type Evaluation, evaluationOf } from './order-evaluation.ts';
import type { AnyInstance } from './problem.ts';
import { matchedEvaluationOf } from './schedule-evaluation.ts';
import { withFreeze } from './schedule-freeze.ts';

/** By a document's list of vessels, which its copies share. */
const handedOut = new WeakMap<object, { former: () => Schedule | undefined; text: string }>();

/** A schedule is handed out as its JSON file has it, which is the form that people know and can edit. */
export function publicForm(instance: AnyInstance): object {
  if (!('problem' in instance)) return instance;
  const document = scheduleDocument(instance);
  const former = formerReadings.get(instance);
  if (former) handedOut.set(document.vessels, { former, text: JSON.stringify(document) });
  return document;
}

/** One that comes back as it was handed out still knows how an earlier release read its file. */
function scheduleFrom(document: Record<string, unknown>): Schedule {
  const schedule = withFreeze(checkSchedule(document));
  const known = handedOut.get(document.vessels as object);
  if (known?.text === JSON.stringify(document)) formerReadings.set(schedule, known.former);
  return schedule;
}

/**
 * A checked copy. As with files, what is a valid order stays one unless it says `problem`.
 * @throws InputError
 */
export function instanceFrom(value: Record<string, unknown>): AnyInstance {
  const { problem, ...fields } = value;
  if (problem !== undefined && problem !== 'order') return scheduleFrom(value);
  try {
    return checkInstance(fields);
  } catch (error) {
    const arrives =
      Array.isArray(fields.vessels) && fields.vessels.some((vessel) => vessel?.arrival !== undefined);
    if (problem === undefined && arrives) return scheduleFrom(fields);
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
