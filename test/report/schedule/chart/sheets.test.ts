import { expect, test } from 'vitest';
import type { Schedule } from '../../../../shared/problem/schedule/schedule.ts';
import { sheetsOf } from '../../../../shared/report/schedule/chart/sheets.ts';
import { visitsOf } from '../../../../shared/report/schedule/visits.ts';
import { scheduleOf } from '../../../support/schedules.ts';
import { resultOf } from '../support.ts';

function sheetsFor(schedule: Schedule) {
  const plan = resultOf(schedule);
  return sheetsOf({ plan, schedule, visits: visitsOf(plan.berths, schedule) });
}

const daysOfSheets = (stay: number, ...arrivals: number[]) =>
  sheetsFor(
    scheduleOf(
      9,
      arrivals.map((arrival) => [3, arrival, stay]),
    ),
  ).map(({ firstDay, lastDay }) => [firstDay, lastDay]);

test('a sheet holds a week, or a little more if that ends the plan', () => {
  expect(daysOfSheets(20, 0, 190)).toEqual([[0, 8]]);
  expect(daysOfSheets(20, 0, 190, 340)).toEqual([
    [0, 6],
    [7, 13],
    [14, 14],
  ]);
});

test('weeks with no vessel get no sheet', () => {
  expect(daysOfSheets(20, 0, 24 * 3650)).toEqual([
    [0, 6],
    [3647, 3650],
  ]);
});

test('short stays get fewer days to a sheet, so that their names fit', () => {
  expect(daysOfSheets(1, 0, 50, 90)).toEqual([
    [0, 1],
    [2, 3],
  ]);
});

test('a stay of years still gives a bounded number of sheets, which cover it', () => {
  const days = daysOfSheets(24 * 3650, 0);
  expect(days.length).toBeLessThanOrEqual(160);
  expect(days.reduce((sum, [first, last]) => sum + last - first + 1, 0)).toBe(3650);
});
