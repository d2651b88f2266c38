// Reads the plan out of a result, and checks the figures that each berth repeats.
import type { Clock } from '../../problem/schedule/clock.ts';
import type { ScheduleClaim } from '../../problem/schedule/result.ts';
import type { Placement, Quay, Schedule } from '../../problem/schedule/schedule.ts';
import { type Finding, type Flaw, failed, passed } from '../verdict.ts';
import { breachesOf } from './breaches.ts';
import { divideDown, divideUp, scaleFor, sumOf } from './exact.ts';
import { type Terms, termsOf, waitOf } from './terminal/service.ts';
import { type Visit, visitsOf } from './visits.ts';

type Berth = ScheduleClaim['berths'][number];

const ISO_MINUTE = /^\d{4}-\d\d-\d\dT\d\d:\d\d(?::00(?:\.0+)?)?(Z|[+-]\d\d:\d\d)?$/;
const MINUTE_MS = 60_000;
/** A minute is no exact number of hours, so hours may be off in their last digits. */
const MINUTE_TOLERANCE = 1e-6;
/** No date lies further from 1970, in minutes. */
const FURTHEST = 2 ** 37;

function minutesIn(hours: unknown): number | undefined {
  if (typeof hours !== 'number') return undefined;
  const minutes = Math.round(60 * hours);
  return Math.abs(60 * hours - minutes) < MINUTE_TOLERANCE && Math.abs(minutes) < FURTHEST
    ? minutes
    : undefined;
}

/** Undefined unless it is a whole minute, in the clock's own kind and with an offset if the clock has one. */
function momentOf(clock: Clock, time: unknown): number | undefined {
  if (clock.kind === 'hours') return minutesIn(time);
  const match = typeof time === 'string' && ISO_MINUTE.exec(time);
  if (!match || (!match[1] && (clock.timeZone ?? clock.offset) !== undefined)) return undefined;
  const minutes = Date.parse(match[1] ? match[0] : `${match[0]}Z`) / MINUTE_MS;
  return Number.isNaN(minutes) ? undefined : minutes;
}

function timeText(clock: Clock, minutes: number): string {
  if (clock.kind === 'hours') return `hour ${Number((minutes / 60).toFixed(2))}`;
  const text = new Date(minutes * MINUTE_MS).toISOString().slice(0, -':00.000Z'.length);
  return (clock.timeZone ?? clock.offset) === undefined ? text : `${text}Z`;
}

/** For each call, its place in a list that names every call once. */
function ranksIn({ calls }: Schedule, names: readonly string[], list: string): number[] | Flaw {
  const ranks = new Map(calls.map(({ name }) => [name, -1]));
  for (const [rank, name] of names.entries()) {
    if (ranks.get(name) !== -1) {
      return {
        flaw: `${list} ${ranks.has(name) ? 'repeats' : 'has the unknown vessel'} ${JSON.stringify(name)}`,
      };
    }
    ranks.set(name, rank);
  }
  const missing = calls.find(({ name }) => ranks.get(name) === -1);
  return missing ? { flaw: `${list} leaves out ${JSON.stringify(missing.name)}` } : [...ranks.values()];
}

/** The result's plan, if it gives every call one place and one time. */
export function planOf(schedule: Schedule, { berths }: ScheduleClaim): Placement[] | Flaw {
  const names = berths.map(({ vessel }) => vessel);
  const ranks = ranksIn(schedule, names, 'the plan');
  if ('flaw' in ranks) return ranks;
  const plan: Placement[] = [];
  for (const { vessel, quay, start, berthing: time, cranes, firstCrane } of ranks.map(
    (rank) => berths[rank],
  )) {
    const berthing = momentOf(schedule.clock, time);
    if (!Number.isFinite(start)) return { flaw: `the start of ${JSON.stringify(vessel)} is not a number` };
    if (berthing === undefined) {
      const fault = `${JSON.stringify(time)}, is not a whole minute on the schedule's clock`;
      return { flaw: `the berthing of ${JSON.stringify(vessel)}, ${fault}` };
    }
    if (![cranes ?? 0, firstCrane ?? 0].every((count) => Number.isSafeInteger(count) && count >= 0))
      return { flaw: `the cranes of ${JSON.stringify(vessel)} are not counted in whole numbers` };
    plan.push({ quay, start, berthing, cranes, firstCrane });
  }
  return plan;
}

