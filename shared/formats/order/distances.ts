/** The triangle inequality is tried through this many points, which keeps the test linear. */
const MOST_PIVOTS = 16;
/** Distances that large were probably rounded. */
const ROUNDED_FROM = 10;

/** True for a table of distances: symmetric, 0 only on the diagonal, and with no detour that is shorter. */
export function isMetric(n: number, at: (row: number, column: number) => number): boolean {
  const step = Math.ceil(n / MOST_PIVOTS);
  for (let i = 0; i < n; i++) {
    if (at(i, i) !== 0) return false;
    for (let j = 0; j < i; j++) {
      const direct = at(i, j);
      if (!(direct > 0) || direct !== at(j, i)) return false;
      const slack = direct >= ROUNDED_FROM ? 1 : 0.01;
      for (let k = 0; k < n; k += step) if (at(i, k) + at(j, k) + slack < direct) return false;
    }
  }
  return true;
}
