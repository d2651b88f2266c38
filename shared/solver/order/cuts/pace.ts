import type { Effort } from './relaxation.ts';

/** How the node being solved has fared. */
export interface Course {
  /** The best bound after each of its rounds, unrounded. */
  readonly bounds: number[];
  rho: number;
  /** The number of its rounds when ρ last changed. */
  rhoSince: number;
}

/** The first rounds lack triangles and later ones larger cuts; near the end, ever smaller violations matter. */
export function effortFor(n: number, seed: number, { bounds }: Course, target: number): Effort {
  const relativeGap = Math.max(0, 1 - (bounds.at(-1) ?? 0) / target);
  return {
    seed,
    attempts: Math.round(n * Math.min(3, 0.05 * bounds.length)),
    tolerance: Math.min(5e-3, 0.5 * Math.sqrt(relativeGap)),
  };
}

export interface Outlook {
  readonly n: number;
  /** The best plan's excess, which the bound has to meet. */
  readonly target: number;
  /** The excess at z. */
  readonly relaxed: number;
  /** True at a root whose only way on is to branch, which costs far more than further rounds. */
  readonly patient: boolean;
}

/** What a node whose bound is still short should do next. */
export function verdictOn(
  { bounds, rho, rhoSince }: Course,
  { n, target, relaxed, patient }: Outlook,
): 'go on' | 'lower rho' | 'stalled' {
  const rounds = bounds.length;
  if (rounds < 3) return 'go on';
  const bound = bounds[rounds - 1];
  const gap = target - bound;
  const gapLeftSince = (round: number): number => gap / (target - bounds[round - 1]);
  // Judged over the last third of the node's rounds, so that slow and steady progress is never a stall.
  const gapLeft = gapLeftSince(Math.floor((2 * rounds) / 3));

  // With z well below the target and near the bound, the relaxation itself falls short.
  const fallsShort = relaxed - bound < 0.7 * gap;
  if (fallsShort && (patient ? rounds >= n && gapLeft > 0.95 : gapLeft > 0.85)) return 'stalled';
  if (rounds >= (patient ? 6 : 2) * n && gapLeft > 0.95) return 'stalled';
  // Otherwise z may be creeping between two near ties, at a speed of their difference over ρ.
  const creeping = !fallsShort && gap < 3 * rho && rounds - rhoSince >= 2 && gapLeftSince(rounds - 2) > 0.7;
  return creeping ? 'lower rho' : 'go on';
}
