// What a question comes with, checked. A fault's place is the name of its field.
import * as z from 'zod/mini';
import { InputError } from '../../problem/errors.ts';
import type { AssessOptions } from '../../problem/schedule/answers.ts';
import { type Minutes, timeText } from '../../problem/schedule/clock.ts';
import { type Call, type Schedule, withOnlyCalls } from '../../problem/schedule/schedule.ts';
import { hasCranes, quaysOf } from '../../problem/schedule/terminal.ts';
import { Findings, quoted } from '../findings.ts';
import { amountSchema, lengthSchema, numberFrom, validated } from '../json/schema.ts';
import { looseName, suggestion } from '../names.ts';
import { readOptionsShape, solveOptionsShape } from '../options.ts';
import { callOf } from './calls.ts';
import { timeSchema } from './json-schema.ts';
import { DAY } from './limits.ts';
import { decimalRounder } from './measures.ts';
import { minuteRounder } from './time/calendar.ts';
import { openDates } from './time/dates.ts';
import { openHours } from './time/hours.ts';

const USUAL_PERIOD = 7 * DAY;

const assessSchema = z.strictObject({
  delay: z.optional(numberFrom(0, 240, 'a number of hours from 0 to 240')),
  seed: solveOptionsShape.seed,
});

const requestSchema = z.strictObject({
  length: lengthSchema,
  hours: z.optional(lengthSchema),
  moves: z.optional(lengthSchema),
  cranes: readOptionsShape.cranes,
  draught: z.optional(amountSchema),
  tidal: z.optional(z.boolean()),
  from: timeSchema,
  until: z.optional(timeSchema),
});

/** @throws InputError */
export const assessOptionsOf = (options: unknown): AssessOptions => validated(assessSchema, options, '');

/**
 * The call that a slot is asked for, by the rules of a file's calls. Its period is its arrival and its deadline.
 * @throws InputError
 */
export function requestedCall(
  schedule: Schedule,
  request: unknown,
  dateOrder?: 'dmy' | 'mdy',
): Call & { readonly latestDeparture: Minutes } {
  const { from, until, tidal, ...fields } = validated(requestSchema, request, '');
  const { clock, calls, clearance = 0, now = -Infinity } = schedule;
  const findings = new Findings();
  if ((fields.hours === undefined) === (fields.moves === undefined))
    findings.fault('hours', 'give either the hours or the moves');
  if (fields.moves !== undefined && !hasCranes(schedule))
    findings.fault('moves', 'the schedule has no cranes; give the hours');
  if (tidal && !schedule.tideWindows)
    findings.fault('tidal', 'the schedule has no tide windows; with a tide table, give the draught');
  findings.settle();

  const times = Object.entries({ from, until }).flatMap(([field, time]) =>
    time === undefined ? [] : { time, place: () => field },
  );
  const settings = { dateOrder, schedule: { clock, arrivals: calls.map(({ arrival }) => arrival) } };
  const calendar = (clock.kind === 'dates' ? openDates : openHours)(times, settings, findings);
  const call = callOf(
    {
      ...fields,
      name: 'the new call',
      arrival: from,
      latestDeparture: until,
      tidal: tidal ? 'both' : undefined,
      place: (field = 'length') => ({ arrival: 'from', latestDeparture: 'until' })[field as string] ?? field,
    },
    calls.length,
    {
      ...schedule,
      quays: quaysOf(schedule),
      sectionLength: 1,
      clearance,
      calendar,
      round: decimalRounder(findings),
      roundMinutes: minuteRounder(findings),
      lengthText: (length) => `${length} ${schedule.lengthUnit ?? ''}`.trim(),
      findings,
    },
  );
  findings.settle();
  const arrival = Math.max(call.arrival, now);
  const { latestDeparture = arrival + call.stay + USUAL_PERIOD } = call;
  if (latestDeparture < arrival + call.stay)
    findings.fail('until', `the call cannot be done before ${timeText(clock, arrival + call.stay)}`);
  return { ...call, arrival, latestDeparture };
}

/**
 * The schedule as if that call, and its flows, were not in it.
 * @throws InputError
 */
export function withoutCall(schedule: Schedule, vessel: string): { rest: Schedule; name: string } {
  const { calls } = schedule;
  const names = calls.map(({ name }) => name);
  const gone = names.findIndex((name) => looseName(name) === looseName(vessel));
  const refusal = (cause: string): InputError => new InputError({ place: 'without', cause });
  if (gone < 0) throw refusal(`the schedule has no call ${quoted(vessel)}${suggestion(vessel, names)}`);
  if (calls.length === 1) throw refusal(`${quoted(vessel)} is the only call`);
  const rest = withOnlyCalls(schedule, [...calls.keys()].toSpliced(gone, 1));
  return { rest, name: names[gone] };
}
