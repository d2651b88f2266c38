// A conflict in a planner's words: what cannot be done, and then each rule that has a part in it.
import { exactProduct } from '../../../problem/decimal.ts';
import type { InputFault } from '../../../problem/errors.ts';
import type { Lock } from '../../../problem/options.ts';
import { type Minutes, timeText } from '../../../problem/schedule/clock.ts';
import type { CallRule } from '../../../problem/schedule/rules.ts';
import type { Call, Schedule } from '../../../problem/schedule/schedule.ts';
import { stepLosesRoom } from '../../../problem/schedule/step.ts';
import { isTerminal } from '../../../problem/schedule/terminal.ts';
import { modelOf } from '../compile.ts';
import { hoursText, lengthText, quayText, quoted } from './phrases.ts';
import { terminalRulesOf, terminalTroubleOf } from './terminal/words.ts';
import { windowsOf } from './windows.ts';

const MOST_NAMES = 12;
const MOST_RULES = 30;

const stretchText = (schedule: Schedule, from: number, to: number): string =>
  `from ${lengthText(schedule, from)} to ${lengthText(schedule, to)}`;

function namesText(calls: readonly Call[]): string {
  const names = calls.slice(0, MOST_NAMES).map(quoted);
  if (calls.length > MOST_NAMES) names.push(`${calls.length - MOST_NAMES} more`);
  return names.length === 1
    ? `vessel ${names[0]}`
    : `vessels ${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
}

export function troubleOf(schedule: Schedule): string {
  if (isTerminal(schedule)) return terminalTroubleOf(schedule);
  const { calls, clock, quayLength, positionStep, flows } = schedule;
  const model = modelOf(schedule);
  const { earliest, latest } = windowsOf(model);
  const firstDeparture = (i: number): Minutes => model.origin + model.tick * earliest[i] + calls[i].stay;
  const quay = lengthText(schedule, quayLength);
  const tooLate = earliest.some((first, i) => first > latest[i]);
  if (calls.length === 1) {
    const [{ length, arrival, berthing = Infinity }] = calls;
    if (model.ranges[0].length === 0) {
      return `with its length of ${lengthText(schedule, length)} it has no place on the quay of ${quay}`;
    }
    if (berthing < arrival) return 'it cannot berth before it arrives';
    if (!tooLate) return 'every place that it may take is closed when it needs it';
    return `it cannot leave before ${timeText(clock, firstDeparture(0))}`;
  }
  if (tooLate) return 'their connections keep one of them at the quay for too long';
  const lastToCome = Math.max(
    ...calls.map(({ berthing, latestDeparture = Infinity, stay }) => berthing ?? latestDeparture - stay),
  );
  const atOnce = calls.every((_, i) => firstDeparture(i) > lastToCome);
  const steps = model.length.reduce((sum, length) => sum + length);
  if (atOnce && steps > model.quay) {
    const need = lengthText(schedule, exactProduct(steps, positionStep));
    return `they must all lie at the quay at ${timeText(clock, lastToCome)}, and need ${need} of its ${quay}`;
  }
  if (atOnce)
    return `they must all lie at the quay at ${timeText(clock, lastToCome)}, and the places open to them overlap`;
  if (calls.every((_, i) => flows.some(({ to }) => to === i))) {
    return `their connections make them leave together, and the quay of ${quay} has no room for that`;
  }
  return `no order of berthing serves them all in time on the quay of ${quay}`;
}

function callRules(schedule: Schedule, call: Call): InputFault[] {
  const {
    length,
    arrival,
    stay,
    draught,
    departureDraught,
    quay,
    within,
    position,
    berthing,
    latestDeparture,
  } = call;
  const at = (minutes: Minutes): string => timeText(schedule.clock, minutes);
  const size = lengthText(schedule, length);
  const visit = `it arrives at ${at(arrival)} and takes ${size} of quay for ${(call.moves ?? call.hoursWith ?? call.hoursAt) ? 'at least ' : ''}${hoursText(stay)}`;
  const lock = schedule.locks?.find(({ vessel }) => vessel === call.name)?.lock;
  const byLock = (kind: Lock): string => (lock === kind || lock === 'both' ? ', by its lock' : '');
  return Object.entries({
    draught: draught !== undefined && `its draught is ${draught}`,
    departureDraught: departureDraught !== undefined && `its draught on leaving is ${departureDraught}`,
    quay: quay !== undefined && `it must lie at ${JSON.stringify(quay)}`,
    within: within && `its ${size} must lie in the stretch ${stretchText(schedule, ...within)}`,
    position:
      position !== undefined &&
      `it must lie ${stretchText(schedule, position, position + length)}${byLock('place')}`,
    berthing: berthing !== undefined && `it must berth at ${at(berthing)}${byLock('time')}; ${visit}`,
    latestDeparture: latestDeparture !== undefined && `it must leave by ${at(latestDeparture)}; ${visit}`,
  } satisfies Record<CallRule, unknown>).flatMap(([field, cause]) =>
    cause ? { place: `vessel ${quoted(call)}, ${field.replace(/[A-Z]/g, ' $&').toLowerCase()}`, cause } : [],
  );
}

function rulesOf(schedule: Schedule): InputFault[] {
  const { calls, flows, clock, closures = [], depths = [], changeover, now } = schedule;
  const at = (minutes: Minutes): string => timeText(clock, minutes);
  return [
    ...calls.flatMap((call) => callRules(schedule, call)),
    ...terminalRulesOf(schedule),
    ...flows.map(({ from, to }) => ({
      place: `flow from ${quoted(calls[from])} to ${quoted(calls[to])}, connect`,
      cause: `${quoted(calls[to])} must not leave before ${quoted(calls[from])}, which arrives at ${at(calls[from].arrival)} and stays ${hoursText(calls[from].stay)}`,
    })),
    ...depths.map(({ quay, from, to, depth }) => ({
      place: 'depths',
      cause: `the depth is ${depth} ${stretchText(schedule, from, to)}${quay === undefined ? '' : ` of ${quayText(quay)}`}`,
    })),
    ...closures.map(({ quay, from, to, since, until }) => ({
      place: 'closures',
      cause: `${quayText(quay)} is closed ${stretchText(schedule, from, to)} between ${at(since)} and ${at(until)}`,
    })),
    ...(changeover
      ? [
          {
            place: 'changeover',
            cause: `a place stays empty for ${hoursText(changeover)} between two vessels`,
          },
        ]
      : []),
    ...(now === undefined
      ? []
      : [{ place: 'now', cause: `no vessel berths before ${at(now)}, unless its berthing is fixed` }]),
    ...(stepLosesRoom(schedule)
      ? [
          {
            place: 'positionStep',
            cause: `vessels start only in steps of ${lengthText(schedule, schedule.positionStep)}; a finer step may leave room`,
          },
        ]
      : []),
  ];
}

/** `conflict` holds only the vessels and rules that play a part. */
export function faultsOf(conflict: Schedule): InputFault[] {
  const rules = rulesOf(conflict);
  const advice =
    ['', ' Relax the rule that follows.'][rules.length] ?? ' Relax one of the rules that follow.';
  const rest = {
    place: 'rules',
    cause: `${rules.length - MOST_RULES} more of these vessels' rules play a part`,
  };
  return [
    { place: namesText(conflict.calls), cause: `no plan keeps the rules: ${troubleOf(conflict)}.${advice}` },
    ...rules.slice(0, MOST_RULES),
    ...(rules.length > MOST_RULES ? [rest] : []),
  ];
}
