// The methods for terminals, in the place of those of the same name for a plain quay.
import type { Member } from '../portfolio.ts';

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
};
