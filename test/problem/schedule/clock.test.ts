import { expect, test } from 'vitest';
import { minutesOf, timeOf, timeText } from '../../../shared/problem/schedule/clock.ts';

const NIGHT = Date.UTC(2026, 2, 29, 0, 30) / 60_000;

test.each([
  [{ kind: 'dates' }, NIGHT, '2026-03-29T00:30', 'Sun 29 Mar 00:30'],
  [{ kind: 'dates', offset: -210 }, NIGHT, '2026-03-28T21:00-03:30', 'Sat 28 Mar 21:00'],
  [{ kind: 'dates', timeZone: 'UTC' }, NIGHT, '2026-03-29T00:30+00:00', 'Sun 29 Mar 00:30'],
  [{ kind: 'dates', timeZone: 'Europe/Madrid' }, NIGHT, '2026-03-29T01:30+01:00', 'Sun 29 Mar 01:30'],
  [{ kind: 'dates', timeZone: 'Europe/Madrid' }, NIGHT + 60, '2026-03-29T03:30+02:00', 'Sun 29 Mar 03:30'],
  [{ kind: 'hours' }, 20, 1 / 3, 'hour 0.33'],
] as const)('the clock %j writes a time that reads back', (clock, minutes, time, text) => {
  expect(timeOf(clock, minutes)).toBe(time);
  expect(minutesOf(time)).toBe(minutes);
  expect(timeText(clock, minutes)).toBe(text);
});
