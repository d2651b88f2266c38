// Straight from the definition, for terminals in whole lengths. Modes, terms and tide windows are those of
// shared/problem, which the checker's tests hold against the checker's own.
import type { Period, Placement, Quay, Schedule } from '../../shared/problem/schedule/schedule.ts';
import { hourCostsOf, modesOf, quayNamed, termsOf } from '../../shared/problem/schedule/terminal.ts';
import { tideWindowsOf } from '../../shared/problem/schedule/tides.ts';

/** One way, time and place to serve a call, which keeps the call's own rules. */
export interface Choice {
  readonly placement: Placement;
  readonly quay: Quay;
  readonly start: number;
  readonly end: number;
  readonly since: number;
  readonly done: number;
  readonly leaves: number;
  readonly cranes: number;
  readonly firstCrane: number;
  /** Sixty times the cost, which keeps it exact, without that of flows between calls. */
  readonly cost: number;
}

const overlap = (from: number, to: number, otherFrom: number, otherTo: number) =>
  from < otherTo && otherFrom < to;
const centreOf = ({ quay, start, end }: Pick<Choice, 'quay' | 'start' | 'end'>) =>
  quay.at + (start + end) / 2;
const upTo = (first: number, last: number, step = 1) =>
  Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, k) => first + k * step);

/** After the last time that the schedule states, some best plan leaves no moment idle. */
function horizonOf(schedule: Schedule) {
  const {
    calls,
    closures = [],
    craneOutages = [],
    tideWindows = [],
    tides = [],
    changeover = 0,
    now = 0,
  } = schedule;
  const last = Math.max(
    now,
    ...[...closures, ...craneOutages, ...tideWindows].map(({ until }) => until),
    ...tides.map(({ time }) => time),
    ...calls.flatMap(({ arrival, berthing = 0, window }) => [arrival, berthing, window?.from ?? 0]),
  );
  const longest = calls.map((call) => Math.max(0, ...modesOf(call, schedule).map(({ stay }) => stay)));
  return longest.reduce((sum, stay) => sum + stay + changeover, last);
}

/** Every choice of call `i` that berths at one of `times`. */
export function choicesOf(schedule: Schedule, i: number, times: readonly number[]): Choice[] {
  const { depths = [], closures = [], now = -Infinity, moveCost = 200, yard, yardFlows } = schedule;
  const { hourCost, stayCost, lateCost } = hourCostsOf(schedule);
  const call = schedule.calls[i];
  const { priority, waitsFrom, due = Infinity } = termsOf(schedule)[i];
  const always: Period[] = [{ since: -Infinity, until: Infinity }];
  const wayIn = tideWindowsOf(call, schedule, 'arrival') ?? always;
  const wayOut = tideWindowsOf(call, schedule, 'departure') ?? always;
  const draught = Math.max(call.draught ?? 0, call.departureDraught ?? 0);
  const [least, most] = call.within ?? [0, Infinity];
  const choices: Choice[] = [];
  for (const { quay, cranes, stay } of modesOf(call, schedule)) {
    if ((call.quay ?? quay.name) !== quay.name) continue;
    const isNumbered = schedule.fixedCranes && cranes > 0;
    for (const since of times) {
      const done = since + stay;
      const leaves = Math.max(done, wayOut.find(({ until }) => done <= until)?.since ?? Infinity);
      if (since < call.arrival || (call.berthing === undefined ? since < now : since !== call.berthing))
        continue;
      if (!wayIn.some((window) => window.since <= since && since <= window.until)) continue;
      if (leaves > (call.latestDeparture ?? Number.MAX_VALUE)) continue;
      const time =
        hourCost * Math.max(0, since - waitsFrom) +
        stayCost * (leaves - since - call.stay) +
        lateCost * Math.max(0, leaves - due);
      for (const start of upTo(0, quay.length - call.length, schedule.positionStep)) {
        const end = start + call.length;
        const touches = (stretch: (typeof depths)[0] | (typeof closures)[0]) =>
          stretch.quay === quay.name && overlap(start, end, stretch.from, stretch.to);
        if (start < least || end > most || start !== (call.position ?? start)) continue;
        if (depths.some((shallow) => draught > shallow.depth && touches(shallow))) continue;
        if (
          closures.some((closure) => touches(closure) && overlap(since, leaves, closure.since, closure.until))
        )
          continue;
        let travel = 0;
        if (call.planned !== undefined)
          travel +=
            moveCost * Math.abs(quay.at + start - quayNamed(schedule, call.plannedQuay).at - call.planned);
        for (const flow of yardFlows)
          if (flow.call === i)
            travel += flow.containers * Math.abs(centreOf({ quay, start, end }) - yard[flow.block].at);
        const cost = priority * time + 60 * travel;
        for (const firstCrane of upTo(1, isNumbered ? (quay.cranes ?? 0) - cranes + 1 : 1)) {
          const placement = {
            quay: quay.name,
            start,
            berthing: since,
            cranes,
            ...(isNumbered && { firstCrane }),
          };
          choices.push({ placement, quay, start, end, since, done, leaves, cranes, firstCrane, cost });
        }
      }
    }
  }
  return choices;
}

