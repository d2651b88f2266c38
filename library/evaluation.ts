import { parseOrder } from '../shared/formats/order/named-order.ts';
import { toNumber } from '../shared/problem/decimal.ts';
import { exactConstant } from '../shared/problem/order/cost.ts';
import type { Instance } from '../shared/problem/order/instance.ts';
import { inputOrder, type Plan, planOf } from '../shared/problem/order/plan.ts';
import type { Result } from '../shared/problem/order/result.ts';
import { RESULT_VERSION } from '../shared/problem/result.ts';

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
