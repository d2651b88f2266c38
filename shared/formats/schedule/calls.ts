import { exactProduct, exactSum } from '../../problem/decimal.ts';
import { type Minutes, timeText } from '../../problem/schedule/clock.ts';
import type { Call } from '../../problem/schedule/schedule.ts';
import { hasCranes } from '../../problem/schedule/terminal.ts';
import { quoted } from '../findings.ts';
import { placesOf } from './call-places.ts';
import { hasOpenStay, shortestStay, workOf } from './call-work.ts';
import { CALL_TIMES, type TimeField } from './fields.ts';
import { DAY, SCHEDULE_LIMITS } from './limits.ts';
import { periodOf } from './quay-rules.ts';
import type { Reading } from './reading.ts';
import { defined, type WrittenCall } from './written.ts';

/** The times of a call that need no check against its arrival. */
const OTHER_TIMES = CALL_TIMES.filter((field) => !/^(arrival|departure|berthing|due|actual)/.test(field));

/** Hours shown with one decimal are this far from the stay that they stand for. */
const SHOWN_HOURS_SLACK = 3;
/** And days shown with two. */
const SHOWN_DAYS_SLACK = 0.005;

/** A spreadsheet gives the difference of two dates in days. */
const standsFor = (figure: number, stay: Minutes): boolean =>
  Math.abs(60 * figure - stay) <= SHOWN_HOURS_SLACK || Math.abs(figure - stay / DAY) <= SHOWN_DAYS_SLACK;

function lengthOf(call: WrittenCall, name: string, reading: Reading): number {
  const { length, sections } = call;
  const { findings, lengthText, clearance } = reading;
  if ((length === undefined) === (sections === undefined)) {
    findings.fault(
      call.place(),
      length ? 'has both "length" and "sections"; keep one' : 'the length is missing',
    );
    return Number.NaN;
  }
  const place = (): string => call.place(length === undefined ? 'sections' : 'length');
  const hull = reading.round(length ?? exactProduct(sections as number, reading.sectionLength), place);
  const taken = exactSum([hull, clearance]);
  if (hull <= 0) findings.fault(place(), 'a length must be at least 0.001');
  const longest = Math.max(...reading.quays.map((quay) => quay.length));
  if (taken > longest) {
    const [all, one] = reading.quays.length > 1 ? ['every quay', 'the longest'] : ['the quay', 'the quay'];
    const needs = `${lengthText(taken)}${clearance > 0 ? ' with the clearance' : ''}`;
    findings.fault(
      place(),
      `${quoted(name)} is longer than ${all}: it takes ${needs}, and ${one} has ${lengthText(longest)}`,
    );
  }
  return taken;
}

function stayOf(call: WrittenCall, name: string, arrival: Minutes, reading: Reading): Minutes {
  const { hours, departure } = call;
  const { findings, calendar } = reading;
  const place = (): string => call.place(departure === undefined ? 'hours' : 'departure');
  if (departure === undefined && hours === undefined) {
    const moves = hasCranes(reading) ? 'its moves, ' : '';
    findings.fault(
      place(),
      `the stay of ${quoted(name)} is missing; give ${moves}its hours or its departure`,
    );
    return Number.NaN;
  }
  const stay =
    departure === undefined
      ? reading.roundMinutes(60 * (hours as number), place)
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

function priorityOf(call: WrittenCall, { round, findings }: Reading): number {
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

function windowOf({ window, place }: WrittenCall, reading: Reading): Call['window'] {
  if (!window) return undefined;
  const written = { since: window.from, until: window.until, place: () => place('window') };
  const { since, until } = periodOf(written, 'a window', reading);
  return { from: since, until };
}

/** One call, checked by itself. Its name may not be unique yet. */
export function callOf(call: WrittenCall, index: number, reading: Reading): Call {
  const name = call.name ?? String(index + 1);
  const timeAt = (field: TimeField): Minutes | undefined => {
    const time = call[field];
    return time === undefined ? undefined : reading.calendar.read(time, () => call.place(field));
  };
  const length = lengthOf(call, name, reading);
  const arrival = timeAt('arrival') as Minutes;
  const berthing = timeAt('berthing');
  if (berthing !== undefined && berthing < arrival) {
    const [berths, comes] = [berthing, arrival].map((time) => timeText(reading.calendar.clock, time));
    reading.findings.fault(
      call.place('berthing'),
      `the berthing of ${quoted(name)} (${berths}) is before its arrival (${comes})`,
    );
  }
  const isOpen = hasOpenStay(call);
  const stated = defined<Call>({
    name,
    length,
    arrival,
    stay: isOpen ? Number.NaN : stayOf(call, name, arrival, reading),
    priority: priorityOf(call, reading),
    draught: call.draught,
    ...placesOf(call, name, length, reading),
    berthing,
    ...Object.fromEntries(OTHER_TIMES.map((field) => [field, timeAt(field)])),
    ...workOf(call, name, length, reading),
    tidal: call.tidal,
    departureDraught: call.departureDraught,
    due: timeAt(isOpen && call.due === undefined ? 'departure' : 'due'),
    window: windowOf(call, reading),
    line: call.line || undefined,
  });
  return { ...stated, stay: shortestStay(stated, call, reading) };
}
