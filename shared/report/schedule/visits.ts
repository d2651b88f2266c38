import type { Minutes } from '../../problem/schedule/clock.ts';
import { placementsOf, type ScheduleBerth, type SchedulePlan } from '../../problem/schedule/plan.ts';
import type { Call, Schedule, Stretch } from '../../problem/schedule/schedule.ts';

/** A call together with its place in the plan. */
export interface Visit extends Stretch {
  /** In `Schedule.calls`. */
  readonly index: number;
  readonly call: Call;
  readonly berth: ScheduleBerth;
  readonly berthing: Minutes;
  readonly departure: Minutes;
  readonly wait: Minutes;
}

/** From `since` up to `until`. */
export interface Period {
  readonly since: Minutes;
  readonly until: Minutes;
}

/** In the order of the calls. */
export function visitsOf(schedule: Schedule, { berths }: SchedulePlan): Visit[] {
  const byName = new Map(berths.map((berth) => [berth.vessel, berth]));
  return placementsOf(schedule, berths).map(({ berthing }, index) => {
    const call = schedule.calls[index];
    const berth = byName.get(call.name) as ScheduleBerth;
    const [departure, wait] = [berthing + call.stay, berthing - call.arrival];
    return { index, call, berth, from: berth.start, to: berth.end, berthing, departure, wait };
  });
}

export function byBerthing(visits: readonly Visit[]): Visit[] {
  return visits.toSorted((a, b) => a.berthing - b.berthing || a.from - b.from);
}

/** From the first arrival to the last departure. */
export function periodOf(visits: readonly Visit[]): Period {
  return {
    since: Math.min(...visits.map(({ call, berthing }) => Math.min(call.arrival, berthing))),
    until: Math.max(...visits.map(({ departure }) => departure)),
  };
}

export const centreOf = ({ from, to }: Stretch): number => (from + to) / 2;

export const touches = (a: Stretch, b: Stretch): boolean => a.from < b.to && b.from < a.to;

/** What a waiting vessel waits for: whatever ends at the very minute that it berths. */
export function holdupsOf(schedule: Schedule, visits: readonly Visit[], visit: Visit): string[] {
  const { changeover = 0, closures = [], now, flows } = schedule;
  const { berthing, call, index, departure } = visit;
  if (visit.wait <= 0) return [];
  const leavers = visits.filter(
    (other) => other.departure + changeover === berthing && touches(other, visit),
  );
  if (leavers.length > 0) return leavers.map((other) => other.call.name);
  if (closures.some((closure) => closure.until === berthing && touches(closure, visit))) {
    return ['a closed stretch to open'];
  }
  if (call.berthing !== undefined) return ['its fixed time'];
  if (now === berthing) return ['the start of this plan'];
  return flows
    .filter(({ connect, from, to }) => connect && to === index && visits[from].departure === departure)
    .map(({ from }) => `the containers from ${visits[from].call.name}`);
}
