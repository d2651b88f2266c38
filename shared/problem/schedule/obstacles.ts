// The times at which a vessel cannot berth at a place and with its cranes, if the others stay as they are.
import { exactSum } from '../decimal.ts';
import type { Minutes } from './clock.ts';
import { loadOf } from './cranes.ts';
import { doneAt, leavesAt, withCraneNumbers } from './plan.ts';
import type { Call, Period, Placement, Schedule, Stretch } from './schedule.ts';
import { quayNamed } from './terminal.ts';
import { tideWindowsOf } from './tides.ts';

export type Hindrance = 'quay' | 'closure' | 'cranes' | 'tide' | 'connection';

/** The vessel cannot berth after `since` and before `until`. */
export interface Obstacle<Cause = Hindrance | 'deadline'> extends Period {
  readonly cause: Cause;
  /** The other call, by index. Where cranes are short, the one whose berthing makes them so. */
  readonly call?: number;
}

/** A call where a plan puts it. */
export interface Stay extends Placement, Stretch {
  readonly call: Call;
  readonly index: number;
  readonly done: Minutes;
  readonly departure: Minutes;
}

export const touches = (a: Stretch, b: Stretch): boolean => a.from < b.to && b.from < a.to;
export const workOf = ({ berthing, done }: Stay): Minutes => done - berthing;

export function stayAt(schedule: Schedule, call: Call, index: number, place: Placement): Stay {
  return {
    ...place,
    call,
    index,
    from: place.start,
    to: exactSum([place.start, call.length]),
    done: doneAt(schedule, call, place),
    departure: leavesAt(schedule, call, place),
  };
}

export function staysOf(schedule: Schedule, plan: readonly Placement[]): Stay[] {
  return withCraneNumbers(schedule, plan).map((place, i) => stayAt(schedule, schedule.calls[i], i, place));
}

/** The last berthing that lets it leave by that time. */
function lastToLeaveBy(schedule: Schedule, own: Stay, time: Minutes): Minutes {
  const windows = tideWindowsOf(own.call, schedule, 'departure');
  const lastTide = windows ? (windows.findLast(({ since }) => since <= time)?.until ?? -Infinity) : time;
  return Math.min(time, lastTide) - workOf(own);
}

/** The other vessels and the closures that lie at its place. `others` are on its quay. */
export function quayObstacles(schedule: Schedule, own: Stay, others: readonly Stay[]): Obstacle<Hindrance>[] {
  const { changeover = 0, closures = [] } = schedule;
  const { oneAtATime } = quayNamed(schedule, own.quay);
  const neighbours = others.filter((other) => oneAtATime || touches(own, other));
  return [
    ...neighbours.map(({ index, berthing, departure }): Obstacle<Hindrance> => {
      const since = lastToLeaveBy(schedule, own, berthing - changeover);
      return { cause: 'quay', call: index, since, until: departure + changeover };
    }),
    ...closures
      .filter((closure) => closure.quay === own.quay && touches(own, closure))
      .map(
        ({ since, until }): Obstacle<Hindrance> => ({
          cause: 'closure',
          since: lastToLeaveBy(schedule, own, since),
          until,
        }),
      ),
  ];
}

export function craneObstacles(
  schedule: Schedule,
  own: Stay,
  others: readonly Stay[],
): Obstacle<Hindrance>[] {
  const { quay, cranes = 0, firstCrane = 1 } = own;
  if (cranes === 0) return [];
  const worked = others.filter((other) => other.cranes);
  const shortage = (since: Minutes, until: Minutes, other?: Stay): Obstacle<Hindrance> => ({
    cause: 'cranes',
    call: other?.index,
    since: since - workOf(own),
    until,
  });
  if (schedule.fixedCranes) {
    const isInTheWay = ({ start, firstCrane: first = 1, cranes: count = 0 }: Stay): boolean =>
      start < own.start ? first + count > firstCrane : firstCrane + cranes > first;
    return worked
      .filter((other) => !touches(own, other) && isInTheWay(other))
      .map((other) => shortage(other.berthing, other.done, other));
  }
  const works = worked.map(({ berthing, done, cranes = 0 }) => ({ since: berthing, until: done, cranes }));
  const outages = schedule.craneOutages?.filter((outage) => outage.quay === quay) ?? [];
  const spare = (quayNamed(schedule, quay).cranes ?? 0) - cranes;
  const berthingAt = (time: Minutes): Stay | undefined => worked.find(({ berthing }) => berthing === time);
  return loadOf([...works, ...outages])
    .filter((load) => load.cranes > spare)
    .map(({ since, until }) => shortage(since, until, berthingAt(since)));
}

/** The times before each tide that lets it in. */
export function tideObstacles(schedule: Schedule, { call }: Stay): Obstacle<Hindrance>[] {
  const windows = tideWindowsOf(call, schedule, 'arrival') ?? [];
  return windows.map(({ since }, k) => ({
    cause: 'tide',
    since: windows[k - 1]?.until ?? -Infinity,
    until: since,
  }));
}

/** The calls whose containers it must wait for. `stays` are all, by index. */
export function giverObstacles(schedule: Schedule, own: Stay, stays: readonly Stay[]): Obstacle<Hindrance>[] {
  return schedule.flows
    .filter(({ to, connect }) => connect && to === own.index)
    .map(({ from }) => ({
      cause: 'connection',
      call: from,
      since: -Infinity,
      until: lastToLeaveBy(schedule, own, stays[from].departure - 1) + 1,
    }));
}

/** What no waiting gets past: its deadline, the calls that take its containers, and the last tide. */
export function finalObstacles(schedule: Schedule, own: Stay, stays: readonly Stay[]): Obstacle[] {
  const wayIn = tideWindowsOf(own.call, schedule, 'arrival');
  const lastWayIn = wayIn ? (wayIn.at(-1)?.until ?? -Infinity) : Infinity;
  const leaveBy = (cause: Obstacle['cause'], time: Minutes, call?: number): Obstacle => ({
    cause,
    call,
    since: lastToLeaveBy(schedule, own, time),
    until: Infinity,
  });
  const { latestDeparture } = own.call;
  return [
    ...schedule.flows
      .filter(({ from, connect }) => connect && from === own.index)
      .map(({ to }) => leaveBy('connection', stays[to].departure, to)),
    ...(latestDeparture === undefined ? [] : [leaveBy('deadline', latestDeparture)]),
    { cause: 'tide', since: Math.min(lastWayIn, lastToLeaveBy(schedule, own, Infinity)), until: Infinity },
  ];
}

export function obstacleAt(obstacles: readonly Obstacle[], time: Minutes): Obstacle | undefined {
  return obstacles.find(({ since, until }) => since < time && time < until);
}

/** The first berthing from that time on. Infinity if there is none. */
export function firstFree(obstacles: readonly Obstacle[], time: Minutes): Minutes {
  let free = time;
  for (let met = obstacleAt(obstacles, free); met; met = obstacleAt(obstacles, free)) free = met.until;
  return free;
}
