// Why a vessel waits: what keeps it from berthing sooner, at its place and with its cranes, if all others stay as planned.
import { exactSum } from '../decimal.ts';
import type { Minutes } from './clock.ts';
import { loadOf } from './cranes.ts';
import { doneAt, leavesAt, withCraneNumbers } from './plan.ts';
import type { Call, Period, Placement, Schedule, Stretch } from './schedule.ts';
import { quayNamed, termsOf } from './terminal.ts';
import { departureOf, tideWindowsOf } from './tides.ts';

/**
 * Of two that end together, the earlier in this list is blamed. `berthing` and `now` are those rules.
 * With `none`, nothing keeps the vessel from berthing.
 */
export const WAIT_CAUSES = [
  'berthing',
  'quay',
  'closure',
  'cranes',
  'tide',
  'now',
  'connection',
  'none',
] as const;
export type WaitCause = (typeof WAIT_CAUSES)[number];

/** A part of a wait, and its cause. */
export interface Holdup extends Period {
  readonly cause: WaitCause;
  /** The calls that it waits for, by index: those at its place, or those whose containers it takes. */
  readonly calls: readonly number[];
}

/** The vessel cannot berth after `since` and before `until`. */
interface Obstacle extends Period {
  readonly cause: WaitCause;
  readonly call?: number;
}

interface Stay extends Placement, Stretch {
  readonly call: Call;
  readonly index: number;
  readonly waitsFrom: Minutes;
  readonly done: Minutes;
  readonly departure: Minutes;
}

const touches = (a: Stretch, b: Stretch): boolean => a.from < b.to && b.from < a.to;
const workOf = ({ berthing, done }: Stay): Minutes => done - berthing;

/** The last berthing that lets it leave by that time. */
function lastToLeaveBy(schedule: Schedule, own: Stay, time: Minutes): Minutes {
  const windows = tideWindowsOf(own.call, schedule, 'departure');
  const lastTide = windows ? (windows.findLast(({ since }) => since <= time)?.until ?? -Infinity) : time;
  return Math.min(time, lastTide) - workOf(own);
}

/** The other vessels and the closures that lie at its place. */
function quayObstacles(schedule: Schedule, own: Stay, others: readonly Stay[]): Obstacle[] {
  const { changeover = 0, closures = [] } = schedule;
  const { oneAtATime } = quayNamed(schedule, own.quay);
  const neighbours = others.filter((other) => oneAtATime || touches(own, other));
  return [
    ...neighbours.map(({ index, berthing, departure }): Obstacle => {
      const since = lastToLeaveBy(schedule, own, berthing - changeover);
      return { cause: 'quay', call: index, since, until: departure + changeover };
    }),
    ...closures
      .filter((closure) => closure.quay === own.quay && touches(own, closure))
      .map(
        ({ since, until }): Obstacle => ({
          cause: 'closure',
          since: lastToLeaveBy(schedule, own, since),
          until,
        }),
      ),
  ];
}

function craneObstacles(schedule: Schedule, own: Stay, others: readonly Stay[]): Obstacle[] {
  const { quay, cranes = 0, firstCrane = 1 } = own;
  if (cranes === 0) return [];
  const works = others
    .filter((other) => other.cranes)
    .map((other) => ({ cranes: 0, firstCrane: 1, ...other, since: other.berthing, until: other.done }));
  const outages = schedule.craneOutages?.filter((outage) => outage.quay === quay) ?? [];
  const spare = (quayNamed(schedule, quay).cranes ?? 0) - cranes;
  const isInTheWay = (other: (typeof works)[0]): boolean =>
    other.start < own.start
      ? other.firstCrane + other.cranes > firstCrane
      : firstCrane + cranes > other.firstCrane;
  const short = schedule.fixedCranes
    ? works.filter((other) => !touches(own, other) && isInTheWay(other))
    : loadOf([...works, ...outages]).filter((load) => load.cranes > spare);
  return short.map(({ since, until }) => ({ cause: 'cranes', since: since - workOf(own), until }));
}

function tideObstacles(schedule: Schedule, { call }: Stay): Obstacle[] {
  const windows = tideWindowsOf(call, schedule, 'arrival') ?? [];
  return windows.map(({ since }, k) => ({
    cause: 'tide',
    since: windows[k - 1]?.until ?? -Infinity,
    until: since,
  }));
}

