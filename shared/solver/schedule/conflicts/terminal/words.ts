// What a conflict says of quays, cranes and tides.
import type { InputFault } from '../../../../problem/errors.ts';
import { type Minutes, timeText } from '../../../../problem/schedule/clock.ts';
import type { Call, Quay, Schedule } from '../../../../problem/schedule/schedule.ts';
import { modesOf, quaysOf } from '../../../../problem/schedule/terminal.ts';
import { departureOf, tideWindowsOf } from '../../../../problem/schedule/tides.ts';
import { modelOf } from '../../compile.ts';
import { hoursText, lengthText, quayText, quoted } from '../phrases.ts';

/** So many of the tides that a vessel could take are listed. */
const MOST_TIDES = 3;

const cranesText = (count: number): string => `${count} crane${count === 1 ? '' : 's'}`;

function troubleAlone(schedule: Schedule, call: Call): string {
  const { now = -Infinity, craneOutages = [], closures = [], clock } = schedule;
  const { length, arrival, berthing, cranes, latestDeparture = Infinity } = call;
  const { ranges, stay, tick } = modelOf(schedule);
  const ready = Math.max(arrival, berthing ?? now);
  const wayIn = tideWindowsOf(call, schedule, 'arrival')?.find(({ until }) => ready <= until);
  const first = Math.max(ready, wayIn?.since ?? ready);
  const done = first + tick * stay[0];
  const leaves = departureOf(call, schedule, done);
  const hasTide = (movement: 'arrival' | 'departure', from: Minutes): boolean =>
    tideWindowsOf(call, schedule, movement)?.some(({ until }) => from <= until) ?? true;
  if (ranges[0].length === 0) {
    const needs = `with its length of ${lengthText(schedule, length)}${cranes ? ` and ${cranesText(cranes[0])}` : ''}`;
    return `${needs} it has no place on any quay that it may lie at`;
  }
  if (berthing !== undefined && berthing < arrival) return 'it cannot berth before it arrives';
  if (!hasTide('arrival', ready)) return `no tide from ${timeText(clock, ready)} on lets it in`;
  if (first > (berthing ?? Infinity)) return `the tide lets it in only at ${timeText(clock, first)}`;
  if (!hasTide('departure', done)) return `no tide from ${timeText(clock, done)} on lets it out`;
  if (leaves > latestDeparture) return `it cannot leave before ${timeText(clock, leaves)}`;
  const lacks = [closures.length > 0 && 'closed', craneOutages.length > 0 && 'short of cranes'].filter(
    Boolean,
  );
  return `every place that it may take is ${lacks.join(' or ')} when it needs it`;
}

export function terminalTroubleOf(schedule: Schedule): string {
  const { calls, flows } = schedule;
  if (calls.length === 1) return troubleAlone(schedule, calls[0]);
  const isTidal = (call: Call): unknown =>
    tideWindowsOf(call, schedule, 'arrival') ?? tideWindowsOf(call, schedule, 'departure');
  const means = [
    'room at the quay',
    calls.some(({ cranes }) => cranes) && 'cranes',
    calls.some(isTidal) && 'tides',
  ].filter(Boolean);
  const aim = flows.length > 0 ? 'keeps their times and connections' : 'serves them all in time';
  return `no order of berthing ${aim} with the ${means.join(', ').replace(/, (?=\w+$)/, ' and ')} that they have`;
}

function* callRules(schedule: Schedule, call: Call): Generator<InputFault> {
  const { arrival, cranes, quays = call.hoursAt && Object.keys(call.hoursAt) } = call;
  const at = (minutes: Minutes): string => timeText(schedule.clock, minutes);
  const rule = (field: string, cause: string): InputFault => ({
    place: `vessel ${quoted(call)}, ${field}`,
    cause,
  });
  if (quays && quays.length < quaysOf(schedule).length)
    yield rule('quays', `it may lie only at ${quays.map((name) => quoted({ name })).join(' or ')}`);
  if (cranes) {
    const ways = modesOf(call, schedule).map(
      (mode) => `${hoursText(mode.stay)} with ${cranesText(mode.cranes)}`,
    );
    yield rule(
      'cranes',
      `it takes ${[...new Set(ways)].join(', or ') || `at least ${cranesText(cranes[0])}`}`,
    );
  }
  for (const movement of ['arrival', 'departure'] as const) {
    const windows = tideWindowsOf(call, schedule, movement)?.filter(({ until }) => until >= arrival);
    if (!windows) continue;
    const spans = windows.slice(0, MOST_TIDES).map(({ since, until }) => `from ${at(since)} to ${at(until)}`);
    if (windows.length > MOST_TIDES)
      spans.push(`on later tides up to ${at(windows[windows.length - 1].until)}`);
    const verb = movement === 'arrival' ? 'berth' : 'leave';
    yield rule(
      'tide',
      spans.length > 0
        ? `it arrives at ${at(arrival)}, and can ${verb} only ${spans.join(', or ')}`
        : `no tide that is given lets it ${verb}`,
    );
  }
}

export function* terminalRulesOf(schedule: Schedule): Generator<InputFault> {
  const { calls, clock, craneOutages = [], fixedCranes } = schedule;
  for (const call of calls) yield* callRules(schedule, call);
  const isOpen = ({ name = '' }: Quay): boolean =>
    calls.some(
      ({ quay = name, quays, hoursAt }) =>
        quay === name && quays?.includes(name) !== false && (!hoursAt || Object.hasOwn(hoursAt, name)),
    );
  const hasCranes = calls.some(({ cranes }) => cranes);
  // One vessel that has a place and takes no cranes fails for its times, whatever the quays are like.
  const matter = calls.length > 1 || hasCranes || modesOf(calls[0], schedule).length === 0;
  for (const { name, length, cranes = 0, oneAtATime } of matter ? quaysOf(schedule).filter(isOpen) : []) {
    const has = hasCranes ? ` and has ${cranesText(cranes)}` : '';
    const size = oneAtATime
      ? `takes one vessel of up to ${lengthText(schedule, length)} at a time`
      : `is ${lengthText(schedule, length)} long`;
    if (name !== undefined || has)
      yield { place: name === undefined ? 'cranes' : 'quays', cause: `${quayText(name)} ${size}${has}` };
  }
  for (const { quay, cranes, since, until } of craneOutages) {
    const during = `between ${timeText(clock, since)} and ${timeText(clock, until)}`;
    yield {
      place: 'craneOutages',
      cause: `${quayText(quay)} has ${cranesText(cranes)} out of use ${during}`,
    };
  }
  if (fixedCranes)
    yield {
      place: 'fixedCranes',
      cause: 'each vessel keeps its own cranes, and cranes cannot pass each other',
    };
}
