// A plan as input: one to be scored, or the last one when planning again.
import * as z from 'zod/mini';
import type { PreviousBerth, ReadOptions } from '../../problem/options.ts';
import type { Call, Placement, Schedule } from '../../problem/schedule/schedule.ts';
import { csvText } from '../csv-out.ts';
import { Findings, quoted, quotedList } from '../findings.ts';
import { isRecord } from '../json/lenient.ts';
import { listOf, validated } from '../json/schema.ts';
import { looseName, suggestion } from '../names.ts';
import { readSource } from '../source.ts';
import { indicesBy, vesselKey } from './call-names.ts';
import { timeSchema } from './json-schema.ts';
import { SCHEDULE_LIMITS } from './limits.ts';
import { berthingsOf, placeOfRow, rowPlaces } from './plan-rows.ts';
import { readPlanTable } from './table/plan-table.ts';
import { openDates } from './time/dates.ts';
import { openHours } from './time/hours.ts';

const berthsSchema = listOf(
  z.object({ vessel: z.string(), start: z.number(), berthing: timeSchema }),
  SCHEDULE_LIMITS.calls,
);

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
export function callsOfRows(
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

/**
 * A plan's rows in the order of the schedule's calls. Whether it keeps the rules is not looked at.
 * @throws InputError unless the plan has each call once, with a time of the schedule's kind. A `partial` one may
 * leave calls out, and has no entry for those.
 */
export function placementsFor(
  schedule: Schedule,
  rows: readonly PreviousBerth[],
  { dateOrder, partial }: ReadOptions & { readonly partial?: boolean } = {},
): Placement[] {
  const { calls, clock } = schedule;
  const findings = new Findings();
  const berthings = berthingsOf(
    schedule,
    rows,
    clock.kind === 'dates' ? openDates : openHours,
    dateOrder,
    findings,
  );
  const plan = new Map<number, Placement>();
  for (const [row, call] of callsOfRows(calls, rows, berthings).entries()) {
    const { vessel, start } = rows[row];
    const place = (): string => placeOfRow(rows, row, 'vessel');
    if (call === undefined) {
      findings.fault(
        place(),
        `the schedule has no call ${quoted(vessel)}${suggestion(
          vessel,
          calls.map(({ name }) => name),
        )}`,
      );
    } else if (plan.has(call)) findings.fault(place(), `${quoted(vessel)} is repeated`);
    else plan.set(call, { start, berthing: berthings[row] });
  }
  const missing = calls.filter((_, call) => !plan.has(call)).map(({ name }) => name);
  if (missing.length > 0 && !partial) findings.fault('the plan', `leaves out ${quotedList(missing)}`);
  findings.settle();
  return calls.map((_, call) => plan.get(call) as Placement);
}
