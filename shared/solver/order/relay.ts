import type { Result } from '../../problem/order/result.ts';
import type { Statistics } from '../../problem/result.ts';
import type { Budget, Ending, Method } from '../method.ts';
import { LOAD_METHOD } from './methods.ts';
import type { Snapshot } from './snapshot.ts';
import type { Workspace } from './workspace.ts';

/** Runs the methods of a route one after another, and keeps what each has saved. */
export class Relay {
  readonly #route: readonly Result['method'][];
  readonly #workspace: Omit<Workspace, 'hasFallback'>;
  readonly #saved: Snapshot['methods'];
  #stage: number;
  #method!: Method;

  constructor(
    route: readonly Result['method'][],
    workspace: Omit<Workspace, 'hasFallback'>,
    saved: Snapshot['methods'] = {},
  ) {
    this.#route = route;
    this.#workspace = workspace;
    this.#saved = { ...saved };
    this.#stage = Math.max(
      0,
      route.findLastIndex((name) => name in saved),
    );
  }

  get name(): Result['method'] {
    return this.#route[this.#stage];
  }

  get statistics(): Statistics {
    return this.#method.statistics();
  }

  async open(): Promise<void> {
    this.#method = await this.#openMethod(this.name);
    delete this.#saved[this.name];
  }

  async advance(budget: Budget): Promise<Ending | undefined> {
    for (;;) {
      const ending = await this.#method.advance(budget);
      if (ending !== 'stalled' || !this.#hasFallback()) return ending;
      this.#saved[this.name] = this.#method.save();
      await this.close();
      this.#stage++;
      await this.open();
    }
  }

  save(): Snapshot['methods'] {
    return { ...this.#saved, [this.name]: this.#method.save() };
  }

  /** The cuts' certificate, gzipped, even if another method has taken over since. */
  async certificate(): Promise<Uint8Array> {
    const cuts = this.name === 'cuts' ? this.#method : await this.#openMethod('cuts');
    try {
      const { gzipped } = await import('../gzip.ts');
      return await gzipped(cuts.certificate?.() ?? []);
    } finally {
      if (cuts !== this.#method) await cuts.close?.();
    }
  }

  async close(): Promise<void> {
    await this.#method.close?.();
  }

  #hasFallback(): boolean {
    return this.#stage < this.#route.length - 1;
  }

  async #openMethod(name: Result['method']): Promise<Method> {
    const open = await LOAD_METHOD[name]();
    return open({ ...this.#workspace, hasFallback: this.#hasFallback() }, this.#saved[name]);
  }
}
