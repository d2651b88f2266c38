import type { Member } from './portfolio.ts';

/** Those that need shared memory or threads. The browser's build has none. */
export const NATIVE_METHODS: Record<string, Member['load']> = {
  waiting: async () => (await import('./waiting/waiting.ts')).openWaiting,
  lagrangian: async () => (await import('./lagrangian/lagrangian.ts')).openLagrangian,
  highs: async () => (await import('./highs/highs.ts')).openHighs,
};
