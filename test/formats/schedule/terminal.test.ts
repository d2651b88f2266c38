import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { checkSchedule, scheduleDocument } from '../../../shared/formats/schedule/document.ts';
import {
  cleanSchedule,
  example,
  QUAYS,
  readSchedule,
  refusal,
  terminal,
  warningsOf,
  week,
  withoutOtherColumns,
} from './support.ts';

const callIn = async (call: object, settings?: object) =>
  (await readSchedule(terminal([call], settings))).instance.calls[0];
const period = { since: 0, until: 5 };

describe('a call', () => {
  it.each([
    [{}, { cranes: [1, 5], stay: 300 }],
    [
      { cranes: 2, setupHours: 1.1 },
      { cranes: [2, 2], stay: 795 },
    ],
    [{ quays: ['south'] }, { quays: ['South'], stay: 480 }],
    [{ departure: 9 }, { due: 540, stay: 300 }],
    [
      { moves: null, hoursWith: { 2: 25, 3: 17, 9: 5 } },
      { cranes: [2, 9], stay: 1020 },
    ],
    [{ moves: null, hoursAt: { North: 20, South: 12 }, length: 400 }, { stay: 1200 }],
    [
      { moves: null, hours: 7, cranes: 3 },
      { cranes: [3, 3], stay: 420 },
    ],
    [{ within: '2' }, { quay: 'North', within: [400, 800] }],
    [{ berth: '1, 2' }, { quay: 'North', within: [0, 800] }],
    [{ berth: 'South' }, { quay: 'South' }],
    [
      { quays: ['South'], position: 20 },
      { quay: 'South', position: 20 },
    ],
  ])('with %j has %j', async (call, expected) => {
    expect(await callIn(call)).toMatchObject(expected);
  });

  it('has one crane for each 60 m of its hull, in feet too', async () => {
    expect((await callIn({ length: 299 }, { clearance: 20 })).cranes).toEqual([1, 4]);
    expect((await callIn({ length: 600 }, { lengthUnit: 'ft' })).cranes).toEqual([1, 3]);
  });

  it('may leave the quay that it was planned at', async () => {
    const call = await callIn({ planned: 10, plannedQuay: 'South' });
    expect([call.plannedQuay, call.quay]).toEqual(['South', undefined]);
  });
});

it('lays quays end to end, on a step that their starts share, and closes all of them where none is named', async () => {
  const quays = [{ ...QUAYS[0], length: 800.5 }, QUAYS[1]];
  expect(await cleanSchedule(terminal([{}], { quays, closures: [period], depths: [] }))).toMatchObject({
    quayLength: 1150.5,
    positionStep: 0.1,
    quays: [{ at: 0 }, { at: 800.5 }],
    closures: [
      { quay: 'North', from: 0, to: 800.5 },
      { quay: 'South', from: 0, to: 350 },
    ],
  });
});

it.each([
  [{ quays: ['Nroth'] }, {}, 'vessels[0].quays: there is no quay "Nroth"; did you mean "North"?'],
  [
    { hoursAt: { East: 5 }, moves: null },
    {},
    'vessels[0].hoursAt: there is no quay "East"; the quays are "North", "South"',
  ],
  [
    { cranes: 9 },
    {},
    'vessels[0].cranes: "A" needs at least 9 cranes, but no quay where it can lie has more than 8',
  ],
  [{ cranes: [4, 2] }, {}, 'vessels[0].cranes: the fewest cranes come first'],
  [{ cranes: 0 }, {}, 'vessels[0].cranes: "A" has work for cranes, but may have none'],
  [{ cranes: 2.5 }, {}, 'vessels[0].cranes: expected a whole number'],
  [{ hoursWith: { two: 5 } }, {}, 'vessels[0].hoursWith: expected hours for each number of cranes'],
  [{}, { craneRate: null }, 'vessels[0].moves: "A" has moves, but there is no crane rate'],
  [{ moves: 1e15 }, {}, 'vessels[0].moves: with its fewest cranes "A" stays more than the limit'],
  [{ length: 900 }, {}, 'vessels[0].length: "A" is longer than every quay'],
  [
    { length: 400, quays: ['South'] },
    {},
    'vessels[0].quays: "A" takes 400 m, and may lie at no quay that is so long',
  ],
  [{ position: 0 }, {}, 'vessels[0].position: is measured along one quay'],
  [{ quay: 'South', position: 60 }, {}, "would reach past the quay's end at 350 m"],
  [{ berth: '3' }, {}, 'vessels[0].berth: there is no berth "3"'],
  [{ window: { from: 9, until: 3 } }, {}, 'vessels[0].window: a window must end after its start'],
  [{ move: 5 }, {}, 'vessels[0].move: unknown field; did you mean "moves"?'],
  [{}, { closures: [{ from: 0, to: 9, ...period }] }, 'closures[0].quay: the quay is missing'],
  [
    {},
    { craneOutages: [{ quay: 'South', cranes: 4, ...period }] },
    'craneOutages[0].cranes: takes 4 out of use',
  ],
  [
    {},
    { craneOutages: [{ quay: 'South', cranes: 1, ...period }], fixedCranes: true },
    'fixedCranes: fixed cranes cannot be planned with outages',
  ],
  [{}, { cranes: 4 }, 'cranes: is for a single quay'],
  [{}, { quays: [QUAYS[1], QUAYS[1]] }, 'quays[1].name: "South" is repeated'],
  [{}, { quays: [{ ...QUAYS[0], length: 700 }] }, 'quays[0].berths[1].to: lies past the end'],
  [{}, { quays: [{ ...QUAYS[1], bollards: [0, 40, 20] }] }, 'quays[0].bollards: bollards go in order'],
  [
    { tidal: 'both', arrival: 2 },
    { tideWindows: [period] },
    'vessels[0].tidal: the tide windows end at hour 5, before "A" can leave',
  ],
])('refuses %j with %j', async (call, settings, fault) => {
  expect(await refusal(terminal([call], settings))).toContain(fault);
});

