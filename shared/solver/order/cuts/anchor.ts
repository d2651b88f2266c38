import type { Model } from '../model.ts';
import { tripleCount, tripleIndex } from './layout.ts';

/** A vessel that is pinned to a berth other than the first and the last. */
export interface Pin {
  readonly vessel: number;
  /** The number of vessels before it, less the number after it. */
  readonly lean: number;
}

/**
 * A model as the cuts see it. Betweenness knows no left and right, so with rules the quay's start is one more vessel,
 * the last: the anchor, which has no length and no flows.
 */
export interface Anchored extends Omit<Model, 'rules'> {
  /** Per triple a < b < c: the bits 1, 2 and 4 ban a, b and c from its middle. Absent without rules. */
  readonly bans?: Uint8Array;
  readonly pins?: readonly Pin[];
}

export function anchored({ rules, ...model }: Model): Anchored {
  if (!rules) return model;
  const anchor = model.n;
  const n = anchor + 1;
  const weights = new Float64Array(n * n);
  for (let i = 0; i < anchor; i++) weights.set(model.weights.subarray(i * anchor, (i + 1) * anchor), i * n);

  const bans = new Uint8Array(tripleCount(n));
  const ban = (middle: number, i: number, j: number): void => {
    if (middle === i || middle === j || i === j) return;
    const a = Math.min(middle, i, j);
    const c = Math.max(middle, i, j);
    bans[tripleIndex(n, a, middle + i + j - a - c, c)] |= 1 << (+(middle > i) + +(middle > j));
  };
  const putBefore = (a: number, b: number): void => ban(b, anchor, a);
  const places = new Map(rules.pins);
  for (const [a, b] of rules.before) putBefore(a, b);
  for (const [a, b] of rules.together) for (let other = 0; other < n; other++) ban(other, a, b);
  for (let a = 0; a < anchor; a++) {
    for (let b = 0; b < anchor; b++) {
      ban(anchor, a, b);
      const placeA = places.get(a);
      const placeB = places.get(b);
      if (placeA === 0 || placeB === anchor - 1 || (placeA ?? Infinity) < (placeB ?? 0)) putBefore(a, b);
    }
  }
  const pins = [...places]
    .filter(([, place]) => place > 0 && place < anchor - 1)
    .map(([vessel, place]) => ({ vessel, lean: 2 * place - (anchor - 1) }))
    .sort((a, b) => a.vessel - b.vessel);
  return { ...model, n, lengths: Float64Array.of(...model.lengths, 0), weights, bans, pins };
}
