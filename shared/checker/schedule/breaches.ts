// Every way in which a plan can be impossible or break a rule, straight from the definitions.
import type { Breach } from '../../problem/schedule/result.ts';
import type { Placement, Schedule, Stretch } from '../../problem/schedule/schedule.ts';
import { ascending, nearest, ratio, type Scale, scaleFor } from './exact.ts';
import { quayText, terminalBreaches } from './terminal/breaches.ts';
import { quaysOf } from './terminal/service.ts';
import { type Visit, visitsOf } from './visits.ts';

/** A plan with all its vessels on one spot would otherwise have millions of sentences. */
const MOST_CLASHES_EACH = 10;

/** A call where the plan puts it. Its ends are exact, on the scale of all lengths. */
interface Box extends Visit {
  readonly name: string;
  readonly start: bigint;
  readonly end: bigint;
}

interface Context {
  readonly schedule: Schedule;
  readonly whole: Scale['whole'];
  time(minutes: number): string;
  /** "from 100 to 250 m". */
  span(start: bigint, end: bigint): string;
}

function duration(minutes: number): string {
  const hours = Math.floor(minutes / 60);
  const rest = minutes % 60;
  return [hours > 0 && `${hours} h`, (rest > 0 || hours === 0) && `${rest} min`].filter(Boolean).join(' ');
}

function breach(rule: Breach['rule'], boxes: readonly Box[], message: string): Breach {
  return { rule, vessels: boxes.map(({ call }) => call.name), message };
}

function* placeBreaches({ schedule, whole, span, time }: Context, box: Box): Generator<Breach> {
  const { call, name, quay, start, end } = box;
  const draught = Math.max(call.draught ?? -Infinity, call.departureDraught ?? -Infinity);
  const lies = (rule: Breach['rule'], fault: string): Breach =>
    breach(rule, [box], `${name} lies ${span(start, end)}, but ${fault}`);
  const leaves = (from: number, to: number): boolean => start < whole(from) || end > whole(to);
  const touches = ({ quay: on, from, to }: Stretch): boolean =>
    on === quay.name && start < whole(to) && whole(from) < end;
  const stretch = ({ from, to }: Stretch): string => span(whole(from), whole(to));

  if (leaves(0, quay.length)) {
    yield lies('quay', `${quayText(quay)} runs ${stretch({ from: 0, to: quay.length })}`);
  }
  if (call.within && leaves(...call.within)) {
    yield lies('within', `must keep to the stretch ${stretch({ from: call.within[0], to: call.within[1] })}`);
  }
  if (call.position !== undefined && start !== whole(call.position)) {
    yield lies('position', `its place is fixed to start at ${call.position}`);
  }
  for (const shallow of schedule.depths ?? []) {
    if (draught <= shallow.depth || !touches(shallow)) continue;
    yield lies('depths', `it draws ${draught} and the depth ${stretch(shallow)} is ${shallow.depth}`);
  }
  for (const closure of schedule.closures ?? []) {
    const { since, until } = closure;
    if (box.departure <= since || until <= box.berthing || !touches(closure)) continue;
    yield lies(
      'closures',
      `${quayText(quay)} ${stretch(closure)} is closed from ${time(since)} until ${time(until)}`,
    );
  }
}

function* timeBreaches({ schedule: { now }, time }: Context, box: Box): Generator<Breach> {
  const { call, name, berthing, departure } = box;
  const berths = (rule: Breach['rule'], fault: string): Breach =>
    breach(rule, [box], `${name} berths at ${time(berthing)}, but ${fault}`);

  if (berthing < call.arrival) yield berths('arrival', `arrives only at ${time(call.arrival)}`);
  if (call.berthing !== undefined && berthing !== call.berthing) {
    yield berths('berthing', `its berthing is fixed at ${time(call.berthing)}`);
  }
  if (call.berthing === undefined && now !== undefined && berthing < now) {
    yield berths('now', `it is already ${time(now)}`);
  }
  if (call.latestDeparture !== undefined && departure > call.latestDeparture) {
    const fault = `must be gone by ${time(call.latestDeparture)}`;
    yield breach('latestDeparture', [box], `${name} leaves at ${time(departure)}, but ${fault}`);
  }
}

