// Where to cut a schedule into windows.

import type { Random } from '../../random.ts';
import { anchorCost, centreOf } from '../costs.ts';
import type { Model, Plan } from '../model.ts';
import { difficultyOf } from './difficulty.ts';
import { HIGHS } from './parameters.ts';
import type { Parts, Run } from './parts.ts';

/** By rank: what a cut before it may lose. A vessel's cost in the plan is blamed on those in port with it. */
function lossesOf(model: Model, { order }: Parts, { x, t }: Plan): Float64Array {
  const { n, earliest, arrival, hold, priority, waitCost, links } = model;
  const costs = Array.from(
    t,
    (tick, i) => waitCost * priority[i] * (tick - arrival[i]) + anchorCost(model, i, x[i]),
  );
  for (const { a, b, weight } of links) {
    for (const i of [a, b])
      costs[i] += (weight * Math.abs(centreOf(model, a, x[a]) - centreOf(model, b, x[b]))) / 2;
  }
  const changes = new Float64Array(n + 1);
  for (const [rank, i] of order.entries()) {
    const company: number[] = [];
    for (let other = 0; other < n; other++) {
      const j = order[other];
      if (earliest[j] < t[i] + hold[i] && earliest[i] < t[j] + hold[j]) company.push(other);
    }
    for (const other of company) {
      // Even a vessel that costs nothing now might, if it were planned with these.
      const blame = (costs[i] + 1) / company.length;
      changes[Math.min(rank, other) + 1] += blame;
      changes[Math.max(rank, other) + 1] -= blame;
    }
  }
  for (let rank = 1; rank <= n; rank++) changes[rank] += changes[rank - 1];
  return changes;
}

/** The runs that join up from rank 0 to `n` for the greatest value. A rank that none covers is worth `gap`. */
export function bestChain<T extends Run>(
  n: number,
  runs: readonly T[],
  worth: (run: T) => number,
  gap = 0,
): T[] {
  const endingAt = Array.from({ length: n + 1 }, (): T[] => []);
  for (const run of runs) endingAt[run.to].push(run);
  const values = new Float64Array(n + 1);
  const lasts: (T | undefined)[] = [];
  for (let to = 1; to <= n; to++) {
    values[to] = values[to - 1] + gap;
    for (const run of endingAt[to]) {
      const value = values[run.from] + worth(run);
      if (value > values[to]) {
        values[to] = value;
        lasts[to] = run;
      }
    }
  }
  const chain: T[] = [];
  for (let to = n; to > 0; to = lasts[to]?.from ?? to - 1) chain.push(...([lasts[to] ?? []].flat() as T[]));
  return chain.reverse();
}

/** Cuttings into windows of at most this difficulty: the one that seems to lose least, and random others. */
export function cuttingsOf(
  model: Model,
  parts: Parts,
  plan: Plan,
  { difficulty, count, random }: { difficulty: number; count: number; random: Random },
): Run[] {
  const { n } = model;
  const runs: Run[] = [];
  for (let from = 0, last = 0; from < n; from++) {
    last = Math.max(last, from + 1);
    while (last < n && difficultyOf(model, parts.membersOf({ from, to: last + 1 }).keys()) <= difficulty)
      last++;
    for (let to = from + 1; to <= last; to++) runs.push({ from, to });
  }
  const losses = lossesOf(model, parts, plan);
  return Array.from({ length: count }, (_, index) => {
    const noisy = losses.map(
      (loss) => (loss + 1) * (index === 0 ? 1 : HIGHS.noise ** (2 * random.fraction() - 1)),
    );
    return bestChain(n, runs, ({ to }) => -noisy[to], -Infinity);
  }).flat();
}
