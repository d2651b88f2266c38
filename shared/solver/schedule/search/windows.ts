// Which vessels to plan again next, for how long, and how hot.

import type { Random } from '../../random.ts';
import { type Subproblem, subproblemOf } from '../chart/subproblem.ts';
import type { Model, Plan } from '../model.ts';
import { NEVER } from '../model.ts';
import type { Task } from './anneal.ts';
import { SEARCH } from './parameters.ts';

/** Where the passes over the horizon stand. */
export interface Pass {
  /** Passes that are complete. */
  count: number;
  /** The rank, by berthing time, at which the next window starts. */
  rank: number;
}

export interface Window {
  readonly members: readonly number[];
  readonly task: Task;
}

const between = (random: Random, least: number, most: number): number =>
  least * (most / least) ** random.fraction();

/** The time that vessels wait for each tick that they stay, up to 1. In a queue one delay causes many. */
function queueOf({ earliest, hold }: Model, t: Int32Array, vessels: readonly number[]): number {
  const total = (ticks: Int32Array): number => vessels.reduce((sum, i) => sum + ticks[i], 0);
  return Math.min(1, (total(t) - total(earliest)) / total(hold));
}

/** A window must span a few stays, which takes more calls where more lie abreast. */
function wideningOf({ quay, n, length }: Model): number {
  const abreast = (quay * n) / length.reduce((sum, steps) => sum + steps);
  return Math.min(SEARCH.mostWidening, Math.max(1, abreast / SEARCH.abreast));
}

/** What a typical vessel's stay in waiting costs, and what moving it by its own length does. */
function scalesOf(
  model: Model,
  members: readonly number[],
  subproblem: Subproblem,
): { waiting: number; travel: number } {
  const mean = (values: Iterable<number>): number =>
    [...values].reduce((sum, value) => sum + value, 0) / members.length;
  const leastPriority = Math.min(...members.map((i) => model.priority[i]));
  return {
    waiting: Math.max(
      1,
      model.waitCost *
        Math.sqrt(leastPriority * mean(members.map((i) => model.priority[i]))) *
        mean(subproblem.hold),
    ),
    travel: (mean(subproblem.links.values) + mean(subproblem.anchors.values)) * mean(subproblem.length),
  };
}

/** The next window of a pass, which it moves on. Later passes cool more slowly. */
export function nextWindow(
  model: Model,
  plan: Plan,
  free: readonly number[],
  pass: Pass,
  random: Random,
  { milliseconds, late }: { milliseconds: number; late: boolean },
): Window {
  const { t } = plan;
  const byTime = free.toSorted((a, b) => t[a] - t[b]);
  const widening = wideningOf(model);
  const areFew = free.length <= widening * SEARCH.mostAtOnce;
  // A window cannot leave the pattern that the vessels around it set, so that pattern is chosen first.
  const isOpening = areFew && pass.count < SEARCH.opening.passes;
  const whole = isOpening || (areFew && random.fraction() < SEARCH.allAtOnce + queueOf(model, t, free));
  const size = Math.min(
    free.length,
    whole ? Infinity : Math.round(widening * between(random, SEARCH.fewestInWindow, SEARCH.mostInWindow)),
  );
  const first = Math.max(0, Math.min(pass.rank, free.length - size));
  const members = byTime.slice(first, first + size);
  const effort = Math.min(
    SEARCH.mostMoves * size,
    isOpening
      ? SEARCH.opening.moves
      : Math.min(SEARCH.firstMoves, SEARCH.firstPassMoves / free.length) * SEARCH.movesGrowth ** pass.count,
  );
  pass.rank += Math.ceil(size / 2);
  if (pass.rank >= free.length - SEARCH.fewestInWindow / 2 || size === free.length) {
    pass.rank = -random.below(SEARCH.fewestInWindow);
    pass.count++;
  }

  const longest = Math.max(...members.map((i) => model.hold[i]));
  const span = [
    first === 0 ? 0 : t[members[0]] - 2 * longest,
    first + size === free.length ? NEVER : t[members[size - 1]] + 3 * longest,
  ] as const;
  const subproblem = subproblemOf(model, plan, members, span);
  const { waiting, travel } = scalesOf(model, members, subproblem);
  const scale = Math.max(waiting * (1 + 2 * queueOf(model, t, members)), travel);
  const cold =
    travel > 0
      ? Math.min(SEARCH.coldWaiting * waiting, SEARCH.coldTravel * travel)
      : SEARCH.coldWaiting * waiting;
  const heat = isOpening ? SEARCH.opening.hot : between(random, SEARCH.leastHot, SEARCH.hottest);
  // A short cooling cannot recover from much heat.
  const hot = Math.max(cold, Math.min(1, effort / SEARCH.firstMoves) * heat * scale);
  // A late plan may serve as a way between two that keep the rules. Until there is one, nothing else counts.
  const latePrice = ((late ? 100 : 8) * scale * size) / subproblem.hold.reduce((sum, ticks) => sum + ticks);
  return {
    members,
    task: {
      subproblem,
      seed: random.below(2 ** 32),
      moves: effort * size,
      milliseconds,
      hot,
      cold,
      latePrice,
    },
  };
}
