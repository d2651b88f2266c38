// A plan as input: one to be scored, or the last one when planning again.

import type { PreviousBerth, ReadOptions } from '../../problem/options.ts';
import { withCraneNumbers } from '../../problem/schedule/plan.ts';
import { type Call, type Placement, type Schedule, withOnlyCalls } from '../../problem/schedule/schedule.ts';
import { hasCranes, modesOf } from '../../problem/schedule/terminal.ts';
import { csvText } from '../csv-out.ts';
import { Findings, quoted, quotedList } from '../findings.ts';
import { isRecord } from '../json/lenient.ts';
import { listOf, validated } from '../json/schema.ts';
import { looseName, suggestion } from '../names.ts';
import { planRowSchema } from '../options.ts';
import { readSource } from '../source.ts';
import { indicesBy, vesselKey } from './call-names.ts';
import { SCHEDULE_LIMITS } from './limits.ts';
import { matchCalls } from './match-calls.ts';
import { berthingsOf, placeOfRow, quayOfRow, rowPlaces } from './plan-rows.ts';
import { readPlanTable } from './table/plan-table.ts';
import { openDates } from './time/dates.ts';
import { openHours } from './time/hours.ts';
import { defined } from './written.ts';

const berthsSchema = listOf(planRowSchema, SCHEDULE_LIMITS.calls);

/**
 * The rows of a plan.csv, of a workbook with its columns, or of a result.json. Dates stay as they are written:
 * only the schedule says which zone they are in.
 * @throws InputError
 */
export async function readPlan(
  bytes: Uint8Array,
  options: { readonly name?: string } & ReadOptions = {},
): Promise<PreviousBerth[]> {
  const source = await readSource(bytes, { name: options.name });
  const findings = new Findings();
  if (source.kind === 'json') {
    const [list, berths] = isRecord(source.value) ? ['berths', source.value.berths] : ['', source.value];
    const rows = validated(berthsSchema, berths, list);
    for (const [index, row] of rows.entries()) rowPlaces.set(row, (field) => `${list}[${index}].${field}`);
    return rows;
  }
  const rows = readPlanTable(source.kind === 'sheets' ? source.sheets : [], findings);
  findings.settle();
  return rows;
}

const keyOf = (name: string): string => looseName(csvText(name));

/** For each row, its call. A vessel that is named alike for each of its calls takes them in order of time. */
function callsOfRows(
  calls: readonly Call[],
  rows: readonly PreviousBerth[],
  berthings: readonly number[],
): (number | undefined)[] {
  const byName = new Map(calls.map(({ name }, call) => [keyOf(name), call]));
  const found = rows.map(
    ({ vessel }) => byName.get(keyOf(vessel)) ?? byName.get(keyOf(vessel).replace(/ ?\(1\)$/, '')),
  );
  const callsByVessel = indicesBy(calls, ({ name }) => vesselKey(csvText(name)));
  for (const [vessel, alike] of indicesBy(rows, (row) => keyOf(row.vessel))) {
    const own = callsByVessel.get(vessel);
    if (alike.length < 2 || own?.length !== alike.length) continue;
    own.sort((a, b) => calls[a].arrival - calls[b].arrival);
    alike.sort((a, b) => berthings[a] - berthings[b]);
    for (const [i, row] of alike.entries()) found[row] = own[i];
  }
  return found;
}

/** The same, by the names where the plan has just these calls. An older one is matched as a last plan is. */
export function matchRows(
  calls: readonly Call[],
  rows: readonly PreviousBerth[],
  berthings: readonly number[],
): (number | undefined)[] {
  const byName = callsOfRows(calls, rows, berthings);
  const found = new Set(byName.filter((call) => call !== undefined));
  const isRepeated = found.size < byName.filter((call) => call !== undefined).length;
  const isWhole = found.size === calls.length && found.size === rows.length;
  if (isRepeated || (isWhole && rows.every(({ id }, row) => id === calls[byName[row] as number].id || !id)))
    return byName;
  const timed = rows.map((row, index) => ({ ...row, berthing: berthings[index] }));
  const callOfRow = new Map(matchCalls(calls, timed, () => {}).map((row, call) => [row, call]));
  return rows.map((_, row) => callOfRow.get(row));
}

const onlyOne = <Value>(values: Value[]): Value | undefined =>
  new Set(values).size === 1 ? values[0] : undefined;

