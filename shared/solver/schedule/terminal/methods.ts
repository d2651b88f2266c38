// The methods for terminals, in the place of those of the same name for a plain quay.
import { NATIVE_METHODS } from '#native/schedule';
import type { Member } from '../portfolio.ts';
import { TERMINAL } from './parameters.ts';

const ALL = ['modes', 'windows', 'lags', 'terminal'] as const;

export const TERMINAL_MEMBERS: Record<string, Member> = {
  search: {
    load: async () => (await import('./search/search.ts')).openTerminalSearch,
    keeps: ALL,
    time: () => 1,
  },
  rents: {
    load: async () => (await import('./prices/lagrangian.ts')).openTerminalLagrangian,
    keeps: ['modes', 'windows', 'terminal'],
    relaxes: ['lags'],
    needsPlan: true,
    time: ({ standing }) => (standing.prices ? 1 : 10),
  },
  layers: {
    load: async () => (await import('./beam/beam.ts')).openBeam,
    keeps: ALL,
    needsPlan: true,
    memory: () => 0.4,
    time: ({ standing }) => (standing.prices ? 2 : 0),
  },
  highs: {
    load: NATIVE_METHODS.highs,
    keeps: ALL,
    needsPlan: true,
    memory: ({ asked }) => (asked === 'highs' ? 0.6 : 0.4),
    time({ asked, model, spending, endings }) {
      if (asked !== 'auto' || model.n > TERMINAL.highs.provableCalls) return 0;
      const seconds = Object.values(spending).reduce((sum, own) => sum + (own?.seconds ?? 0), 0);
      return seconds < TERMINAL.highs.headStartSeconds && !endings.search ? 0 : 6;
    },
  },
};
