// Straight from the definition, for terminals in whole lengths. Modes, terms and tide windows are those of
// shared/problem, which the checker's tests hold against the checker's own.
import type { Period, Placement, Quay, Schedule } from '../../shared/problem/schedule/schedule.ts';
import { hourCostsOf, modesOf, quayNamed, termsOf } from '../../shared/problem/schedule/terminal.ts';
import { tideWindowsOf } from '../../shared/problem/schedule/tides.ts';

/** One way, time and place to serve a call, which keeps the call's own rules. */
export interface Choice {
  readonly call: number;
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
        if (call.planned !== undefined && (start !== call.planned || quay.name !== call.plannedQuay))
          travel += (schedule.changeCost ?? 0) * hourCost;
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
          choices.push({
            call: i,
            placement,
            quay,
            start,
            end,
            since,
            done,
            leaves,
            cranes,
            firstCrane,
            cost,
          });
        }
      }
    }
  }
  return choices;
}

/** Whether two calls' choices keep the rules between them. */
function agree({ flows, changeover = 0, fixedCranes }: Schedule, a: Choice, b: Choice) {
  const misses = (giver: Choice, receiver: Choice) =>
    receiver.leaves < giver.leaves &&
    flows.some(({ from, to, connect }) => connect && from === giver.call && to === receiver.call);
  if (misses(a, b) || misses(b, a)) return false;
  if (a.quay.name !== b.quay.name) return true;
  const together = overlap(a.since, a.leaves + changeover, b.since, b.leaves + changeover);
  if (together && (a.quay.oneAtATime || overlap(a.start, a.end, b.start, b.end))) return false;
  if (a.cranes * b.cranes === 0 || !overlap(a.since, a.done, b.since, b.done)) return true;
  if (!fixedCranes) return a.cranes + b.cranes <= (a.quay.cranes ?? 0);
  return a.start < b.start
    ? a.firstCrane + a.cranes <= b.firstCrane
    : b.firstCrane + b.cranes <= a.firstCrane;
}

/** Whether a choice keeps the rules that it shares with some others. */
export function fitsBeside(schedule: Schedule, others: readonly Choice[], own: Choice) {
  const { craneOutages = [] } = schedule;
  const { name, cranes = 0 } = own.quay;
  if (!others.every((other) => agree(schedule, other, own))) return false;
  if (own.cranes === 0) return true;
  const uses = [
    ...[own, ...others]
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
  const choices = calls.map((_, i) =>
    choicesOf(schedule, i, times)
      .filter((choice) => fitsBeside(schedule, [], choice))
      .sort((a, b) => a.cost - b.cost),
  );
  const travel = (a: Choice, b: Choice) =>
    flows.reduce((sum, { from, to, containers }) => {
      const isTheirs = (from === a.call && to === b.call) || (from === b.call && to === a.call);
      return isTheirs ? sum + 60 * containers * Math.abs(centreOf(a) - centreOf(b)) : sum;
    }, 0);
  let least = Infinity;
  let plan: Placement[] | undefined;
  /** `open` has, for each other call, the choices that agree with those made. The shortest list goes next. */
  const extend = (chosen: Choice[], cost: number, open: Choice[][]) => {
    if (open.length === 0) {
      least = cost;
      plan = chosen.toSorted((a, b) => a.call - b.call).map(({ placement }) => placement);
      return;
    }
    const [own, ...rest] = open.toSorted((a, b) => a.length - b.length);
    const toCome = rest.reduce((sum, list) => sum + (list[0]?.cost ?? Infinity), 0);
    for (const choice of own) {
      const total = chosen.reduce((sum, other) => sum + travel(choice, other), cost + choice.cost);
      if (total + toCome >= least || !fitsBeside(schedule, chosen, choice)) continue;
      const left = rest.map((list) =>
        list.filter((other) => total + other.cost < least && agree(schedule, choice, other)),
      );
      extend([...chosen, choice], total, left);
    }
  };
  // Two calls that can never agree would otherwise be found out once for each choice of the others.
  const isStuck = choices.some((own, i) =>
    choices.slice(0, i).some((others) => !own.some((a) => others.some((b) => agree(schedule, a, b)))),
  );
  if (!isStuck) extend([], 0, choices);
  return plan && { cost: least / 60, plan };
}
