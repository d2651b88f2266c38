// How full the quays are, how busy their cranes, and how long the queue.
import type { Minutes } from '../../problem/schedule/clock.ts';
import { timeText } from '../../problem/schedule/clock.ts';
import type { Quay } from '../../problem/schedule/schedule.ts';
import { hasCranes, quayNamed, quaysOf } from '../../problem/schedule/terminal.ts';
import { type Content, type Html, html } from '../html.ts';
import { counted, percentText } from '../numbers.ts';
import { section } from '../sections.ts';
import { legendEntry, rounded, stretched } from '../svg.ts';
import { named, table } from '../table.ts';
import { dayLabel, daysOf, timeAt } from './days.ts';
import { cranesAtWork, cranesOut, type FullView, periodOf, sumOf, type Visit } from './visits.ts';
import { durationText, totalWait } from './words.ts';

const TOP = 8;
const BOTTOM = 118;
const QUEUE_HEIGHT = 44;
const MOST_LABELS = 10;
/** With more, the steps are too narrow to see, and each day shows its mean. */
const MOST_STEPS = 600;

/** What holds from `time` until the next step. */
interface Step {
  readonly time: Minutes;
  /** The share of the quay that is taken. */
  readonly taken: number;
  readonly queue: number;
}

/** A vessel takes all of a separate berth. */
const takenBy = ({ from, to }: Visit, quay: Quay): number => (quay.oneAtATime ? quay.length : to - from);

function stepsOf({ visits, schedule }: FullView): Step[] {
  const whole = sumOf(quaysOf(schedule), ({ length }) => length);
  const events = visits.flatMap((visit) => {
    const length = takenBy(visit, quayNamed(schedule, visit.quay));
    return [
      { time: visit.berthing - visit.wait, length: 0, queue: 1 },
      { time: visit.berthing, length, queue: -1 },
      { time: visit.departure, length: -length, queue: 0 },
    ];
  });
  const steps = new Map<Minutes, Step>();
  let length = 0;
  let queue = 0;
  for (const event of events.sort((a, b) => a.time - b.time)) {
    length += event.length;
    queue += event.queue;
    steps.set(event.time, { time: event.time, taken: length / whole, queue });
  }
  return [...steps.values()];
}

function meanOf(steps: readonly Step[], since: Minutes, until: Minutes): Step {
  let taken = 0;
  let queue = 0;
  for (let i = 1; i < steps.length; i++) {
    const share = (Math.min(until, steps[i].time) - Math.max(since, steps[i - 1].time)) / (until - since);
    if (share <= 0) continue;
    taken += share * steps[i - 1].taken;
    queue += share * steps[i - 1].queue;
  }
  return { time: since, taken, queue };
}

function figure({ visits, schedule: { clock } }: FullView, exact: readonly Step[]): Html {
  const [first, last] = daysOf(clock, periodOf(visits));
  const since = timeAt(clock, first);
  const until = timeAt(clock, last + 1);
  const every = (stride: number): number[] =>
    Array.from({ length: Math.ceil((last + 1 - first) / stride) }, (_, index) => first + index * stride);
  const x = (time: Minutes): number => rounded((100 * (time - since)) / (until - since));
  const stride = Math.ceil((last + 1 - first) / MOST_STEPS);
  const isExact = exact.length <= MOST_STEPS;
  const steps = isExact
    ? exact
    : every(stride).map((day) => meanOf(exact, timeAt(clock, day), timeAt(clock, day + stride)));
  const longest = Math.ceil(Math.max(...steps.map(({ queue }) => queue)));
  const floor = BOTTOM + (longest > 0 ? QUEUE_HEIGHT : 0);
  const outline = (kind: string, y: (step: Step) => number): Html =>
    html`<path class="${kind}" d="M0 ${BOTTOM}${steps.map((step) => `H${x(step.time)}V${rounded(y(step))}`)}H100V${BOTTOM}Z"/>`;
  const level = (y: number, text: string): Html => html`<line class="grid" x2="100%" y1="${y}" y2="${y}"/>
<text class="mark" x="-6" y="${y + 4}" text-anchor="end">${text}</text>`;
  const days = every(Math.ceil((last + 1 - first) / MOST_LABELS)).map((day, index) => {
    const at = x(timeAt(clock, day));
    const text = html`<text class="mark${index % 2 === 1 && ' minor'}" x="${at}%" dx="3" y="${floor + 15}">${dayLabel(clock, day)[1]}</text>`;
    return html`<line class="grid" x1="${at}%" x2="${at}%" y1="${TOP}" y2="${floor + 18}"/>${at < 92 && text}`;
  });
  return html`<div style="padding-left:40px"><svg height="${floor + 22}" role="img" aria-label="The share of the quay in use, and the vessels waiting">
${[level(TOP, '100%'), level((TOP + BOTTOM) / 2, '50%'), level(BOTTOM, '0'), longest > 0 && level(floor, String(longest)), days]}
${stretched(floor, [
  outline('taken', ({ taken }) => BOTTOM - (BOTTOM - TOP) * taken),
  longest > 0 && outline('queue', ({ queue }) => BOTTOM + (QUEUE_HEIGHT * queue) / longest),
])}</svg></div>
<ul class="legend">${legendEntry('taken', 10, `above the line: quay in use${isExact ? '' : ', as a mean by day'}`)}
${longest > 0 && legendEntry('queue', 10, 'below it: vessels waiting')}</ul>`;
}

