import { NATIVE_METHODS } from '#native/order';
import type { Result } from '../../problem/order/result.ts';
import type { Loader } from './workspace.ts';

/** A method as a route names it. To users the star is a `dp`. */
export type Stage = Result['method'] | 'star';

/** Loaded on demand, so that a small instance does not wait for the code of a large one. */
export const LOAD_METHOD: Partial<Record<Stage, Loader>> = {
  greedy: async () => (await import('./greedy/greedy.ts')).openGreedy,
  search: async () => (await import('./search/search.ts')).openSearch,
  dp: async () => (await import('./dp/dp.ts')).openDp,
  star: async () => (await import('./star/star.ts')).openStar,
  ...NATIVE_METHODS,
};
