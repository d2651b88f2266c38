// What a plan is compared with, and the figures by which it is.
import { type Minutes, minutesOf } from './clock.ts';
import type { ScheduleBerth } from './plan.ts';
import type { Schedule } from './schedule.ts';

/** Real hours, summed over the calls, whatever their priority. */
export interface Hours {
  readonly hoursWaiting: number;
  readonly hoursAlongside: number;
}

/** The plan that a terminal would have without Berthwise. */
export interface Baseline extends Hours {
  /** `own` is the plan that came with the calls. `arrival` is the order of arrival, at the best places found. */
  readonly kind: 'own' | 'arrival';
  /** Present when a plan came with the calls, but cannot be worked as it stands. */
  readonly ownPlanBreaksRule?: boolean;
  /** The calls that berth on window. Present where any has a pro forma. */
  readonly onWindow?: number;
  readonly travel: number;
  readonly cost: number;
}

export function hoursIn(berths: readonly ScheduleBerth[]): Hours {
  const total = (minutes: (berth: ScheduleBerth) => Minutes): number =>
    berths.reduce((sum, berth) => sum + minutes(berth), 0) / 60;
  return {
    hoursWaiting: total(({ waiting }) => minutesOf(waiting)),
    hoursAlongside: total(({ berthing, departure }) => minutesOf(departure) - minutesOf(berthing)),
  };
}

/** The schedule with each call fixed where and when it was planned, if that is known of all. */
export function asPlanned(schedule: Schedule): Schedule | undefined {
  const calls = schedule.calls.map((call) => {
    const { position = call.planned, berthing = call.plannedBerthing, quay = call.plannedQuay } = call;
    return { ...call, position, berthing, quay };
  });
  const isWhole = calls.every(({ position, berthing }) => position !== undefined && berthing !== undefined);
  return isWhole && calls.some(({ planned }) => planned !== undefined) ? { ...schedule, calls } : undefined;
}
