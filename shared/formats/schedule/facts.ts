// A list may say when a vessel berthed, and not where or with how many cranes. The plan then chooses those, but
// only if a choice is known that keeps the rules. Otherwise they are settled here, so that facts never conflict.
import { exactSum } from '../../problem/decimal.ts';
import { type Minutes, timeText } from '../../problem/schedule/clock.ts';
import { restrictionsOf } from '../../problem/schedule/rules.ts';
import { type Call, isFact, type Schedule } from '../../problem/schedule/schedule.ts';
import { openModesOf } from '../../problem/schedule/terminal.ts';
import { departureOf } from '../../problem/schedule/tides.ts';
import { type Findings, quoted, quotedList } from '../findings.ts';
import { clash, type FixedCall, freeAt, isFixed, lacksCranes, withCranes } from './moorings.ts';
import { defined } from './written.ts';

const PLACE = 'the actual times';
/** Where a vessel finds no room, so many of those before it are laid anew. */
const LAID_ANEW = 10;
/** For one such search, and for all those of a list. */
const MOST_TRIES = { each: 1000, all: 50_000 };

interface Spot {
  readonly call: FixedCall;
  /** The vessels and the rules that are in its way. */
  readonly hindrances: number;
}

/** At the ends of the gaps that the others leave, with the most cranes first. */
function spotsOf(schedule: Schedule, fact: Call, others: readonly FixedCall[]): Spot[] {
  const { closures = [], changeover = 0 } = schedule;
  const { length, latestDeparture = Infinity } = fact;
  const berthing = fact.berthing as Minutes;
  const ruled = restrictionsOf(fact, schedule).flatMap(({ keepOff = [] }) => keepOff);
  const remaining = others.filter((other) => freeAt(schedule, other) > berthing);
  return openModesOf(fact, schedule)
    .sort((a, b) => b.cranes - a.cranes)
    .flatMap(({ quay, cranes }) => {
      const call = withCranes(schedule, defined({ ...fact, berthing, quay: quay.name, position: 0 }), cranes);
      const leaves = freeAt(schedule, call) - changeover;
      const near = remaining.filter(
        (other) => other.quay === quay.name && other.berthing < leaves + changeover,
      );
      const barred = [
        ...ruled,
        ...closures.filter(({ since, until }) => since < leaves && berthing < until),
      ].filter((stretch) => (stretch.quay ?? quay.name) === quay.name);
      const taken = near.map(({ position, length }) => ({
        from: position,
        to: exactSum([position, length]),
      }));
      const last = exactSum([quay.length, -length]);
      const edges = [...barred, ...taken].flatMap(({ from, to }) => [to, exactSum([from, -length])]);
      const starts = fact.position === undefined ? [0, last, ...edges] : [fact.position];
      const anywhere = Number(leaves > latestDeparture) + Number(lacksCranes(schedule, call, near));
      return [...new Set(starts)]
        .filter((position) => position >= 0 && position <= last)
        .map((position): Spot => {
          const laid = { ...call, position };
          const end = exactSum([position, length]);
          const touched = barred.filter(({ from, to }) => from < end && position < to);
          const clashes = near.filter((other) => clash(schedule, other, laid));
          return { call: laid, hindrances: anywhere + touched.length + clashes.length };
        });
    });
}

function withRoomForFacts(schedule: Schedule, findings: Findings): Schedule {
  const isKnown = (call: Call): call is FixedCall =>
    isFixed(call) && openModesOf(call, schedule).length === 1;
  const facts = schedule.calls.filter(isFact);
  const known = facts.filter(isKnown);
  const open = facts.filter((fact) => !isKnown(fact) && openModesOf(fact, schedule).length > 0);
  open.sort((a: Call, b: Call) => (a.berthing as Minutes) - (b.berthing as Minutes));
  let tries = 0;
  let limit = 0;
  const layAll = ([fact, ...rest]: readonly Call[], laid: FixedCall[]): FixedCall[] | undefined => {
    if (!fact) return laid;
    if (tries >= limit) return undefined;
    tries++;
    for (const { call, hindrances } of spotsOf(schedule, fact, laid)) {
      const all = hindrances === 0 && layAll(rest, [...laid, call]);
      if (all) return all;
    }
    return undefined;
  };

  const fitting: Call[] = [];
  const crowded: Call[] = [];
  let laid = known;
  for (const fact of open) {
    const spot = spotsOf(schedule, fact, laid).find(({ hindrances }) => hindrances === 0);
    const recent = fitting.slice(-LAID_ANEW);
    limit = Math.min(tries + MOST_TRIES.each, MOST_TRIES.all);
    const all = spot
      ? [...laid, spot.call]
      : layAll([...recent, fact], laid.slice(0, laid.length - recent.length));
    (all ? fitting : crowded).push(fact);
    laid = all ?? laid;
  }
  if (crowded.length === 0) return schedule;
  for (const fact of crowded) {
    const [best] = spotsOf(schedule, fact, laid).sort((a, b) => a.hindrances - b.hindrances);
    laid = [...laid, best.call];
  }
  findings.warn(
    PLACE,
    `no way was found for ${quotedList(crowded.map(({ name }) => name))} to have berthed within the rules, so places and cranes were assumed where the list gives none; give them for each vessel that has berthed`,
  );
  const byName = new Map<string, Call>(laid.map((call) => [call.name, call]));
  return { ...schedule, calls: schedule.calls.map((call) => byName.get(call.name) ?? call) };
}

function withoutMissedDeadlines(schedule: Schedule, findings: Findings): Schedule {
  const calls = schedule.calls.map((call) => {
    const { latestDeparture = Infinity, ...rest } = call;
    if (!isFact(call) || (call.berthing as Minutes) + call.stay <= latestDeparture) return call;
    findings.warn(
      PLACE,
      `${quoted(call.name)} cannot be gone by ${timeText(schedule.clock, latestDeparture)}, its latest departure`,
    );
    return rest;
  });
  return { ...schedule, calls };
}

/** A receiver that has berthed cannot wait for a late giver. Between two facts, only a connection that is sure stays. */
function withoutLostConnections(schedule: Schedule, findings: Findings): Schedule {
  const { calls, now = -Infinity } = schedule;
  const leaves = (call: Call, pick: typeof Math.min): Minutes => {
    const stay = pick(call.stay, ...openModesOf(call, schedule).map((mode) => mode.stay));
    return departureOf(call, schedule, (call.berthing ?? Math.max(call.arrival, now)) + stay);
  };
  const flows = schedule.flows.flatMap((flow) => {
    const [giver, receiver] = [calls[flow.from], calls[flow.to]];
    if (!flow.connect || !isFact(receiver)) return flow;
    const [ofGiver, ofReceiver] = isFact(giver) ? [Math.max, Math.min] : [Math.min, Math.max];
    if (leaves(giver, ofGiver) <= leaves(receiver, ofReceiver)) return flow;
    findings.warn(
      PLACE,
      `${quoted(receiver.name)} has berthed and cannot be held for ${quoted(giver.name)}, so that connection is not enforced`,
    );
    return flow.containers > 0 ? defined({ ...flow, connect: undefined }) : [];
  });
  return { ...schedule, flows };
}

/** Cranes that are assumed may miss a deadline too, so deadlines come twice. */
export function withFactsSettled(schedule: Schedule, findings: Findings): Schedule {
  const steps = [withoutMissedDeadlines, withRoomForFacts, withoutMissedDeadlines, withoutLostConnections];
  return schedule.calls.some(isFact)
    ? steps.reduce((settled, step) => step(settled, findings), schedule)
    : schedule;
}
