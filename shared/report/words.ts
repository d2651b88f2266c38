// The words that orders and schedules share, on the page and in the terminal alike.
import type { FlowCounting } from '../problem/options.ts';
import { type BaseResult, type Proof, STOP_REASONS } from '../problem/result.ts';
import { counted, numberText, percentText, secondsText, shortText } from './numbers.ts';

const UNIT_NAMES = new Map([
  ['m', 'metres'],
  ['km', 'kilometres'],
  ['ft', 'feet'],
]);

export const FLOW_COUNTING: Record<FlowCounting, string> = {
  directed: 'directed (both directions of each pair were added)',
  undirected: 'undirected (each pair was counted once)',
};

/** What an answer on the terminal knows besides the result. With the instance, it can say more. */
export interface AnswerContext<Instance> {
  readonly certificateWritten?: boolean;
  readonly instance?: Instance;
}

export function costUnit(lengthUnit = 'length units'): string {
  return `container-${UNIT_NAMES.get(lengthUnit) ?? lengthUnit}`;
}

type Timed = Partial<Record<'waiting' | 'hourCost' | 'travel' | 'moving', number>>;

/** An order's cost has every digit. A schedule's, told by its `waiting`, is rounded: a minute is 0.01666… h. */
export function costText(result: Pick<BaseResult, 'cost' | 'lengthUnit'> & Timed): string {
  const { cost, lengthUnit, waiting, hourCost, travel, moving } = result;
  if (waiting === undefined) return `${numberText(cost)} ${costUnit(lengthUnit)}`;
  if (cost === waiting) return `${shortText(cost)} h of waiting`;
  return `${shortText(cost)} ${hourCost === 1 && !travel && !moving ? 'weighted hours' : costUnit(lengthUnit)}`;
}

export function lengthText(length: number, lengthUnit?: string): string {
  return lengthUnit === undefined ? numberText(length) : `${numberText(length)} ${lengthUnit}`;
}

/** The one percentage that people are shown for what is not proven. */
export function gapText({ gap }: Pick<BaseResult, 'gap'>): string {
  return percentText(gap, Math.ceil);
}

interface Stepped {
  readonly positionStep?: number;
  readonly lengthUnit?: string;
}

/** Ends a claim that holds only for whole position steps. */
export function stepClause({ positionStep, lengthUnit }: Stepped): string {
  return positionStep === undefined ? '' : ` for starts in steps of ${lengthText(positionStep, lengthUnit)}`;
}

/** Not "within 90% of the best", which would sound like praise. */
export function qualityText(result: Pick<BaseResult, 'status' | 'gap'> & Stepped): string {
  if (result.status === 'optimal') return `proven optimal${stepClause(result)}`;
  return result.gap > 0 ? `not proven best (gap ${gapText(result)})` : 'not proven best';
}

/** Ends a sentence that gives the lower bound. */
export function gapClause(result: Pick<BaseResult, 'gap'>): string {
  return result.gap > 0 && result.gap < 1 ? `, so a better one could save ${gapText(result)} at most` : '';
}

export function stopSentences({ reason, effort }: Pick<BaseResult, 'reason' | 'effort'>): string[] {
  if (reason === 'time-limit' && effort !== undefined)
    return ['Solving stopped at its limit of effort or time.'];
  return reason === undefined ? [] : [`Solving stopped because ${STOP_REASONS[reason]}.`];
}

export function effortText({ method, seconds, slices }: BaseResult): string {
  return `${method}, ${secondsText(seconds)}${slices > 1 ? ` in ${counted(slices, 'slice')}` : ''}`;
}

/** What the bound rests on. It names the certificate's file only if there is one. */
export function proofText({ description }: Proof, certificateWritten = false): string {
  return certificateWritten ? description : description.replace(/, listed in certificate\.txt\.gz$/, '');
}

/** "A", "A and B", "A, B and C", and beyond `most`, "A, B, C and 4 more". */
export function listText(items: readonly string[], most = 3): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}
