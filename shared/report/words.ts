// The sentences that the page and the terminal share, so that both give the same answer.
import type { FlowCounting } from '../problem/options.ts';
import type { Claim, Result } from '../problem/order/result.ts';
import { STOP_REASONS } from '../problem/result.ts';
import { counted, difference, numberText, percentText, secondsText } from './numbers.ts';

const UNIT_NAMES = new Map([
  ['m', 'metres'],
  ['km', 'kilometres'],
  ['ft', 'feet'],
]);

export const FLOW_COUNTING: Record<FlowCounting, string> = {
  directed: 'directed (both directions of each pair were added)',
  undirected: 'undirected (each pair was counted once)',
};

export type Costs = Pick<Result, 'cost' | 'inputOrderCost' | 'lengthUnit'>;

export function costUnit(lengthUnit = 'length units'): string {
  return `container-${UNIT_NAMES.get(lengthUnit) ?? lengthUnit}`;
}

export function costText({ cost, lengthUnit }: Pick<Result, 'cost' | 'lengthUnit'>): string {
  return `${numberText(cost)} ${costUnit(lengthUnit)}`;
}

export function lengthText(length: number, lengthUnit?: string): string {
  return lengthUnit === undefined ? numberText(length) : `${numberText(length)} ${lengthUnit}`;
}

/** "Above the best possible" is measured from the bound, so it is a little more than `gap`, which is from the cost. */
export function qualityText({
  status,
  cost,
  lowerBound,
}: Pick<Claim, 'status' | 'cost' | 'lowerBound' | 'gap'>): string {
  if (status === 'optimal') return 'proven optimal';
  if (lowerBound <= 0 || lowerBound >= cost) return 'not proven to be the best possible';
  const above = percentText(difference(cost, lowerBound) / lowerBound, Math.ceil);
  return `at most ${above} above the best possible`;
}

export function savingSentence({ cost, inputOrderCost }: Costs): string {
  if (cost === inputOrderCost) return 'The order in the file costs the same, so there is no saving.';
  const saving = difference(inputOrderCost, cost);
  const share = percentText(Math.abs(saving) / inputOrderCost, saving > 0 ? Math.floor : Math.ceil);
  const amount = `${numberText(Math.abs(saving))} (${share})`;
  const change = saving > 0 ? `saves ${amount} against` : `is ${amount} more than`;
  return `That ${change} the order in the file, which costs ${numberText(inputOrderCost)}.`;
}

export function boundSentence({ status, reason, lowerBound }: Result): string {
  if (status === 'optimal') return 'No order of these vessels costs less.';
  const stopped = reason === undefined ? '' : ` Solving stopped because ${STOP_REASONS[reason]}.`;
  return `No order can cost less than ${numberText(lowerBound)}.${stopped}`;
}

export function effortText({ method, seconds, slices }: Result): string {
  return `${method}, ${secondsText(seconds)}${slices > 1 ? ` in ${counted(slices, 'slice')}` : ''}`;
}
