// A schedule as its JSON file, and back.
import { exactSum } from '../../problem/decimal.ts';
import { InputError } from '../../problem/errors.ts';
import { type Minutes, type Time, timeOf } from '../../problem/schedule/clock.ts';
import type { Schedule } from '../../problem/schedule/schedule.ts';
import { Findings } from '../findings.ts';
import { assemble, clockKindOf } from './assemble.ts';
import type { ScheduleDocument } from './contract.ts';
import { CALL_TIMES, type TimeField } from './fields.ts';
import { readScheduleJson } from './json.ts';
import { openDates } from './time/dates.ts';
import { openHours } from './time/hours.ts';
import { defined } from './written.ts';

export type { ScheduleDocument };

/** Reading the document gives the same schedule again. */
export function scheduleDocument(schedule: Schedule): ScheduleDocument {
  const { clock, calls, yard, flows, yardFlows, closures, changeover, now, ...settings } = schedule;
  const { clearance = 0, lengthUnit } = settings;
  const time = (minutes?: Minutes): Time | undefined =>
    minutes === undefined ? undefined : timeOf(clock, minutes);
  return defined({
    ...settings,
    timeZone: clock.kind === 'dates' ? clock.timeZone : undefined,
    changeover: changeover && changeover / 60,
    now: time(now),
    vessels: calls.map(({ name, length, stay, ...rest }) => {
      const times: Partial<Record<TimeField, Minutes>> = rest;
      return defined({
        name,
        [lengthUnit === undefined ? 'sections' : 'length']: exactSum([length, -clearance]),
        arrival: timeOf(clock, rest.arrival),
        hours: stay / 60,
        ...(rest as object),
        ...Object.fromEntries(CALL_TIMES.map((field) => [field, time(times[field])])),
      });
    }),
    yard,
    flows: [
      ...flows.map((flow) => ({ ...flow, from: calls[flow.from].name, to: calls[flow.to].name })),
      ...yardFlows.map(({ call, block, containers }) => ({
        from: yard[block].name,
        to: calls[call].name,
        containers,
      })),
    ],
    closures: closures?.map((closure) => ({
      ...closure,
      since: timeOf(clock, closure.since),
      until: timeOf(clock, closure.until),
    })),
  });
}

function documentIn(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || !('calls' in value)) return value;
  try {
    return scheduleDocument(value as Schedule);
  } catch {
    const cause =
      'has "calls" but is not a whole schedule as it was read; to build one, write a document with "vessels"';
    throw new InputError({ place: 'schedule', cause });
  }
}

/**
 * A checked schedule, from a document built in code or from a schedule that was read before. It meets the same
 * rules as a file.
 * @throws InputError
 */
export function checkSchedule(value: unknown): Schedule {
  const findings = new Findings();
  const written = readScheduleJson(documentIn(value), findings);
  return assemble(
    written,
    written.settings,
    clockKindOf(written) === 'dates' ? openDates : openHours,
    undefined,
    findings,
  );
}
