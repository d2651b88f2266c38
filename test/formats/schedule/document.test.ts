import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { expect, it } from 'vitest';
import { checkSchedule, scheduleDocument } from '../../../shared/formats/schedule/document.ts';
import { faultsFrom } from '../support.ts';
import { cleanSchedule, example, week } from './support.ts';

const fitsSchema = new Ajv({ strict: false }).compile(
  JSON.parse(readFileSync(new URL('../../../schemas/schedule.schema.json', import.meta.url), 'utf8')),
);

const previous = [
  { vessel: 'A', start: 25, berthing: '2026-03-02T07:00' },
  { vessel: 'Z', start: 0, berthing: '2026-03-03T07:00' },
];

it.each([
  ['the template', example('schedule-template.xlsx'), {}],
  ['the week', example('week.xlsx'), { flows: 'undirected' as const }],
  ['sections without a length', week([{ length: undefined, sections: 3, hours: 1 / 3 }]), {}],
  [
    'a second plan in sections',
    week([{ length: undefined, sections: 3, arrival: '2026-03-02T06:00-03:30' }]),
    { sectionLength: 50, previous },
  ],
])('writes %s as a document that fits the schema and reads back the same', async (_, file, options) => {
  const schedule = await cleanSchedule(file, options);
  const document = JSON.parse(JSON.stringify(scheduleDocument(schedule)));
  expect(fitsSchema(document)).toBe(true);
  expect(await cleanSchedule(document)).toStrictEqual(schedule);
  expect(checkSchedule(schedule)).toStrictEqual(schedule);
});

it.each([{ hours: undefined }, { length: undefined }, { sections: 2 }, { priority: 0 }, { arrival: true }])(
  'refuses a call with %j, as the schema does',
  async (call) => {
    expect(fitsSchema(JSON.parse(JSON.stringify(week([call]))))).toBe(false);
    expect((await faultsFrom(() => checkSchedule(week([call]))))[0]).toMatch(/^vessels\[0\]/);
  },
);

it('checks a schedule that code has changed', async () => {
  const schedule = await cleanSchedule(week([{}]));
  expect(await faultsFrom(() => checkSchedule({ ...schedule, quayLength: 100 }))).toEqual([
    expect.stringContaining('longer than the quay'),
  ]);
  expect(await faultsFrom(() => checkSchedule({ calls: [] }))).toEqual([
    expect.stringContaining('is not a whole schedule'),
  ]);
});
