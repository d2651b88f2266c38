import { describe, expect, it } from 'vitest';
import { cleanSchedule, flowsOf, readSchedule, refusal, warningsOf, week } from './support.ts';

const flow = (from: string, to: string, containers = 5) => ({ from, to, containers });

describe('a vessel that calls again', () => {
  const calls = [{ name: 'A', arrival: 100 }, { name: 'B' }, { name: 'a ' }];

  it('is numbered by arrival, around the numbers that are taken', async () => {
    const schedule = await cleanSchedule(week([...calls, { name: 'A (2)', arrival: 50 }]));
    expect(schedule.calls.map(({ name }) => name)).toEqual(['A (3)', 'B', 'a', 'A (2)']);
  });

  it('is told apart in flows by its number', async () => {
    const schedule = await cleanSchedule(week(calls, { flows: [flow('A (1)', 'B'), flow('B', 'A (2)')] }));
    expect(flowsOf(schedule)).toEqual(['B>A (2) 5', 'a>B 5']);
  });

  it('is never guessed in silence', async () => {
    expect(await refusal(week(calls, { flows: [flow('A', 'B')] }))).toMatch(
      /^flows\[0\].from: "a" calls 2 times/,
    );
    expect(await warningsOf(week(calls, { flows: [flow('A', 'B'), flow('B', 'A (2)')] }))).toContain(
      'the first was taken',
    );
  });

  it('is suspect before it has left', async () => {
    expect(await warningsOf(week([{}, { name: 'A' }]))).toContain('if the row is repeated');
  });
});

describe('flows', () => {
  const yard = [
    { name: 'Y', at: 0 },
    { name: 'Z', at: 9 },
  ];

  it('are added when repeated, and dropped when no plan changes their cost', async () => {
    const flows = [flow('A', 'B', 0.1), flow('A', 'B', 0.2), flow('A', 'A'), flow('Y', 'Z')];
    const { instance, warnings } = await readSchedule(week([{}, {}], { yard, flows }));
    expect(flowsOf(instance)).toEqual(['A>B 0.3']);
    expect(warnings.map((warning) => warning.split(':')[0])).toEqual(['flows[1]', 'flows[2]', 'flows[3]']);
  });

  it('keep a connection without containers', async () => {
    const flows = [{ ...flow('A', 'B', 0), connect: true }, flow('B', 'A', 0)];
    expect(flowsOf(await cleanSchedule(week([{}, {}], { flows })))).toEqual(['A>B 0!']);
  });

  it('count a pair once when they are undirected', async () => {
    const file = (back: number) => week([{}, {}], { flows: [flow('A', 'B'), flow('B', 'A', back)] });
    expect(flowsOf(await cleanSchedule(file(5), { flows: 'undirected' }))).toEqual(['A>B 5']);
    expect(await refusal(file(6), { flows: 'undirected' })).toContain('cannot be one undirected flow');
  });
});

it.each([
  [[{}, { length: 150 }], {}, 1],
  [[{ length: 300.5 }], {}, 0.1],
  [[{ length: 300.5 }], { clearance: 0.5 }, 0.1],
  [[{ position: 0.25 }], {}, 0.01],
  [[{ length: undefined, sections: 4 }], { sectionLength: 50 }, 50],
  [[{ length: undefined, sections: 4, planned: 30 }], { sectionLength: 50, clearance: 20 }, 10],
  [[{}], { positionStep: 20 }, 20],
])('finds the position step of %j with %j', async (calls, settings, step) => {
  expect((await cleanSchedule(week(calls, settings))).positionStep).toBe(step);
});

it('rounds to three decimals and to whole minutes, and says so', async () => {
  const { instance, warnings } = await readSchedule(
    week([{ length: 365.76012, hours: 1.01 }, { arrival: 0.3333 }]),
  );
  expect(instance.calls).toMatchObject([{ length: 365.76, stay: 61 }, { arrival: 20 }]);
  expect(warnings).toEqual([
    expect.stringMatching(/^vessels\[0\].length: .*365.76;/),
    expect.stringMatching(/^vessels\[0\].hours: .*whole minute/),
  ]);
});

it.each([
  [
    week([{ length: 990 }], { clearance: 20 }),
    'vessels[0].length: "A" is longer than the quay: it takes 1010 m with the clearance',
  ],
  [
    week([{ arrival: 5, hours: undefined, departure: 3 }]),
    'vessels[0].departure: the departure of "A" (hour 3) is before its arrival',
  ],
  [week([{ departure: 12 }]), 'also given as 10 hours'],
  [week([{ hours: undefined, departure: 2200 }]), 'more than the limit of 90 days'],
  [
    week([{ arrival: 5, berthing: 4 }]),
    'vessels[0].berthing: the berthing of "A" (hour 4) is before its arrival',
  ],
  [week([{ position: 701 }]), 'vessels[0].position: at this position "A" would reach past'],
  [week([{ within: [400, 0] }]), 'vessels[0].within: a range must end after its start'],
  [
    week([{}], { depths: [{ from: 5, to: 5, depth: 9 }] }),
    'depths[0].to: a stretch must end after its start',
  ],
  [
    week([{}], { closures: [{ from: 0, to: 5, since: 9, until: 8 }] }),
    'closures[0].until: a closure must end after',
  ],
  [week([{}], { yard: [{ name: 'a', at: 0 }] }), 'yard[0].name: "a" is already the name'],
  [week([{}], { flows: [flow('A', 'Nowhere')] }), 'flows[0].to: unknown vessel "Nowhere"'],
  [week([{ length: 0.001 }], { quayLength: 20_000 }), 'limit of 10,000,000 steps'],
  [week([{}, {}, { arrival: 100_000 }]), 'vessels[2].arrival: the schedule spans 4,167 days'],
  [
    week([{}, {}, { arrival: '2026-03-02T06:00' }]),
    'vessels[2].arrival: "2026-03-02T06:00" is not a number of hours',
  ],
  [week([{}], { now: '2026-03-02T06:00' }), 'now: "2026-03-02T06:00" is not a number of hours'],
])('refuses what no schedule can be (%#)', async (file, fault) => {
  expect(await refusal(file)).toContain(fault);
});

it.each([
  [
    week([{}, { arrival: 24 }, { arrival: 8760 }]),
    'the arrival of "C" (hour 8760) is 364 days from the other calls',
  ],
  [week([{}], { now: 8760 }), 'now (hour 8760) is 365 days from'],
  [week([{}], { closures: [{ from: 0, to: 5, since: -8760, until: -8700 }] }), 'far from all calls'],
  [week([{}], { depths: [{ from: 0, to: 5, depth: 9 }] }), 'no vessel has a draught'],
  [week([{}], { closures: [{ from: 1000, to: 1200, since: 0, until: 1 }] }), "past the quay's end"],
  [week([{}], { timeZone: 'Asia/Tokyo' }), 'timeZone: has no effect'],
])('warns of what is legal but suspicious (%#)', async (file, warning) => {
  expect(await warningsOf(file)).toContain(warning);
});

it('does not warn of calls that are all far apart', async () => {
  const monthly = [0, 1, 2, 4, 5].map((month) => ({ arrival: 720 * month }));
  expect(await warningsOf(week(monthly))).toBe('');
});
