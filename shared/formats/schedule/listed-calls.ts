// Which calls of a list are planned, and under which names.
import type { Call } from '../../problem/schedule/schedule.ts';
import { quotedList } from '../findings.ts';
import { CallNames } from './call-names.ts';
import { callOf } from './calls.ts';
import type { Reading } from './reading.ts';
import { isOff, isSaidAlongside, isSaidToWait } from './status.ts';
import { defined, type WrittenCall, type WrittenSchedule } from './written.ts';

interface ListedCalls {
  readonly calls: Call[];
  /** Of all that are listed, so that a cancelled call changes no other's number. */
  readonly callNames: CallNames;
  /** For each vessel with several, its planned calls by arrival. */
  readonly repeats: number[][];
}

/** With no berthing to hold on to, a call in a record of the past is planned like any other. */
function asPlanned(call: WrittenCall): WrittenCall {
  const { actualDeparture: departure, actualArrival, ...rest } = call;
  if (call.actualBerthing !== undefined) return call;
  const actual = { arrival: actualArrival && 'actualArrival', departure: 'actualDeparture' } as const;
  return {
    ...rest,
    arrival: actualArrival ?? call.arrival,
    departure,
    place: (field) => call.place(actual[field as keyof typeof actual] || field),
  };
}

export function listedCalls({ calls: listed, yard }: WrittenSchedule, reading: Reading): ListedCalls {
  const { findings, calendar, now } = reading;
  const kept = [...listed.keys()].filter((index) => !isOff(listed[index]));
  if (kept.length === 0) findings.fail(listed[0].place('status'), 'every call is cancelled or has sailed');
  const isRecord = now === undefined && kept.every((index) => listed[index].actualDeparture !== undefined);
  const read = listed.map((call, index) =>
    isOff(call) ? undefined : callOf(isRecord ? asPlanned(call) : call, index + 1, reading),
  );
  const callNames = new CallNames(
    listed.map(({ name, id, arrival, place }, index) => ({
      name: name ?? String(index + 1),
      id,
      arrival:
        read[index]?.arrival ??
        (arrival === undefined ? Infinity : calendar.read(arrival, () => place('arrival'))),
      place: () => place('name'),
    })),
    yard.map((block) => ({ name: block.name, place: () => block.place('name') })),
    findings,
  );
  const { names, ids } = callNames;
  const off = [...listed.keys()].filter((index) => !read[index]);
  if (off.length > 0)
    findings.warn(
      listed[off[0]].place('status'),
      `left out as cancelled or sailed, with any flows: ${quotedList(off.map((index) => names[index]))}`,
    );
  return {
    calls: kept.map((index) => defined({ ...(read[index] as Call), name: names[index], id: ids[index] })),
    callNames,
    repeats: callNames.repeats.map((group) =>
      group.map((index) => kept.indexOf(index)).filter((call) => call >= 0),
    ),
  };
}

/** For each call, true if the list shows that it has not berthed, whatever the last plan hoped. */
export function waitingCalls({ calls, hasActualBerthings }: WrittenSchedule): boolean[] {
  const isKeptUp = calls.some(
    (call) => call.actualBerthing !== undefined || (hasActualBerthings && call.actualArrival !== undefined),
  );
  return calls.map(
    (call) => call.berthing === undefined && !isSaidAlongside(call) && (isKeptUp || isSaidToWait(call)),
  );
}
