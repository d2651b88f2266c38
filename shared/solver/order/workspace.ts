import type { ProofKind, Result } from '../../problem/order/result.ts';
import type { Statistics } from '../../problem/result.ts';
import type { Budget, Ending, Means, Method } from '../method.ts';
import type { Model } from './model.ts';
import type { Snapshot } from './snapshot.ts';
import type { Standing } from './standing.ts';

/** A group of vessels that is solved apart, but shares one certificate with the other groups. */
export interface Part {
  /** Their indices in the whole instance. */
  readonly vessels: readonly number[];
  /** The number of groups that may have cuts. */
  readonly count: number;
  /** The certificate's scale: a multiple of each group's own. */
  readonly scale: number;
}

/** What a method works on. It reports plans and bounds by changing `standing`. */
export interface Workspace extends Means {
  readonly model: Model;
  readonly standing: Standing;
  /** True when another method takes over if this one ends `stalled`. */
  readonly hasFallback: boolean;
  readonly part?: Part;
}

/**
 * Starts a method, or resumes it from what it saved.
 * @throws InputError when the instance is too large for it.
 */
export type OpenMethod<State = unknown> = (workspace: Workspace, saved?: State) => Method<State>;

// biome-ignore lint/suspicious/noExplicitAny: each method is only ever given the state that it saved itself
export type Loader = () => Promise<OpenMethod<any>>;

/** What a run drives: the methods of one route, or a route for each group of vessels. */
export interface Solver {
  readonly name: Result['method'];
  readonly statistics: Statistics;
  /** What a proof of this kind consists of here. */
  describe(proof: ProofKind): string;
  open(): Promise<void>;
  advance(budget: Budget): Promise<Ending | undefined>;
  save(): Snapshot['methods'];
  /** The text in pieces, if the bound rests on one. */
  certificate(): Promise<Iterable<Uint8Array> | undefined>;
  close(): Promise<void>;
}
