// A schedule's rules in steps and ticks.
import { digitsAt, toDecimal } from '../../problem/decimal.ts';
import type { Call, Closure, Depth, Schedule, Stretch } from '../../problem/schedule/schedule.ts';
import type { Model } from './model.ts';

/** A tick after all others. */
export const NEVER = 2 ** 30;

/** The first and the last of some starts along the quay. */
export type Range = readonly [number, number];

export interface Connection {
  readonly giver: number;
  readonly receiver: number;
}

export interface Rules {
  /** The first and the last tick at which each vessel may berth. The first is never before its arrival. */
  readonly earliest: Int32Array;
  readonly latest: Int32Array;
  /** Where each vessel may start: apart, from left to right, and none if it fits nowhere. */
  readonly ranges: readonly (readonly Range[])[];
  /** In steps and ticks. They clash with a vessel's `stay`, not with its `hold`. */
  readonly closures: readonly Closure[];
  /** t + stay of the receiver is at least that of the giver. */
  readonly connections: readonly Connection[];
}

type Grid = Pick<Model, 'origin' | 'tick' | 'quay' | 'length' | 'arrival' | 'stay'>;

/** A point of the quay in whole steps. */
export function stepsOf(
  { positionStep }: Pick<Schedule, 'positionStep'>,
  point: number,
  rounding: 'down' | 'up',
): number {
  if (rounding === 'up') return 0 - stepsOf({ positionStep }, -point, 'down');
  const [value, step] = [toDecimal(point), toDecimal(positionStep)];
  const places = Math.max(value.places, step.places);
  const [over, under] = [digitsAt(value, places), digitsAt(step, places)];
  return Number(over / under) - (over % under < 0n ? 1 : 0);
}

/** Widening it to whole steps loses nothing, since vessels start and end on them. */
function widened(schedule: Schedule, { from, to }: Stretch, quay: number): Stretch {
  const clamped = (steps: number): number => Math.max(0, Math.min(quay, steps));
  return { from: clamped(stepsOf(schedule, from, 'down')), to: clamped(stepsOf(schedule, to, 'up')) };
}

function rangesOf(
  schedule: Schedule,
  { within, position, draught = -Infinity }: Call,
  length: number,
  quay: number,
  depths: readonly Depth[],
): Range[] {
  let [first, last] = [0, quay - length];
  const keep = (from: number, to: number): void => {
    [first, last] = [Math.max(first, from), Math.min(last, to)];
  };
  if (within) keep(stepsOf(schedule, within[0], 'up'), stepsOf(schedule, within[1], 'down') - length);
  if (position !== undefined) keep(stepsOf(schedule, position, 'up'), stepsOf(schedule, position, 'down'));
  const ranges: Range[] = [];
  for (const { from, to, depth } of depths) {
    if (draught <= depth) continue;
    ranges.push([first, Math.min(last, from - length)]);
    first = Math.max(first, to);
  }
  return [...ranges, [first, last] as const].filter(([from, to]) => from <= to);
}

export function rulesOf(schedule: Schedule, { origin, tick, quay, length, arrival, stay }: Grid): Rules {
  const { calls, flows, closures = [], now = origin } = schedule;
  const ticks = (minutes = Infinity): number =>
    Math.max(-1, Math.min(NEVER, Math.floor((minutes - origin) / tick)));
  const depths = (schedule.depths ?? [])
    .map(({ depth, ...stretch }) => ({ depth, ...widened(schedule, stretch, quay) }))
    .sort((a, b) => a.from - b.from);
  return {
    earliest: arrival.map((first, i) => Math.max(first, ticks(calls[i].berthing ?? now))),
    latest: Int32Array.from(calls, ({ berthing, latestDeparture }, i) =>
      Math.min(ticks(berthing), latestDeparture === undefined ? NEVER : ticks(latestDeparture) - stay[i]),
    ),
    ranges: calls.map((call, i) => rangesOf(schedule, call, length[i], quay, depths)),
    closures: closures
      .map((closure) => {
        // A spread would give each closure a shape of its own on Node 20, and slow every loop over them a hundredfold.
        const { from, to } = widened(schedule, closure, quay);
        return { from, to, since: Math.max(0, ticks(closure.since)), until: ticks(closure.until) };
      })
      .filter(({ from, to, since, until }) => from < to && since < until),
    connections: flows
      .filter(({ connect }) => connect)
      .map(({ from, to }) => ({ giver: from, receiver: to })),
  };
}