/** A row's quay and cranes, as far as the schedule has those. It may leave out what its call has no choice of. */
export function modeOfRow(
  schedule: Schedule,
  call: Call,
  rows: readonly PreviousBerth[],
  index: number,
  findings: Findings,
): Pick<Placement, 'quay' | 'cranes' | 'firstCrane'> {
  const modes = modesOf(call, schedule);
  const quay = quayOfRow(
    schedule,
    rows,
    index,
    findings,
    call.quay ?? onlyOne(modes.map((mode) => mode.quay.name)),
  );
  if (!hasCranes(schedule)) return defined({ quay });
  const { firstCrane, cranes = onlyOne(modes.map((mode) => mode.cranes)) } = rows[index];
  if (cranes === undefined)
    findings.fault(
      placeOfRow(rows, index, 'cranes'),
      `${quoted(call.name)} needs a whole number of cranes here, since it has a choice of them`,
    );
  return defined({ quay, cranes, firstCrane: schedule.fixedCranes ? firstCrane : undefined });
}

function timesOf(
  schedule: Schedule,
  rows: readonly PreviousBerth[],
  { dateOrder }: ReadOptions,
  findings: Findings,
): number[] {
  return berthingsOf(
    schedule,
    rows,
    schedule.clock.kind === 'dates' ? openDates : openHours,
    dateOrder,
    findings,
  );
}

/** By the index of the call. `matches` has each row's call, and a row without one is passed over. */
function placesOf(
  schedule: Schedule,
  rows: readonly PreviousBerth[],
  berthings: readonly number[],
  matches: readonly (number | undefined)[],
  findings: Findings,
): Map<number, Placement> {
  const plan = new Map<number, Placement>();
  for (const [row, call] of matches.entries()) {
    if (call === undefined) continue;
    const { vessel, start } = rows[row];
    if (plan.has(call)) findings.fault(placeOfRow(rows, row, 'vessel'), `${quoted(vessel)} is repeated`);
    else
      plan.set(call, {
        start,
        berthing: berthings[row],
        ...modeOfRow(schedule, schedule.calls[call], rows, row, findings),
      });
  }
  return plan;
}

/**
 * A plan's rows in the order of the schedule's calls. Whether it keeps the rules is not looked at.
 * @throws InputError unless the plan has each call once, with a time of the schedule's kind. A `partial` one may
 * leave calls out, and has no entry for those.
 */
export function placementsFor(
  schedule: Schedule,
  rows: readonly PreviousBerth[],
  options: ReadOptions & { readonly partial?: boolean } = {},
): Placement[] {
  const { calls } = schedule;
  const names = calls.map(({ name }) => name);
  const findings = new Findings();
  const berthings = timesOf(schedule, rows, options, findings);
  const matches = callsOfRows(calls, rows, berthings);
  const plan = placesOf(schedule, rows, berthings, matches, findings);
  for (const [row, { vessel }] of rows.entries()) {
    if (matches[row] === undefined)
      findings.fault(
        placeOfRow(rows, row, 'vessel'),
        `the schedule has no call ${quoted(vessel)}${suggestion(vessel, names)}`,
      );
  }
  const missing = names.filter((_, call) => !plan.has(call));
  if (missing.length > 0 && !options.partial) findings.fault('the plan', `leaves out ${quotedList(missing)}`);
  findings.settle();
  const placements = calls.map((_, call) => plan.get(call) as Placement);
  return missing.length > 0 ? placements : withCraneNumbers(schedule, placements);
}

/** The calls that a schedule and a plan share, and the names of the others. Those that have sailed are in neither list. */
export interface MatchedPlan {
  readonly schedule: Schedule;
  readonly plan: readonly Placement[];
  readonly newCalls: readonly string[];
  readonly cancelledCalls: readonly string[];
}

/** @throws InputError for a plan that repeats a call, has none of them, or has a time of another kind. */
export function matchedPlan(
  schedule: Schedule,
  rows: readonly PreviousBerth[],
  options: ReadOptions = {},
): MatchedPlan {
  const { calls, now = -Infinity } = schedule;
  const findings = new Findings();
  const berthings = timesOf(schedule, rows, options, findings);
  findings.settle();
  const matches = matchRows(calls, rows, berthings);
  const places = placesOf(schedule, rows, berthings, matches, findings);
  if (places.size === 0) findings.fault('the plan', "has none of the schedule's calls");
  findings.settle();
  const kept = [...places.keys()].sort((a, b) => a - b);
  const rest = withOnlyCalls(schedule, kept);
  return {
    schedule: rest,
    plan: withCraneNumbers(
      rest,
      kept.map((call) => places.get(call) as Placement),
    ),
    newCalls: calls.filter((_, call) => !places.has(call)).map(({ name }) => name),
    cancelledCalls: rows
      .filter((_, row) => matches[row] === undefined && berthings[row] > now)
      .map(({ vessel }) => vessel),
  };
}
