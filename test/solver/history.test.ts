import { expect, test } from 'vitest';
import { record } from '../../shared/solver/history.ts';

const rising = (count) =>
  Array.from({ length: count }, (_, seconds) => ({ seconds, cost: count, lowerBound: seconds, slice: 1 }));

test('a long history stays small, keeps its ends and covers the whole run evenly', () => {
  const points = rising(5000);
  const history = points.reduce(record, []);
  const pauses = history.slice(1).map(({ seconds }, before) => seconds - history[before].seconds);
  expect(history).toHaveLength(240);
  expect([history[0], history.at(-1)]).toEqual([points[0], points.at(-1)]);
  expect(Math.max(...pauses)).toBeLessThan(points.length / 100);
});

test('a flat stretch keeps only its two ends', () => {
  const flat = rising(10).map((point) => ({ ...point, lowerBound: 3 }));
  expect(flat.reduce(record, [])).toEqual([flat[0], flat[9]]);
});
