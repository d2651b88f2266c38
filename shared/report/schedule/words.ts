// The sentences that a schedule's page and terminal share, so that both give the same answer.
import type { Minutes } from '../../problem/schedule/clock.ts';
import type { PlanChange, SchedulePlan } from '../../problem/schedule/plan.ts';
import type { ScheduleResult } from '../../problem/schedule/result.ts';
import type { Schedule } from '../../problem/schedule/schedule.ts';
import { counted, numberText, percentText, shortText } from '../numbers.ts';
import { clipped } from '../text-width.ts';
import { costUnit, gapClause, lengthText, listText, stopSentences } from '../words.ts';
import { holdupsOf, type Visit } from './visits.ts';

const LONGEST_NAME = 48;

type Scored = SchedulePlan & Pick<ScheduleResult, 'firstComeCost'>;

/** "45 min", "3 h" or "3 h 20 min". */
export function durationText(minutes: Minutes): string {
  const [hours, rest] = [Math.floor(minutes / 60), minutes % 60];
  if (rest === 0) return `${numberText(hours)} h`;
  return hours === 0 ? `${rest} min` : `${numberText(hours)} h ${rest} min`;
}

export const hoursText = (hours: number): string => durationText(Math.round(60 * hours));

export const totalWait = (visits: readonly Visit[]): Minutes =>
  visits.reduce((sum, { wait }) => sum + wait, 0);

export function containersOf({ flows, yardFlows }: Schedule): number {
  return [...flows, ...yardFlows].reduce((sum, { containers }) => sum + containers, 0);
}

const isWeighted = ({ calls }: Schedule): boolean => calls.some(({ priority }) => priority !== 1);

function waitingText(schedule: Schedule, hours: number, round = Math.round): string {
  return `${shortText(hours, round)} ${isWeighted(schedule) ? 'weighted hours' : 'h'} of waiting`;
}

/** Where waiting is all that a plan costs, a planner thinks in hours. */
function isOnlyWaiting(schedule: Schedule, { moving }: SchedulePlan): boolean {
  return moving === undefined && containersOf(schedule) === 0;
}

function amountText(schedule: Schedule, plan: SchedulePlan, cost: number, round = Math.round): string {
  if (!isOnlyWaiting(schedule, plan)) return shortText(cost, round);
  return waitingText(schedule, cost / schedule.hourCost, round);
}

export function holdupText(schedule: Schedule, visits: readonly Visit[], visit: Visit): string {
  return listText(holdupsOf(schedule, visits, visit).map((name) => clipped(name, LONGEST_NAME)));
}

export function waitingSentences(schedule: Schedule, visits: readonly Visit[], plan: SchedulePlan): string[] {
  const waiters = visits.filter(({ wait }) => wait > 0);
  if (waiters.length === 0) return ['No vessel waits.'];
  const longest = waiters.reduce((most, visit) => (visit.wait > most.wait ? visit : most));
  const holdup = holdupText(schedule, visits, longest);
  const name = clipped(longest.call.name, LONGEST_NAME);
  const howLong = `${durationText(longest.wait)}${holdup && `, for ${holdup}`}`;
  const weighted = waiters.some(({ call }) => call.priority !== 1)
    ? [`Weighted by priority, that counts as ${shortText(plan.waiting)} h.`]
    : [];
  if (waiters.length === 1) return [`Only ${name} waits: ${howLong}.`, ...weighted];
  return [
    `${numberText(waiters.length)} of ${counted(visits.length, 'call')} wait, ${durationText(totalWait(waiters))} in all.`,
    ...weighted,
    `${name} waits longest: ${howLong}.`,
  ];
}

export function travelSentences(schedule: Schedule, { travel }: SchedulePlan): string[] {
  const containers = containersOf(schedule);
  if (containers === 0) return [];
  const { lengthUnit } = schedule;
  const mean = lengthText(Number((travel / containers).toPrecision(3)), lengthUnit);
  return [
    `${shortText(containers)} ${containers === 1 ? 'container travels' : 'containers travel'} ${mean} on average: ${shortText(travel)} ${costUnit(lengthUnit)}.`,
  ];
}

