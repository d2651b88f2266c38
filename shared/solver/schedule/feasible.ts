import type { Layout, Model } from './model.ts';

/** True when no two vessels clash and every rule is kept. */
export function isFeasible(model: Model, { x, t }: Layout): boolean {
  const { n, length, stay, hold, earliest, latest, ranges, closures, connections } = model;
  if (x.length !== n || t.length !== n) return false;
  const byTime = Int32Array.from(t.keys()).sort((a, b) => t[a] - t[b]);
  for (let rank = 0; rank < n; rank++) {
    const i = byTime[rank];
    const end = x[i] + length[i];
    if (t[i] < earliest[i] || t[i] > latest[i]) return false;
    if (!ranges[i].some(([first, last]) => first <= x[i] && x[i] <= last)) return false;
    for (const { from, to, since, until } of closures) {
      if (from < end && x[i] < to && since < t[i] + stay[i] && t[i] < until) return false;
    }
    for (let next = rank + 1; next < n && t[byTime[next]] < t[i] + hold[i]; next++) {
      const j = byTime[next];
      if (x[j] < end && x[i] < x[j] + length[j]) return false;
    }
  }
  return connections.every(({ giver, receiver }) => t[receiver] + stay[receiver] >= t[giver] + stay[giver]);
}
