// A schedule as its JSON file, and back.
import { exactSum } from '../../problem/decimal.ts';
import { InputError } from '../../problem/errors.ts';
import { type Minutes, type Time, timeOf } from '../../problem/schedule/clock.ts';
import type { Period, Schedule } from '../../problem/schedule/schedule.ts';
import { versionOf } from '../../problem/schedule/terminal.ts';
import { Findings } from '../findings.ts';
import { clockKindOf } from './assemble.ts';
import type { PeriodDocument, QuayDocument, ScheduleDocument } from './contract.ts';
import { CALL_TIMES, type TimeField } from './fields.ts';
import { readScheduleJson } from './json.ts';
import { openDates } from './time/dates.ts';
import { openHours } from './time/hours.ts';
import { assembleWanted } from './wanted-calls.ts';
import { defined } from './written.ts';

/** Reading the document gives the same schedule again. */
export function scheduleDocument(schedule: Schedule): ScheduleDocument {
  const {
    clock,
    calls,
    yard,
    flows,
    yardFlows,
    closures,
    craneOutages,
    tideWindows,
    tides,
    changeover,
    now,
    ...settings
  } = schedule;
  const { clearance = 0, lengthUnit } = settings;
  const time = (minutes?: Minutes): Time | undefined =>
    minutes === undefined ? undefined : timeOf(clock, minutes);
  const timed = <Item extends Period>(item: Item): Omit<Item, keyof Period> & PeriodDocument => ({
    ...item,
    since: timeOf(clock, item.since),
    until: timeOf(clock, item.until),
  });
  return defined({
    version: versionOf(schedule) === 2 ? 2 : undefined,
    ...settings,
    quays: settings.quays as QuayDocument[] | undefined,
    timeZone: clock.kind === 'dates' ? clock.timeZone : undefined,
    changeover: changeover && changeover / 60,
    now: time(now),
    vessels: calls.map(({ name, length, stay, window, ...rest }) => {
      const times: Partial<Record<TimeField, Minutes>> = rest;
      return defined({
        name,
        [lengthUnit === undefined ? 'sections' : 'length']: exactSum([length, -clearance]),
        arrival: timeOf(clock, rest.arrival),
        hours: (rest.hoursWith ?? rest.moves ?? rest.hoursAt) === undefined ? stay / 60 : undefined,
        ...(rest as object),
        ...Object.fromEntries(CALL_TIMES.map((field) => [field, time(times[field])])),
        window: window && { from: timeOf(clock, window.from), until: timeOf(clock, window.until) },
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
    closures: closures?.map(timed),
    craneOutages: craneOutages?.map(timed),
    tideWindows: tideWindows?.map(timed),
    tides: tides?.map(({ time: at, height }) => ({ time: timeOf(clock, at), height })),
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
  return assembleWanted(
    written,
    written.settings,
    clockKindOf(written) === 'dates' ? openDates : openHours,
    {},
    findings,
  ).instance;
}