it.each([
  [{ hours: 5 }, {}, 'vessels[0].hours: these hours were not used'],
  [
    { tidal: 'both' },
    {},
    'the field "tidal" was passed on and not used for planning, since the file has no tide windows',
  ],
  [{ moves: null, hours: 5 }, {}, 'the cranes have no effect'],
  [{}, { quayLength: 900 }, 'quayLength: has no effect'],
  [
    {},
    { quays: [QUAYS[0], { ...QUAYS[1], at: 700 }] },
    'quays[1].at: the quay "South" overlaps the quay "North"',
  ],
])('warns of %j with %j', async (call, settings, warning) => {
  expect(await warningsOf(terminal([call], settings))).toContain(warning);
});

it('takes 100 quays of 100 cranes, but no call with more than 1,000 modes', async () => {
  const quays = Array.from({ length: 100 }, (_, k) => ({ name: `Q${k}`, length: 400, cranes: 100 }));
  expect((await cleanSchedule(terminal([{ cranes: [1, 10] }], { quays }))).quayLength).toBe(40_000);
  expect(await refusal(terminal([{ cranes: [1, 11] }], { quays }))).toContain('has 1,100 choices');
});

it("keeps the meaning of a file with no cranes or quays, whatever its own fields and a deployment's defaults hold", async () => {
  const own = {
    moves: 'many',
    cranes: ['QC1'],
    berth: 7,
    quay: 'N',
    line: 'X',
    lane: 2,
    crane: 1,
    due: true,
    window: 'Mon 6-18',
  };
  const { instance } = await readSchedule(week([own], { quay: 'North' }), {}, { craneRate: 28, lateCost: 5 });
  expect(JSON.stringify(withoutOtherColumns(instance))).toBe(JSON.stringify(await cleanSchedule(week([{}]))));
});

it("gives a deployment's quay and cranes only to a file without quays", async () => {
  const defaults = { quayLength: 500, cranes: 2 };
  const { instance, readOptions } = await readSchedule(terminal([{}]), {}, defaults);
  expect(await cleanSchedule(terminal([{}]), readOptions)).toEqual(instance);
  expect((await readSchedule(terminal([{}], { quays: null }), {}, defaults)).instance.calls[0].stay).toBe(
    720,
  );
});

it.each([
  ['the template', example('terminal-template.xlsx')],
  [
    'every other field',
    terminal(
      [
        { craneRate: 30, setupHours: 1, draught: 12, departureDraught: 13, planned: 5, plannedQuay: 'South' },
        { moves: null, hoursWith: { 2: 8.25 } },
        { moves: null, hoursAt: { South: 3 } },
      ],
      {
        ...{
          fixedCranes: true,
          stayCost: 0,
          lateCost: 7,
          windowTolerance: 3,
          offWindow: 0.5,
          channelDepth: 12,
          underKeel: 0.5,
        },
        tides: [0, 6, 12, 18, 24].map((time, k) => ({ time, height: k % 2 ? -20 : 310 })),
        tideUnit: 'cm',
      },
    ),
  ],
])('writes %s as a document of version 2 that fits the schema and reads back the same', async (_, file) => {
  const schedule = await cleanSchedule(file);
  const document = JSON.parse(JSON.stringify(scheduleDocument(schedule)));
  const fits = new Ajv({ strict: false }).compile(
    JSON.parse(readFileSync('schemas/schedule.schema.json', 'utf8')),
  );
  expect([document.version, fits(document), fits.errors]).toEqual([2, true, null]);
  expect(checkSchedule(document)).toEqual(schedule);
});
