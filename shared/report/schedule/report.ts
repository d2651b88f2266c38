import { LEFT_OUT } from '../../problem/result.ts';
import type { ScheduleResult } from '../../problem/schedule/result.ts';
import { DEFAULT_MOVE_COST, type Schedule } from '../../problem/schedule/schedule.ts';
import { HISTORY_STYLE, historySection } from '../history.ts';
import { type Content, type Html, html } from '../html.ts';
import { numberText, shortText } from '../numbers.ts';
import { page } from '../page.ts';
import { proofSection, SECTIONS_STYLE, section, warningsSection } from '../sections.ts';
import { SVG_STYLE } from '../svg.ts';
import { TABLE_STYLE } from '../table.ts';
import { costText, costUnit, FLOW_COUNTING, lengthText } from '../words.ts';
import { ANSWER_STYLE, answerCards, answerHeader, datelineOf } from './answer.ts';
import { changeTable } from './changes.ts';
import { chartFigures } from './chart/chart.ts';
import { chartPicture } from './chart/picture.ts';
import { CHART_STYLE } from './chart/style.ts';
import { zoneText } from './days.ts';
import { lineView } from './line-view.ts';
import { OCCUPANCY_STYLE, occupancySection } from './occupancy.ts';
import { ruleList } from './rule-list.ts';
import { windowSection } from './service.ts';
import { berthTable, missedTable } from './tables.ts';
import { type FullView, visitsOf } from './visits.ts';
import {
  changesSentence,
  containersOf,
  containersText,
  hoursText,
  missedSentence,
  unmodelledSentence,
} from './words.ts';

const MOST_MISSED = 100;
/** A table with more rows may be broken across printed pages. */
const MOST_UNBROKEN = 12;

const STYLE = `${SVG_STYLE}${SECTIONS_STYLE}${TABLE_STYLE}${ANSWER_STYLE}${CHART_STYLE}${OCCUPANCY_STYLE}${HISTORY_STYLE}
body { max-width: 74rem; }
#chart h2 { margin-top: 1.25rem; }
@media screen {
  main { display: grid; grid-template-columns: minmax(0, 1fr); }
  header, .cards, .warnings { order: -1; }
}
#berths table { font-size: .85rem; }
#berths a { color: inherit; text-decoration: none; font-weight: 600; }
#berths b { color: var(--orange); font-weight: 600; white-space: nowrap; }
#berths td:not(:last-child) small, #berths .number small { display: block; }
#berths td { overflow-wrap: break-word; }
#berths td:first-child { overflow-wrap: anywhere; }
#berths small { color: var(--muted); font-size: .72rem; }
#changes small { display: block; color: var(--muted); }
@media screen and (max-width: 46rem) {
  #berths table { font-size: .75rem; }
}
@media print {
  #chart { break-after: page; }
  #berths table { font-size: .68rem; }
  #berths small { font-size: .58rem; }
  #berths :is(td, th) { padding-inline: .3rem; }
}`;

function chartNote({ clock, quays }: Schedule): string {
  const zone = zoneText(clock);
  return `${quays ? 'The quays run' : 'The quay runs'} across and time runs down${zone ? `, in ${zone} time` : ''}. Each box is a vessel at its berth.`;
}

function chart(view: FullView): Html {
  return section('chart', 'Berth chart', chartNote(view.schedule), chartFigures(view), true);
}

function changes(view: FullView): Content {
  const { changes } = view.plan;
  if (changes === undefined) return false;
  const table = changes.length > 0 && changeTable(view, changes);
  return section('changes', 'What changed', changesSentence(changes), table, changes.length > MOST_UNBROKEN);
}

function missed({ plan }: FullView): Content {
  const all = plan.missedConnections.toSorted((a, b) => b.containers - a.containers);
  const rest = all.length > MOST_MISSED && ` These are the ${MOST_MISSED} largest; result.json has them all.`;
  const table = missedTable(all.slice(0, MOST_MISSED));
  const note = [
    missedSentence(plan),
    ' To have a vessel wait for its containers, mark the flow with "connect".',
    rest,
  ];
  return all.length > 0 && section('missed', 'Missed connections', note, table, all.length > MOST_UNBROKEN);
}

