// A plan as input: one to be scored, or the last one when planning again.

import type { PreviousBerth, ReadOptions } from '../../problem/options.ts';
import { withCraneNumbers } from '../../problem/schedule/plan.ts';
import type { Call, Placement, Schedule } from '../../problem/schedule/schedule.ts';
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
    else
      plan.set(call, {
        start,
        berthing: berthings[row],
        ...modeOfRow(schedule, calls[call], rows, row, findings),
      });
  }
  const missing = calls.filter((_, call) => !plan.has(call)).map(({ name }) => name);
  if (missing.length > 0 && !partial) findings.fault('the plan', `leaves out ${quotedList(missing)}`);
  findings.settle();
  const placements = calls.map((_, call) => plan.get(call) as Placement);
  return missing.length > 0 ? placements : withCraneNumbers(schedule, placements);
}
