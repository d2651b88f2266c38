import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readUpload } from '../../shared/formats/read.ts';
import type { ReadOptions } from '../../shared/problem/options.ts';
import {
  bytesOf,
  cleanSchedule,
  csv,
  example,
  type File,
  readSchedule,
  refusal,
  week,
} from './schedule/support.ts';
import { workbook } from './support.ts';

const read = (file: File, options?: ReadOptions, defaults?: ReadOptions) =>
  readUpload(bytesOf(file), { options, defaults });
const problemOf = async (...args: Parameters<typeof read>) =>
  'problem' in (await read(...args)).instance ? 'schedule' : 'order';

const { problem: _, ...EITHER } = week([{}, { arrival: 2 }], {
  flows: [{ from: 'A', to: 'B', containers: 5 }],
});
const MATRIX = [
  'Vessel,LOA,ETA,ETD,A,B',
  'A,300,2026-03-02 06:00,2026-03-03 06:00,,5',
  'B,200,2026-03-02 08:00,2026-03-03 06:00,7,',
];
const SHEETS = {
  Vessels: [
    ['Vessel', 'LOA', 'Arrival', 'Hours'],
    ['A', 300, 0, 10],
    ['B', 200, 2, 10],
  ],
  Flows: [
    ['From', 'To', 'Containers'],
    ['A', 'B', 5],
  ],
};

it.each([
  ['JSON', async () => EITHER],
  ['CSV', async () => csv(...MATRIX)],
  ['a workbook', () => workbook(SHEETS)],
])('keeps a valid order in %s one, and says how to get a schedule', async (_form, make) => {
  const file = await make();
  const { instance, warnings } = await read(file);
  expect(instance).toHaveProperty('vessels');
  expect(warnings[0]).toMatch(/has arrivals.*--problem schedule/);
  expect(await problemOf(file, { problem: 'schedule', quayLength: 1000 })).toBe('schedule');
  expect(await problemOf(file, { quayLength: 400 })).toBe('schedule');
});

it('takes the problem from the option, then from the file, then from the defaults', async () => {
  const stated = { ...EITHER, problem: 'schedule' };
  expect(await problemOf(stated)).toBe('schedule');
  expect(await problemOf(csv('Problem,Schedule', ...MATRIX))).toBe('schedule');
  expect(await problemOf(stated, { problem: 'order' })).toBe('order');
  expect(await problemOf(EITHER, {}, { problem: 'schedule' })).toBe('schedule');
  expect(await problemOf({ ...EITHER, problem: 'order' }, {}, { problem: 'schedule' })).toBe('order');
});

it('does not speak of a schedule where the file says that it is an order', async () => {
  expect((await read({ ...EITHER, problem: 'order' })).warnings.join()).not.toContain('--problem');
});

it('refuses a slip in the name of the problem', async () => {
  expect(await refusal({ ...EITHER, problem: 'shedule' })).toBe(
    'problem: expected order or schedule; did you mean "schedule"?',
  );
});

it('takes a file for a schedule if it has no flows, or hours beside its matrix', async () => {
  expect(await problemOf({ ...EITHER, flows: undefined })).toBe('schedule');
  expect(await problemOf(csv('Vessel,LOA,Arrival,Hours,A,B', 'A,300,0,10,,5', 'B,200,2,10,7,'))).toBe(
    'schedule',
  );
});

it("gives a faulty list of calls the schedule's errors", async () => {
  expect(await refusal('Vessel,LOA,ETA,Hours\nA,300,0,10\nB,200,2,10')).toMatch(
    /^quayLength: .*--quay-length/,
  );
});

it('says that stays are missing where arrivals alone make no order', async () => {
  expect(await refusal(csv('Vessel,LOA,ETA', 'A,300,0', 'B,200,2'))).toMatch(
    /^row 2: has no column of stays/,
  );
  expect(await refusal(csv('Vessel,LOA,ETA,A,B', 'A,300,0,0,x1', 'B,200,2,0,0'))).toContain(
    'has arrivals but no stays',
  );
});

it('does not take a vessel called Eta for a column of arrivals', async () => {
  expect((await read('vessel,length,Zeta,Eta\nZeta,100,0,5\nEta,200,7,0')).warnings).toEqual([]);
});

it("warns of a schedule's option on an order, unless it is a default", async () => {
  const order = example('paper.json');
  expect((await read(order, { hourCost: 5 })).warnings.join()).toContain('hourCost');
  expect((await read(order, {}, { hourCost: 5, timeZone: 'Asia/Tokyo' })).warnings).toEqual([]);
});

it('lets options beat the file, and the file beat the defaults', async () => {
  const file = week([{}], { hourCost: 2, moveCost: 3 });
  const { instance } = await readSchedule(
    file,
    { hourCost: 7 },
    { hourCost: 1, moveCost: 1, clearance: 10, timeZone: 'Asia/Tokyo' },
  );
  expect(instance).toMatchObject({ hourCost: 7, moveCost: 3, clearance: 10 });
});

it('reads a file the same way again with its readOptions, after they have been through JSON', async () => {
  const previous = [{ vessel: 'Aurora', start: 10, berthing: '09/03/2026 04:00' }];
  const first = await readSchedule(
    example('calls.csv'),
    { previous, now: '2026-03-09T05:00', hourCost: 9 },
    { timeZone: 'Asia/Tokyo', clearance: 5 },
  );
  expect(first.instance.calls[0].position).toBe(10);
  expect(await readSchedule(example('calls.csv'), JSON.parse(JSON.stringify(first.readOptions)))).toEqual(
    first,
  );
});

it.each(['week.xlsx', 'week.csv', 'calls.csv'])('reads the example %s without a warning', async (name) => {
  expect((await cleanSchedule(example(name))).calls.length).toBeGreaterThan(10);
});

it('reads both templates alike, with every rule and no warning', async () => {
  const schedule = await cleanSchedule(example('schedule-template.xlsx'));
  expect(await cleanSchedule(example('schedule-template.csv'))).toEqual(schedule);
  const rules =
    'changeover depths closures now moveCost timeZone draught within position berthing latestDeparture planned connect';
  for (const rule of rules.split(' ')) expect(JSON.stringify(schedule)).toContain(`"${rule}":`);
});

it("reads the manual's examples without a warning", async () => {
  const manual = readFileSync(new URL('../../docs/planners/schedule-files.md', import.meta.url), 'utf8');
  const [calls, flows, matrix, rules, json] = Array.from(
    manual.matchAll(/```\w+\n(.*?)```/gs),
    ([, block]) => block,
  );
  expect((await cleanSchedule(`${calls}\n${flows}`)).yardFlows).toHaveLength(1);
  expect((await cleanSchedule(matrix, { quayLength: 900 })).flows).toHaveLength(2);
  expect((await readSchedule(`${calls}\n${rules}`)).instance).toMatchObject({
    depths: [{ depth: 11 }],
    closures: [{ to: 150 }],
  });
  expect((await cleanSchedule(json)).flows).toMatchObject([{ connect: true }]);
});
