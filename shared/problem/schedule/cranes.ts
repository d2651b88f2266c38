import type { CraneOutage, Period } from './schedule.ts';

/** A vessel while cranes work it, in any units. */
export interface Work extends Period {
  readonly quay: unknown;
  readonly start: number;
  readonly cranes: number;
}

/** For each vessel, the fewest cranes that must stand to its left if none may pass another. */
export function cranesToTheLeft(works: readonly Work[]): number[] {
  const counts = works.map(() => 0);
  const numbered: number[] = [];
  for (const i of [...works.keys()].sort((a, b) => works[a].start - works[b].start)) {
    const { quay, since, until, cranes } = works[i];
    if (cranes === 0) continue;
    for (const j of numbered) {
      const left = works[j];
      if (left.since < until && since < left.until && left.quay === quay)
        counts[i] = Math.max(counts[i], counts[j] + left.cranes);
    }
    numbered.push(i);
  }
  return counts;
}

/** The cranes that some uses take together, as periods that are apart and in order. */
export function loadOf(
  uses: readonly Omit<CraneOutage, 'quay'>[],
  most = Infinity,
): Omit<CraneOutage, 'quay'>[] {
  const changes = uses
    .flatMap(({ since, until, cranes }) => [
      [since, cranes],
      [until, -cranes],
    ])
    .sort(([a], [b]) => a - b);
  let load = 0;
  return changes.flatMap(([since, change], k) => {
    load += change;
    const until = changes[k + 1]?.[0];
    return load > 0 && since < until ? { since, until, cranes: Math.min(load, most) } : [];
  });
}
