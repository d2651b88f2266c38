// Where one more call fits in a plan.
import { exactSum } from '../../../problem/decimal.ts';
import type { EarlierSlot, FreeSlot, Slot, Slots } from '../../../problem/schedule/answers.ts';
import { type Minutes, timeOf } from '../../../problem/schedule/clock.ts';
import {
  craneObstacles,
  finalObstacles,
  firstFree,
  type Obstacle,
  obstacleAt,
  quayObstacles,
  type Stay,
  stayAt,
  staysOf,
  tideObstacles,
  touches,
  workOf,
} from '../../../problem/schedule/obstacles.ts';
import { berthOf, costsOf } from '../../../problem/schedule/plan.ts';
import { restrictionsOf } from '../../../problem/schedule/rules.ts';
import type { Call, Placement, Quay, Schedule } from '../../../problem/schedule/schedule.ts';
import { type Limit, limitAmong } from '../../../problem/schedule/slack.ts';
import { modesOf } from '../../../problem/schedule/terminal.ts';
import { delaysIn, Replay, shifted } from './replay.ts';

const MOST_FREE = 4;
/** Earlier slots are tried by a replay each: so many in all, and so many that leave at one time. */
const MOST_TRIALS = 120;
const MOST_TRIALS_ALIKE = 4;

/** The new call: it arrives when its period starts, and its deadline is the period's end. */
export type Newcomer = Call & { readonly latestDeparture: Minutes };

/** A place and a mode for the new call, with all that keeps it from berthing there. */
interface Option {
  readonly stay: Stay;
  readonly obstacles: readonly Obstacle[];
}

const hasFixedTime = ({ berthing }: Call): boolean => berthing !== undefined;

/** Against an end of the quay or of something on it. Whatever fits anywhere slides to one of these. */
function startsOn(schedule: Schedule, call: Call, quay: Quay, others: readonly Stay[]): number[] {
  const isHere = (stretch: { quay?: string }): boolean => (stretch.quay ?? quay.name) === quay.name;
  const barred = restrictionsOf(call, schedule).flatMap(({ keepOff = [] }) => keepOff.filter(isHere));
  const closed = schedule.closures?.filter(isHere) ?? [];
  const stretches = [{ from: quay.length, to: 0 }, ...barred, ...closed, ...(quay.oneAtATime ? [] : others)];
  const starts = stretches.flatMap(({ from, to }) => [to, exactSum([from, -call.length])]);
  return [...new Set(starts)].filter((from) => {
    const place = { from, to: exactSum([from, call.length]) };
    return from >= 0 && place.to <= quay.length && !barred.some((stretch) => touches(place, stretch));
  });
}

function optionsFor(schedule: Schedule, stays: readonly Stay[], call: Newcomer): Option[] {
  const { changeover = 0, fixedCranes } = schedule;
  const { arrival, latestDeparture } = call;
  const isInPeriod = ({ since, until }: Obstacle): boolean => until > arrival && since < latestDeparture;
  return modesOf(call, schedule).flatMap(({ quay, cranes }) => {
    const others = stays.filter(
      ({ quay: name, berthing, departure }) =>
        name === quay.name && departure + changeover > arrival && berthing - changeover < latestDeparture,
    );
    const at = (start: number): Stay =>
      stayAt(schedule, call, stays.length, { quay: quay.name, start, berthing: arrival, cranes });
    const anywhere = [...tideObstacles(schedule, at(0)), ...finalObstacles(schedule, at(0), stays)].filter(
      isInPeriod,
    );
    const blocks = fixedCranes && cranes > 0 ? (quay.cranes ?? 0) - cranes + 1 : 0;
    return startsOn(schedule, call, quay, others).flatMap((start) => {
      const place = at(start);
      const there = [...anywhere, ...quayObstacles(schedule, place, others)];
      const numbered = Array.from({ length: blocks }, (_, k): Stay => ({ ...place, firstCrane: k + 1 }));
      return (blocks > 0 ? numbered : [place]).map((stay) => ({
        stay,
        obstacles: there.concat(craneObstacles(schedule, stay, others)),
      }));
    });
  });
}

interface Opening {
  readonly stay: Stay;
  readonly latest: Minutes;
}

/** The one that leaves first; of equals, the one that stays open longest. */
function bestOpening(schedule: Schedule, options: readonly Option[], since: Minutes): Opening | undefined {
  const open = options
    .map((option) => ({ ...option, berthing: firstFree(option.obstacles, since) }))
    .filter(({ berthing }) => berthing < Infinity)
    .map(({ stay, obstacles, berthing }) => ({ stay: shifted(schedule, stay, berthing), obstacles }));
  const first = open.reduce((least, { stay }) => Math.min(least, stay.departure), Infinity);
  return open
    .filter(({ stay }) => stay.departure === first)
    .map(({ stay, obstacles }) => ({ stay, latest: (limitAmong(obstacles, stay.berthing) as Limit).latest }))
    .sort((a, b) => b.latest - a.latest)[0];
}

