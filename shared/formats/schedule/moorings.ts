// Calls whose place and time are known, and whether they leave each other room.
import { exactSum } from '../../problem/decimal.ts';
import type { Minutes } from '../../problem/schedule/clock.ts';
import { loadOf } from '../../problem/schedule/cranes.ts';
import type { Call, Schedule } from '../../problem/schedule/schedule.ts';
import { modesOf, quayNamed, stayOf } from '../../problem/schedule/terminal.ts';
import { departureOf } from '../../problem/schedule/tides.ts';

export type FixedCall = Call & { readonly position: number; readonly berthing: Minutes };

export const isFixed = (call: Call): call is FixedCall =>
  call.position !== undefined && call.berthing !== undefined;

/** The earliest that its place can be free again. */
export function freeAt(schedule: Schedule, call: FixedCall): Minutes {
  const stay = call.hoursAt ? stayOf(call, schedule, call.quay, call.cranes?.[1]) : call.stay;
  return departureOf(call, schedule, call.berthing + stay) + (schedule.changeover ?? 0);
}

export function clash(schedule: Schedule, a: FixedCall, b: FixedCall): boolean {
  const isLeft = (first: FixedCall, second: FixedCall): boolean =>
    !quayNamed(schedule, first.quay).oneAtATime &&
    exactSum([first.position, first.length]) <= second.position;
  const isEarlier = (first: FixedCall, second: FixedCall): boolean =>
    freeAt(schedule, first) <= second.berthing;
  return a.quay === b.quay && !(isLeft(a, b) || isLeft(b, a) || isEarlier(a, b) || isEarlier(b, a));
}

/** True if the call's quay has too few cranes for it beside the others. */
export function lacksCranes(schedule: Schedule, call: FixedCall, others: readonly FixedCall[]): boolean {
  if (!call.cranes) return false;
  const works = [call, ...others].map(({ quay, berthing, stay, cranes = [0] }) => ({
    quay,
    cranes: cranes[0],
    since: berthing,
    until: berthing + stay,
  }));
  const [own] = works;
  const uses = [...works, ...(schedule.craneOutages ?? [])].filter(
    ({ quay, since, until }) => quay === own.quay && since < own.until && own.since < until,
  );
  return loadOf(uses).some(({ cranes }) => cranes > (quayNamed(schedule, own.quay).cranes ?? 0));
}

/** Bound to that many cranes, if it has any. */
export function withCranes<Own extends Call>(schedule: Schedule, call: Own, cranes = 0): Own {
  if (cranes === 0) return call;
  const worked: Own = { ...call, cranes: [cranes, cranes] };
  return { ...worked, stay: Math.min(...modesOf(worked, schedule).map(({ stay }) => stay)) };
}
