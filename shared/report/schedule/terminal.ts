import { timeText } from '../../problem/schedule/clock.ts';
import type { SchedulePlan } from '../../problem/schedule/plan.ts';
import type { ScheduleEvaluation, ScheduleResult } from '../../problem/schedule/result.ts';
import type { Schedule } from '../../problem/schedule/schedule.ts';
import { counted, numberText } from '../numbers.ts';
import { columnLines, listLines, paragraphs } from '../terminal.ts';
import { costText, effortText, proofText, qualityText, type Written } from '../words.ts';
import { chartLines } from './terminal-chart.ts';
import { byBerthing, type Visit, visitsOf } from './visits.ts';
import {
  changesSentence,
  changeText,
  durationText,
  missedSentence,
  provenSentences,
  savingSentence,
  travelSentences,
  waitingSentences,
} from './words.ts';

/** Longer lists are for the report and plan.csv. */
const MOST_LISTED = 60;

function berthLines({ clock }: Schedule, visits: readonly Visit[]): string[] {
  if (visits.length > MOST_LISTED) return [];
  return columnLines([
    ['Berths', 'Leaves', 'From', 'To', 'Waits', 'Vessel'],
    ...byBerthing(visits).map(({ call, from, to, berthing, departure, wait }) => [
      ...[berthing, departure].map((time) => timeText(clock, time)),
      ...[from, to].map(numberText),
      wait > 0 ? durationText(wait) : '',
      call.name,
    ]),
  ]);
}

function changeLines({ lengthUnit }: Schedule, { changes }: SchedulePlan): string[] {
  if (changes === undefined) return [];
  const items = changes.map((change) => `${change.vessel} ${changeText(change, lengthUnit)}.`);
  return [changesSentence(changes), ...listLines('', items, MOST_LISTED).slice(1)];
}

function figureLines(schedule: Schedule, visits: readonly Visit[], plan: SchedulePlan): string[] {
  return [
    ...waitingSentences(schedule, visits, plan),
    ...travelSentences(schedule, plan),
    ...(plan.missedConnections.length > 0 ? [missedSentence(plan)] : []),
  ];
}

/** The berths, a small chart, what changed, and last the verdict, with no line break at the end. */
export function scheduleAnswerText(
  schedule: Schedule,
  result: ScheduleResult,
  written: Written = {},
): string {
  const visits = visitsOf(schedule, result);
  return paragraphs(
    berthLines(schedule, visits),
    chartLines(schedule, visits),
    [`Method: ${effortText(result)}.`, `Bound: ${proofText(result.proof, written)}.`],
    changeLines(schedule, result),
    figureLines(schedule, visits, result),
    [
      savingSentence(schedule, result),
      ...provenSentences(schedule, result),
      `Cost ${costText(result)}: ${qualityText(result)}.`,
    ],
  );
}

/** The same for a planner's own plan, with each of its conflicts. */
export function scheduleEvaluationText(schedule: Schedule, evaluation: ScheduleEvaluation): string {
  const visits = visitsOf(schedule, evaluation);
  const conflicts = evaluation.conflicts.map(({ message }) => message);
  // The cost of a plan that cannot be sailed compares with nothing.
  const verdict = evaluation.valid
    ? [savingSentence(schedule, evaluation), `Cost ${costText(evaluation)}: the plan has no conflicts.`]
    : [`This plan cannot be used: it has ${counted(conflicts.length, 'conflict')}.`];
  return paragraphs(
    chartLines(schedule, visits),
    changeLines(schedule, evaluation),
    figureLines(schedule, visits, evaluation),
    listLines('Conflicts:', conflicts),
    verdict,
  );
}
