// The methods for terminals, in the place of those of the same name for a plain quay.
import { NATIVE_METHODS } from '#native/schedule';
import { travelOf } from '../costs.ts';
import type { Member, Situation } from '../portfolio.ts';
import { TERMINAL } from './parameters.ts';

const ALL = ['modes', 'windows', 'lags', 'terminal'] as const;
const BOUNDING = { keeps: ['modes', 'windows'], relaxes: ['lags', 'terminal'], needsPlan: true } as const;

/** A method that has gained nothing in the later part of its time is probably done. */
function freshness({ spending }: Situation, name: string): number {
  const { seconds = 0, gainedAt = 0 } = spending[name] ?? {};
  return seconds < 3 * gainedAt + 0.3 ? 1 : 0.25;
}

/** Beside a bound that was asked for by name, plans only give it something to aim at. */
const forPlans = ({ asked }: Situation): number => (asked === 'auto' || asked === 'search' ? 1 : 0.15);

/** The share of the best plan's cost that time accounts for, which is all that the capacity relaxation sees. */
function timeShare({ model, standing }: Situation): number {
  return standing.best ? 1 - travelOf(model, standing.best) / standing.units : 0;
}

/** On separate berths with no flows between calls, the capacity relaxation is all but the whole problem. */
function isForCapacity({ model: { quays, links }, endings }: Situation): boolean {
  return !endings.waiting && links.length === 0 && quays.every(({ exclusive }) => exclusive);
}

export const TERMINAL_MEMBERS: Record<string, Member> = {
  search: {
    load: async () => (await import('./search/search.ts')).openTerminalSearch,
    keeps: ALL,
    time: (situation) => (situation.standing.best ? forPlans(situation) * freshness(situation, 'search') : 1),
  },
  rents: {
    load: async () => (await import('./prices/lagrangian.ts')).openTerminalLagrangian,
    ...BOUNDING,
    memory: () => 0.2,
    // Every other method waits for the first prices.
    time: (situation) =>
      situation.standing.prices ? (isForCapacity(situation) ? 3 : 1) * freshness(situation, 'rents') : 10,
  },
  layers: {
    load: async () => (await import('./beam/beam.ts')).openBeam,
    keeps: ALL,
    needsPrices: true,
    memory: () => 0.2,
    time: (situation) =>
      (isForCapacity(situation) ? 0.3 : 2) * forPlans(situation) * freshness(situation, 'layers'),
  },
  waiting: {
    load: async () => (await import('./capacity/capacity.ts')).openCapacity,
    ...BOUNDING,
    needsPrices: true,
    memory: () => 0.2,
    time(situation) {
      if (situation.asked === 'rents') return 0;
      if (isForCapacity(situation)) return 6;
      const share = timeShare(situation);
      // Where it sees nearly all the cost, passes that gain nothing are on the way to one that closes most of the gap.
      return share < 0.7 ? 0 : forPlans(situation) * (share > 0.95 ? 3 : freshness(situation, 'waiting'));
    },
  },
  highs: {
    load: NATIVE_METHODS.highs,
    keeps: ALL,
    needsPlan: true,
    memory: () => 0.4,
    time(situation) {
      const { asked, model, spending, endings } = situation;
      if (asked !== 'auto' || model.n > TERMINAL.highs.provableCalls) return 0;
      if (isForCapacity(situation) && model.lags.length === 0) return 0;
      const seconds = Object.values(spending).reduce((sum, own) => sum + (own?.seconds ?? 0), 0);
      return seconds < TERMINAL.highs.headStartSeconds * model.n && !endings.search ? 0 : 6;
    },
  },
};
