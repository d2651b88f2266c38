import { exactProduct, exactSum } from '../../problem/decimal.ts';
import type { Call } from '../../problem/schedule/schedule.ts';
import { quoted } from '../findings.ts';
import { placesOf } from './call-places.ts';
import { fixedStayOf, startOf, timesOf } from './call-times.ts';
import { hasOpenStay, shortestStay, withMovesLeft, withWorkAhead, workOf } from './call-work.ts';
import { SCHEDULE_LIMITS } from './limits.ts';
import { periodOf } from './quay-rules.ts';
import type { Reading } from './reading.ts';
import { defined, type WrittenCall } from './written.ts';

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
export function callOf(written: WrittenCall, number: number, reading: Reading): Call {
  const name = written.name ?? String(number);
  const length = lengthOf(written, name, reading);
  const times = timesOf(written, reading);
  const { arrival, berthing } = startOf(written, name, times, reading);
  const call = withWorkAhead(written, name, reading);
  const isOpen = hasOpenStay(call);
  const stated = defined<Call>({
    name,
    length,
    arrival,
    stay: isOpen ? Number.NaN : fixedStayOf(call, name, times, berthing ?? arrival, reading),
    priority: priorityOf(call, reading),
    draught: call.draught,
    ...placesOf(call, name, length, reading),
    berthing,
    latestDeparture: times.latestDeparture,
    plannedBerthing: times.plannedBerthing,
    ...workOf(call, name, length, reading),
    tidal: call.tidal,
    departureDraught: call.departureDraught,
    due: times.due ?? (hasOpenStay(written) || isOpen ? times.departure : undefined),
    window: windowOf(call, reading),
    line: call.line || undefined,
    actualBerthing: times.actualBerthing,
    actualDeparture: times.actualDeparture,
    otherColumns: call.otherColumns,
  });
  const worked = withMovesLeft(stated, call, reading);
  return { ...worked, stay: shortestStay(worked, call, reading) };
}
