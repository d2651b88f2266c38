// The sentences that a schedule's page and terminal share, so that both give the same answer.

import type { PlanChange } from '../../problem/schedule/changes.ts';
import { type Minutes, timeText } from '../../problem/schedule/clock.ts';
import type { SchedulePlan } from '../../problem/schedule/plan.ts';
import type { ScheduleResult } from '../../problem/schedule/result.ts';
import type { Schedule } from '../../problem/schedule/schedule.ts';
import { counted, numberText, shortText } from '../numbers.ts';
import { clipped } from '../text-width.ts';
import { costUnit, gapClause, lengthText, listText, stepClause, stopSentences } from '../words.ts';
import { periodOf, sumOf, type View, type Visit } from './visits.ts';

const LONGEST_NAME = 48;
export const YEARLESS_MINUTES = 300 * 24 * 60;

/** "45 min", "3 h" or "3 h 20 min". */
export function durationText(minutes: Minutes): string {
  const hours = Math.floor(minutes / 60);
  const rest = minutes % 60;
  if (rest === 0) return `${numberText(hours)} h`;
  return hours === 0 ? `${rest} min` : `${numberText(hours)} h ${rest} min`;
}

/** Gives times their year if the plan is so long that they could be mistaken. */
export function timeTexter({ plan, visits }: View): (time: Minutes) => string {
  const { since, until } = periodOf(visits);
  return (time) => timeText(plan.clock, time, until - since > YEARLESS_MINUTES);
}

export const hoursText = (hours: number): string => durationText(Math.round(60 * hours));

export const totalWait = (visits: readonly Visit[]): Minutes => sumOf(visits, ({ wait }) => wait);

export const containersText = (count: number): string =>
  `${shortText(count)} container${count === 1 ? '' : 's'}`;

export function containersOf({ flows, yardFlows }: Schedule): number {
  return [...flows, ...yardFlows].reduce((sum, { containers }) => sum + containers, 0);
}

const isWeighted = ({ plan, visits }: View): boolean =>
  plan.waiting !== totalWait(visits) / 60 || visits.some(({ call }) => call.priority !== 1);

function waitingText(view: View, hours: number, round = Math.round): string {
  return `${shortText(hours, round)} ${isWeighted(view) ? 'weighted hours' : 'h'} of waiting`;
}

/** Where time is all that a plan costs, a planner thinks in hours. */
export function isOnlyTime({ plan, schedule }: View): boolean {
  return (
    plan.moving === undefined &&
    (schedule ? containersOf(schedule) === 0 : plan.travel === 0 && plan.hourCost === 1)
  );
}

const isOnlyWaiting = (view: View): boolean => isOnlyTime(view) && view.plan.extraStay === undefined;

export function amountText(view: View, cost: number, round = Math.round): string {
  const hours = cost / view.plan.hourCost;
  if (isOnlyWaiting(view)) return waitingText(view, hours, round);
  return isOnlyTime(view) ? `${shortText(hours, round)} weighted hours` : shortText(cost, round);
}

/** A name for a sentence, in which a bare number would be taken for a count. */
export const nameText = (name: string): string =>
  /^\d+$/.test(name) ? `No. ${name}` : clipped(name, LONGEST_NAME);

export function travelSentences(
  { plan: { travel, lengthUnit }, schedule }: View,
  withTotal = true,
): string[] {
  const total = `${shortText(travel)} ${costUnit(lengthUnit)}`;
  if (!schedule) return travel > 0 ? [`The travel is ${total}.`] : [];
  const containers = containersOf(schedule);
  if (containers === 0) return [];
  const mean = lengthText(Number((travel / containers).toPrecision(3)), lengthUnit);
  const each = `${containersText(containers)}, ${mean} on average.`;
  return [withTotal ? `The travel is ${total}: ${each}` : each];
}

export function provenSentences(view: View<ScheduleResult>): string[] {
  const { plan } = view;
  const { status, lowerBound, certifiedBound, waiting, waitingBound, proof } = plan;
  const least = (cost: number): string => amountText(view, cost, Math.floor);
  const sentences: string[] = [];
  if (status === 'optimal') sentences.push(`No plan costs less${stepClause(plan)}.`);
  else if (lowerBound > 0)
    sentences.push(`No plan costs less than ${least(lowerBound)}${stepClause(plan)}${gapClause(plan)}.`);
  else sentences.push('Nothing is proven about how much better a plan could be.');
  if (proof.kind === 'highs') {
    const checkable = certifiedBound ? `; a bound of ${least(certifiedBound)} can be checked` : '';
    sentences.push(`That comes from HiGHS and is unchecked${checkable}.`);
  }
  if (waitingBound > 0 && !isOnlyWaiting(view)) {
    sentences.push(
      waitingBound >= waiting
        ? `No plan has less ${isWeighted(view) ? 'weighted ' : ''}waiting.`
        : `Every plan has at least ${waitingText(view, waitingBound, Math.floor)}.`,
    );
  }
  return [...sentences, ...stopSentences(plan)];
}

/** What became of one call, to follow its name. */
export function changeText({ change, quay, moved = 0, later = 0 }: PlanChange, lengthUnit?: string): string {
  if (change !== 'changed') return `is ${change}`;
  const direction = `towards the quay's ${moved < 0 ? 'start' : 'end'}`;
  return listText([
    ...(quay === undefined ? [] : [`moves to ${quay}`]),
    ...(moved === 0 || quay !== undefined
      ? []
      : [`moves ${lengthText(Math.abs(moved), lengthUnit)} ${direction}`]),
    ...(later === 0 ? [] : [`berths ${hoursText(Math.abs(later))} ${later < 0 ? 'earlier' : 'later'}`]),
  ]);
}

export function changesSentence(changes: readonly PlanChange[]): string {
  const tally = (one: string, many: string, test: (change: PlanChange) => unknown): [number, string][] => {
    const count = changes.filter(test).length;
    return count === 0 ? [] : [[count, count === 1 ? one : many]];
  };
  const parts = [
    ...tally('moves', 'move', ({ quay, moved }) => moved || quay !== undefined),
    ...tally('berths later', 'berth later', ({ later = 0 }) => later > 0),
    ...tally('berths earlier', 'berth earlier', ({ later = 0 }) => later < 0),
    ...tally('is new', 'are new', ({ change }) => change === 'new'),
    ...tally('is cancelled', 'are cancelled', ({ change }) => change === 'cancelled'),
  ].map(([count, verb], index) => `${index === 0 ? counted(count, 'call') : numberText(count)} ${verb}`);
  return `Against the last plan, ${listText(parts, parts.length) || 'nothing changes'}.`;
}

/** The page is passed around alone, so it says what its plan takes no account of. */
export function unmodelledSentence({ plan, schedule }: View): string {
  const lacking = [
    plan.berths[0]?.cranes === undefined && 'cranes',
    // Without its schedule, a terminal's result does not say whether it had a tide.
    (schedule ? !schedule.tides && !schedule.tideWindows : plan.extraStay === undefined) && 'tides',
  ].filter(Boolean);
  const never = 'Pilots, tugs, gangs and weather are not modelled';
  return lacking.length > 0 ? `${never}, and no ${lacking.join(' or ')} were given.` : `${never}.`;
}

export function missedSentence({ missedConnections }: SchedulePlan): string {
  const containers = missedConnections.reduce((sum, missed) => sum + missed.containers, 0);
  const { length } = missedConnections;
  return `${counted(length, 'connection')} ${length === 1 ? 'is' : 'are'} missed, with ${containersText(containers)}: the receiver leaves before the giver does.`;
}
