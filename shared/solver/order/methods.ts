import type { Result } from '../../problem/order/result.ts';
import type { OpenMethod } from './workspace.ts';

// biome-ignore lint/suspicious/noExplicitAny: each method is only ever given the state that it saved itself
type AnyMethod = OpenMethod<any>;

/** Loaded on demand, so that a small instance does not wait for the code of a large one. */
export const LOAD_METHOD: Record<Result['method'], () => Promise<AnyMethod>> = {
  greedy: async () => (await import('./greedy/greedy.ts')).openGreedy,
  search: async () => (await import('./search/search.ts')).openSearch,
  dp: async () => (await import('./dp/dp.ts')).openDp,
  cuts: async () => (await import('./cuts/cuts.ts')).openCuts,
  highs: async () => (await import('./mip/methods.ts')).openHighs,
  paper: async () => (await import('./mip/methods.ts')).openPaper,
};
