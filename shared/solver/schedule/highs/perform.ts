// One task, from start to end, on the thread that it was given to.
import type { Highs } from 'highs';
import type { Model } from '../model.ts';
import { openSearch } from '../search/search.ts';
import { Standing } from '../standing.ts';
import { PART_UNITS, type Parts } from './parts.ts';
import { type ProofStatus, prove } from './prove.ts';
import { type News, PAUSED, RECALLED, type Report, type Setting, type Task } from './task.ts';

/** A step of the search takes about a millisecond. */
const SEARCH_STEPS_PER_VESSEL = 3;
/** Shorter waits speed branching up, and add little to the relaxation. */
const PASSES = { beforeBranching: 3, root: 2, broadWindow: 1 };
const NEWS_EVERY_MS = 50;

/** A window by itself has far cheaper plans than its part of the whole, and HiGHS is much faster with one. */
async function searchBriefly(model: Model, standing: Standing, seed: number): Promise<void> {
  const search = openSearch({ model, standing, seed, threads: 1, gap: 0, memoryBytes: 0, warn() {} });
  let steps = SEARCH_STEPS_PER_VESSEL * model.n;
  await search.advance({ deadline: Infinity, spent: async () => --steps <= 0 });
  await search.close?.();
}

export async function perform(
  highs: Highs,
  { model: whole, seed, signals }: Setting,
  parts: Parts,
  { subject, plan: best, waitingBound, milliseconds }: Task,
  report: (report: Report) => void,
): Promise<void> {
  const isWindow = 'window' in subject;
  const { model, plan } = isWindow ? parts.partOf(subject.window, best) : { model: whole, plan: best };
  const scale = isWindow ? PART_UNITS : 1;
  const standing = new Standing(model);
  standing.offer(plan);
  const branches = milliseconds > 0;
  if (isWindow && branches) await searchBriefly(model, standing, seed);

  let poolSent: ProofStatus['pool'];
  const tell = (state: News['state'], { bound, latest, pool, nodes, cuts }: ProofStatus): void => {
    const isNewPool = pool !== poolSent;
    poolSent = pool;
    report({
      ...{ kind: 'news', state, nodes, cuts, bound: bound / scale, ceiling: standing.units / scale },
      ...(latest && !isWindow && { latest: [...latest], ...(isNewPool && { pool }) }),
    });
  };
  const passes = branches ? PASSES.beforeBranching : isWindow ? PASSES.broadWindow : PASSES.root;
  const limits = {
    ...(!isWindow && { ...subject.branch, leastWaiting: waitingBound }),
    // Pairs that seldom meet add nothing to the relaxation but size.
    ...(!branches && { likely: model.earliest }),
  };
  let [timeLeft, resumed, nextNews] = [milliseconds, 0, 0];
  const answer = prove(
    highs,
    { ...limits, model, seed, passes, branches, ceiling: standing.units },
    {
      onPlan(found): number {
        if (standing.offer(found) && !isWindow) report({ kind: 'plan', plan: found });
        return standing.units;
      },
      goesOn(progress): boolean {
        const now = performance.now();
        if (now >= nextNews) {
          tell('running', progress);
          nextNews = now + NEWS_EVERY_MS;
        }
        if (progress.pool) timeLeft -= now - resumed;
        Atomics.wait(signals, PAUSED, 1);
        resumed = performance.now();
        return timeLeft >= 0 && !Atomics.load(signals, RECALLED);
      },
    },
  );
  tell(answer.finished ? 'finished' : 'stopped', answer);
}
