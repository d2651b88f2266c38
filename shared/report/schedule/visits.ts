import { type Minutes, minutesOf } from '../../problem/schedule/clock.ts';
import { loadOf } from '../../problem/schedule/cranes.ts';
import { staysOf } from '../../problem/schedule/obstacles.ts';
import { doneAt, placementsOf, type ScheduleBerth } from '../../problem/schedule/plan.ts';
import type { ScheduleEvaluation, ScheduleResult } from '../../problem/schedule/result.ts';
import type { Call, Period, Quay, Schedule, Stretch } from '../../problem/schedule/schedule.ts';
import { limitsOf, slackOf } from '../../problem/schedule/slack.ts';
import { termsOf } from '../../problem/schedule/terminal.ts';
import { type Holdup, waitCausesOf } from '../../problem/schedule/waits.ts';
import { difference } from '../numbers.ts';

/** A berth of the plan, with its times in minutes. */
export interface Visit
  extends Stretch,
    Pick<ScheduleBerth, 'vessel' | 'bow' | 'stern' | 'cranes' | 'firstCrane' | 'bollards' | 'berth'> {
  /** Counted from 1, by berthing time. */
  readonly number: number;
  readonly arrival: Minutes;
  readonly berthing: Minutes;
  /** When its work ends. From then until its departure it waits for the tide. */
  readonly done: Minutes;
  readonly departure: Minutes;
  /** It ends at the berthing, and leaves out the time before its pro forma opens. */
  readonly wait: Minutes;
  /** The parts of its wait, with the names of the vessels that it waits for. */
  readonly holdups: readonly (Omit<Holdup, 'calls'> & { readonly vessels: readonly string[] })[];
  readonly due?: Minutes;
  /** How long after its due time it leaves. */
  readonly late: Minutes;
  /** The hours that it can arrive late and touch no other call. Null if nothing follows, or if it has berthed. */
  readonly slack: number | null;
  /** It has a pro forma, and arrives in time for it. */
  readonly isOnWindow: boolean;
  /** With its priority and its rules, where the schedule is at hand. */
  readonly call: Call;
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
  /** On the page for one line: where and when the others' vessels lie. */
  readonly others?: readonly (Stretch & Period)[];
}

/** What the berths alone tell of their schedule, which is enough to see who waits for whom. */
function scheduleBehind(berths: readonly ScheduleBerth[]): Schedule {
  const calls = berths.map(({ vessel, start, end, berthing, departure, waiting }) => ({
    name: vessel,
    length: difference(end, start),
    arrival: minutesOf(berthing) - minutesOf(waiting),
    stay: minutesOf(departure) - minutesOf(berthing),
    priority: 1,
  }));
  return {
    problem: 'schedule',
    quayLength: Infinity,
    positionStep: 1,
    hourCost: 1,
    clock: { kind: 'hours' },
    calls,
    yard: [],
    flows: [],
    yardFlows: [],
    flowCounting: 'directed',
  };
}

export function visitsOf(berths: readonly ScheduleBerth[], schedule = scheduleBehind(berths)): Visit[] {
  const { calls } = schedule;
  const indices = new Map(calls.map(({ name }, index) => [name, index]));
  const plan = placementsOf(schedule, berths);
  const terms = termsOf(schedule);
  const causes = waitCausesOf(schedule, plan);
  const stays = staysOf(schedule, plan);
  const limits = limitsOf(schedule, stays);
  return berths.map(({ start, end, waiting, ...berth }, place) => {
    const index = indices.get(berth.vessel) as number;
    const departure = minutesOf(berth.departure);
    return {
      ...berth,
      number: place + 1,
      from: start,
      to: end,
      arrival: minutesOf(berth.arrival),
      berthing: plan[index].berthing,
      done: doneAt(schedule, calls[index], plan[index]),
      departure,
      wait: minutesOf(waiting),
      holdups: causes[index].map((holdup) => ({
        ...holdup,
        vessels: holdup.calls.map((i) => calls[i].name),
      })),
      due: terms[index].due,
      late: Math.max(0, departure - (terms[index].due ?? Infinity)),
      slack: slackOf(schedule, stays[index], limits[index]).slack,
      isOnWindow: terms[index].isOnWindow,
      call: calls[index],
    };
  });
}

/** From the first arrival to the last departure. */
export function periodOf(visits: readonly Visit[]): Period {
  return {
    since: Math.min(...visits.map(({ arrival, berthing }) => Math.min(arrival, berthing))),
    until: Math.max(...visits.map(({ departure }) => departure)),
  };
}

export const sumOf = <Item>(items: readonly Item[], value: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + value(item), 0);

/** The point at that share of a stretch's length. */
export const along = ({ from, to }: Stretch, share: number): number => from + share * (to - from);

/** At the quay, or gone, when the plan was made. */
export function hasBerthed({ schedule: { now } }: FullView, { berthing, call }: Visit): boolean {
  return now !== undefined && call.berthing !== undefined && berthing <= now;
}

/** The cranes that work at a quay, as periods that are apart and in order. */
export function cranesAtWork(visits: readonly Visit[], quay?: string): ReturnType<typeof loadOf> {
  const own = visits.filter((visit) => visit.quay === quay);
  return loadOf(own.map(({ berthing, done, cranes = 0 }) => ({ since: berthing, until: done, cranes })));
}

/** Likewise, those that are out of use. */
export function cranesOut(
  { craneOutages = [] }: Schedule,
  { name, cranes }: Quay,
): ReturnType<typeof loadOf> {
  return loadOf(
    craneOutages.filter(({ quay }) => quay === name),
    cranes,
  );
}