/** As a share of what first come, first served costs, rounded against the plan. */
export function savingText({ cost }: Scored, firstComeCost: number): string {
  const share = Math.abs(firstComeCost - cost) / firstComeCost;
  return cost === firstComeCost ? '0%' : percentText(share, cost < firstComeCost ? Math.floor : Math.ceil);
}

export function savingSentence(schedule: Schedule, plan: Scored): string {
  const { cost, firstComeCost } = plan;
  if (firstComeCost === undefined) return 'First come, first served would break a rule.';
  if (cost === firstComeCost) return 'First come, first served does as well.';
  const theirs = `First come, first served costs ${amountText(schedule, plan, firstComeCost)}`;
  if (firstComeCost === 0) return `${theirs}.`;
  const share = savingText(plan, firstComeCost);
  return `${theirs}; this plan ${cost < firstComeCost ? `saves ${share}` : `costs ${share} more`}.`;
}

export function provenSentences(schedule: Schedule, result: ScheduleResult): string[] {
  const { status, lowerBound, certifiedBound, waiting, waitingBound, proof } = result;
  const least = (cost: number): string => amountText(schedule, result, cost, Math.floor);
  const sentences: string[] = [];
  if (status === 'optimal') sentences.push('No plan costs less.');
  else if (lowerBound > 0)
    sentences.push(`No plan costs less than ${least(lowerBound)}${gapClause(result)}.`);
  else sentences.push('Nothing is proven about how much better a plan could be.');
  if (proof.kind === 'highs') {
    const checkable = certifiedBound ? `; ${least(certifiedBound)} can be checked` : '';
    sentences.push(`That bound comes from HiGHS and is unchecked${checkable}.`);
  }
  if (waitingBound > 0 && !isOnlyWaiting(schedule, result)) {
    const weighted = isWeighted(schedule) ? ', weighted by priority' : '';
    sentences.push(
      waitingBound >= waiting
        ? `No plan has less waiting${weighted}.`
        : `Every plan has at least ${waitingText(schedule, waitingBound, Math.floor)}.`,
    );
  }
  return [...sentences, ...stopSentences(result)];
}

/** What became of one call, to follow its name. */
export function changeText({ change, moved = 0, later = 0 }: PlanChange, lengthUnit?: string): string {
  if (change !== 'changed') return `is ${change}`;
  const direction = `towards the quay's ${moved < 0 ? 'start' : 'end'}`;
  return listText([
    ...(moved === 0 ? [] : [`moves ${lengthText(Math.abs(moved), lengthUnit)} ${direction}`]),
    ...(later === 0 ? [] : [`berths ${hoursText(Math.abs(later))} ${later < 0 ? 'earlier' : 'later'}`]),
  ]);
}

export function changesSentence(changes: readonly PlanChange[]): string {
  const tally = (one: string, many: string, test: (change: PlanChange) => unknown): [number, string][] => {
    const count = changes.filter(test).length;
    return count === 0 ? [] : [[count, count === 1 ? one : many]];
  };
  const parts = [
    ...tally('moves', 'move', ({ moved }) => moved),
    ...tally('berths later', 'berth later', ({ later = 0 }) => later > 0),
    ...tally('berths earlier', 'berth earlier', ({ later = 0 }) => later < 0),
    ...tally('is new', 'are new', ({ change }) => change === 'new'),
    ...tally('is cancelled', 'are cancelled', ({ change }) => change === 'cancelled'),
  ].map(([count, verb], index) => `${index === 0 ? counted(count, 'call') : numberText(count)} ${verb}`);
  return `Against the last plan, ${listText(parts, parts.length) || 'nothing changes'}.`;
}

export function missedSentence({ missedConnections }: SchedulePlan): string {
  const containers = missedConnections.reduce((sum, missed) => sum + missed.containers, 0);
  const { length } = missedConnections;
  return `${counted(length, 'connection')} ${length === 1 ? 'is' : 'are'} missed, with ${shortText(containers)} container${containers === 1 ? '' : 's'}: the receiver leaves before the giver does.`;
}