/** The rules that set an earliest time. */
function ruleObstacles(schedule: Schedule, own: Stay, stays: readonly Stay[]): Obstacle[] {
  const { flows, now = -Infinity } = schedule;
  const since = -Infinity;
  const fixed = own.call.berthing;
  if (fixed !== undefined) {
    // A time in the past is fixed because it has happened, which is not why the vessel waited.
    return fixed > now ? [{ cause: 'berthing', since, until: fixed }] : [];
  }
  const connections = flows
    .filter(({ to, connect }) => connect && to === own.index)
    .map(
      ({ from }): Obstacle => ({
        cause: 'connection',
        call: from,
        since,
        until: lastToLeaveBy(schedule, own, stays[from].departure - 1) + 1,
      }),
    );
  return [{ cause: 'now', since, until: now }, ...connections];
}

/** Whether the other vessels leave room for it somewhere on its quay, just before that time. */
function hasRoom(schedule: Schedule, own: Stay, others: readonly Stay[], time: Minutes): boolean {
  const { length, oneAtATime } = quayNamed(schedule, own.quay);
  const moored = others.filter(({ berthing, departure }) => berthing < time && time <= departure);
  const isFree = (place: Stretch): boolean =>
    place.to <= length && !moored.some((other) => touches(place, other));
  return (
    !oneAtATime &&
    [0, ...moored.map(({ to }) => to)].some((from) => isFree({ from, to: from + own.call.length }))
  );
}

/** From the start of the wait, the obstacle that lasts longest takes the blame until it ends. */
function holdupsOf(schedule: Schedule, own: Stay, others: readonly Stay[], obstacles: Obstacle[]): Holdup[] {
  const holdups: (Holdup & { calls: number[] })[] = [];
  obstacles.sort((a, b) => b.since - a.since || 0);
  for (let since = own.waitsFrom; since < own.berthing; ) {
    const met = obstacles.splice(1 + obstacles.findLastIndex((obstacle) => obstacle.since >= since));
    const end = Math.max(...met.map(({ until }) => until));
    const longest = met.filter(({ until }) => until === end && end > since);
    // A vessel that would leave on the same tide anyway may as well wait at anchor.
    const isSameTide = departureOf(own.call, schedule, since + workOf(own)) === own.departure;
    const [first, second] = WAIT_CAUSES.filter((each) => longest.some(({ cause }) => cause === each));
    // Its own place is not at fault where it could lie elsewhere, and would be short of cranes there too.
    const isShortOfCranes = first === 'quay' && second === 'cranes' && hasRoom(schedule, own, others, end);
    const cause = isShortOfCranes ? second : (first ?? (isSameTide ? 'tide' : 'none'));
    const calls = longest.flatMap((obstacle) => (obstacle.cause === cause ? (obstacle.call ?? []) : []));
    const until = end > since ? Math.min(end, own.berthing) : own.berthing;
    const last = holdups.at(-1)?.cause === cause ? holdups.pop() : undefined;
    last?.calls.push(...calls);
    holdups.push({ cause, since, calls, ...last, until });
    since = until;
  }
  return holdups;
}

/** For each call, the parts of its wait in order. They add up to its `waiting`. The plan may break rules. */
export function waitCausesOf(schedule: Schedule, plan: readonly Placement[]): Holdup[][] {
  const terms = termsOf(schedule);
  const stays = withCraneNumbers(schedule, plan).map((place, index): Stay => {
    const call = schedule.calls[index];
    return {
      ...place,
      call,
      index,
      from: place.start,
      to: exactSum([place.start, call.length]),
      waitsFrom: terms[index].waitsFrom,
      done: doneAt(schedule, call, place),
      departure: leavesAt(schedule, call, place),
    };
  });
  return stays.map((own) => {
    if (own.berthing <= own.waitsFrom) return [];
    const others = stays.filter(
      (other) =>
        other !== own &&
        other.quay === own.quay &&
        other.berthing < own.departure &&
        other.departure + (schedule.changeover ?? 0) > own.waitsFrom,
    );
    return holdupsOf(schedule, own, others, [
      ...quayObstacles(schedule, own, others),
      ...craneObstacles(schedule, own, others),
      ...tideObstacles(schedule, own),
      ...ruleObstacles(schedule, own, stays),
    ]);
  });
}
