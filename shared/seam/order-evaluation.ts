import { parseOrder } from '../formats/order/named-order.ts';
import { toNumber } from '../problem/decimal.ts';
import { exactConstant } from '../problem/order/cost.ts';
import type { Instance } from '../problem/order/instance.ts';
import { inputOrder, type Plan, planOf, withHulls } from '../problem/order/plan.ts';
import type { Result } from '../problem/order/result.ts';
import { brokenRules } from '../problem/order/rules.ts';
import { RESULT_VERSION } from '../problem/result.ts';

/** A scored order. Its fields mean what they do in a result. */
export interface Evaluation
  extends Plan,
    Pick<Result, 'version' | 'constant' | 'inputOrderCost' | 'lengthUnit' | 'flowCounting'> {
  /** A sentence for each rule that the order breaks. Present when the instance has rules. */
  readonly brokenRules?: readonly string[];
}

/** @throws InputError unless `names` holds each vessel once. */
export function evaluationOf(instance: Instance, names: readonly string[], clearance?: number): Evaluation {
  const order = parseOrder(instance, names);
  const { lengthUnit, flowCounting } = instance;
  return {
    version: RESULT_VERSION,
    ...withHulls(planOf(instance, order), clearance),
    constant: toNumber(exactConstant(instance)),
    inputOrderCost: planOf(instance, inputOrder(instance)).cost,
    ...(lengthUnit !== undefined && { lengthUnit }),
    flowCounting,
    ...(instance.rules && { brokenRules: brokenRules(instance, order) }),
  };
}
