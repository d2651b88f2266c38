import type { Statistics } from '../../../problem/result.ts';
import { bytesOf } from '../../bytes.ts';
import type { Budget, Ending, Method } from '../../method.ts';
import type { OpenMethod, Workspace } from '../workspace.ts';
import { extend, type Ways } from './envelope.ts';
import { STAR } from './parameters.ts';
import { motherOf } from './shape.ts';

/** For each way kept: its origin, and the copies that saving it makes. */
const BYTES_PER_ORIGIN = 16;
/** For each way of the last feeder: the arrays of the next. */
const BYTES_PER_WAY = 120;

interface StarState {
  readonly short: Uint8Array;
  readonly excess: Uint8Array;
  readonly origins: readonly Uint8Array[];
}

const aligned = (bytes: Uint8Array): ArrayBuffer => new Uint8Array(bytes).buffer;

/**
 * One mother vessel with her feeders. On each side of her they lie by falling weight per length (Smith's rule),
 * so they are taken in that order, and only each one's side is chosen.
 */
class Star implements Method<StarState> {
  readonly #workspace: Workspace;
  readonly #mother: number;
  readonly #weights: Float64Array;
  readonly #feeders: number[];
  /** One list for each feeder placed. */
  readonly #origins: Int32Array[];
  #ways: Omit<Ways, 'origin'>;

  constructor(workspace: Workspace, saved?: StarState) {
    const { n, lengths } = workspace.model;
    const mother = motherOf(workspace.model) as number;
    const weights = workspace.model.weights.subarray(mother * n, (mother + 1) * n);
    this.#workspace = workspace;
    this.#mother = mother;
    this.#weights = weights;
    // A length that was rounded down to 0 has no weight per length, and costs nothing next to the mother.
    this.#feeders = [...lengths.keys()]
      .filter((vessel) => vessel !== mother)
      .sort(
        (a, b) => +(lengths[a] > 0) - +(lengths[b] > 0) || weights[b] * lengths[a] - weights[a] * lengths[b],
      );
    this.#origins = saved?.origins.map((bytes) => new Int32Array(aligned(bytes))) ?? [];
    this.#ways = saved
      ? { short: new Float64Array(aligned(saved.short)), excess: new Float64Array(aligned(saved.excess)) }
      : { short: Float64Array.of(0), excess: Float64Array.of(0) };
  }

  async advance(budget: Budget): Promise<Ending | undefined> {
    const { model, standing, memoryBytes } = this.#workspace;
    const origins = this.#origins;
    let lengthSoFar = this.#feeders.slice(0, origins.length).reduce((sum, v) => sum + model.lengths[v], 0);
    let weightToCome = this.#feeders.slice(origins.length).reduce((sum, v) => sum + this.#weights[v], 0);
    let kept = origins.reduce((sum, { length }) => sum + length, 0);
    let nextPause = kept + STAR.waysPerStride;
    for (const feeder of this.#feeders.slice(origins.length)) {
      if (BYTES_PER_ORIGIN * kept + BYTES_PER_WAY * this.#ways.short.length > memoryBytes) return 'memory';
      const length = model.lengths[feeder];
      const weight = this.#weights[feeder];
      weightToCome -= weight;
      const ways = extend(this.#ways, { length, weight, lengthSoFar, weightToCome });
      lengthSoFar += length;
      this.#ways = ways;
      origins.push(ways.origin);
      kept += ways.origin.length;
      budget.clock.charge(STAR.charges.way * ways.origin.length);
      if (kept < nextPause) continue;
      if (await budget.spent()) return undefined;
      nextPause = kept + STAR.waysPerStride;
    }
    // With no weight to come, the envelope is the one best way.
    standing.offer(this.#order());
    standing.raise(this.#ways.excess[0], 'dp');
    return 'closed';
  }

  save(): StarState {
    // A finished star has nothing to go on with: its answer is in the standing.
    if (this.#workspace.standing.closed)
      return { short: new Uint8Array(8), excess: new Uint8Array(8), origins: [] };
    const { short, excess } = this.#ways;
    return { short: bytesOf(short), excess: bytesOf(excess), origins: this.#origins.map(bytesOf) };
  }

  statistics(): Statistics {
    return {};
  }

  #order(): number[] {
    const onShortSide = new Uint8Array(this.#feeders.length);
    for (let step = onShortSide.length - 1, way = 0; step >= 0; way >>= 1, step--) {
      way = this.#origins[step][way];
      onShortSide[step] = way & 1;
    }
    const sides = [0, 1].map(() => ({ vessels: [] as number[], length: 0 }));
    for (const [step, feeder] of this.#feeders.entries()) {
      sides.sort((a, b) => b.length - a.length);
      sides[onShortSide[step]].vessels.push(feeder);
      sides[onShortSide[step]].length += this.#workspace.model.lengths[feeder];
    }
    return [...sides[0].vessels.reverse(), this.#mother, ...sides[1].vessels];
  }
}

export const openStar: OpenMethod<StarState> = (workspace, saved) => new Star(workspace, saved);
