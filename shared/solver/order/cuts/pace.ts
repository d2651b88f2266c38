import { CUTS } from './parameters.ts';
import type { Effort } from './relaxation.ts';

export interface Reading {
  readonly bound: number;
  readonly relaxed: number;
}

/** How the node being solved has fared. */
export interface Course {
  /** The best bound after each of its rounds, unrounded. */
  readonly bounds: number[];
  rho: number;
  /** The number of its rounds when ρ last changed. */
  rhoSince: number;
  /** The last round's own bound and the excess at its z. */
  latest?: Reading;
}

/** The first rounds lack triangles and later ones larger cuts; near the end, ever smaller violations matter. */
export function effortFor(
  n: number,
  seed: number,
  { bounds }: Course,
  target: number,
  atRoot: boolean,
): Effort {
  const relativeGap = Math.max(0, 1 - (bounds.at(-1) ?? 0) / target);
  const thorough = !atRoot || bounds.length >= CUTS.easyRounds;
  return {
    seed,
    attempts: Math.round(n * Math.min(3, 0.04 * bounds.length + (atRoot ? 0 : 1))),
    tolerance: Math.min(thorough ? 5e-4 : 5e-3, 0.5 * Math.sqrt(relativeGap)),
    thorough,
  };
}

export interface Outlook {
  readonly n: number;
  /** The best plan's excess, which the bound has to meet. */
  readonly target: number;
  /** This round's. */
  readonly reading: Reading;
  /** True at a root whose only way on is to branch, which costs far more than further rounds. */
  readonly patient: boolean;
}

/** What a node whose bound is still short should do next. */
export function verdictOn(
  { bounds, rho, rhoSince, latest }: Course,
  { n, target, reading, patient }: Outlook,
): 'go on' | 'lower rho' | 'stalled' {
  const rounds = bounds.length;
  if (rounds < 3) return 'go on';
  const bound = bounds[rounds - 1];
  const { relaxed } = reading;
  const gap = target - bound;
  const gapLeftSince = (round: number): number => gap / (target - bounds[round - 1]);
  // Judged over the last third of the node's rounds, so that slow and steady progress is never a stall.
  const gapLeft = gapLeftSince(Math.floor((2 * rounds) / 3));

  // z creeps between two near ties at a speed of their difference over ρ, while the multipliers stand still.
  const drifting = latest && 50 * Math.abs(reading.bound - latest.bound) < latest.relaxed - relaxed;
  if (drifting && relaxed - bound > 0.2 * gap && gapLeftSince(rounds - 2) > 0.99 && rounds - rhoSince >= 3)
    return 'lower rho';
  // With z well below the target and near the bound, the relaxation itself falls short.
  const fallsShort = relaxed - bound < 0.7 * gap;
  if (fallsShort && (patient ? rounds >= n && gapLeft > 0.95 : gapLeft > 0.85)) return 'stalled';
  if (rounds >= (patient ? 6 : 2) * n && gapLeft > 0.95) return 'stalled';
  // A small gap that stops closing is taken for the same creeping.
  const creeping = !fallsShort && gap < 3 * rho && rounds - rhoSince >= 2 && gapLeftSince(rounds - 2) > 0.7;
  return creeping ? 'lower rho' : 'go on';
}
