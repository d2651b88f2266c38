import type { Model } from '../model.ts';

/** The numbers that fit the rounds to an instance's magnitudes. */
export interface Scaling {
  /** Per vessel. Long or busy vessels have large costs in all their triples, and so take smaller steps. */
  readonly ease: number[];
  readonly rho: number;
  /** Multipliers are certified as whole multiples of 1 / scale. */
  readonly scale: number;
}

const EASE_EXPONENT = 0.4;
const RHO_FACTOR = 0.3;

const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);

/** Fine enough that rounding some n³ multipliers costs far less than 1 in all of `parts` groups together. */
export const finestScale = (n: number, parts: number): number =>
  2 ** Math.ceil(Math.log2(32 * n ** 3 * parts));

export function scalingOf({ n, lengths, weights }: Model, parts = 1): Scaling {
  const meanLength = sum(lengths) / n || 1;
  const meanTraffic = sum(weights) / n || 1;
  const ease = Array.from(lengths, (length, vessel) => {
    const traffic = sum(weights.subarray(vessel * n, (vessel + 1) * n));
    return ((length / meanLength + 0.02) * (traffic / meanTraffic + 0.1)) ** -EASE_EXPONENT;
  });

  // The root mean square of the objective c = −w_ij · l_m / 2, in the metric that `ease` sets.
  let squares = 0;
  let stiffness = 0;
  for (let i = 0; i < n; i++) {
    for (let j = i + 1; j < n; j++) {
      for (let m = 0; m < n; m++) {
        if (m === i || m === j) continue;
        const cellEase = ease[i] * ease[j] * ease[m];
        squares += ((weights[i * n + j] * lengths[m]) / 2) ** 2 * cellEase;
        stiffness += 1 / cellEase;
      }
    }
  }
  // Coarse enough for 64-bit sums.
  const coarse = 2 ** Math.floor(Math.log2(2 ** 56 / (sum(weights) * sum(lengths))));
  return {
    ease,
    rho: RHO_FACTOR * Math.sqrt(squares / stiffness) || 1,
    scale: Math.min(finestScale(n, parts), coarse),
  };
}
