import type { Anchored } from './anchor.ts';
import { CUTS } from './parameters.ts';

/** The numbers that fit the rounds to an instance's magnitudes. */
export interface Scaling {
  /** Per vessel. Long or busy vessels have large costs in all their triples, and so take smaller steps. */
  readonly ease: number[];
  readonly rho: number;
  /** Multipliers are certified as whole multiples of 1 / scale. */
  readonly scale: number;
}

const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);

/** Fine enough that rounding some n³ multipliers costs far less than 1 in all of `parts` groups together. */
export const finestScale = (n: number, parts: number): number =>
  2 ** Math.ceil(Math.log2(32 * n ** 3 * parts));

export function scalingOf({ n, lengths, weights, bans, pins }: Anchored, parts = 1): Scaling {
  const meanLength = sum(lengths) / n || 1;
  const meanTraffic = sum(weights) / n || 1;
  const ease = Array.from(lengths, (length, vessel) => {
    if (bans && vessel === n - 1) return CUTS.anchorEase;
    if (pins?.some((pin) => pin.vessel === vessel)) return CUTS.pinnedEase;
    const traffic = sum(weights.subarray(vessel * n, (vessel + 1) * n));
    return ((length / meanLength + 0.02) * (traffic / meanTraffic + 0.1)) ** -CUTS.easeExponent;
  });

  // The root mean square of the objective c = −w_ij · l_m / 2, in the metric that `ease` sets.
  let squares = 0;
  let stiffness = 0;
  // Each pair takes the sum over all middle vessels, less its own two.
  const eased = lengths.map((length, m) => length ** 2 * ease[m]);
  const stiff = Float64Array.from(ease, (own) => 1 / own);
  const allEased = sum(eased);
  const allStiff = sum(stiff);
  for (let i = 0; i < n; i++) {
    for (let j = i + 1; j < n; j++) {
      squares += (weights[i * n + j] / 2) ** 2 * ease[i] * ease[j] * (allEased - eased[i] - eased[j]);
      stiffness += stiff[i] * stiff[j] * (allStiff - stiff[i] - stiff[j]);
    }
  }
  // Coarse enough for 64-bit sums.
  const coarse = 2 ** Math.floor(Math.log2(2 ** 56 / (sum(weights) * sum(lengths))));
  return {
    ease,
    rho: CUTS.rhoFactor * Math.sqrt(squares / stiffness) || 1,
    scale: Math.min(finestScale(n, parts), coarse),
  };
}
