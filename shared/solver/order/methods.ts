import type { Result } from '../../problem/order/result.ts';
import type { OpenMethod } from './workspace.ts';

// biome-ignore lint/suspicious/noExplicitAny: each method is only ever given the state that it saved itself
type AnyMethod = OpenMethod<any>;

/** A method as a route names it. To users the star is a `dp`. */
export type Stage = Result['method'] | 'star';

/** Loaded on demand, so that a small instance does not wait for the code of a large one. */
export const LOAD_METHOD: Record<Stage, () => Promise<AnyMethod>> = {
  greedy: async () => (await import('./greedy/greedy.ts')).openGreedy,
  search: async () => (await import('./search/search.ts')).openSearch,
  dp: async () => (await import('./dp/dp.ts')).openDp,
  star: async () => (await import('./star/star.ts')).openStar,
  cuts: async () => (await import('./cuts/cuts.ts')).openCuts,
  highs: async () => (await import('./mip/methods.ts')).openHighs,
  paper: async () => (await import('./mip/methods.ts')).openPaper,
};
