// The work on a call at a terminal: its cranes, what gives its stay, and whether any quay can serve it.
import type { Minutes } from '../../problem/schedule/clock.ts';
import type { Call } from '../../problem/schedule/schedule.ts';
import { modesOf, stayOf } from '../../problem/schedule/terminal.ts';
import { quoted } from '../findings.ts';
import { grouped } from '../limits.ts';
import { DAY, SCHEDULE_LIMITS } from './limits.ts';
import { METRES_IN } from './measures.ts';
import { quayFor } from './quays.ts';
import type { Reading } from './reading.ts';
import type { WrittenCall } from './written.ts';

/** Where a call states no cranes, it can take one for each so many metres of its hull. */
const METRES_PER_CRANE = 60;
/** The first of these that a call has gives its stay. */
const STAY_FIELDS = ['hoursWith', 'moves', 'hoursAt', 'hours'] as const;

type Work = Pick<Call, 'cranes' | 'hoursWith' | 'moves' | 'hoursAt' | 'craneRate' | 'setupHours'>;

/** A call with no moves at all and a stay of its own only lies at the quay. */
const movesOf = ({ moves, movesLeft, hours, departure }: WrittenCall): number | undefined =>
  moves === 0 && movesLeft === undefined && (hours ?? departure) !== undefined ? undefined : moves;

/** True if its stay depends on its mode. Its ETD is then its due time. */
export const hasOpenStay = (call: WrittenCall): boolean =>
  (call.hoursWith ?? movesOf(call) ?? call.hoursAt) !== undefined;

/** With only the work that is still to be planned: none once it has sailed, and else its `movesLeft` if it has those. */
export function withWorkAhead(call: WrittenCall, name: string, { now, findings }: Reading): WrittenCall {
  const { moves, movesLeft, hoursWith, hoursAt, cranes, ...rest } = call;
  if (call.actualDeparture !== undefined) return rest;
  if (movesLeft === undefined) return call;
  if (call.actualBerthing === undefined) return { ...call, moves: moves ?? movesLeft, movesLeft: undefined };
  if (now !== undefined) return { ...rest, cranes, moves: moves ?? movesLeft, movesLeft, hours: undefined };
  findings.warn(
    call.place('movesLeft'),
    `the moves that ${quoted(name)} has left were not used, since nothing says when they were counted; give that time with --now`,
  );
  return { ...call, movesLeft: undefined };
}

/** A vessel alongside stays until now, and then for as long as its cranes need for the moves that are left. */
export function withMovesLeft(call: Call, { movesLeft }: WrittenCall, reading: Reading): Call {
  if (movesLeft === undefined || !call.cranes) return call;
  const spent = Math.max(0, (reading.now as Minutes) - (call.berthing as Minutes));
  const rest = { ...call, moves: movesLeft, setupHours: 0 };
  const stays = modesOf(call, reading).map(({ cranes }) => [
    cranes,
    (spent + stayOf(rest, reading, undefined, cranes)) / 60,
  ]);
  return { ...call, hoursWith: Object.fromEntries(stays) };
}

function cranesOf(call: WrittenCall, length: number, reading: Reading): Work['cranes'] {
  const { cranes, hoursWith } = call;
  const [fewest, most = fewest] = [cranes ?? []].flat();
  if (fewest > most)
    reading.findings.fault(call.place('cranes'), `the fewest cranes come first, found ${fewest} to ${most}`);
  if ((hoursWith ?? movesOf(call)) === undefined) return most > 0 ? [fewest, most] : undefined;
  if (cranes !== undefined) return [Math.max(1, fewest), most];
  const counts = Object.keys(hoursWith ?? {}).map(Number);
  if (hoursWith) return [Math.min(...counts), Math.max(...counts)];
  const metres = (length - reading.clearance) * (METRES_IN.get(reading.lengthUnit) ?? 1);
  return [1, Math.min(SCHEDULE_LIMITS.cranes, Math.max(1, Math.floor(metres / METRES_PER_CRANE + 1e-9)))];
}

function hoursAtOf({ hoursAt, place }: WrittenCall, reading: Reading): Work['hoursAt'] {
  if (!hoursAt) return undefined;
  const stays = Object.entries(hoursAt).map(([name, hours]) => [
    quayFor(name, () => place('hoursAt'), reading)?.name ?? name,
    hours,
  ]);
  return Object.fromEntries(stays);
}

