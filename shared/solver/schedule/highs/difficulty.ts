import type { Model } from '../model.ts';

/** Up to this difficulty the whole schedule is likely to be proven, and is tried before any window. */
export const EASY = 90;

/** Counts the vessels, and the pairs that overlap if nobody waits. HiGHS's time grows exponentially with it. */
export function difficultyOf({ earliest, hold }: Model, vessels: Iterable<number>): number {
  const byTime = [...vessels].sort((a, b) => earliest[a] - earliest[b]);
  let count = 0;
  for (const [rank, i] of byTime.entries()) {
    for (let next = rank; next < byTime.length && earliest[byTime[next]] < earliest[i] + hold[i]; next++)
      count++;
  }
  return count;
}
