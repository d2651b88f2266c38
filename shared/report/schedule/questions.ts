// The answers to a planner's questions, in words. None ends with a line break.
import type {
  Assessment,
  CallDifference,
  CallHours,
  CallSlack,
  Comparison,
  PlanFigures,
  Sides,
  Slot,
  Slots,
} from '../../problem/schedule/answers.ts';
import { type Clock, minutesOf, type Time, timeText } from '../../problem/schedule/clock.ts';
import type { ScheduleBerth } from '../../problem/schedule/plan.ts';
import type { ScheduleResult } from '../../problem/schedule/result.ts';
import { counted, numberText, shortText } from '../numbers.ts';
import { columnLines, listLines, paragraphs } from '../terminal.ts';
import { costUnit, listText } from '../words.ts';
import { craneText, placeText } from './tables.ts';
import { hoursText, nameText } from './words.ts';

type Setting = Pick<Comparison, 'clock' | 'lengthUnit'>;

const MOST_LISTED = 60;

const when = (clock: Clock, time: Time): string => timeText(clock, minutesOf(time));
const callHoursText = ({ vessel, hours }: CallHours): string => `${nameText(vessel)} by ${hoursText(hours)}`;

function slotText({ clock, lengthUnit }: Setting, slot: Slot): string {
  const { quay, start, end, berthing, departure, cranes, firstCrane } = slot;
  const worked = firstCrane === undefined ? counted(cranes ?? 0, 'crane') : `cranes ${craneText(slot)}`;
  return [
    `${when(clock, berthing)} to ${when(clock, departure)}`,
    placeText({ quay, from: start, to: end }, lengthUnit),
    ...(cranes === undefined ? [] : [worked]),
  ].join(', ');
}

/** What a vessel does that is later than its slack, to follow "it". */
function limitText({ limit, hits }: CallSlack): string {
  if (limit === 'deadline') return 'misses its deadline';
  if (hits === undefined) return limit === 'closure' ? 'meets a closure' : 'meets a crane outage';
  const name = nameText(hits);
  if (limit === 'connection') return `misses its connection to ${name}`;
  return limit === 'cranes' ? `takes cranes from ${name}` : `holds up ${name}`;
}

function slackRow(call: CallSlack): string[] {
  const { vessel, slack, hasBerthed } = call;
  if (slack === null) return [hasBerthed ? 'berthed' : 'any', vessel];
  return [hoursText(slack), `${vessel}, then it ${limitText(call)}`];
}

export function assessmentText({ calls, replay }: Assessment): string {
  const { delay, isAssumed, runs, waiting, spreaders } = replay;
  const source = isAssumed ? ' That is our assumption; give your own figure with --delay.' : '';
  return paragraphs(
    ['Slack is how late a vessel can arrive, at its place and with its cranes, and touch no other call.'],
    columnLines([['Slack', 'Vessel'], ...calls.map(slackRow)]),
    [
      `The plan was replayed ${runs} times, keeping places and order.`,
      `Each call arrived late at random, by ${hoursText(delay)} on average.${source}`,
      `The waiting is ${hoursText(waiting.planned)} as planned, ${hoursText(waiting.median)} at the median, and ${hoursText(waiting.percentile90)} at the 90th percentile.`,
    ],
    spreaders.length === 0
      ? ['No call by itself spreads such delays to others.']
      : listLines(
          'These spread most delay, to all others together and on average:',
          spreaders.map(({ vessel, hours }) => `${vessel}: ${hoursText(hours)}`),
        ),
  );
}

