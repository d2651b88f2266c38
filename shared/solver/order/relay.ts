import { PROOF_KINDS, type ProofKind, type Result } from '../../problem/order/result.ts';
import type { Statistics } from '../../problem/result.ts';
import { KernelMemoryError, releaseIdleMemory } from '../kernel-memory.ts';
import type { Budget, Ending, Method } from '../method.ts';
import { takeTurn } from '../turn.ts';
import { LOAD_METHOD, type Stage } from './methods.ts';
import type { Snapshot } from './snapshot.ts';
import type { Loader, Solver, Workspace } from './workspace.ts';

const STAR_PROOF = 'dynamic programming over the side of the mother vessel on which each feeder lies';

/** Runs the methods of a route one after another, and keeps what each has saved. */
export class Relay implements Solver {
  readonly #route: Stage[];
  readonly #workspace: Omit<Workspace, 'hasFallback'>;
  readonly #saved: Snapshot['methods'];
  #stage: number;
  #method: Method | undefined;

  constructor(
    route: readonly Stage[],
    workspace: Omit<Workspace, 'hasFallback'>,
    saved: Snapshot['methods'] = {},
  ) {
    this.#route = [...route];
    this.#workspace = workspace;
    this.#saved = { ...saved };
    this.#stage = Math.max(
      0,
      route.findLastIndex((name) => name in saved),
    );
  }

  get name(): Result['method'] {
    return this.#current === 'star' ? 'dp' : this.#current;
  }

  get statistics(): Statistics {
    return this.#method?.statistics() ?? {};
  }

  describe(proof: ProofKind): string {
    return proof === 'dp' && (this.#current === 'star' || 'star' in this.#saved)
      ? STAR_PROOF
      : PROOF_KINDS[proof];
  }

  async open(): Promise<void> {
    this.#method = await this.#openMethod(this.#current);
    delete this.#saved[this.#current];
  }

  async advance(budget: Budget): Promise<Ending | undefined> {
    for (;;) {
      const ending = await this.#advanceMethod(budget);
      if (ending !== 'stalled' || !this.#hasFallback()) return ending;
      await this.pause();
      this.#stage++;
      await this.open();
    }
  }

  /** Frees the method's threads and memory, until `open` is called again. */
  async pause(): Promise<void> {
    Object.assign(this.#saved, this.save());
    await this.close();
    this.#method = undefined;
    releaseIdleMemory();
  }

  save(): Snapshot['methods'] {
    return { ...this.#saved, ...(this.#method && { [this.#current]: this.#method.save() }) };
  }

  /** The cuts' certificate, even if another method has taken over since. */
  async certificate(): Promise<Iterable<Uint8Array> | undefined> {
    if (this.#workspace.standing.proof !== 'certificate') return undefined;
    // Cuts take threads and memory only when they advance, so these need no closing.
    const cuts = (this.#current === 'cuts' && this.#method) || (await this.#openMethod('cuts'));
    return cuts.certificate?.();
  }

  async close(): Promise<void> {
    await this.#method?.close?.();
  }

  get #current(): Stage {
    return this.#route[this.#stage];
  }

  #hasFallback(): boolean {
    return this.#stage < this.#route.length - 1;
  }

  async #advanceMethod(budget: Budget): Promise<Ending | undefined> {
    try {
      return this.#method && (await takeTurn(this.#method, budget, this.#workspace.warn));
    } catch (error) {
      if (!(error instanceof KernelMemoryError)) throw error;
      this.#workspace.warn(error.message);
      if (!this.#hasFallback()) this.#route.push('search');
      return 'stalled';
    }
  }

  async #openMethod(name: Stage): Promise<Method> {
    const open = await (LOAD_METHOD[name] as Loader)();
    return open({ ...this.#workspace, hasFallback: this.#hasFallback() }, this.#saved[name]);
  }
}