function quayTable({ visits, schedule }: FullView): Content {
  const { since, until } = periodOf(visits);
  const at = ({ name }: Quay): Visit[] => visits.filter(({ quay }) => quay === name);
  const share = (part: number, whole: number): string =>
    percentText(whole > 0 ? part / whole : 0, Math.round);
  const quayUse = (quay: Quay): string =>
    share(
      sumOf(at(quay), (visit) => takenBy(visit, quay) * (visit.departure - visit.berthing)),
      quay.length * (until - since),
    );
  const craneMinutes = (loads: ReturnType<typeof cranesOut>): number =>
    sumOf(
      loads,
      (load) => load.cranes * Math.max(0, Math.min(until, load.until) - Math.max(since, load.since)),
    );
  const craneUse = (quay: Quay): string =>
    share(
      craneMinutes(cranesAtWork(visits, quay.name)),
      (quay.cranes ?? 0) * (until - since) - craneMinutes(cranesOut(schedule, quay)),
    );
  const peak = ({ name, cranes = 0 }: Quay): string =>
    `${Math.max(0, ...cranesAtWork(visits, name).map((load) => load.cranes))} of ${cranes}`;
  const withCranes = hasCranes(schedule);
  return (
    (withCranes || schedule.quays !== undefined) &&
    table(quaysOf(schedule), [
      { heading: 'Quay', twelfths: 6, isText: true, cell: ({ name = 'The quay' }) => named(name) },
      { heading: 'Calls', twelfths: 2, cell: (quay) => at(quay).length },
      { heading: 'Waiting', twelfths: 4, cell: (quay) => durationText(totalWait(at(quay))) },
      { heading: 'In use', twelfths: 4, cell: quayUse },
      withCranes && { heading: 'Crane hours used', twelfths: 4, cell: craneUse },
      withCranes && { heading: 'Most cranes at work', twelfths: 4, cell: peak },
    ])
  );
}

export function occupancySection(view: FullView): Html {
  const steps = stepsOf(view);
  const { since, until } = periodOf(view.visits);
  const peak = steps.reduce((most, step) => (step.taken > most.taken + 1e-9 ? step : most));
  const queue = steps.reduce((most, step) => Math.max(most, step.queue), 0);
  const [mean, most] = [meanOf(steps, since, until), peak].map(({ taken }) => percentText(taken, Math.round));
  const note = `From the first arrival to the last departure, ${mean} of the quay is in use on average. The peak is ${most} (${timeText(view.schedule.clock, peak.time)}).${queue > 0 ? ` At most ${counted(queue, 'vessel')} ${queue === 1 ? 'waits' : 'wait'} at a time.` : ''}`;
  return section('occupancy', 'Occupancy', note, [figure(view, steps), quayTable(view)]);
}

export const OCCUPANCY_STYLE = `
.taken { fill: #6fa8d4; }
.queue { fill: #e8843f; }
.legend .taken { stroke: #6fa8d4; }
.legend .queue { stroke: #e8843f; }`;
