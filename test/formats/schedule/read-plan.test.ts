import fc from 'fast-check';
import { expect, it } from 'vitest';
import { schedulePlanCsv } from '../../../shared/formats/schedule/plan-csv.ts';
import { placementsFor, readPlan } from '../../../shared/formats/schedule/read-plan.ts';
import { schedulePlanOf } from '../../../shared/problem/schedule/plan.ts';
import type { Placement, Schedule } from '../../../shared/problem/schedule/schedule.ts';
import { faultsFrom, workbook } from '../support.ts';
import { bytesOf, cleanSchedule, type File, readSchedule, week } from './support.ts';

const csvOf = (schedule: Schedule, plan: Placement[]) =>
  schedulePlanCsv(schedule, schedulePlanOf(schedule, plan));
const placements = async (schedule: Schedule, file: File) =>
  placementsFor(schedule, await readPlan(bytesOf(file)));
const waiting = ({ calls }: Schedule, ...minutes: number[]) =>
  calls.map(({ arrival }, i) => ({ start: 100.5 * i, berthing: arrival + minutes[i] }));

const dated = (arrival: string, settings?: object) =>
  cleanSchedule(week([{ arrival }, { arrival }], settings));

it("writes the order's columns, then the times as a spreadsheet takes them, then the hull", async () => {
  const schedule = await dated('2026-03-02T06:00', { timeZone: 'Europe/Madrid', clearance: 20 });
  expect(csvOf(schedule, waiting(schedule, 0, 20)).split('\r\n')).toEqual([
    '\ufeffvessel,start,end,length,berthing,departure,waiting,bow,stern',
    'A,0,320,320,2026-03-02 06:00,2026-03-02 16:00,0,10,310',
    'B,100.5,420.5,320,2026-03-02 06:20,2026-03-02 16:20,0.3333,110.5,410.5',
    '',
  ]);
});

it('reads back any plan exactly, on any clock, with any names', async () => {
  const names = ['=SUM(A1)', 'a;b', 'x\u202ey', 'Total', 'NA', '"q", r'];
  const clocks: [number | string, string?][] = [
    [-1],
    ['2026-03-29 00:10'],
    ['2026-10-25 00:10-03:30'],
    ['2026-10-25 00:10', 'Europe/Madrid'],
    ['2026-03-29 00:10', 'Europe/Madrid'],
    ['2026-04-05 00:10', 'Australia/Lord_Howe'],
  ];
  const place = fc.record({ start: fc.nat(700_000).map((mm) => mm / 1000), wait: fc.nat(240) });
  for (const [arrival, timeZone] of clocks) {
    const schedule = await cleanSchedule(
      week(
        names.map((name) => ({ name, arrival })),
        { timeZone },
      ),
    );
    const readsBack = async (places: { start: number; wait: number }[]) => {
      const plan = places.map(({ start, wait }) => ({ start, berthing: schedule.calls[0].arrival + wait }));
      expect(await placements(schedule, csvOf(schedule, plan))).toEqual(plan);
      expect(await placements(schedule, schedulePlanOf(schedule, plan))).toEqual(plan);
    };
    await fc.assert(fc.asyncProperty(fc.array(place, { minLength: 6, maxLength: 6 }), readsBack), {
      seed: 1,
      numRuns: 8,
    });
  }
});

it.each([
  [
    'in Germany',
    'vessel;start;end;length;berthing\nA;0;300;300;02.03.2026 06:00\nB;100,5;400,5;300;02.03.2026 18:20',
  ],
  ['in the United States', 'vessel,start,berthing\nA,0,3/2/2026 6:00\nB,100.5,3/2/26 6:20 PM'],
  ['as counts of days', 'vessel,start,berthing\nA,0,46083.25\nB,100.5,46083.76389'],
  [
    "under a planner's own headings",
    'Week 10\n\nShip,Position (m),ETB date,ETB time\nb,100.5,2-Mar-26,1820\na,0,2-Mar-26,0600',
  ],
])('reads a plan that was saved again %s', async (_, file) => {
  const schedule = await dated('2026-03-02T06:00', { timeZone: 'Europe/Madrid' });
  expect(await placements(schedule, file)).toEqual(waiting(schedule, 0, 740));
});

it('reads a plan from a workbook', async () => {
  const schedule = await dated('2026-03-02T06:00');
  const rows = [
    ['vessel', 'start', 'berthing'],
    ['A', 0, new Date('2026-03-02T06:00Z')],
    ['B', 100.5, new Date('2026-03-02T18:20Z')],
  ];
  expect(await placements(schedule, await workbook({ Plan: rows }))).toEqual(waiting(schedule, 0, 740));
});

it('does not guess day and month where the arrivals leave it open', async () => {
  const { instance } = await readSchedule(
    week([{ arrival: '2026-02-03T06:00' }, { arrival: '2026-03-02T06:00' }]),
  );
  const file = 'vessel,start,berthing\nA,0,03/02/2026 06:00\nB,0,02/03/2026 06:00';
  expect((await faultsFrom(() => placements(instance, file)))[0]).toMatch(/^row 2, column C .* is ambiguous/);
});

it('takes the rows of a vessel that is named alike for each call in order of time', async () => {
  const schedule = await cleanSchedule(week([{ arrival: 50 }, { name: 'A' }]));
  expect(await placements(schedule, 'vessel,start,berthing\nA,1,0\nA,-2,50')).toEqual([
    { start: -2, berthing: 3000 },
    { start: 1, berthing: 0 },
  ]);
});

it('refuses, with the place, a plan that repeats, invents or leaves out a call', async () => {
  const schedule = await cleanSchedule(week([{}, { name: 'Birch' }]));
  expect(
    await faultsFrom(() => placements(schedule, 'vessel,start,berthing\nA,0,0\nA,0,20\nBrich,0,40')),
  ).toEqual([
    'row 3, column A ("vessel"): "A" is repeated',
    expect.stringMatching(/^row 4, column A \("vessel"\): the schedule has no call "Brich"/),
    'the plan: leaves out "Birch"',
  ]);
});

it.each([
  ['vessel,start,end,length\nA,0,300,300', 'header: none has the columns "vessel", "start" and "berthing"'],
  ['vessel,start,berthing\nA,,0\nB,0,', 'row 2, column B ("start"): the start is missing'],
  ['{ "berths": [{ "vessel": "A", "start": 0 }] }', 'berths[0].berthing: is missing'],
])('refuses what is no plan of a schedule (%#)', async (file, fault) => {
  expect((await faultsFrom(() => readPlan(bytesOf(file))))[0]).toContain(fault);
});