export function slotsText(slots: Slots): string {
  const { clock, lengthUnit, free, earlier } = slots;
  const period = `from ${when(clock, slots.from)} until ${when(clock, slots.until)}`;
  if (!slots.isPossible)
    return `Even with no other vessel there, depths, tides, closures or outages leave no slot ${period}.`;
  const freeLines = free.map((slot) => {
    const leeway =
      slot.latestBerthing === slot.berthing
        ? 'exactly then'
        : `as late as ${when(clock, slot.latestBerthing)}`;
    return `${slotText(slots, slot)}; it can berth ${leeway}`;
  });
  const earlierLines = earlier.flatMap((slot) => [
    slotText(slots, slot),
    `  delays ${listText(slot.delays.map(callHoursText), 5)}, at a cost of ${shortText(slot.cost)} ${costUnit(lengthUnit)}`,
  ]);
  return paragraphs(
    free.length > 0
      ? listLines(`Slots that disturb nobody, ${period}:`, freeLines)
      : [`No slot is free ${period}.`],
    listLines(
      `${free.length > 0 ? 'Earlier slots' : 'Slots'}, if others wait at their places:`,
      earlierLines,
    ),
  );
}

const FIGURES: [name: string, text: (figures: PlanFigures) => string | false][] = [
  ['Calls', ({ calls }) => numberText(calls)],
  ['Waiting', ({ waiting }) => hoursText(waiting)],
  ['Longest wait', ({ longestWait }) => hoursText(longestWait)],
  ['At the quay', ({ alongside }) => hoursText(alongside)],
  ['Berth on window', ({ windows, onWindow }) => windows !== undefined && `${onWindow} of ${windows}`],
  ['Crane-hours', ({ craneHours }) => craneHours !== undefined && shortText(craneHours)],
  ['Most cranes at once', ({ mostCranes }) => mostCranes !== undefined && numberText(mostCranes)],
];

function figureRows({ a, b }: Sides): string[][] {
  return FIGURES.filter(([, text]) => text(a) || text(b)).map(([name, text]) => [
    text(a) || '–',
    text(b) || '–',
    name,
  ]);
}

function differenceLines(setting: Setting, all: readonly CallDifference[], labels: string[]): string[] {
  const side = (berth: ScheduleBerth | undefined, index: number): string =>
    `  ${labels[index]}: ${berth ? slotText(setting, berth) : 'not in the plan'}`;
  const items = all.slice(0, MOST_LISTED).flatMap(({ vessel, a, b }) => [vessel, ...[a, b].map(side)]);
  const rest = all.length > MOST_LISTED ? [`… and ${all.length - MOST_LISTED} more`] : [];
  const heading = `${counted(all.length, 'call')} ${all.length === 1 ? 'differs' : 'differ'}:`;
  return all.length === 0 ? ['No call differs.'] : listLines(heading, [...items, ...rest]);
}

export function comparisonText(comparison: Comparison): string {
  const { a, b, differences, lengthUnit } = comparison;
  const costs = [shortText(a.cost), shortText(b.cost), `Cost, in ${costUnit(lengthUnit)}`];
  return paragraphs(
    columnLines([['A', 'B', 'Plan'], ...figureRows(comparison), costs]),
    differenceLines(comparison, differences, ['A', 'B']),
  );
}

/** The paragraphs that follow the plan without a call. */
export function callCostLines(result: ScheduleResult): string[][] {
  if (!result.without) return [];
  const { vessel, others } = result.without;
  const name = nameText(vessel);
  if (!others) return [[`With ${name}, no plan was found that keeps the rules.`]];
  const { cost, waiting, isProven, differences } = others;
  const waits =
    waiting === 0 ? 'no longer' : `${hoursText(Math.abs(waiting))} ${waiting < 0 ? 'less' : 'longer'}`;
  return [
    differenceLines(result, differences, ['with   ', 'without']),
    columnLines([['With', 'Without', 'The other calls'], ...figureRows(others)]),
    [
      `${name} costs the others ${shortText(cost)} ${costUnit(result.lengthUnit)}, and with it they wait ${waits}.`,
      isProven
        ? 'Both plans are proven optimal.'
        : 'That is an estimate, since not both plans are proven best. Give a --time-limit for a firmer one.',
    ],
  ];
}
