import type { Means, Method } from '../method.ts';
import type { Model } from './model.ts';
import type { Standing } from './standing.ts';

/** What a method works on. It reports plans and bounds by changing `standing`. */
export interface Workspace extends Means {
  readonly model: Model;
  readonly standing: Standing;
  /** True when another method takes over if this one ends `stalled`. */
  readonly hasFallback: boolean;
}

/**
 * Starts a method, or resumes it from what it saved.
 * @throws InputError when the instance is too large for it.
 */
export type OpenMethod<State = unknown> = (workspace: Workspace, saved?: State) => Method<State>;
