// Straight from the definition, for schedules in whole hours and whole lengths.
import type { Call, Placement, Schedule } from '../../shared/problem/schedule/schedule.ts';

const overlap = (from: number, to: number, otherFrom: number, otherTo: number) =>
  from < otherTo && otherFrom < to;

/** Whether call `i` keeps its own rules, and those that it shares with the calls before it. */
function fits(schedule: Schedule, plan: readonly Placement[], i: number) {
  const { calls, flows, quayLength, changeover = 0, depths = [], closures = [], now = -Infinity } = schedule;
  const call = calls[i];
  const { start, berthing } = plan[i];
  const end = start + call.length;
  const leaves = (j: number) => plan[j].berthing + calls[j].stay;
  const [least, most] = call.within ?? [0, quayLength];
  return (
    start >= Math.max(0, least) &&
    end <= Math.min(quayLength, most) &&
    berthing >= call.arrival &&
    (call.berthing === undefined ? berthing >= now : berthing === call.berthing) &&
    start === (call.position ?? start) &&
    leaves(i) <= (call.latestDeparture ?? Infinity) &&
    !depths.some(({ from, to, depth }) => (call.draught ?? 0) > depth && overlap(start, end, from, to)) &&
    !closures.some(
      (c) => overlap(start, end, c.from, c.to) && overlap(berthing, leaves(i), c.since, c.until),
    ) &&
    !calls.some(
      ({ length }, j) =>
        j < i &&
        overlap(start, end, plan[j].start, plan[j].start + length) &&
        overlap(berthing, leaves(i) + changeover, plan[j].berthing, leaves(j) + changeover),
    ) &&
    !flows.some(({ from, to, connect }) => connect && Math.max(from, to) === i && leaves(to) < leaves(from))
  );
}

/** What call `i` adds to the cost of the calls before it. */
function added(schedule: Schedule, plan: readonly Placement[], i: number) {
  const { calls, flows, yard, yardFlows, hourCost, moveCost = 200, changeCost = 0 } = schedule;
  const centre = (j: number) => plan[j].start + calls[j].length / 2;
  let cost = (hourCost * calls[i].priority * (plan[i].berthing - calls[i].arrival)) / 60;
  const moved = Math.abs(plan[i].start - (calls[i].planned ?? plan[i].start));
  if (moved > 0) cost += moveCost * moved + changeCost * hourCost;
  for (const { from, to, containers } of flows) {
    if (Math.max(from, to) === i) cost += containers * Math.abs(centre(from) - centre(to));
  }
  for (const { call, block, containers } of yardFlows) {
    if (call === i) cost += containers * Math.abs(centre(i) - yard[block].at);
  }
  return cost;
}

export const keepsRules = (schedule: Schedule, plan: readonly Placement[]) =>
  schedule.calls.every((_, i) => fits(schedule, plan, i));

export const plainScheduleCost = (schedule: Schedule, plan: readonly Placement[]) =>
  schedule.calls.reduce((sum, _, i) => sum + added(schedule, plan, i), 0);

/** A rule that the schedule does not state. It forbids nothing after the time `until`. */
export interface FurtherRule {
  allows(call: Call, placement: Placement): boolean;
  until: number;
}

/** The best plan over every place and hour, or undefined if none keeps the rules. */
export function bruteForceSchedule(schedule: Schedule, further?: FurtherRule) {
  const { calls, quayLength, changeover = 0, closures = [], now = 0 } = schedule;
  const last = Math.max(
    now,
    further?.until ?? 0,
    ...closures.map(({ until }) => until),
    ...calls.map((c) => c.berthing ?? c.arrival),
  );
  const horizon = calls.reduce((sum, { stay }) => sum + stay + changeover, last);
  const plan: Placement[] = [];
  let best: { cost: number; plan: Placement[] } | undefined;
  const extend = (i: number, cost: number) => {
    if (i === calls.length) {
      best = { cost, plan: [...plan] };
      return;
    }
    const { arrival, length, priority, berthing: fixed, latestDeparture = Infinity } = calls[i];
    for (let berthing = arrival; berthing <= Math.min(fixed ?? horizon, latestDeparture); berthing += 60) {
      if (best && cost + (schedule.hourCost * priority * (berthing - arrival)) / 60 >= best.cost) return;
      for (let start = 0; start + length <= quayLength; start += schedule.positionStep) {
        plan[i] = { start, berthing };
        if (further && !further.allows(calls[i], plan[i])) continue;
        const total = cost + added(schedule, plan, i);
        if (total < (best?.cost ?? Infinity) && fits(schedule, plan, i)) extend(i + 1, total);
      }
    }
  };
  extend(0, 0);
  return best;
}

/** The least waiting, in hours times priority. */
export function bruteForceWaiting(schedule: Schedule) {
  const flows = schedule.flows.map((flow) => ({ ...flow, containers: 0 }));
  return bruteForceSchedule({ ...schedule, hourCost: 1, flows, yardFlows: [], moveCost: 0, changeCost: 0 })
    ?.cost;
}
