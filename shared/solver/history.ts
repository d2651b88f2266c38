import type { HistoryPoint } from '../problem/result.ts';

const MOST_POINTS = 240;

/** The inner point whose neighbours are closest in time, and which a chart would miss least. */
function mostCrowded(history: readonly HistoryPoint[]): number {
  const spans = history.slice(2).map((after, before) => after.seconds - history[before].seconds);
  return 1 + spans.indexOf(Math.min(...spans));
}

/** Appends a point. A full history gives one up, so that results stay small and still cover the whole run. */
export function record(history: readonly HistoryPoint[], point: HistoryPoint): HistoryPoint[] {
  const sameAs = (other?: HistoryPoint): boolean =>
    other?.cost === point.cost && other.lowerBound === point.lowerBound && other.slice === point.slice;
  // A flat stretch needs only its two ends.
  if (sameAs(history.at(-1)) && sameAs(history.at(-2))) return history.with(-1, point);
  const longer = [...history, point];
  return longer.length <= MOST_POINTS ? longer : longer.toSpliced(mostCrowded(longer), 1);
}
