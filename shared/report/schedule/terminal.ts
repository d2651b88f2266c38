import type { ScheduleEvaluation, ScheduleResult } from '../../problem/schedule/result.ts';
import type { Schedule } from '../../problem/schedule/schedule.ts';
import { isTerminal } from '../../problem/schedule/terminal.ts';
import { counted, numberText } from '../numbers.ts';
import { printable } from '../printable.ts';
import { columnLines, listLines, paragraphs } from '../terminal.ts';
import { clipped } from '../text-width.ts';
import { type AnswerContext, costText, effortText, proofText, qualityText } from '../words.ts';
import { causeText, waitingSentences } from './causes.ts';
import { changeLines } from './changes.ts';
import { callCostLines } from './questions.ts';
import { savingSentences } from './saving.ts';
import { staySentences, windowLines } from './service.ts';
import { craneText, LONGEST_QUAY } from './tables.ts';
import { chartLines } from './terminal-chart.ts';
import { type View, type Visit, visitsOf } from './visits.ts';
import {
  durationText,
  missedSentence,
  provenSentences,
  timeTexter,
  travelSentences,
  unmodelledSentence,
} from './words.ts';

/** Longer lists are for the report and plan.csv. */
const MOST_LISTED = 60;

function berthLines(view: View): string[] {
  const { visits } = view;
  const time = timeTexter(view);
  if (visits.length > MOST_LISTED) return [];
  const columns: [heading: string, cell: (visit: Visit) => string][] = [
    ['Berths', ({ berthing }) => time(berthing)],
    ['Leaves', ({ departure }) => time(departure)],
    ['Quay', ({ quay = '' }) => clipped(printable(quay), LONGEST_QUAY)],
    ['From', ({ from }) => numberText(from)],
    ['To', ({ to }) => numberText(to)],
    ['Cranes', (visit) => (visit.cranes ? craneText(visit) : '')],
    ['Waits', ({ wait }) => (wait > 0 ? durationText(wait) : '')],
    ['For', (visit) => (view.schedule && isTerminal(view.schedule) ? causeText(visit) : '')],
    ['Vessel', ({ vessel }) => vessel],
  ];
  const used = columns.filter(([, cell]) => visits.some(cell));
  return columnLines([
    used.map(([heading]) => heading),
    ...visits.map((visit) => used.map(([, cell]) => cell(visit))),
  ]);
}

function figureLines(view: View): string[] {
  const missed = view.plan.missedConnections.length > 0 ? [missedSentence(view.plan)] : [];
  return [
    ...waitingSentences(view),
    ...staySentences(view),
    ...windowLines(view),
    ...travelSentences(view),
    ...missed,
    unmodelledSentence(view),
  ];
}

/** The berths, a small chart, what changed, and last the verdict, with no line break at the end. */
export function scheduleAnswerText(result: ScheduleResult, context: AnswerContext<Schedule> = {}): string {
  const { certificateWritten, instance: schedule } = context;
  const view = { plan: result, visits: visitsOf(result.berths, schedule), schedule };
  // The verdict itself says when the bound is from HiGHS.
  const bound =
    result.proof.kind === 'highs' ? [] : [`Bound: ${proofText(result.proof, certificateWritten)}.`];
  return paragraphs(
    berthLines(view),
    chartLines(view),
    [`Method: ${effortText(result)}.`, ...bound],
    changeLines(view, MOST_LISTED),
    figureLines(view),
    [...savingSentences(view), ...provenSentences(view), `Cost ${costText(result)}: ${qualityText(result)}.`],
    ...callCostLines(result),
  );
}

/** The same for a planner's own plan, with each of its conflicts. */
export function scheduleEvaluationText(schedule: Schedule, evaluation: ScheduleEvaluation): string {
  const view = { plan: evaluation, visits: visitsOf(evaluation.berths, schedule), schedule };
  const conflicts = evaluation.conflicts.map(({ message }) => message);
  const { newCalls = [], cancelledCalls = [] } = evaluation;
  const faults = [
    newCalls.length > 0 && `lacks ${counted(newCalls.length, 'new call')}`,
    conflicts.length > 0 && `has ${counted(conflicts.length, 'conflict')}`,
  ];
  // The cost of a plan that cannot be sailed compares with nothing.
  const verdict = evaluation.valid
    ? [...savingSentences(view), `Cost ${costText(evaluation)}: the plan has no conflicts.`]
    : [`This plan cannot be used: it ${faults.filter(Boolean).join(', and ')}.`];
  return paragraphs(
    chartLines(view),
    changeLines(view, MOST_LISTED),
    figureLines(view),
    listLines('New, and not in the plan:', newCalls),
    listLines('In the plan, but cancelled or no longer listed:', cancelledCalls),
    listLines('Conflicts:', conflicts),
    verdict,
  );
}
