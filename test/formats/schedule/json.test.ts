import { expect, it } from 'vitest';
import { cleanSchedule, flowsOf, readSchedule, refusal, stays, warningsOf, week } from './support.ts';

it('reads every field of the contract', async () => {
  const file = {
    problem: 'schedule',
    ...{ quayLength: 900, hourCost: 50, changeover: 0.5, now: 1, moveCost: 7, clearance: 10 },
    vessels: [
      {
        name: 'A',
        length: 300,
        arrival: 0.25,
        hours: 10,
        priority: 2.5,
        draught: 12,
        position: 20,
        berthing: 0.5,
      },
      {
        name: 'B',
        length: 200,
        arrival: 2,
        departure: 8,
        within: [0, 500],
        latestDeparture: 30,
        planned: 40,
      },
    ],
    yard: [{ name: 'Y', at: 150.5 }],
    flows: [
      { from: 'B', to: 'A', containers: 5, connect: true },
      { from: 'Y', to: 'A', containers: 7 },
      { from: 'A', to: 'Y', containers: 1 },
    ],
    depths: [{ from: 0, to: 10, depth: 11 }],
    closures: [{ from: 800, to: 950, since: 3, until: 4 }],
  };
  expect(await cleanSchedule(file)).toStrictEqual({
    problem: 'schedule',
    ...{ quayLength: 900, positionStep: 1, hourCost: 50, clock: { kind: 'hours' }, changeover: 30, now: 60 },
    ...{ moveCost: 7, clearance: 10, lengthUnit: 'm', flowCounting: 'directed' },
    calls: [
      {
        name: 'A',
        length: 310,
        arrival: 15,
        stay: 600,
        priority: 2.5,
        draught: 12,
        position: 20,
        berthing: 30,
      },
      {
        name: 'B',
        length: 210,
        arrival: 120,
        stay: 360,
        priority: 1,
        within: [0, 500],
        latestDeparture: 1800,
        planned: 40,
      },
    ],
    yard: [{ name: 'Y', at: 150.5 }],
    flows: [{ from: 1, to: 0, containers: 5, connect: true }],
    yardFlows: [{ call: 0, block: 0, containers: 8 }],
    depths: [{ from: 0, to: 10, depth: 11 }],
    closures: [{ from: 800, to: 900, since: 180, until: 240 }],
  });
});

it('takes nulls, numbers in quotes, and the words of a table', async () => {
  const exported = [
    { vesselName: 7, LOA: '300', eta: '1.5', stay: '18:30', priority: null, draft: '' },
    { vesselName: 'B', LOA: 200, eta: 2, etd: '12' },
  ];
  const schedule = await cleanSchedule(exported, { quayLength: 1000 });
  expect(schedule.calls.map(({ name }) => name)).toEqual(['7', 'B']);
  expect(stays(schedule)).toEqual([
    [1.5, 18.5],
    [2, 10],
  ]);
});

it("reads flows as a matrix, which tells a vessel's calls apart", async () => {
  const file = week([{ arrival: 50 }, { name: 'A' }], {
    flows: [
      [0, 4],
      [null, 0],
    ],
  });
  expect(flowsOf(await cleanSchedule(file))).toEqual(['A (2)>A 4']);
});

it("keeps the file's own options for solving", async () => {
  const upload = await readSchedule(week([{}], { options: { method: 'search', timeLimit: 3, hourCost: 8 } }));
  expect([upload.options, upload.instance.hourCost]).toEqual([{ method: 'search', timeLimit: 3 }, 8]);
});

it('warns of an unknown field, and refuses one that is a slip', async () => {
  expect(await warningsOf(week([{ imo: 4 }], { rules: [] }))).toMatch(
    /"rules" is unknown.*"imo" is unknown/s,
  );
  expect(await refusal(week([{ latestDepature: 4 }]))).toContain('did you mean "latestDeparture"?');
});

it.each([
  [week([{ arrival: undefined }]), 'vessels[0].arrival: is missing'],
  [week([{ hours: undefined }]), 'vessels[0].hours: the stay of "A" is missing'],
  [week([{ hours: 0 }]), 'vessels[0].hours: expected a number of hours above 0'],
  [week([{ priority: 0 }]), 'vessels[0].priority: expected a number from 0.001 to 1000'],
  [week([{ within: [5] }]), 'vessels[0].within'],
  [week([{ arrival: 1772431200000 }]), 'beyond the limit'],
  [week([{}], { changeover: -1 }), 'changeover: expected a number of hours'],
  [week([{}], { hourCost: 0 }), 'hourCost: expected a number above 0'],
  [week([{}], { timeLimit: 5 }), 'timeLimit: belongs in "options"'],
  [week([{}], { options: { quayLength: 5 } }), 'options.quayLength: differs from quayLength'],
  [
    week([{}, {}], { flows: [{ from: 'A', to: 'B', containers: 1, connect: 'maybe' }] }),
    'flows[0].connect: expected true or false',
  ],
  [week([]), 'there are no calls'],
  [week(Array(2001).fill({})), '2,001 calls are more than the limit of 2,000'],
])('refuses a malformed file (%#)', async (file, fault) => {
  expect(await refusal(file)).toContain(fault);
});

const BARCELONA = {
  ...{ n_berths: 4, berth_len: [1, 1, 1, 1], n_ships: 2, n_periods: 100 },
  ...{ arrival_time: [5, 0], handling_time: [3, 8], ship_len: [2, 3] },
};

it('reads a Barcelona file in sections, with an hour that costs 1', async () => {
  const { instance, warnings } = await readSchedule(BARCELONA, {}, { quayLength: 1200, hourCost: 5 });
  expect(instance).toMatchObject({
    quayLength: 4,
    positionStep: 1,
    hourCost: 1,
    calls: [
      { name: '1', length: 2 },
      { name: '2', length: 3 },
    ],
  });
  expect([stays(instance), instance.lengthUnit, warnings]).toEqual([
    [
      [5, 3],
      [0, 8],
    ],
    undefined,
    [],
  ]);
  expect(await cleanSchedule({ ...BARCELONA, n_berths: '4' }, { sectionLength: 50 })).toMatchObject({
    quayLength: 200,
    positionStep: 50,
  });
});

it('names the list of a Barcelona file that is at fault', async () => {
  expect(await refusal({ ...BARCELONA, ship_len: [2] })).toBe(
    'ship_len: is for 1 vessels, but arrival_time is for 2',
  );
  expect(await refusal({ ...BARCELONA, ship_len: [2, 5] })).toMatch(
    /^ship_len\[1\]: "2" is longer than the quay/,
  );
});
