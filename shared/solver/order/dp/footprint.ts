import type { Model } from '../model.ts';

export const DP_MOST_VESSELS = 28;
/** A layer, and the copies that saving it makes. */
const LAYER_COPIES = 3;

export function choose(n: number, k: number): number {
  let count = 1;
  for (let i = 1; i <= k; i++) count = (count * (n - k + i)) / i;
  return k > n ? 0 : count;
}

/** Four bytes a set suffice when no excess can reach 2³². */
export function layerType({ lengths, weights }: Model): Uint32ArrayConstructor | Float64ArrayConstructor {
  const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);
  return (sum(lengths) * sum(weights)) / 2 < 2 ** 32 ? Uint32Array : Float64Array;
}

export function dpFits(model: Model, memoryBytes: number): boolean {
  const { n } = model;
  const layers = model.rules ? 3 : 2;
  return (
    n <= DP_MOST_VESSELS &&
    layers * LAYER_COPIES * choose(n, n >> 1) * layerType(model).BYTES_PER_ELEMENT <= memoryBytes
  );
}