/** The numbers of the nearest bollards at or beyond two points, or else of the quay's outermost. */
function bollardsAround({ bollards = [], length }: Quay, start: number, end: number): number[] {
  if (typeof bollards === 'number') {
    const { whole } = scaleFor([bollards, length, start, end]);
    const before = (point: number, divide = divideDown): number =>
      Number(divide(whole(point), whole(bollards)));
    return [1 + before(start), 1 + Math.min(before(end, divideUp), before(length))];
  }
  const first = bollards.filter((at) => at <= start).length;
  const last = 1 + bollards.filter((at) => at < end).length;
  return bollards.length > 0 ? [Math.max(1, first), Math.min(bollards.length, last)] : [];
}

function wrongNames(quay: Quay, { start, end, bollards, berth }: Berth): string | undefined {
  const around = bollardsAround(quay, start, end).join(' and ');
  if (bollards && bollards.join(' and ') !== around)
    return around ? `lie between the bollards ${around}` : 'have no bollards';
  const touched = (quay.berths ?? []).filter(({ from, to }) => from < end && start < to);
  const names = touched.map(({ name }) => name).join(', ');
  if (berth === undefined || berth === names) return undefined;
  return names ? `lie at the berth ${JSON.stringify(names)}` : 'lie at no named berth';
}

function wrongFigure(schedule: Schedule, visit: Visit, terms: Terms, berth: Berth): string | undefined {
  const { call, place, quay, departure } = visit;
  const { clock, clearance = 0 } = schedule;
  const end = sumOf(place.start, call.length);
  const waited = waitOf(call, terms, place.berthing);
  if (berth.end !== end) return `end at ${end}`;
  if (berth.bow !== undefined || berth.stern !== undefined) {
    const bow = sumOf(place.start, clearance / 2);
    const stern = sumOf(end, -clearance / 2);
    if (berth.bow !== bow || berth.stern !== stern) return `have its hull from ${bow} to ${stern}`;
  }
  if (berth.arrival !== undefined && momentOf(clock, berth.arrival) !== call.arrival) {
    return `arrive at ${timeText(clock, call.arrival)}`;
  }
  if (momentOf(clock, berth.departure) !== departure) return `leave at ${timeText(clock, departure)}`;
  return minutesIn(berth.waiting) === waited ? wrongNames(quay, berth) : `wait ${waited / 60} hours`;
}

function wrongOrder(
  schedule: Schedule,
  plan: readonly Placement[],
  order: readonly string[],
): Flaw | undefined {
  const ranks = ranksIn(schedule, order, 'the order');
  if ('flaw' in ranks) return ranks;
  const times = new Float64Array(ranks.length);
  for (const [call, rank] of ranks.entries()) times[rank] = plan[call].berthing;
  const early = times.findIndex((time, rank) => rank > 0 && time < times[rank - 1]);
  if (early < 0) return undefined;
  return { flaw: `the order has ${JSON.stringify(order[early])} after a vessel that berths later` };
}

export function checkPlan(schedule: Schedule, plan: readonly Placement[], claim: ScheduleClaim): Finding {
  const [first, ...others] = breachesOf(schedule, plan, (minutes) => timeText(schedule.clock, minutes));
  if (first) return failed(first.message + (others.length > 0 ? ` (and ${others.length} more)` : ''));
  const berths = new Map(claim.berths.map((berth) => [berth.vessel, berth]));
  const terms = termsOf(schedule);
  for (const [index, visit] of visitsOf(schedule, plan).entries()) {
    const { name } = visit.call;
    const should = wrongFigure(schedule, visit, terms[index], berths.get(name) as Berth);
    if (should) return failed(`${JSON.stringify(name)} should ${should}`);
  }
  const disorder = claim.order && wrongOrder(schedule, plan, claim.order);
  if (disorder) return failed(disorder.flaw);
  return passed('every call has one berth, no two overlap, and every rule is kept');
}
