import { type Minutes, minutesOf } from '../../problem/schedule/clock.ts';
import type { ScheduleBerth } from '../../problem/schedule/plan.ts';
import type { ScheduleEvaluation, ScheduleResult } from '../../problem/schedule/result.ts';
import type { Call, Schedule, Stretch } from '../../problem/schedule/schedule.ts';

/** A berth of the plan, with its times in minutes. */
export interface Visit extends Stretch, Pick<ScheduleBerth, 'vessel' | 'bow' | 'stern'> {
  /** Counted from 1, by berthing time. */
  readonly number: number;
  readonly arrival: Minutes;
  readonly berthing: Minutes;
  readonly departure: Minutes;
  readonly wait: Minutes;
  /** Its priority and its rules, where the schedule is at hand. */
  readonly call: Partial<Call>;
}

/** All that is known of a plan that is to be shown. A result fetched from a bucket comes without its schedule. */
export interface View<Plan = ScheduleResult | ScheduleEvaluation> {
  readonly plan: Plan;
  /** By berthing time. */
  readonly visits: readonly Visit[];
  readonly schedule?: Schedule;
}

/** The view that the page has. */
export interface FullView extends View<ScheduleResult> {
  readonly schedule: Schedule;
}

/** From `since` up to `until`. */
export interface Period {
  readonly since: Minutes;
  readonly until: Minutes;
}

export function visitsOf(berths: readonly ScheduleBerth[], schedule?: Schedule): Visit[] {
  const calls = new Map(schedule?.calls.map((call) => [call.name, call]));
  return berths.map((berth, index) => {
    const { vessel, start: from, end: to, bow, stern } = berth;
    const [arrival, berthing, departure] = [berth.arrival, berth.berthing, berth.departure].map(minutesOf);
    const times = { arrival, berthing, departure, wait: berthing - arrival };
    return { number: index + 1, vessel, from, to, bow, stern, ...times, call: calls.get(vessel) ?? {} };
  });
}

/** From the first arrival to the last departure. */
export function periodOf(visits: readonly Visit[]): Period {
  return {
    since: Math.min(...visits.map(({ arrival, berthing }) => Math.min(arrival, berthing))),
    until: Math.max(...visits.map(({ departure }) => departure)),
  };
}

/** The point at that share of a stretch's length. */
export const along = ({ from, to }: Stretch, share: number): number => from + share * (to - from);

/** At the quay, or gone, when the plan was made. */
export function hasBerthed({ schedule: { now } }: FullView, { berthing, call }: Visit): boolean {
  return now !== undefined && call.berthing !== undefined && berthing <= now;
}

const touches = (a: Stretch, b: Stretch): boolean => a.from < b.to && b.from < a.to;

/** What a waiting vessel waits for: whatever ends at the very minute that it berths. */
export function holdupsOf({ visits, schedule }: View, visit: Visit): string[] {
  const { changeover = 0, closures = [], flows = [], calls = [], now } = schedule ?? {};
  const { berthing, departure, call } = visit;
  if (visit.wait <= 0) return [];
  // A time in the past is fixed because it has happened, which is not why the vessel waited.
  if (call.berthing === berthing && (now === undefined || berthing > now)) return ['its fixed time'];
  const leavers = visits.filter(
    (other) => other.departure + changeover === berthing && touches(other, visit),
  );
  if (leavers.length > 0) return leavers.map(({ vessel }) => vessel);
  if (closures.some((closure) => closure.until === berthing && touches(closure, visit))) {
    return ['a closed stretch to open'];
  }
  if (now === berthing) return ['the start of this plan'];
  const givers = flows
    .filter(({ connect, to }) => connect && calls[to] === call)
    .map(({ from }) => calls[from]);
  return visits
    .filter((other) => other.departure === departure && givers.some((giver) => giver === other.call))
    .map(({ vessel }) => `the containers from ${vessel}`);
}
