// The containers on the chart: the heaviest flows of each sheet, and the connections that must be made.
import { quaysOf } from '../../../problem/schedule/terminal.ts';
import { along, type FullView, type Visit } from '../visits.ts';
import { containersText } from '../words.ts';
import { besideQuay } from './lanes.ts';
import { line, lineSample, type Mark, type Point } from './shapes.ts';
import type { Sheet } from './sheets.ts';

/** Of each kind, on one sheet. More would hide the vessels. */
const MOST_DRAWN = 8;
const THICKEST = 6;

interface Link {
  readonly containers: number;
  readonly ends: readonly [Point, Point];
}

/** Below the middle of its box, and so clear of its name. */
const anchorOf = (visit: Visit): Point => [
  along(visit, 0.5),
  (visit.berthing + 3 * visit.done) / 4,
  visit.quay,
];

function heaviestFirst(links: Link[]): Link[] {
  return links.filter(({ containers }) => containers > 0).sort((a, b) => b.containers - a.containers);
}

/** Both directions of a pair make one line. */
function pairLinks({ schedule }: FullView, byCall: readonly Visit[]): Link[] {
  const pairs = new Map<number, Link>();
  for (const { from, to, containers } of schedule.flows) {
    const key = Math.min(from, to) * byCall.length + Math.max(from, to);
    const ends = [anchorOf(byCall[from]), anchorOf(byCall[to])] as const;
    pairs.set(key, { containers: containers + (pairs.get(key)?.containers ?? 0), ends });
  }
  return heaviestFirst([...pairs.values()]);
}

function yardLinks({ schedule }: FullView, byCall: readonly Visit[]): Link[] {
  return heaviestFirst(
    schedule.yardFlows.map(({ call, block, containers }) => {
      const anchor = anchorOf(byCall[call]);
      const { at, quay } = besideQuay(quaysOf(schedule), schedule.yard[block].at);
      return { containers, ends: [anchor, [at, anchor[1], quay]] };
    }),
  );
}

export function flowMarks(view: FullView): Mark[] {
  const { calls, flows } = view.schedule;
  const byName = new Map(view.visits.map((visit) => [visit.vessel, visit]));
  const byCall = calls.map(({ name }) => byName.get(name) as Visit);
  const pairs = pairLinks(view, byCall);
  const yard = yardLinks(view, byCall);
  const most = Math.max(pairs[0]?.containers ?? 0, yard[0]?.containers ?? 0);
  const widthOf = ({ containers }: Link): number =>
    Math.max(1.2, Math.round((10 * THICKEST * containers) / most) / 10);
  const isOn = (sheet: Sheet, { ends }: Link): boolean =>
    ends.some(([, time]) => sheet.since <= time && time < sheet.until);
  const markOf = (links: Link[], kind: string, where: string): Mark | false =>
    links.length > 0 && {
      meaning: `${links.length > MOST_DRAWN ? 'heaviest flows' : 'flows'} ${where}, up to ${containersText(links[0].containers)}`,
      toggle: { id: 'show-flows', name: 'Flows', isOn: true },
      sample: lineSample(kind, widthOf(links[0])),
      draw: (sheet) =>
        links
          .filter((link) => isOn(sheet, link))
          .slice(0, MOST_DRAWN)
          .map((link) => line(sheet, kind, ...link.ends, widthOf(link))),
    };

  const leaving = (call: number): Point => [
    along(byCall[call], 0.5),
    byCall[call].departure,
    byCall[call].quay,
  ];
  const connections = flows.filter(({ connect }) => connect);
  const connectionMark: Mark | false = connections.length > 0 && {
    meaning: 'connection that must be made',
    sample: lineSample('connection'),
    draw: (sheet) => connections.map(({ from, to }) => line(sheet, 'connection', leaving(from), leaving(to))),
  };
  return [
    markOf(pairs, 'flow', 'between vessels'),
    markOf(yard, 'flow to-yard', 'with the yard'),
    connectionMark,
  ].filter((mark) => mark !== false);
}
