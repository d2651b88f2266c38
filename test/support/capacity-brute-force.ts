// A terminal's capacity relaxation straight from its definition, with none of the rules that prune its search.
import type { Call, Schedule } from '../../shared/problem/schedule/schedule.ts';
import { hourCostsOf, termsOf } from '../../shared/problem/schedule/terminal.ts';
import { Random } from '../../shared/solver/random.ts';
import { scheduleOf } from './schedules.ts';
import { type Choice, choicesOf } from './terminal-brute-force.ts';
import { tinyTerminal, withShortestStays } from './terminals.ts';

const QUARTERS = Array.from({ length: 90 }, (_, k) => 15 * k);

/** It could come and go with one crane for a cost of 10 before the second is back. To wait for that costs 2. */
export const WORTH_WAITING = scheduleOf(1, [[1, 0, 1, { cranes: [1, 2], hoursWith: { 1: 2, 2: 1 } }]], {
  cranes: 2,
  craneOutages: [{ cranes: 1, since: 0, until: 120 }],
  stayCost: 10,
});

/**
 * A tiny terminal with more of what the pruning rules turn on: calls that are equal but for one field, separate berths
 * that are alike or nearly so, and closures that are shorter than the changeover. It has no connections.
 */
export function crowdedTerminal(seed: number, count = 4): Schedule {
  const random = new Random(seed);
  const pick = <T>(items: readonly T[]) => items[random.below(items.length)];
  const time = (most: number) => 15 * random.below(most + 1);
  let schedule: Schedule = { ...tinyTerminal(seed, { calls: count }), flows: [] };
  const calls = schedule.calls.map((call, i, all) => {
    const change = pick<Partial<Call>>([
      ...[{}, { arrival: time(5) }, { arrival: time(5) }, { due: time(8) }, { priority: 2 }],
      ...[{ latestDeparture: 90 + time(8) }, { window: { from: time(6), until: 90 + time(4) } }],
    ]);
    return i > 0 && random.below(3) === 0 ? { ...all[0], ...change, name: call.name } : call;
  });
  schedule = { ...schedule, calls, ...(random.below(4) === 0 && { changeover: 30 }) };
  if (seed % 3 > 0) return withShortestStays(schedule);
  const names = ['North', 'South', 'West'].slice(0, 2 + random.below(2));
  const since = time(5);
  const closed = pick([[], names, names.slice(1)]);
  const hoursAt = (slow: number) => Object.fromEntries(names.map((name, k) => [name, k > 0 ? slow : 0.5]));
  return withShortestStays({
    ...schedule,
    ...{ quayLength: 6, cranes: undefined, craneOutages: undefined, fixedCranes: undefined, depths: [] },
    quays: names.map((name) => ({ name, at: pick([0, 0, 3]), length: 3, oneAtATime: true })),
    closures: closed.map((quay) => ({ quay, from: 0, to: 3, since, until: since + pick([15, 15, 15, 45]) })),
    calls: calls.map(({ cranes, moves, hoursWith, quay, within, position, planned, ...call }) => ({
      ...call,
      ...{ quays: undefined, plannedQuay: undefined, hoursAt: call.stay > 45 ? hoursAt(1) : undefined },
    })),
  });
}

/** One choice for each mode and time, at the cheapest place, which only a closure of all its places rules out. */
function relaxedChoicesOf(schedule: Schedule, i: number): Choice[] {
  const { hourCost, stayCost } = hourCostsOf(schedule);
  const { priority, waitsFrom } = termsOf(schedule)[i];
  const groups = new Map<string, Choice[]>();
  for (const choice of choicesOf({ ...schedule, closures: [], fixedCranes: false }, i, QUARTERS)) {
    const key = `${choice.quay.name} ${choice.cranes} ${choice.since}`;
    groups.set(key, [...(groups.get(key) ?? []), choice]);
  }
  return [...groups.values()].flatMap((places) => {
    const { quay, since, done, leaves } = places[0];
    const isClosed = schedule.closures?.some(
      (closure) =>
        closure.quay === quay.name &&
        closure.since < leaves &&
        since < closure.until &&
        places.every(({ start, end }) => closure.from < end && start < closure.to),
    );
    const charged = Math.max(0, leaves - done - Math.max(0, waitsFrom - since));
    const relief = priority * (stayCost * (leaves - done) - Math.min(stayCost, hourCost) * charged);
    return isClosed ? [] : { ...places[0], cost: Math.min(...places.map(({ cost }) => cost)) - relief };
  });
}

function fits({ changeover = 0, craneOutages = [] }: Schedule, others: readonly Choice[], own: Choice) {
  const { name, length, oneAtATime, cranes = 0 } = own.quay;
  const here = [own, ...others.filter(({ quay }) => quay.name === name)];
  for (let time = own.since; time < own.leaves + changeover; time += 15) {
    let room = oneAtATime ? 1 : length;
    let idle = cranes;
    for (const out of craneOutages)
      if (out.quay === name && out.since <= time && time < out.until) idle -= out.cranes;
    for (const { since, done, leaves, start, end, cranes } of here) {
      if (since <= time && time < leaves + changeover) room -= oneAtATime ? 1 : end - start;
      if (since <= time && time < done) idle -= cranes;
    }
    if (room < 0 || (idle < 0 && own.cranes > 0 && time < own.done)) return false;
  }
  return true;
}

/** The least cost over every mode and quarter of an hour. It is infinite if there is no plan. */
export function bruteForceCapacity(schedule: Schedule): number {
  let least = Infinity;
  const extend = (chosen: Choice[], cost: number, open: Choice[][]) => {
    if (open.length === 0) least = cost;
    const [own = [], ...rest] = open
      .map((list) => list.filter((choice) => cost + choice.cost < least && fits(schedule, chosen, choice)))
      .sort((a, b) => a.length - b.length);
    const toCome = rest.reduce((sum, list) => sum + (list[0]?.cost ?? Infinity), 0);
    for (const choice of own)
      if (cost + choice.cost + toCome < least) extend([...chosen, choice], cost + choice.cost, rest);
  };
  const choices = schedule.calls.map((_, i) => relaxedChoicesOf(schedule, i).sort((a, b) => a.cost - b.cost));
  extend([], 0, choices);
  return least / 60;
}
