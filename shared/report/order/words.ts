// The sentences that an order's page and terminal share, so that both give the same answer.
import type { Rule } from '../../problem/order/instance.ts';
import type { Result } from '../../problem/order/result.ts';
import { difference, numberText, percentText } from '../numbers.ts';
import { gapClause, stopSentences } from '../words.ts';

export type Costs = Pick<Result, 'cost' | 'inputOrderCost' | 'lengthUnit'>;

export function savingSentence({ cost, inputOrderCost }: Costs): string {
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

export function ruleSentence(rule: Rule): string {
  if ('before' in rule) return `${rule.before[0]} lies before ${rule.before[1]}.`;
  if ('together' in rule) return `${rule.together[0]} lies next to ${rule.together[1]}.`;
  const { vessel, berth } = rule;
  if (berth === 1 || berth === -1) return `${vessel} takes the ${berth > 0 ? 'first' : 'last'} berth.`;
  return `${vessel} takes berth ${Math.abs(berth)}${berth < 0 ? ' from the far end' : ''}.`;
}