function berths(view: FullView): Html {
  const { clearance, lengthUnit } = view.schedule;
  const margin = clearance ? ` Each place includes a clearance of ${lengthText(clearance, lengthUnit)}.` : '';
  const windows = view.visits.some(({ call }) => call.window) ? ' “From” is when its pro forma opens.' : '';
  const slack = view.others
    ? ''
    : ' Slack is how late a vessel can arrive and touch no other call; none is given where nothing follows.';
  return section(
    'berths',
    'Berths',
    `In order of berthing.${margin}${windows}${slack}`,
    berthTable(view),
    true,
  );
}

function quayRules({ schedule }: FullView): Content {
  const list = ruleList(schedule);
  return (
    list &&
    section('rules', 'Rules of the quay', "A vessel's own rules stand beside its name, under Berths.", list)
  );
}

function proof({ plan, schedule }: FullView): Html {
  const {
    travel,
    waiting,
    extraStay,
    lateness,
    moving,
    hourCost,
    stayCost = 0,
    lateCost = 0,
    lengthUnit,
    certifiedBound,
  } = plan;
  const hasFlows = containersOf(schedule) > 0;
  const priced = (hours: number, of: string, price: number): string =>
    `${shortText(hours)} weighted hours of ${of} at ${numberText(price)} ${hasFlows ? `${costUnit(lengthUnit)} ` : ''}each`;
  const parts = [
    hasFlows && `${shortText(travel)} of travel`,
    priced(waiting, 'waiting', hourCost),
    extraStay && priced(extraStay, 'extra stay', stayCost),
    lateness && priced(lateness, 'lateness', lateCost),
    moving !== undefined &&
      `${shortText(moving)} for moving vessels from the last plan, each as if it were ${containersText(schedule.moveCost ?? DEFAULT_MOVE_COST)}${schedule.changeCost ? `, and as if it waited ${hoursText(schedule.changeCost)}` : ''}`,
  ].filter(Boolean);
  return proofSection(plan, shortText(plan.lowerBound, Math.floor), {
    'Checkable bound': certifiedBound !== undefined && shortText(certifiedBound, Math.floor),
    Cost: `${costText(plan)}: ${parts.join(', plus ')}`,
    'Least waiting':
      plan.waitingBound > 0 &&
      `no plan has less than ${shortText(plan.waitingBound, Math.floor)} weighted hours`,
    Flows: hasFlows && FLOW_COUNTING[plan.flowCounting],
  });
}

const pageOf = (title: string, parts: Content): string =>
  page({ title: `Berth plan for ${title}`, body: html`<main>${parts}</main>`, style: STYLE });

const viewOf = (schedule: Schedule, result: ScheduleResult): FullView => ({
  plan: result,
  visits: visitsOf(result.berths, schedule),
  schedule,
});

/** The content of a schedule's `report.html`. `title` names the instance. */
export function scheduleReportHtml(schedule: Schedule, result: ScheduleResult, title: string): string {
  const view = viewOf(schedule, result);
  const isLeftOut = (warning: string): boolean => warning.startsWith(LEFT_OUT);
  const leftOut = result.warnings.filter(isLeftOut).map((warning) => warning.slice(LEFT_OUT.length));
  return pageOf(title, [
    warningsSection(leftOut, 'Left out of this plan'),
    answerHeader(view, title),
    // The chart is the first printed page. On a screen the next two come before it.
    chart(view),
    answerCards(view),
    // Missed connections have a notice and a section of their own.
    warningsSection(
      result.warnings.filter(
        (warning) => !isLeftOut(warning) && !warning.startsWith('A connection is missed'),
      ),
    ),
    changes(view),
    occupancySection(view),
    windowSection(view),
    missed(view),
    berths(view),
    quayRules(view),
    historySection(result, { cost: Math.max(result.cost, result.firstComeCost ?? 0), lowerBound: 0 }),
    proof(view),
  ]);
}

/** @throws InputError if no call is of that line. */
export function lineReportHtml(schedule: Schedule, result: ScheduleResult, line: string): string {
  const view = lineView(schedule, result, line);
  return pageOf(line, [answerHeader(view, line), chart(view), changes(view), berths(view)]);
}

/** The content of `chart.svg`. */
export function chartSvg(schedule: Schedule, result: ScheduleResult, title: string): string {
  const view = viewOf(schedule, result);
  return chartPicture(view, `Berth plan for ${title}`, [
    datelineOf(view),
    chartNote(schedule),
    unmodelledSentence(view),
  ]);
}
