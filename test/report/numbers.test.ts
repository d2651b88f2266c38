import fc from 'fast-check';
import { expect, test } from 'vitest';
import { numberText, percentText, shortText } from '../../shared/report/numbers.ts';

test('numbers keep every digit, and only the whole part is grouped', () => {
  const texts = [0, 999, 1000, 1234567.12345, 1e-7].map(numberText);
  expect(texts).toEqual(['0', '999', '1,000', '1,234,567.12345', '1e-7']);
});

test.for([
  [0, '0%'],
  [0.07, '7%'],
  [0.07001, '7.1%'],
  [1, '100%'],
  [0.001231, '0.13%'],
  [1e-9, '0.0000001%'],
] as const)('%d rounds up to %s', ([fraction, text]) => {
  expect(percentText(fraction, Math.ceil)).toBe(text);
});

test('rounding up never understates and rounding down never overstates, and both stay close', () => {
  const whole = fc.integer({ min: 1, max: 1e9 });
  const property = fc.property(whole, whole, (part, total) => {
    const shown = (round: typeof Math.ceil) => Number.parseFloat(percentText(part / total, round)) / 100;
    const [up, down] = [Math.ceil, Math.floor].map((round) => shown(round) / (part / total));
    expect(up).toBeGreaterThan(1 - 1e-13);
    expect(down).toBeLessThan(1 + 1e-13);
    expect(up - down).toBeLessThan(0.101);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('a short figure keeps what matters, and a bound is never rounded up', () => {
  const values = [1 / 3, 0.0123456, 2163510.5, 2163510.6667, 0.29, 0];
  expect(values.map((value) => shortText(value))).toEqual([
    '0.33',
    '0.012',
    '2,163,510.5',
    '2,163,511',
    '0.29',
    '0',
  ]);
  expect([2 / 3, 2163510.6667, 0.29].map((value) => shortText(value, Math.floor))).toEqual([
    '0.66',
    '2,163,510',
    '0.29',
  ]);
});