export function workOf(call: WrittenCall, name: string, length: number, reading: Reading): Work {
  const { hoursWith, craneRate, setupHours, place } = call;
  const { findings } = reading;
  const moves = movesOf(call);
  const [source, idle] = STAY_FIELDS.filter(
    (field) => (field === 'moves' ? moves : call[field]) !== undefined,
  );
  if (source === 'moves' && (craneRate ?? reading.craneRate) === undefined)
    findings.fail(
      place('moves'),
      `${quoted(name)} has moves, but there is no crane rate; give the moves per crane and hour with --crane-rate 28, as "craneRate" in JSON, or in a line "Crane rate, 28" above the header`,
    );
  if (hasOpenStay(call) && (call.departure ?? call.due) !== (call.due ?? call.departure))
    findings.warn(
      place('departure'),
      `this departure was not used, since ${quoted(name)} has a due time too, and its work gives its stay`,
    );
  if (idle?.startsWith('hours'))
    findings.warn(
      place(idle),
      `these hours were not used, since the stay of ${quoted(name)} follows from its ${source === 'moves' ? 'moves' : `hours by ${source === 'hoursAt' ? 'quay' : 'cranes'}`}`,
    );
  return {
    cranes: cranesOf(call, length, reading),
    hoursWith,
    moves,
    hoursAt: hoursAtOf(call, reading),
    craneRate,
    setupHours,
  };
}

/** Why a call that fits the longest quay has no mode. Undefined where an earlier fault has said so. */
function hindranceOf(
  call: Call,
  { quays, lengthText }: Reading,
): [field: 'quays' | 'hoursAt' | 'cranes', cause: string] | undefined {
  const { name, length, hoursAt, cranes: [fewest, most] = [0, 0] } = call;
  const allowed = quays.filter(
    ({ name = '' }) => call.quays?.includes(name) !== false && (!hoursAt || Object.hasOwn(hoursAt, name)),
  );
  const fitting = allowed.filter((quay) => length <= quay.length);
  if (!quays.some((quay) => length <= quay.length) || (allowed.length === 0 && !(hoursAt && call.quays)))
    return undefined;
  if (fitting.length === 0)
    return [
      hoursAt ? 'hoursAt' : 'quays',
      `${quoted(name)} takes ${lengthText(length)}, and may lie at no quay that is so long`,
    ];
  const available = Math.max(...fitting.map(({ cranes = 0 }) => cranes));
  const where = quays.length > 1 ? 'no quay where it can lie has more than' : 'the quay has';
  if (fewest > available)
    return ['cranes', `${quoted(name)} needs at least ${fewest} cranes, but ${where} ${available}`];
  return [
    'cranes',
    most === 0
      ? `${quoted(name)} has work for cranes, but may have none`
      : `${quoted(name)} has no stay with ${fewest} to ${Math.min(most, available)} cranes`,
  ];
}

/** The shortest stay of a call's modes. NaN after a fault. */
export function shortestStay(call: Call, written: WrittenCall, reading: Reading): Minutes {
  const { findings } = reading;
  const stays = modesOf(call, reading).map(({ stay }) => stay);
  const place = (field: keyof Work | 'quays'): string =>
    written.place(
      written[field] === undefined ? STAY_FIELDS.find((other) => written[other] !== undefined) : field,
    );
  if (stays.length === 0) {
    const hindrance = hindranceOf(call, reading);
    if (hindrance) findings.fault(place(hindrance[0]), hindrance[1]);
    return Number.NaN;
  }
  const { modes, stayDays } = SCHEDULE_LIMITS;
  if (stays.length > modes)
    findings.fault(
      place('cranes'),
      `${quoted(call.name)} has ${grouped(stays.length)} choices of a quay and a number of cranes, more than the limit of ${grouped(modes)}`,
    );
  if (written.moves !== undefined && Math.max(...stays) > stayDays * DAY)
    findings.fault(
      place('moves'),
      `with its fewest cranes ${quoted(call.name)} stays more than the limit of ${stayDays} days; check its moves and the crane rate`,
    );
  return Math.min(...stays);
}
