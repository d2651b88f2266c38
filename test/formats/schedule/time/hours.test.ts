import { expect, it } from 'vitest';
import { hoursIn } from '../../../../shared/formats/schedule/time/hours.ts';

it.each([
  '26:30',
  '26:30:00',
  '26,5 h',
  '26.5hrs',
  '26h30',
  '26 h 30 min',
  '1d 2h 30m',
  '1 days 02:30:00',
  '1590 min',
  'PT26H30M',
  'P1DT2H30M',
])('reads %s as a span of hours', (text) => {
  expect(hoursIn(text)).toBe(26.5);
});

it.each(['26', '26:75', '1,250 h', 'h', 'P1M', '2026-03-13', '26 knots'])(
  'does not take %s for one',
  (text) => {
    expect(hoursIn(text)).toBeUndefined();
  },
);
