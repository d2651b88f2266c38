import { exactProduct, exactSum } from '../../problem/decimal.ts';
import { type Minutes, timeText } from '../../problem/schedule/clock.ts';
import type { Call } from '../../problem/schedule/schedule.ts';
import { type Findings, quoted } from '../findings.ts';
import type { CallDocument } from './contract.ts';
import { CALL_TIMES, type TimeField } from './fields.ts';
import { DAY, SCHEDULE_LIMITS } from './limits.ts';
import type { Rounder } from './measures.ts';
import type { Calendar } from './time/calendar.ts';
import { defined, type Placed } from './written.ts';

type WrittenCall = Placed<CallDocument>;

/** What every part of a schedule is read with. */
export interface Quay {
  readonly quayLength: number;
  readonly sectionLength: number;
  readonly clearance: number;
  readonly calendar: Calendar;
  readonly round: Rounder;
  readonly roundMinutes: Rounder;
  /** A length with its unit, for a message. */
  lengthText(length: number): string;
  readonly findings: Findings;
}

/** The times of a call that need no check against its arrival. */
const OTHER_TIMES = CALL_TIMES.filter((field) => !['arrival', 'departure', 'berthing'].includes(field));

/** Hours shown with one decimal are this far from the stay that they stand for. */
const SHOWN_HOURS_SLACK = 3;
/** And days shown with two. */
const SHOWN_DAYS_SLACK = 0.005;

/** A spreadsheet gives the difference of two dates in days. */
const standsFor = (figure: number, stay: Minutes): boolean =>
  Math.abs(60 * figure - stay) <= SHOWN_HOURS_SLACK || Math.abs(figure - stay / DAY) <= SHOWN_DAYS_SLACK;

function lengthOf(call: WrittenCall, name: string, quay: Quay): number {
  const { length, sections } = call;
  const { findings, lengthText, clearance } = quay;
  if ((length === undefined) === (sections === undefined)) {
    findings.fault(
      call.place(),
      length ? 'has both "length" and "sections"; keep one' : 'the length is missing',
    );
    return Number.NaN;
  }
  const place = (): string => call.place(length === undefined ? 'sections' : 'length');
  const hull = quay.round(length ?? exactProduct(sections as number, quay.sectionLength), place);
  const taken = exactSum([hull, clearance]);
  if (hull <= 0) findings.fault(place(), 'a length must be at least 0.001');
  if (taken > quay.quayLength) {
    const needs = `${lengthText(taken)}${clearance > 0 ? ' with the clearance' : ''}`;
    findings.fault(
      place(),
      `${quoted(name)} is longer than the quay: it takes ${needs}, and the quay has ${lengthText(quay.quayLength)}`,
    );
  }
  return taken;
}

function stayOf(call: WrittenCall, name: string, arrival: Minutes, quay: Quay): Minutes {
  const { hours, departure } = call;
  const { findings, calendar } = quay;
  const place = (): string => call.place(departure === undefined ? 'hours' : 'departure');
  if (departure === undefined && hours === undefined) {
    findings.fault(place(), `the stay of ${quoted(name)} is missing; give its hours or its departure`);
    return Number.NaN;
  }
  const stay =
    departure === undefined
      ? quay.roundMinutes(60 * (hours as number), place)
      : calendar.read(departure, place) - arrival;
  const hoursText = `${Number((stay / 60).toFixed(2))} hours`;
  if (stay <= 0 && departure !== undefined) {
    const [leaves, comes] = [arrival + stay, arrival].map((time) => timeText(calendar.clock, time));
    findings.fault(
      place(),
      `the departure of ${quoted(name)} (${leaves}) is ${stay < 0 ? 'before' : 'no later than'} its arrival (${comes})`,
    );
  } else if (stay <= 0) findings.fault(place(), 'a stay must be at least a minute');
  else if (stay > SCHEDULE_LIMITS.stayDays * DAY) {
    findings.fault(
      place(),
      `${quoted(name)} stays ${hoursText}, more than the limit of ${SCHEDULE_LIMITS.stayDays} days${typeof departure === 'string' ? '; check the month and year of both its dates' : ''}`,
    );
  } else if (hours !== undefined && !standsFor(hours, stay)) {
    findings.fault(
      place(),
      `is ${hoursText} after the arrival, but the stay is also given as ${hours} hours; keep one`,
    );
  }
  return stay;
}

function priorityOf(call: WrittenCall, { round, findings }: Quay): number {
  const place = (): string => call.place('priority');
  const priority = round(call.priority ?? 1, place);
  if (priority <= 0 || priority > SCHEDULE_LIMITS.priority) {
    findings.fault(
      place(),
      `a priority is from 0.001 to ${SCHEDULE_LIMITS.priority}, found ${call.priority}`,
    );
  }
  return priority;
}

function placesOf(
  call: WrittenCall,
  name: string,
  length: number,
  quay: Quay,
): Pick<Call, 'within' | 'position' | 'planned'> {
  const { findings, quayLength, lengthText, round } = quay;
  const [position, planned] = (['position', 'planned'] as const).map((field) => {
    const point = call[field];
    return point === undefined ? undefined : round(point, () => call.place(field));
  });
  const quayEnd = `the quay's end at ${lengthText(quayLength)}`;
  if (position !== undefined && length <= quayLength && exactSum([position, length]) > quayLength) {
    findings.fault(call.place('position'), `at this position ${quoted(name)} would reach past ${quayEnd}`);
  }
  if (planned !== undefined && planned > quayLength)
    findings.fault(call.place('planned'), `lies past ${quayEnd}`);
  if (call.within === undefined) return { position, planned };
  const [from, to] = call.within.map((point) => round(point, () => call.place('within')));
  if (from >= to)
    findings.fault(call.place('within'), `a range must end after its start, found ${from} to ${to}`);
  else if (from >= quayLength) findings.fault(call.place('within'), `the range lies past ${quayEnd}`);
  return { within: [from, Math.min(to, quayLength)], position, planned };
}

/** One call, checked by itself. Its name may not be unique yet. */
export function callOf(call: WrittenCall, index: number, quay: Quay): Call {
  const name = call.name ?? String(index + 1);
  const timeAt = (field: TimeField): Minutes | undefined => {
    const time = call[field];
    return time === undefined ? undefined : quay.calendar.read(time, () => call.place(field));
  };
  const length = lengthOf(call, name, quay);
  const arrival = timeAt('arrival') as Minutes;
  const berthing = timeAt('berthing');
  if (berthing !== undefined && berthing < arrival) {
    const [berths, comes] = [berthing, arrival].map((time) => timeText(quay.calendar.clock, time));
    quay.findings.fault(
      call.place('berthing'),
      `the berthing of ${quoted(name)} (${berths}) is before its arrival (${comes})`,
    );
  }
  return defined({
    name,
    length,
    arrival,
    stay: stayOf(call, name, arrival, quay),
    priority: priorityOf(call, quay),
    draught: call.draught,
    ...placesOf(call, name, length, quay),
    berthing,
    ...Object.fromEntries(OTHER_TIMES.map((field) => [field, timeAt(field)])),
  });
}