/** Whether the last of these choices keeps the rules that it shares with those before it. */
export function fitsLast(schedule: Schedule, chosen: readonly Choice[]) {
  const { flows, changeover = 0, craneOutages = [], fixedCranes } = schedule;
  const i = chosen.length - 1;
  const own = chosen[i];
  const { name, oneAtATime, cranes = 0 } = own.quay;
  for (let j = 0; j < i; j++) {
    const other = chosen[j];
    if (other.quay.name !== name) continue;
    const together = overlap(own.since, own.leaves + changeover, other.since, other.leaves + changeover);
    if (together && (oneAtATime || overlap(own.start, own.end, other.start, other.end))) return false;
    if (
      !fixedCranes ||
      own.cranes * other.cranes === 0 ||
      !overlap(own.since, own.done, other.since, other.done)
    )
      continue;
    const [left, right] = own.start < other.start ? [own, other] : [other, own];
    if (left.firstCrane + left.cranes > right.firstCrane) return false;
  }
  if (
    flows.some(
      ({ from, to, connect }) =>
        connect && Math.max(from, to) === i && chosen[to].leaves < chosen[from].leaves,
    )
  )
    return false;
  if (own.cranes === 0) return true;
  const uses = [
    ...chosen
      .filter(({ quay }) => quay.name === name)
      .map(({ since, done, cranes }) => ({ since, until: done, cranes })),
    ...craneOutages.filter(({ quay }) => quay === name),
  ];
  const inUse = (moment: number) =>
    uses.reduce((sum, use) => sum + (use.since <= moment && moment < use.until ? use.cranes : 0), 0);
  return uses.every(({ since }) => since < own.since || since >= own.done || inUse(since) <= cranes);
}

/**
 * The best plan over every mode, place and multiple of `step` minutes, or undefined if none keeps the rules. Where a
 * connection meets a tide, a receiver may do best to miss the tide by a minute, so those times are tried as well.
 */
export function bruteForceTerminal(schedule: Schedule, step = 15) {
  const { calls, flows } = schedule;
  const mayMiss = flows.some(({ to, connect }) => connect && tideWindowsOf(calls[to], schedule, 'departure'));
  const times = upTo(0, horizonOf(schedule), step).flatMap((time) =>
    mayMiss && step > 1 ? [time, time + 1] : time,
  );
  const choices = calls.map((_, i) => choicesOf(schedule, i, times).sort((a, b) => a.cost - b.cost));
  const leastFrom = upTo(0, calls.length).map((i) =>
    choices.slice(i).reduce((sum, own) => sum + (own[0]?.cost ?? Infinity), 0),
  );
  const chosen: Choice[] = [];
  let least = Infinity;
  let plan: Placement[] | undefined;
  const extend = (i: number, cost: number) => {
    if (i === calls.length) {
      least = cost;
      plan = chosen.map(({ placement }) => placement);
      return;
    }
    for (const choice of choices[i]) {
      let total = cost + choice.cost;
      if (total + leastFrom[i + 1] >= least) break;
      chosen.push(choice);
      for (const { from, to, containers } of flows)
        if (Math.max(from, to) === i)
          total += 60 * containers * Math.abs(centreOf(chosen[from]) - centreOf(chosen[to]));
      if (total + leastFrom[i + 1] < least && fitsLast(schedule, chosen)) extend(i + 1, total);
      chosen.pop();
    }
  };
  extend(0, 0);
  return plan && { cost: least / 60, plan };
}
