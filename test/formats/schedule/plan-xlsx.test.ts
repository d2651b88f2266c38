import { strFromU8, unzipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { schedulePlanXlsx } from '../../../shared/formats/schedule/plan-xlsx.ts';
import { placementsFor, readPlan } from '../../../shared/formats/schedule/read-plan.ts';
import { minutesOf } from '../../../shared/problem/schedule/clock.ts';
import { schedulePlanOf } from '../../../shared/problem/schedule/plan.ts';
import type { Placement, Schedule } from '../../../shared/problem/schedule/schedule.ts';
import { HOSTILE_NAMES } from '../../report/names.ts';
import { renamed, tidalTerminal } from '../../report/schedule/support.ts';
import { scheduleOf } from '../../support/schedules.ts';

const workbookOf = (schedule: Schedule, plan: Placement[]) =>
  schedulePlanXlsx(schedule, schedulePlanOf(schedule, plan));

async function sheetsOf(bytes: Uint8Array) {
  return Object.fromEntries((await readWorkbook(Buffer.from(bytes))).map(({ sheet, data }) => [sheet, data]));
}

test('a terminal has its calls, its movements in order of time, and the cranes of each shift', async () => {
  const { schedule, placements } = tidalTerminal();
  const bytes = await workbookOf(schedule, placements);
  const { Calls, Movements, Cranes } = await sheetsOf(bytes);
  expect(Calls[1]).toEqual(expect.arrayContaining(['Aurora', 'North', 4, '1 to 17', 'N1']));
  expect(Movements.slice(1).map((row) => [...row.slice(0, 3), row.at(-1)])).toEqual([
    [3, 'berths', 'Aurora', 9],
    [5, 'berths', 'Cedar', null],
    [15, 'leaves', 'Cedar', null],
    [15, 'berths', 'Dunlin', null],
    [17, 'berths', 'Birch', null],
    [24, 'leaves', 'Aurora', 30],
    [25, 'leaves', 'Dunlin', null],
    [27, 'leaves', 'Birch', null],
  ]);
  // Aurora's cranes stop at hour 17, though she stays for the tide.
  expect(Cranes.filter(([shift, quay]) => shift === 'shift' || (shift === 14 && quay === 'North'))).toEqual([
    ['shift', 'quay', 'vessel', 'cranes', 'since', 'until', 'crane hours', 'most at once on the quay'],
    [14, 'North', 'Aurora', 4, 14, 17, 12, 4],
    [14, 'North', 'Birch', 3, 17, 22, 15, 4],
  ]);
  expect(Cranes.slice(1).reduce((sum, row) => sum + Number(row[6]), 0)).toBe(4 * 14 + (3 + 2 + 1) * 10);
  expect(placementsFor(schedule, await readPlan(bytes))).toEqual(placements);
});

test('times are real dates on the port’s clock, also through the night when it goes back', async () => {
  const start = minutesOf('2026-10-24T22:00+02:00');
  const hours = scheduleOf(
    1000,
    [
      [100, 0, 10],
      [100, 0, 1],
    ],
    { cranes: 3 },
  );
  const schedule: Schedule = {
    ...hours,
    clock: { kind: 'dates', timeZone: 'Europe/Madrid' },
    calls: hours.calls.map((call) => ({ ...call, arrival: start, cranes: [1, 1] })),
  };
  const plan = [
    { start: 0, berthing: start, cranes: 1 },
    { start: 100, berthing: start + 330, cranes: 1 },
  ];
  const bytes = await workbookOf(schedule, plan);
  const { Calls, Cranes } = await sheetsOf(bytes);
  const near = (cell: unknown) => new Date(Math.round(Number(cell) / 1000) * 1000).toISOString().slice(5, 16);
  expect(Calls[1][4]).toBeInstanceOf(Date);
  expect(Calls[1].slice(4, 6).map(near)).toEqual(['10-24T22:00', '10-25T07:00']);
  expect(Calls[2][4]).toBe('2026-10-25 02:30+01:00');
  expect(Cranes.filter((row) => row[1] === 'V1').map((row) => [near(row[0]), row[5]])).toEqual([
    ['10-24T22:00', 9],
    ['10-25T06:00', 1],
  ]);
  expect(placementsFor(schedule, await readPlan(bytes))).toEqual(plan);
});

test('a lock is written, and read back', async () => {
  const schedule = scheduleOf(1000, [[100, 0, 10]], { locks: [{ vessel: 'V1', lock: 'place' }] });
  const rows = await readPlan(await workbookOf(schedule, [{ start: 0, berthing: 0 }]));
  expect(rows).toMatchObject([{ vessel: 'V1', lock: 'place' }]);
});

test('names stay text, and are read back', async () => {
  const names = [...HOSTILE_NAMES, '=1+1', '007', '3-12', 'a_x0041_b'];
  const schedule = renamed(
    scheduleOf(
      1000,
      names.map(() => [10, 0, 1]),
    ),
    (index) => names[index],
  );
  const plan = names.map((_, index) => ({ start: 10 * index, berthing: 0 }));
  const bytes = await workbookOf(schedule, plan);
  const sheets = await sheetsOf(bytes);
  expect(Object.keys(sheets)).toEqual(['Calls', 'Movements']);
  expect(sheets.Calls.slice(-4, -1).map(([name]) => name)).toEqual(['=1+1', '007', '3-12']);
  expect(strFromU8(unzipSync(bytes)['xl/worksheets/sheet1.xml'])).not.toContain('<f>');
  expect(placementsFor(schedule, await readPlan(bytes))).toEqual(plan);
});
