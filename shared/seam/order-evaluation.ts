import { parseOrder } from '../formats/order/named-order.ts';
import { toNumber } from '../problem/decimal.ts';
import { exactConstant } from '../problem/order/cost.ts';
import type { Instance } from '../problem/order/instance.ts';
import { inputOrder, type Plan, planOf } from '../problem/order/plan.ts';
import type { Result } from '../problem/order/result.ts';
import { RESULT_VERSION } from '../problem/result.ts';

/** A scored order. Its fields mean what they do in a result. */
export interface Evaluation
  extends Plan,
    Pick<Result, 'version' | 'constant' | 'inputOrderCost' | 'lengthUnit' | 'flowCounting'> {}

/** @throws InputError unless `names` holds each vessel once. */
export function evaluationOf(instance: Instance, names: readonly string[]): Evaluation {
  const { lengthUnit, flowCounting } = instance;
  return {
    version: RESULT_VERSION,
    ...planOf(instance, parseOrder(instance, names)),
    constant: toNumber(exactConstant(instance)),
    inputOrderCost: planOf(instance, inputOrder(instance)).cost,
    ...(lengthUnit !== undefined && { lengthUnit }),
    flowCounting,
  };
}
