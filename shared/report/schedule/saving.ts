// What a plan gains on its baseline: hours and windows first, and then the cost.
import { type Baseline, hoursIn } from '../../problem/schedule/baseline.ts';
import { numberText, percentText } from '../numbers.ts';
import { costUnit } from '../words.ts';
import { onWindowCount } from './service.ts';
import type { View } from './visits.ts';
import { amountText, hoursText, isOnlyTime } from './words.ts';

function nameOf({ plan }: View, kind: Baseline['kind']): string {
  if (kind === 'arrival') return 'the order of arrival at its best places';
  return 'readOptions' in plan && plan.readOptions?.previous ? 'the last plan' : "the list's own plan";
}

/** The hours in port that the plan saves, as "3 h less". */
export function savingFigure({ plan: { baseline, berths } }: View): string | undefined {
  if (!baseline) return undefined;
  const [theirs, ours] = [baseline, hoursIn(berths)].map(
    (hours) => hours.hoursWaiting + hours.hoursAlongside,
  );
  const minutes = Math.round(60 * (theirs - ours));
  return minutes === 0
    ? 'The same'
    : `${hoursText(Math.abs(theirs - ours))} ${minutes > 0 ? 'less' : 'more'}`;
}

function hoursSentence(view: View, baseline: Baseline): string {
  const { hoursWaiting, hoursAlongside } = hoursIn(view.plan.berths);
  const both = (ours: number, theirs: number, text: (figure: number) => string): string =>
    `${text(ours)} ${text(ours) === text(theirs) ? 'in both' : `against ${text(theirs)}`}`;
  const parts = [
    `waiting ${both(hoursWaiting, baseline.hoursWaiting, hoursText)}`,
    hoursAlongside !== baseline.hoursAlongside &&
      `time alongside ${both(hoursAlongside, baseline.hoursAlongside, hoursText)}`,
    view.schedule &&
      baseline.onWindow !== undefined &&
      `on window ${both(onWindowCount(view), baseline.onWindow, numberText)}`,
  ];
  return `Compared with ${nameOf(view, baseline.kind)}: ${parts.filter(Boolean).join('; ')}.`;
}

/** The share is rounded against the plan. */
function costClause(view: View, theirs: number): string {
  const { cost } = view.plan;
  if (cost === theirs) return ', as does that one';
  const share =
    theirs > 0 && percentText(Math.abs(theirs - cost) / theirs, cost < theirs ? Math.floor : Math.ceil);
  return `: ${share ? `${share} ` : ''}${cost < theirs ? 'less' : 'more'} than that one (${amountText(view, theirs)})`;
}

export function savingSentences(view: View): string[] {
  const { cost, baseline, firstComeCost, hourCost, lengthUnit } = view.plan;
  const rate = `With an hour of waiting at ${numberText(hourCost)} ${costUnit(lengthUnit)}, this`;
  const ours = `${isOnlyTime(view) ? 'This' : rate} plan costs ${amountText(view, cost)}`;
  // With a `firstComeCost` there is such a plan, and the baseline was not worked out.
  if (!baseline)
    return [
      `${ours}.${firstComeCost === undefined ? ' No plan in the order of arrival was found to compare it with.' : ''}`,
    ];
  return [
    ...(baseline.ownPlanBreaksRule ? [`As it stands, ${nameOf(view, 'own')} breaks a rule.`] : []),
    hoursSentence(view, baseline),
    `${ours}${costClause(view, baseline.cost)}.`,
  ];
}
