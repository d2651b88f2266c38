import { InputError } from '../../../problem/errors.ts';
import { mirrored } from '../../../problem/order/rules.ts';
import type { Statistics } from '../../../problem/result.ts';
import { bytesOf } from '../../bytes.ts';
import type { Budget, Ending, Method } from '../../method.ts';
import { Walk } from '../search/walk.ts';
import type { OpenMethod, Workspace } from '../workspace.ts';
import { choose, DP_MOST_VESSELS, dpFits, layerType } from './footprint.ts';
import { DP } from './parameters.ts';
import { type Layer, Subsets } from './subsets.ts';

interface DpState {
  readonly size: number;
  readonly filled: number;
  readonly previous: Uint8Array;
  readonly layer: Uint8Array;
  readonly firstHalf?: Uint8Array;
}

/**
 * The subset DP. It needs only the sets up to half the vessels, two layers at a time: the other half is mirrored.
 * Rules read differently from the far end, so with them that half is worked out in a second run.
 */
class Dp implements Method<DpState> {
  readonly #workspace: Workspace;
  readonly #fromStart: Subsets;
  readonly #fromEnd: Subsets;
  /** The last layer of the first run, once the second has begun. */
  #firstHalf: Layer | undefined;
  #previous: Layer;
  #layer: Layer;
  #size: number;
  #filled: number;

  constructor(workspace: Workspace, saved?: DpState) {
    const { model } = workspace;
    const Values = layerType(model);
    this.#workspace = workspace;
    this.#fromStart = new Subsets(model);
    this.#fromEnd = model.rules ? new Subsets({ ...model, rules: mirrored(model.rules) }) : this.#fromStart;
    this.#previous = new Values(choose(model.n, model.n >> 1));
    this.#layer = new Values(this.#previous.length);
    this.#size = saved?.size ?? 1;
    this.#filled = saved?.filled ?? 0;
    if (saved) {
      bytesOf(this.#previous).set(saved.previous);
      bytesOf(this.#layer).set(saved.layer);
    }
    if (saved?.firstHalf) {
      this.#firstHalf = new Values(this.#previous.length);
      bytesOf(this.#firstHalf).set(saved.firstHalf);
    }
  }

  async advance(budget: Budget): Promise<Ending | undefined> {
    const { model, standing, seed } = this.#workspace;
    if (this.#size === 1 && !this.#firstHalf && model.n > DP.searchFirstAbove) {
      const walk = new Walk(model, standing, seed);
      for (let stride = 0; stride < DP.searchStrides; stride++) walk.stride();
    }
    for (;;) {
      const count = choose(model.n, this.#size);
      const to = Math.min(count, this.#filled + DP.setsPerStride);
      (this.#firstHalf ? this.#fromEnd : this.#fromStart).fill(
        this.#size,
        this.#previous,
        this.#layer,
        this.#filled,
        to,
      );
      budget.clock.charge(DP.charges.vesselOfSet * model.n * (to - this.#filled));
      this.#filled = to;
      if (to === count) {
        if (2 * this.#size < model.n) {
          [this.#previous, this.#layer] = [this.#layer, this.#previous];
          this.#size++;
        } else if (model.rules && !this.#firstHalf) {
          this.#firstHalf = this.#layer.slice();
          // The layer of the empty set.
          this.#previous[0] = 0;
          this.#size = 1;
        } else break;
        this.#filled = 0;
      }
      if (count > DP.setsPerStride / 16 && (await budget.spent())) return undefined;
    }
    this.#joinHalves();
    return 'closed';
  }

  save(): DpState {
    // A finished DP has nothing to go on with: its answer is in the standing.
    const { closed } = this.#workspace.standing;
    const [size, filled] = closed ? [1, 0] : [this.#size, this.#filled];
    const previous = size > 1 ? choose(this.#workspace.model.n, size - 1) : 0;
    return {
      size,
      filled,
      previous: bytesOf(this.#previous.subarray(0, previous)),
      layer: bytesOf(this.#layer.subarray(0, filled)),
      firstHalf: closed ? undefined : this.#firstHalf && bytesOf(this.#firstHalf),
    };
  }

  statistics(): Statistics {
    return {};
  }

  /** The optimum is the least f(S) + f(complement of S); the complements come in the opposite order. */
  #joinHalves(): void {
    const { model, standing } = this.#workspace;
    const left = this.#firstHalf ?? this.#layer;
    const right = model.n % 2 === 0 ? this.#layer : this.#previous;
    const last = choose(model.n, this.#size) - 1;
    let least = Infinity;
    let best = 0;
    for (let rank = 0; rank <= last; rank++) {
      if (left[rank] + right[last - rank] >= least) continue;
      least = left[rank] + right[last - rank];
      best = rank;
    }
    const set = this.#fromStart.setAt(this.#size, best);
    const complement = ~set & ((1 << model.n) - 1);
    standing.offer([...this.#fromStart.arrange(set), ...this.#fromEnd.arrange(complement).reverse()]);
    standing.raise(least, 'dp');
  }
}

export const openDp: OpenMethod<DpState> = (workspace, saved) => {
  const { model, memoryBytes } = workspace;
  if (!dpFits(model, memoryBytes)) {
    const limit =
      model.n > DP_MOST_VESSELS ? `takes at most ${DP_MOST_VESSELS} vessels` : 'needs more memory';
    throw new InputError({
      place: 'method',
      cause: `dp ${limit}, and this instance has ${model.n}; use auto or cuts`,
    });
  }
  return new Dp(workspace, saved);
};
