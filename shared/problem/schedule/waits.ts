// Why a vessel waits: what keeps it from berthing sooner, at its place and with its cranes, if all others stay as planned.
import type { Minutes } from './clock.ts';
import {
  craneObstacles,
  giverObstacles,
  type Obstacle,
  quayObstacles,
  type Stay,
  staysOf,
  tideObstacles,
  touches,
  workOf,
} from './obstacles.ts';
import type { Period, Placement, Schedule, Stretch } from './schedule.ts';
import { quayNamed, termsOf } from './terminal.ts';
import { departureOf } from './tides.ts';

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

interface Waiting extends Stay {
  readonly waitsFrom: Minutes;
}

/** The rules that set an earliest time. */
function ruleObstacles(schedule: Schedule, own: Stay, stays: readonly Stay[]): Obstacle<WaitCause>[] {
  const { now = -Infinity } = schedule;
  const since = -Infinity;
  const fixed = own.call.berthing;
  if (fixed !== undefined) {
    // A time in the past is fixed because it has happened, which is not why the vessel waited.
    return fixed > now ? [{ cause: 'berthing', since, until: fixed }] : [];
  }
  return [{ cause: 'now', since, until: now }, ...giverObstacles(schedule, own, stays)];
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
function holdupsOf(
  schedule: Schedule,
  own: Waiting,
  others: readonly Stay[],
  obstacles: Obstacle<WaitCause>[],
): Holdup[] {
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
    const blamed = cause === 'cranes' ? [] : longest.filter((obstacle) => obstacle.cause === cause);
    const calls = blamed.flatMap(({ call }) => call ?? []);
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
  const stays = staysOf(schedule, plan).map((stay, i) => ({ ...stay, waitsFrom: terms[i].waitsFrom }));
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
