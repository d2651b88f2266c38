// A plan for more jobs than a spell holds: plan the next few dozen, keep the first half of them, and move on.
import { fitsKernel, isFixed, type Job, MOST_JOBS, type Spell, spellOf } from './jobs.ts';
import type { Berths } from './path.ts';
import type { Prices } from './prices.ts';
import { type Order, type Outcome, roundsAt, widthAt } from './trial.ts';

const WINDOW = 44;
/** The further levels that a window gets while it has no plan at all. */
const RESCUES = 2;
const UNPLACED = -1;

export interface Draft extends Berths {
  /** The most effort that a window gets. */
  readonly level: number;
  /** No further job starts earlier. */
  floor: number;
  /** What the present window has had and found. */
  window: { levels: number; prices: Prices; waiting: number; berths?: Berths };
}

const freshWindow = (): Draft['window'] => ({ levels: 0, prices: [], waiting: Infinity });

export function newDraft(jobs: readonly Job[], level: number): Draft {
  return { level, floor: 0, x: jobs.map(() => 0), t: jobs.map(() => UNPLACED), window: freshWindow() };
}

export function isComplete({ t }: Draft): boolean {
  return !t.includes(UNPLACED);
}

/** The placed jobs that are still there, fixed, and after them the next jobs. */
function windowOf(
  quay: number,
  jobs: readonly Job[],
  { x, t, floor }: Draft,
): { spell: Spell; next: number[] } {
  const unplaced = [...jobs.keys()].filter((i) => t[i] === UNPLACED);
  const origin = Math.max(floor, jobs[unplaced[0]].release);
  const moored = jobs.flatMap((job, i): Job | [] =>
    t[i] === UNPLACED || t[i] + job.hold <= origin
      ? []
      : { ...job, release: t[i], latest: t[i], priority: 0, ranges: [[x[i], x[i]]] },
  );
  const next = unplaced.slice(0, Math.max(1, Math.min(WINDOW, MOST_JOBS - moored.length)));
  return { spell: spellOf(quay, origin, [...moored, ...next.map((i) => jobs[i])]), next };
}

/** Gives nothing if the draft has run into a dead end. */
export function nextOrder(quay: number, jobs: readonly Job[], draft: Draft): Order | undefined {
  const { spell, next } = windowOf(quay, jobs, draft);
  const { levels, prices } = draft.window;
  const missed = next.some((i) => isFixed(jobs[i]) && jobs[i].release < spell.origin);
  if (missed || levels > draft.level + RESCUES || !fitsKernel(spell)) return undefined;
  return { spell, prices, rounds: roundsAt(levels), paths: true, scout: true, width: widthAt(levels) };
}

export function record(quay: number, jobs: readonly Job[], draft: Draft, outcome: Outcome): void {
  const { window } = draft;
  window.levels++;
  window.prices = outcome.prices;
  if (outcome.berths) [window.waiting, window.berths] = [outcome.waiting, outcome.berths];
  const { berths } = window;
  if (!berths || (outcome.bound < window.waiting && window.levels <= draft.level)) return;

  const { spell, next } = windowOf(quay, jobs, draft);
  const moored = spell.jobs.length - next.length;
  const byStart = [...next.keys()].sort((a, b) => berths.t[moored + a] - berths.t[moored + b]);
  const last = draft.t.lastIndexOf(UNPLACED) === next.at(-1);
  for (const k of last ? byStart : byStart.slice(0, Math.ceil(next.length / 2))) {
    draft.floor = spell.origin + berths.t[moored + k];
    [draft.x[next[k]], draft.t[next[k]]] = [berths.x[moored + k], draft.floor];
  }
  draft.window = freshWindow();
}
