import type { Model } from '../model.ts';

/** The vessel that has a part in every flow, if there is one. */
export function motherOf({ n, weights, rules }: Model): number | undefined {
  if (rules) return undefined;
  const first = weights.findIndex((weight) => weight > 0);
  if (first < 0) return undefined;
  return [Math.floor(first / n), first % n].find((mother) =>
    weights.every((weight, at) => weight === 0 || at % n === mother || Math.floor(at / n) === mother),
  );
}
