// When a call arrives and berths, and how long it stays. What has happened beats what was expected.
import { type Minutes, timeText } from '../../problem/schedule/clock.ts';
import type { Call } from '../../problem/schedule/schedule.ts';
import { hasCranes } from '../../problem/schedule/terminal.ts';
import { quoted } from '../findings.ts';
import { CALL_TIMES, type TimeField } from './fields.ts';
import { DAY, SCHEDULE_LIMITS } from './limits.ts';
import type { Reading } from './reading.ts';
import type { WrittenCall } from './written.ts';

export type Times = Partial<Record<TimeField, Minutes>> & { readonly arrival: Minutes };

/** Hours shown with one decimal are this far from the stay that they stand for. */
const SHOWN_HOURS_SLACK = 3;
/** And days shown with two. */
const SHOWN_DAYS_SLACK = 0.005;

/** Beside a departure, a stay may be repeated in hours, minutes or days. */
const standsFor = (figure: number, stay: Minutes): boolean =>
  Math.abs(60 * figure - stay) <= SHOWN_HOURS_SLACK ||
  Math.abs(figure - stay) < 1 ||
  Math.abs(figure - stay / DAY) <= SHOWN_DAYS_SLACK;

const hoursText = (stay: Minutes): string => `${Number((stay / 60).toFixed(2))} hours`;

/** As the list states them. */
export function timesOf(call: WrittenCall, { calendar }: Reading): Times {
  // A list without ETAs has one cell for two fields, and a fault in it is named once.
  const fields = CALL_TIMES.filter((field) => call[field] !== undefined);
  const read = new Map<unknown, Minutes>();
  for (const field of fields) {
    const time = call[field] as WrittenCall['arrival'];
    if (!read.has(time))
      read.set(
        time,
        calendar.read(time, () => call.place(field)),
      );
  }
  return Object.fromEntries(fields.map((field) => [field, read.get(call[field])])) as Times;
}

/** A vessel that has sailed berthed at some time: without an ATB, at the likeliest that the list gives. */
function berthingOfSailed({ hours }: WrittenCall, times: Times, arrival: Minutes, left: Minutes): Minutes {
  const byHours = hours === undefined ? undefined : left - Math.round(60 * hours);
  const isPossible = (time = Number.NaN): boolean => arrival <= time && time < left;
  return [times.berthing, times.expectedBerthing, byHours].find(isPossible) ?? arrival;
}

export function startOf(
  call: WrittenCall,
  name: string,
  times: Times,
  { calendar, findings }: Reading,
): Pick<Call, 'arrival' | 'berthing'> {
  const { actualArrival, actualBerthing, actualDeparture } = times;
  const arrival = actualArrival ?? times.arrival;
  const berthing =
    actualBerthing ??
    (actualDeparture === undefined
      ? times.berthing
      : berthingOfSailed(call, times, arrival, actualDeparture));
  if (berthing === undefined || !(berthing < arrival)) return { arrival, berthing };
  const [berths, comes] = [berthing, arrival].map((time) => timeText(calendar.clock, time));
  const doubt = `the berthing of ${quoted(name)} (${berths}) is before its arrival (${comes})`;
  if (actualBerthing === undefined) findings.fault(call.place('berthing'), doubt);
  else if (actualArrival !== undefined)
    findings.warn(call.place('actualBerthing'), `${doubt}, so it was taken to have arrived then`);
  return { arrival: berthing, berthing };
}

/** The times that an ETD may be counted from, the best first. Hours at anchor are no part of a stay. */
function startsOf(times: Times): Minutes[] {
  const { actualBerthing, berthing, expectedBerthing, arrival, actualArrival } = times;
  return [actualBerthing, berthing, expectedBerthing, arrival, actualArrival].flatMap((time) => time ?? []);
}

/** An ETD that nobody has moved since the vessel fell behind says how long it needs, and not when it leaves. */
function stayUntil(
  departure: Minutes,
  call: WrittenCall,
  name: string,
  times: Times,
  reading: Reading,
): Minutes {
  const { actualBerthing, berthing, expectedBerthing, arrival, actualArrival = arrival } = times;
  const start = startsOf(times).find((time) => time < departure) ?? arrival;
  const isBehind = (actualBerthing ?? berthing ?? expectedBerthing ?? actualArrival) > start;
  if (isBehind && start < departure && call.hours === undefined)
    reading.findings.warn(
      call.place('departure'),
      `${quoted(name)} is late, and still has the ${hoursText(departure - start)} from ${timeText(reading.calendar.clock, start)} to this departure; if the departure allows for the delay, give its ETB or its hours`,
    );
  return departure - start;
}

/** For a call whose stay does not depend on its mode. `start` is its fixed berthing, or else its arrival. */
export function fixedStayOf(
  call: WrittenCall,
  name: string,
  times: Times,
  start: Minutes,
  reading: Reading,
): Minutes {
  const { hours } = call;
  const { departure, actualDeparture } = times;
  const { findings, calendar } = reading;
  const field = (['actualDeparture', 'departure'] as const).find((own) => own in times) ?? 'hours';
  const place = (): string => call.place(field);
  if (call[field] === undefined) {
    const moves = hasCranes(reading) ? 'its moves, ' : '';
    findings.fault(
      place(),
      `the stay of ${quoted(name)} is missing; give ${moves}its hours or its departure`,
    );
    return Number.NaN;
  }
  const agrees = (stay: Minutes): boolean => hours !== undefined && standsFor(hours, stay);
  let stay: Minutes;
  if (actualDeparture !== undefined) stay = actualDeparture - start;
  else if (departure !== undefined && call.staysFromArrival) stay = departure - times.arrival;
  else if (departure === undefined) stay = reading.roundMinutes(60 * (hours as number), place);
  else
    stay =
      startsOf(times)
        .map((time) => departure - time)
        .find(agrees) ?? stayUntil(departure, call, name, times, reading);

  const end = actualDeparture ?? departure;
  if (stay <= 0 && end !== undefined) {
    const [leaves, comes] = [end, end - stay].map((time) => timeText(calendar.clock, time));
    const what = field === 'actualDeparture' && 'actualBerthing' in times ? 'berthing' : 'arrival';
    findings.fault(
      place(),
      `the departure of ${quoted(name)} (${leaves}) is ${stay < 0 ? 'before' : 'no later than'} its ${what} (${comes})`,
    );
  } else if (stay <= 0) findings.fault(place(), 'a stay must be at least a minute');
  else if (stay > SCHEDULE_LIMITS.stayDays * DAY) {
    findings.fault(
      place(),
      `${quoted(name)} stays ${hoursText(stay)}, more than the limit of ${SCHEDULE_LIMITS.stayDays} days${typeof call[field] === 'string' ? '; check the month and year of both its dates, or use --date-order ymd if the year comes first' : ''}`,
    );
  } else if (hours !== undefined && field === 'departure' && stay > 0 && !agrees(stay)) {
    const from = startsOf(times)[0] === times.arrival ? 'arrival' : 'berthing';
    findings.fault(
      place(),
      `is ${hoursText(stay)} after the ${from}, but the stay is also given as ${hours} hours; keep one`,
    );
  }
  return stay;
}
