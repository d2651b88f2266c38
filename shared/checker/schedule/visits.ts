// What a plan makes of each call.
import type { Call, Placement, Quay, Schedule } from '../../problem/schedule/schedule.ts';
import { quayOf, stayOf } from './terminal/service.ts';
import { firstChance, tidesOf } from './terminal/tides.ts';

export interface Visit {
  readonly call: Call;
  readonly place: Placement;
  readonly quay: Quay;
  readonly cranes: number;
  readonly berthing: number;
  /** When its cranes are done. */
  readonly done: number;
  readonly departure: number;
  /** The tide's first chance to come in from its berthing on, and to go out once it is done, if there is one. */
  readonly wayIn?: number;
  readonly wayOut?: number;
}

export function visitsOf(schedule: Schedule, plan: readonly Placement[]): Visit[] {
  const tides = tidesOf(schedule);
  return schedule.calls.map((call, index) => {
    const place = plan[index];
    const { berthing, cranes = 0 } = place;
    const quay = quayOf(schedule, place.quay);
    const done = berthing + stayOf(schedule, call, quay, cranes);
    const wayIn = firstChance(tides[index].arrival, berthing);
    const wayOut = firstChance(tides[index].departure, done);
    return { call, place, quay, cranes, berthing, done, departure: wayOut ?? done, wayIn, wayOut };
  });
}
