// The names that a quay has for its places.
import type { Quay } from './schedule.ts';

/** So many are named at most, however small their spacing. */
export const MOST_BOLLARDS = 2000;

export function bollardsOf({ bollards = [], length }: Pick<Quay, 'bollards' | 'length'>): readonly number[] {
  if (typeof bollards !== 'number') return bollards;
  const count = Math.floor(Number((length / bollards).toFixed(6))) + 1;
  return Array.from({ length: count }, (_, k) => Number((k * bollards).toFixed(3)));
}

/** The nearest bollards at or beyond a vessel's ends, and the berths that it touches. */
export function placeNamesOf(
  quay: Quay,
  start: number,
  end: number,
): { readonly bollards?: readonly [number, number]; readonly berth?: string } {
  const points = bollardsOf(quay);
  const first = Math.max(1, 1 + points.findLastIndex((at) => at <= start));
  const last = 1 + points.findIndex((at) => at >= end) || points.length;
  const touched = quay.berths?.filter(({ from, to }) => from < end && start < to) ?? [];
  return {
    ...(points.length > 0 && { bollards: [first, last] }),
    ...(touched.length > 0 && { berth: touched.map(({ name }) => name).join(', ') }),
  };
}