/** `second` berths no earlier than `first`, on a part of its place and before that is free. */
function clash({ schedule, span, time }: Context, first: Box, second: Box): Breach {
  const [, from, to] = [first.start, first.end, second.start, second.end].sort(ascending);
  const shared = `${quayText(first.quay)}${first.quay.oneAtATime ? ' (one vessel at a time)' : ` ${span(from, to)}`}`;
  const pause = second.berthing - first.departure;
  if (pause < 0) {
    const during = `${time(second.berthing)} and ${time(Math.min(first.departure, second.departure))}`;
    const message = `${first.name} and ${second.name} both take ${shared} between ${during}`;
    return breach('overlap', [first, second], message);
  }
  const takes = `${second.name} berths ${duration(pause)} after ${first.name} leaves ${shared}`;
  const message = `${takes}, but the changeover takes ${duration(schedule.changeover ?? 0)}`;
  return breach('changeover', [first, second], message);
}

function* clashes(context: Context, boxes: readonly Box[]): Generator<Breach> {
  const { changeover = 0 } = context.schedule;
  let moored: Box[] = [];
  for (const box of boxes.toSorted((a, b) => a.berthing - b.berthing)) {
    moored = moored.filter(({ departure }) => departure + changeover > box.berthing);
    const inTheWay = moored.filter(
      ({ quay, start, end }) =>
        quay.name === box.quay.name && (quay.oneAtATime || (start < box.end && box.start < end)),
    );
    for (const other of inTheWay.slice(0, MOST_CLASHES_EACH)) yield clash(context, other, box);
    moored.push(box);
  }
}

function* missedConnections({ schedule, time }: Context, boxes: readonly Box[]): Generator<Breach> {
  for (const { from, to, connect } of schedule.flows) {
    const giver = boxes[from];
    const receiver = boxes[to];
    if (!connect || receiver.departure >= giver.departure) continue;
    const fault = `must wait for the containers of ${giver.name}, which leaves at ${time(giver.departure)}`;
    const message = `${receiver.name} leaves at ${time(receiver.departure)}, but ${fault}`;
    yield breach('connect', [giver, receiver], message);
  }
}

/** What is wrong with a plan, which has a finite placement for each call. It need not keep to the position grid. */
export function breachesOf(
  schedule: Schedule,
  placements: readonly Placement[],
  timeText: (minutes: number) => string,
): Breach[] {
  const { calls, depths = [], closures = [], lengthUnit } = schedule;
  const { one, whole } = scaleFor([
    ...quaysOf(schedule).map(({ length }) => length),
    ...placements.map(({ start }) => start),
    ...calls.flatMap(({ length, position = 0, within = [] }) => [length, position, ...within]),
    ...[...depths, ...closures].flatMap(({ from, to }) => [from, to]),
  ]);
  const point = (value: bigint): number => nearest(ratio(value, one));
  const context: Context = {
    schedule,
    whole,
    time: timeText,
    span: (start, end) => `from ${point(start)} to ${point(end)}${lengthUnit ? ` ${lengthUnit}` : ''}`,
  };
  const boxes = visitsOf(schedule, placements).map((visit): Box => {
    const start = whole(visit.place.start);
    return { ...visit, name: JSON.stringify(visit.call.name), start, end: start + whole(visit.call.length) };
  });
  return [
    ...clashes(context, boxes),
    ...boxes.flatMap((box) => [...placeBreaches(context, box), ...timeBreaches(context, box)]),
    ...missedConnections(context, boxes),
    ...terminalBreaches(schedule, boxes, timeText),
  ];
}
