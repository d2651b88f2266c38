// Which vessels to plan again next, for how long, and how hot.
import type { Random } from '../../random.ts';
import { pieceOf } from '../chart/piece.ts';
import type { Layout, Model } from '../model.ts';
import { NEVER } from '../rules.ts';
import type { Task } from './anneal.ts';
import { P } from './tune.ts';

const FEWEST = P.wmin;
const MOST = P.wmax;
/** Up to here a queue may bind all vessels together, so all are sometimes taken at once. */
const MOST_AT_ONCE = 80;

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

/** What a typical vessel's stay in waiting costs, and what moving it by its own length does. */
function scalesOf(
  model: Model,
  members: readonly number[],
  { piece }: Pick<Task, 'piece'>,
): { waiting: number; travel: number } {
  const mean = (values: Iterable<number>): number =>
    [...values].reduce((sum, value) => sum + value, 0) / members.length;
  const leastPriority = Math.min(...members.map((i) => model.priority[i]));
  return {
    waiting: Math.max(
      1,
      model.waitCost *
        Math.sqrt(leastPriority * mean(members.map((i) => model.priority[i]))) *
        mean(piece.hold),
    ),
    travel: (mean(piece.links.values) + mean(piece.anchors.values)) * mean(piece.length),
  };
}

/** The next window of a pass, which it moves on. Later passes cool more slowly. */
export function nextWindow(
  model: Model,
  layout: Layout,
  free: readonly number[],
  pass: Pass,
  random: Random,
  { milliseconds, late }: { milliseconds: number; late: boolean },
): Window {
  const { t } = layout;
  const byTime = free.toSorted((a, b) => t[a] - t[b]);
  const whole = free.length <= MOST_AT_ONCE && random.fraction() < P.whole;
  const size = Math.min(free.length, whole ? Infinity : Math.round(between(random, FEWEST, MOST)));
  const first = Math.max(0, Math.min(pass.rank, free.length - size));
  const members = byTime.slice(first, first + size);
  const effort = Math.min(P.maxEffort, P.effort * P.grow ** pass.count);
  pass.rank += Math.ceil(size / 2);
  if (pass.rank >= free.length - FEWEST / 2 || size === free.length) {
    pass.rank = -random.below(FEWEST);
    pass.count++;
  }

  const longest = Math.max(...members.map((i) => model.hold[i]));
  const span = [
    first === 0 ? 0 : t[members[0]] - 2 * longest,
    first + size === free.length ? NEVER : t[members[size - 1]] + 3 * longest,
  ] as const;
  const piece = pieceOf(model, layout, members, span);
  const { waiting, travel } = scalesOf(model, members, { piece });
  const hottest = P.hot * Math.max(waiting, travel);
  const cold = travel > 0 ? Math.min(P.coldW * waiting, P.coldT * travel) : P.coldW * waiting;
  const hot = Math.max(cold, between(random, hottest / P.hotSpread, hottest));
  const latePrice = ((late ? 100 : 8) * hottest * size) / piece.hold.reduce((sum, ticks) => sum + ticks);
  return {
    members,
    task: { piece, seed: random.below(2 ** 32), moves: effort * size, milliseconds, hot, cold, latePrice },
  };
}
