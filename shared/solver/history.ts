import type { HistoryPoint } from '../problem/result.ts';

const MOST_POINTS = 240;

/** Appends a point. A long history loses every second one, so that results stay small. */
export function record(history: readonly HistoryPoint[], point: HistoryPoint): HistoryPoint[] {
  const sameAs = (other?: HistoryPoint): boolean =>
    other?.cost === point.cost && other.lowerBound === point.lowerBound && other.slice === point.slice;
  // A flat stretch needs only its two ends.
  if (sameAs(history.at(-1)) && sameAs(history.at(-2))) return history.with(-1, point);
  const kept = history.length < MOST_POINTS ? history : history.filter((_, index) => index % 2 === 0);
  return [...kept, point];
}
