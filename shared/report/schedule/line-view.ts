// A plan as one shipping line may see it.
import { InputError } from '../../problem/errors.ts';
import type { ScheduleResult } from '../../problem/schedule/result.ts';
import type { Call, Schedule } from '../../problem/schedule/schedule.ts';
import { listText } from '../words.ts';
import { areaOf } from './chart/sheets.ts';
import { type FullView, type Visit, visitsOf } from './visits.ts';

const ANOTHER = 'another vessel';
const MOST_LINES_NAMED = 30;

function callsOf({ calls }: Schedule, name: string): Call[] {
  const own = calls.filter(({ line }) => line?.toLowerCase() === name.toLowerCase());
  if (own.length > 0) return own;
  const lines = [...new Set(calls.flatMap(({ line }) => line ?? []))].sort();
  const quoted = lines.map((line) => JSON.stringify(line));
  const cause =
    lines.length > 0
      ? `no call is of ${JSON.stringify(name)}; the lines are ${listText(quoted, MOST_LINES_NAMED)}`
      : 'no call has a line; give the list a column Line';
  throw new InputError({ place: 'line', cause });
}

/**
 * Flows, the yard, priorities, slack and the cranes in use are left out whole: each would tell of the others, or of how the
 * terminal ranks its customers.
 * @throws InputError if no call is of that line.
 */
export function lineView(whole: Schedule, result: ScheduleResult, line: string): FullView {
  const calls = callsOf(whole, line).map((call) => ({ ...call, priority: 1 }));
  const byName = new Map(calls.map((call) => [call.name, call]));
  const schedule: Schedule = {
    ...whole,
    calls,
    quays: whole.quays?.map((quay) => ({ ...quay, cranes: undefined })),
    cranes: undefined,
    craneOutages: undefined,
    yard: [],
    flows: [],
    yardFlows: [],
  };
  const all = visitsOf(result.berths, whole);
  const visits = all
    .filter(({ vessel }) => byName.has(vessel))
    .map(
      (visit, index): Visit => ({
        ...visit,
        number: index + 1,
        slack: null,
        call: byName.get(visit.vessel) as Call,
        holdups: visit.holdups.map((holdup) => ({
          ...holdup,
          vessels: [...new Set(holdup.vessels.map((name) => (byName.has(name) ? name : ANOTHER)))],
        })),
      }),
    );
  return {
    plan: {
      ...result,
      berths: result.berths.filter(({ vessel }) => byName.has(vessel)),
      // Why a frozen call was released may name another vessel.
      changes: result.changes
        ?.filter(({ vessel }) => byName.has(vessel))
        .map((change) => ({ ...change, released: undefined })),
      missedConnections: [],
      warnings: [],
    },
    visits,
    schedule,
    others: all.filter(({ vessel }) => !byName.has(vessel)).map(areaOf),
  };
}