/** On each quay the best, then the best once that has closed, and so on. */
function openingsAmong(schedule: Schedule, options: readonly Option[], since: Minutes): Opening[] {
  const openings: Opening[] = [];
  for (const quay of new Set(options.map(({ stay }) => stay.quay))) {
    const own = options.filter(({ stay }) => stay.quay === quay);
    for (let time = since, count = 0; count < MOST_FREE; count++) {
      const best = bestOpening(schedule, own, time);
      if (!best) break;
      openings.push(best);
      time = best.latest + workOf(best.stay);
    }
  }
  return openings.sort((a, b) => a.stay.departure - b.stay.departure).slice(0, MOST_FREE);
}

/** Stays that leave before that time if others give way, by how far they reach into the others' stays. */
function trialsAmong(schedule: Schedule, options: readonly Option[], before: Minutes): Stay[] {
  const canYield = ({ cause, call }: Obstacle): boolean =>
    call === undefined ? cause === 'cranes' : !hasFixedTime(schedule.calls[call]);
  const trials = options.flatMap(({ stay, obstacles }) => {
    const firm = obstacles.filter((obstacle) => !canYield(obstacle));
    const isSoonEnough = (time: Minutes): boolean => time + workOf(stay) < before;
    const ends = [stay.berthing, ...obstacles.map(({ until }) => until)].filter(isSoonEnough);
    const times = new Set(ends.map((time) => firstFree(firm, Math.max(time, stay.berthing))));
    return [...times].filter(isSoonEnough).map((berthing) => ({
      stay,
      berthing,
      reach: obstacles.reduce(
        (sum, { since, until }) => (since < berthing && berthing < until ? sum + berthing - since : sum),
        0,
      ),
    }));
  });
  const chosen: Stay[] = [];
  const reachesByEnd = new Map<Minutes, Set<number>>();
  for (const { stay, berthing, reach } of trials.sort((a, b) => a.reach - b.reach)) {
    if (chosen.length === MOST_TRIALS) break;
    const done = berthing + workOf(stay);
    const reaches = reachesByEnd.get(done) ?? new Set();
    if (reaches.has(reach) || reaches.size === MOST_TRIALS_ALIKE) continue;
    reachesByEnd.set(done, reaches.add(reach));
    chosen.push(shifted(schedule, stay, berthing));
  }
  return chosen.filter(({ departure }) => departure < before);
}

function slotOf(schedule: Schedule, stay: Stay): Slot {
  const terms = { priority: 1, waitsFrom: stay.call.arrival, isOnWindow: false };
  const { vessel: _, ...slot } = berthOf(schedule, stay.call, terms, stay);
  return slot;
}

/** Of the trials that break no rule and that none beats in both cost and time: the two cheapest, and the earliest. */
function earlierSlots(schedule: Schedule, stays: readonly Stay[], trials: readonly Stay[]): EarlierSlot[] {
  const replay = new Replay(schedule, stays, hasFixedTime);
  const fixed = stays.filter(({ call }) => hasFixedTime(call));
  const planned = costsOf(schedule, stays).cost;
  const outcomes = trials.flatMap((stay) => {
    const rivals = fixed.filter(({ quay }) => quay === stay.quay);
    if (obstacleAt(craneObstacles(schedule, stay, rivals), stay.berthing)) return [];
    const played = replay.run(() => 0, [stay]);
    const delays = delaysIn(stays, played);
    const breaksRule = (other: Stay): unknown =>
      obstacleAt(finalObstacles(schedule, other, played), other.berthing);
    if (delays.some(([other]) => breaksRule(other))) return [];
    return { stay, delays, cost: exactSum([costsOf(schedule, played).cost, -planned]) };
  });
  outcomes.sort((a, b) => a.cost - b.cost || a.stay.departure - b.stay.departure);
  return outcomes
    .filter(({ stay }, rank) =>
      outcomes.slice(0, rank).every((other) => stay.departure < other.stay.departure),
    )
    .filter((_, rank, front) => rank < 2 || rank === front.length - 1)
    .map(({ stay, cost, delays }) => ({
      ...slotOf(schedule, stay),
      cost,
      delays: delays
        .sort(([, a], [, b]) => b - a)
        .map(([{ call }, minutes]) => ({ vessel: call.name, hours: minutes / 60 })),
    }));
}

/** The plan keeps the rules, and the call arrives no earlier than `now`. */
export function slotsFor(schedule: Schedule, plan: readonly Placement[], call: Newcomer): Slots {
  const { clock, lengthUnit } = schedule;
  const stays = staysOf(schedule, plan);
  const options = optionsFor(schedule, stays, call);
  const openings = openingsAmong(schedule, options, call.arrival);
  const before = openings[0]?.stay.departure ?? call.latestDeparture + 1;
  return {
    version: 1,
    clock,
    ...(lengthUnit !== undefined && { lengthUnit }),
    from: timeOf(clock, call.arrival),
    until: timeOf(clock, call.latestDeparture),
    isPossible:
      bestOpening(schedule, optionsFor({ ...schedule, flows: [] }, [], call), call.arrival) !== undefined,
    free: openings.map(
      ({ stay, latest }): FreeSlot => ({ ...slotOf(schedule, stay), latestBerthing: timeOf(clock, latest) }),
    ),
    earlier: earlierSlots(schedule, stays, trialsAmong(schedule, options, before)),
  };
}
