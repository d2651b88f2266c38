import type { Loader } from './workspace.ts';

/** Those that need shared memory or threads. The browser's build has none. */
export const NATIVE_METHODS: Record<string, Loader | undefined> = {
  cuts: async () => (await import('./cuts/cuts.ts')).openCuts,
  highs: async () => (await import('./mip/methods.ts')).openHighs,
  paper: async () => (await import('./mip/methods.ts')).openPaper,
};
