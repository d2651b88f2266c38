// The methods for schedules: what each supports, and what it claims of a run's time and memory.
import { NATIVE_METHODS } from '#native/schedule';
import type { ScheduleResult } from '../../problem/schedule/result.ts';
import { difficultyOf, EASY } from './highs/difficulty.ts';
import type { Model } from './model.ts';
import type { Member, Situation } from './portfolio.ts';
import type { Standing } from './standing.ts';
import { TERMINAL_MEMBERS } from './terminal/methods.ts';

/** Up to here HiGHS may prove the whole plan. */
const PROVABLE_CALLS = 30;

/** Beyond this its windows stay behind the Lagrangian bound, even after a minute. */
const WINDOWED_CALLS = 40;

/** The search's first turn, in which it cools all calls once on every thread. */
const OPENING_MS = { perCall: 20, most: 1200 };

/** Where waiting is more of the gap than this, the least waiting finds good plans sooner than the search. */
const QUEUE_STAKE = 0.8;

const isSmall = ({ model }: Situation): boolean => model.n <= PROVABLE_CALLS;

/** The part of the gap, up to 1, that settling the least waiting could close. */
function waitingAtStake({ model, standing }: Situation): number {
  if (!standing.best || standing.closed) return 0;
  const open = model.waitCost * (standing.leastWaiting - standing.waitingBound);
  return Math.min(1, open / (standing.units - standing.bound));
}

/** With travel, three methods keep tables side by side. Without, only one does at a time. */
const memoryOf = (name: string, { asked, model }: Situation): number =>
  !model.hasTravel ? 0.9 : asked === name ? 0.6 : 0.3;

/** Under the names that checkpoints hold them by, in the order of their first turns and of the certificate's parts. */
export const MEMBERS: Record<string, Member> = {
  search: {
    load: async () => (await import('./search/search.ts')).openSearch,
    keeps: ['windows', 'lags'],
    time(situation) {
      const { asked, model, standing, spending } = situation;
      const { seconds = 0, gainedAt = 0 } = spending.search ?? {};
      if (!standing.best) return 1;
      // One that has found nothing in the later part of its time is probably done.
      const share = seconds < 3 * gainedAt + 0.05 ? 1 : 0.25;
      // Every bound needs a good plan to aim at.
      if (asked !== 'auto') return share / 4;
      return model.hasTravel && !isSmall(situation) ? 1.5 * share : share;
    },
    firstTurn(situation) {
      const { asked, model, standing } = situation;
      if (!standing.best || !model.hasTravel || isSmall(situation)) return 0;
      const isAhead = asked === 'search' || (asked === 'auto' && waitingAtStake(situation) < QUEUE_STAKE);
      return isAhead ? Math.min(OPENING_MS.most, OPENING_MS.perCall * model.n) : 0;
    },
  },
  waiting: {
    load: NATIVE_METHODS.waiting,
    keeps: [],
    relaxes: ['modes', 'windows', 'lags'],
    needsPlan: true,
    outlastsRounding: true,
    memory: (situation) => (situation.asked === 'waiting' ? 0.9 : memoryOf('waiting', situation)),
    time(situation) {
      const { asked, model } = situation;
      if (asked === 'auto') return model.hasTravel ? 1 + 15 * waitingAtStake(situation) ** 2 : 8;
      // The other bounds build on this one.
      return model.hasTravel && asked !== 'search' ? 0.3 : 0;
    },
  },
  rents: {
    load: NATIVE_METHODS.lagrangian,
    keeps: [],
    relaxes: ['modes', 'windows', 'lags'],
    needsPlan: true,
    memory: (situation) => Math.min(0.6, memoryOf('rents', situation)),
    time: (situation) =>
      situation.asked !== 'auto' || !situation.model.hasTravel ? 0 : isSmall(situation) ? 0.4 : 1.5,
  },
  highs: {
    load: NATIVE_METHODS.highs,
    keeps: ['windows', 'lags'],
    needsPlan: true,
    memory: (situation) => memoryOf('highs', situation),
    time(situation) {
      const { asked, model, endings } = situation;
      if (asked !== 'auto') return 0;
      // It keeps the rules that the least waiting drops.
      if (!model.hasTravel) return endings.waiting ? 8 : 0;
      if (isSmall(situation)) return 2.5;
      if (model.n > WINDOWED_CALLS && difficultyOf(model, model.length.keys()) > EASY) return 0;
      // Where anchors hold the vessels in place, the Lagrangian bound sees more than windows do.
      return model.anchors.filter(({ length }) => length > 0).length > model.n / 2 ? 0.1 : 1;
    },
  },
  hunt: {
    load: async () => (await import('./conflicts/feasibility-search.ts')).openFeasibilitySearch,
    keeps: ['modes', 'windows', 'lags', 'terminal'],
    time: ({ standing }) => (standing.best ? 0 : 1),
  },
};

export const membersFor = ({ isTerminal }: Model): Record<string, Member> =>
  isTerminal ? { ...MEMBERS, ...TERMINAL_MEMBERS } : MEMBERS;

/** The method that gave the bound or, without one, the plan. */
export function creditedFor({ proof, bounds, bound }: Standing): ScheduleResult['method'] {
  if (proof === 'certificate') return bounds.certified === bound ? 'rents' : 'waiting';
  return proof === 'highs' ? 'highs' : 'search';
}
