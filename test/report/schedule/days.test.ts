import { expect, test } from 'vitest';
import { minutesOf, timeOf } from '../../../shared/problem/schedule/clock.ts';
import { dayAt, daysText, timeAt, zoneText } from '../../../shared/report/schedule/days.ts';

test.each([
  ['Europe/Madrid', '2026-03-29T12:00+02:00', '2026-03-29T00:00+01:00', 23],
  ['Europe/Madrid', '2026-10-25T12:00+01:00', '2026-10-25T00:00+02:00', 25],
  ['Asia/Kathmandu', '2026-01-01T00:10+05:45', '2026-01-01T00:00+05:45', 24],
  // Santiago has no midnight on this day, and Havana has two.
  ['America/Santiago', '2024-09-08T12:00-03:00', '2024-09-08T01:00-03:00', 23],
  ['America/Havana', '2024-11-03T12:00-05:00', '2024-11-03T00:00-04:00', 25],
])('in %s, the day of %s starts at %s and has %d hours', (timeZone, time, start, hours) => {
  const clock = { kind: 'dates', timeZone } as const;
  const day = dayAt(clock, minutesOf(time));
  expect(timeOf(clock, timeAt(clock, day))).toBe(start);
  expect(timeAt(clock, day + 1) - timeAt(clock, day)).toBe(60 * hours);
});

test('a run of days names each year that it touches, and the clock that it is on', () => {
  const clock = { kind: 'dates', offset: -210 } as const;
  const day = dayAt(clock, minutesOf('2026-12-28T23:00-03:30'));
  expect(daysText(clock, day, day + 2)).toBe('Mon 28 Dec to Wed 30 Dec 2026');
  expect(daysText(clock, day, day + 6)).toBe('Mon 28 Dec 2026 to Sun 3 Jan 2027');
  expect(daysText({ kind: 'hours' }, 0, 6)).toBe('Hours 0 to 168');
  expect(zoneText(clock)).toBe('UTC−03:30');
});
