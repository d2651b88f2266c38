// The sentences that an order's page and terminal share, so that both give the same answer.
import type { Instance, Rule } from '../../problem/order/instance.ts';
import { inputOrder } from '../../problem/order/plan.ts';
import type { Result } from '../../problem/order/result.ts';
import { brokenRules, demandOf } from '../../problem/order/rules.ts';
import { difference, numberText, percentText } from '../numbers.ts';
import { gapClause, stopSentences } from '../words.ts';

export type Costs = Pick<Result, 'cost' | 'inputOrderCost' | 'lengthUnit'>;

export function savingSentence({ cost, inputOrderCost }: Costs, instance?: Instance): string {
  if (instance?.rules && brokenRules(instance, inputOrder(instance)).length > 0) {
    return `The order in the file breaks a rule; it would cost ${numberText(inputOrderCost)}.`;
  }
  if (cost === inputOrderCost) return 'The order in the file costs the same, so there is no saving.';
  const saving = difference(inputOrderCost, cost);
  const share = percentText(Math.abs(saving) / inputOrderCost, saving > 0 ? Math.floor : Math.ceil);
  const amount = `${numberText(Math.abs(saving))} (${share})`;
  const change = saving > 0 ? `saves ${amount} against` : `costs ${amount} more than`;
  return `This order ${change} the one in the file, which costs ${numberText(inputOrderCost)}.`;
}

export function boundSentences(result: Result, hasRules: boolean): string[] {
  const subject = hasRules ? 'No order that keeps the rules' : 'No order';
  const bound =
    result.status === 'optimal'
      ? `${subject} costs less.`
      : `${subject} costs less than ${numberText(result.lowerBound)}${gapClause(result)}.`;
  const unchecked = result.proof.kind === 'highs' ? ['That bound comes from HiGHS and is unchecked.'] : [];
  return [bound, ...unchecked, ...stopSentences(result)];
}

export const ruleSentence = (rule: Rule): string => `${demandOf(rule)}.`;
