import type { Method } from '../method.ts';
import type { Workspace } from './workspace.ts';

/** `hunt` has no name of its own for users: it runs beside any method for as long as there is no plan. */
export type Part = 'search' | 'waiting' | 'rents' | 'highs' | 'hunt';

/** A method is only ever given what it saved itself. */
type Opener = (workspace: Workspace, saved?: never) => Method;

/** Each is loaded when it is first used. */
export const LOAD_METHOD: Record<Part, () => Promise<Opener>> = {
  search: async () => (await import('./search/search.ts')).openSearch,
  waiting: async () => (await import('./waiting/waiting.ts')).openWaiting,
  highs: async () => (await import('./highs/highs.ts')).openHighs,
  rents: async () => (await import('./lagrangian/lagrangian.ts')).openLagrangian,
  hunt: async () => (await import('./conflicts/feasibility-search.ts')).openFeasibilitySearch,
};
