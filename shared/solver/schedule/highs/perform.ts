// One task, from start to end, on the thread that it was given to.

import type { Highs } from 'highs';
import { type Clock, countingClock, WALL_CLOCK } from '../../clock.ts';
import { cutOut, type Model, type Plan } from '../model.ts';
import { openSearch } from '../search/search.ts';
import { Standing } from '../standing.ts';
import { fitPrices, probe } from '../terminal/highs/prepare.ts';
import { HIGHS } from './parameters.ts';
import { PART_UNITS, type Parts } from './parts.ts';
import { type ProofStatus, prove } from './prove.ts';
import { type News, PAUSED, RECALLED, type Report, type Setting, type Task } from './task.ts';

const NEWS_EVERY_MS = 50;

/** A window by itself has far cheaper plans than its part of the whole, and HiGHS is much faster with one. */
async function searchBriefly(model: Model, standing: Standing, seed: number, clock: Clock): Promise<void> {
  const search = openSearch({ model, standing, seed, threads: 1, gap: 0, memoryBytes: 0, warn() {} });
  let steps = HIGHS.searchStepsPerVessel * model.n;
  await search.advance({ clock, deadline: Infinity, spent: async () => --steps <= 0 });
  await search.close?.();
}

export async function perform(
  highs: Highs,
  { model: whole, seed, signals }: Setting,
  parts: Parts,
  { subject, plan: best, waitingBound, milliseconds, counted }: Task,
  report: (report: Report) => void,
): Promise<void> {
  const { window, branch, members } = subject;
  const isWindow = window !== undefined;
  const { model, plan } = isWindow
    ? parts.partOf(window, best)
    : { model: members ? cutOut(whole, members) : whole, plan: best };
  const scale = isWindow ? PART_UNITS : 1;
  const standing = new Standing(model);
  standing.offer(plan);
  const clock = counted ? countingClock() : WALL_CLOCK;
  let told = clock.now();
  if (isWindow) await searchBriefly(model, standing, seed, clock);
  if (members) await (branch ? fitPrices : probe)(model, standing, seed, clock);

  let poolSent: ProofStatus['pool'];
  const tell = (state: News['state'], { bound, latest, pool, nodes, cuts }: ProofStatus): void => {
    const isNewPool = pool !== poolSent;
    poolSent = pool;
    const work = clock.now() - told;
    told += work;
    report({
      kind: 'news',
      state,
      nodes,
      cuts,
      work,
      bound: Math.max(bound, standing.bounds.certified) / scale,
      ceiling: standing.units / scale,
      ...(latest && !isWindow && { latest: [...latest], ...(isNewPool && { pool }) }),
    });
  };
  if (members && !branch) {
    report({ kind: 'plan', plan: standing.best as Plan });
    return tell('finished', { bound: 0, nodes: 0, cuts: 0, finished: true });
  }
  const limits = branch && { ...branch, leastWaiting: waitingBound, prices: standing.prices };
  let timeLeft = milliseconds;
  let resumed = 0;
  let nextNews = 0;
  const answer = prove(
    highs,
    { ...limits, model, seed, passes: HIGHS.passes, ceiling: standing.units },
    {
      onPlan(found): number {
        if (standing.offer(found) && !isWindow) report({ kind: 'plan', plan: found });
        return standing.units;
      },
      goesOn(progress): boolean {
        clock.charge(HIGHS.charges.vesselOfLook * model.n);
        const now = clock.now();
        if (now >= nextNews) {
          tell('running', progress);
          nextNews = now + NEWS_EVERY_MS;
        }
        if (progress.pool) timeLeft -= now - resumed;
        Atomics.wait(signals, PAUSED, 1);
        resumed = clock.now();
        return timeLeft >= 0 && !Atomics.load(signals, RECALLED);
      },
    },
  );
  tell(answer.finished ? 'finished' : 'stopped', answer);
}
