// How late a vessel can be, at its place and in its mode, before it touches another call or breaks a rule.
import type { CallSlack } from './answers.ts';
import type { Minutes } from './clock.ts';
import {
  craneObstacles,
  finalObstacles,
  type Obstacle,
  obstacleAt,
  quayObstacles,
  type Stay,
  tideObstacles,
  touches,
} from './obstacles.ts';
import { type Call, isFact, type Schedule } from './schedule.ts';

/** The last berthing that keeps a vessel's turn, and what a later one runs into. */
export interface Limit extends Pick<Obstacle, 'cause' | 'call'> {
  readonly latest: Minutes;
}

/** At the quay, or gone. */
export const isBerthed = ({ now = -Infinity }: Schedule, call: Call): boolean =>
  isFact(call) || (call.berthing ?? Infinity) <= now;

/** Undefined if only tides lie ahead: a vessel that misses one takes the next. */
export function limitAmong(obstacles: readonly Obstacle[], berthing: Minutes): Limit | undefined {
  const [first] = obstacles
    .filter(({ cause, since }) => cause !== 'tide' && since >= berthing)
    .sort((a, b) => a.since - b.since);
  if (!first) return undefined;
  const tides = obstacles.filter(({ cause }) => cause === 'tide');
  let latest = first.since;
  for (let ebb = obstacleAt(tides, latest); ebb; ebb = obstacleAt(tides, latest)) latest = ebb.since;
  return { latest, cause: first.cause, call: first.call };
}

/** For each call of a plan that keeps the rules. One that has berthed has none. */
export function limitsOf(schedule: Schedule, stays: readonly Stay[]): (Limit | undefined)[] {
  return stays.map((own) => {
    if (isBerthed(schedule, own.call)) return undefined;
    const later = stays.filter(
      (other) => other !== own && other.quay === own.quay && other.departure > own.berthing,
    );
    const next = Math.min(...later.filter((other) => touches(own, other)).map(({ berthing }) => berthing));
    const others = later.filter(({ berthing }) => berthing <= next);
    const obstacles = [
      ...quayObstacles(schedule, own, others),
      ...craneObstacles(schedule, own, others),
      ...tideObstacles(schedule, own),
      ...finalObstacles(schedule, own, stays),
    ];
    return limitAmong(obstacles, own.berthing);
  });
}

export function slackOf(schedule: Schedule, { call }: Stay, limit?: Limit): CallSlack {
  const vessel = call.name;
  if (!limit) return { vessel, slack: null, ...(isBerthed(schedule, call) && { hasBerthed: true }) };
  return {
    vessel,
    slack: (limit.latest - call.arrival) / 60,
    limit: limit.cause as CallSlack['limit'],
    ...(limit.call !== undefined && { hits: schedule.calls[limit.call].name }),
  };
}
