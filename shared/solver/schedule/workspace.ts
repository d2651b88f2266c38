import type { Means, Method } from '../method.ts';
import type { Model } from './model.ts';
import type { Standing } from './standing.ts';

/**
 * What a method works on. It reports plans and bounds by changing `standing`, which other methods may have
 * changed since its last turn.
 */
export interface Workspace extends Means {
  readonly model: Model;
  readonly standing: Standing;
}

/**
 * Starts a method, or resumes it from what it saved. Opening is cheap: threads and tables wait for the first turn.
 * @throws InputError when the schedule is too large for it.
 */
export type OpenMethod<State = unknown> = (workspace: Workspace, saved?: State) => Method<State>;
