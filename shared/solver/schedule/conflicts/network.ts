// Bounds on places and times under constraints `to ≥ from + gap`, each bound with its cause.
import type { Range } from '../model.ts';

/** The chain of choices that forced a bound. */
export interface Cause {
  readonly choice: number;
  readonly before: Cause | undefined;
}

/** Node `to` is at least node `from` plus `gap`. */
export interface Arc {
  readonly from: number;
  readonly to: number;
  readonly gap: number;
  /** The choice that it stands for. A rule has none. */
  readonly choice?: number;
}

type Change = readonly [node: number, least: number, cause: Cause | undefined] | Arc;

/** Node 2v is variable v, and node 2v + 1 its negative, so that an upper bound is a lower bound too. */
export class Network {
  readonly least: number[];
  readonly causes: (Cause | undefined)[];
  /** The nodes whose bounds the last `add` raised. */
  readonly raised: number[] = [];
  readonly #ranges: readonly (readonly Range[])[];
  readonly #arcs: Arc[][];
  readonly #changes: Change[] = [];

  /** Each variable takes a value in one of its ranges. */
  constructor(domains: readonly (readonly Range[])[]) {
    this.#ranges = domains.flatMap((ranges) => [
      ranges,
      ranges.map(([first, last]): Range => [-last, -first]).reverse(),
    ]);
    this.least = this.#ranges.map(([[first]]) => first);
    this.causes = this.least.map(() => undefined);
    this.#arcs = this.least.map(() => []);
  }

  /** How far an arc is from being impossible. */
  slack({ from, to, gap }: Arc): number {
    return -this.least[to ^ 1] - this.least[from] - gap;
  }

  /** True if the arc holds with every variable at its least. */
  holds({ from, to, gap }: Arc): boolean {
    return this.least[from] + gap <= this.least[to];
  }

  /** Gives a node whose bounds have crossed, if one has. */
  add(arc: Arc): number | undefined {
    const mirrored = { from: arc.to ^ 1, to: arc.from ^ 1, gap: arc.gap, choice: arc.choice };
    this.#arcs[arc.from].push(arc);
    this.#arcs[mirrored.from].push(mirrored);
    this.#changes.push(arc, mirrored);
    this.raised.length = 0;
    const queue = [arc, mirrored];
    for (const next of queue) {
      if (this.holds(next)) continue;
      const { from, to, gap, choice } = next;
      const least = this.least[from] + gap;
      const range = this.#ranges[to].find(([, last]) => last >= least);
      this.#changes.push([to, this.least[to], this.causes[to]]);
      this.least[to] = Math.max(least, range?.[0] ?? least);
      this.causes[to] = choice === undefined ? this.causes[from] : { choice, before: this.causes[from] };
      if (this.least[to] + this.least[to ^ 1] > 0) return to;
      this.raised.push(to);
      queue.push(...this.#arcs[to]);
    }
    return undefined;
  }

  get mark(): number {
    return this.#changes.length;
  }

  undoTo(mark: number): void {
    for (const change of this.#changes.splice(mark).reverse()) {
      if ('from' in change) this.#arcs[change.from].pop();
      else [, this.least[change[0]], this.causes[change[0]]] = change;
    }
  }
}
