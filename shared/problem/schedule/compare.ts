// Two plans side by side, from their berths alone.
import type { CallDifference, PlanFigures, Sides } from './answers.ts';
import { hoursIn } from './baseline.ts';
import { minutesOf } from './clock.ts';
import { loadOf } from './cranes.ts';
import type { ScheduleBerth } from './plan.ts';

function figuresOf(berths: readonly ScheduleBerth[]): PlanFigures {
  const { hoursWaiting, hoursAlongside } = hoursIn(berths);
  const windows = berths.filter(({ onWindow }) => onWindow !== undefined);
  const works = berths.map(({ berthing, departure, tideWait = 0, cranes = 0 }) => ({
    since: minutesOf(berthing),
    until: minutesOf(departure) - minutesOf(tideWait),
    cranes,
  }));
  return {
    calls: berths.length,
    waiting: hoursWaiting,
    longestWait: Math.max(0, ...berths.map(({ waiting }) => waiting)),
    alongside: hoursAlongside,
    ...(windows.length > 0 && {
      windows: windows.length,
      onWindow: windows.filter(({ onWindow }) => onWindow).length,
    }),
    ...(works.some(({ cranes }) => cranes > 0) && {
      craneHours: works.reduce((sum, { since, until, cranes }) => sum + cranes * (until - since), 0) / 60,
      mostCranes: Math.max(...loadOf(works).map(({ cranes }) => cranes)),
    }),
  };
}

function areAlike(a: ScheduleBerth, b: ScheduleBerth): boolean {
  return (
    (['quay', 'start', 'cranes', 'firstCrane'] as const).every((field) => a[field] === b[field]) &&
    (['berthing', 'departure'] as const).every((field) => minutesOf(a[field]) === minutesOf(b[field]))
  );
}

/**
 * The calls that differ come in the first plan's order, and then those that only the second has.
 * @param matches For each berth of the first plan, the index of its call's in the second, or -1.
 */
export function sidesOf(
  first: readonly ScheduleBerth[],
  second: readonly ScheduleBerth[],
  matches: readonly number[],
): Sides {
  const pairs: CallDifference[] = [
    ...first.map((a, i) => ({ vessel: a.vessel, a, ...(matches[i] >= 0 && { b: second[matches[i]] }) })),
    ...second.filter((_, i) => !matches.includes(i)).map((b) => ({ vessel: b.vessel, b })),
  ];
  return {
    a: figuresOf(first),
    b: figuresOf(second),
    differences: pairs.filter(({ a, b }) => !a || !b || !areAlike(a, b)),
  };
}
