import { expect, test } from 'vitest';
import { assess, compare, evaluate, planCsv, slot, solve, verify } from '../../library/index.ts';

const day = {
  problem: 'schedule',
  quayLength: 400,
  hourCost: 1,
  vessels: [
    { name: 'Aurora', length: 366, arrival: 0, hours: 10 },
    { name: 'Birch', length: 300, arrival: 8, hours: 8 },
    { name: 'Cedar', length: 300, arrival: 17, hours: 8 },
  ],
} as const;
const berths = (...hours: number[]) =>
  hours.map((berthing, i) => ({ vessel: day.vessels[i].name, start: 0, berthing }));
const quick = { threads: 1, effort: 0.2 };

test('a question is refused for a plan that breaks a rule, and for an order', () => {
  expect(() => assess(day, berths(0, 8, 18))).toThrow('the plan: "Aurora" and "Birch" both take the quay');
  expect(() => assess(day, berths(0, 10, 18), { delay: -1 })).toThrow('delay: expected a number of hours');
  const order = { vessels: [{ name: 'A', length: 1 }], flows: [] };
  expect(() => assess(order as never, [])).toThrow('this question is for schedules');
  expect(() => compare(evaluate(order, ['A']) as never, {} as never)).toThrow(
    "a: is not a schedule's result",
  );
});

test('a call that is too deep everywhere is told from one that finds the quay busy', () => {
  const shallow = { ...day, depths: [{ from: 0, to: 400, depth: 12 }] };
  const slots = (draught: number) =>
    slot(shallow, berths(0, 10, 18), { length: 200, hours: 4, draught, from: 0, until: 20 });
  expect(slots(13)).toMatchObject({ isPossible: false, free: [], earlier: [] });
  expect(slots(12)).toMatchObject({ isPossible: true, free: [] });
});

test('a comparison counts windows and crane-hours, which leave out a wait for the tide', () => {
  const [aurora, birch] = day.vessels;
  const terminal = {
    ...day,
    cranes: 4,
    tideWindows: [{ since: 12, until: 13 }],
    vessels: [
      { ...aurora, cranes: 3, tidal: 'departure' },
      { ...birch, cranes: 2, window: { from: 10, until: 30 } },
    ],
  } as const;
  const { a, b, differences } = compare(evaluate(terminal, berths(0, 12)), evaluate(terminal, berths(0, 13)));
  expect(a).toMatchObject({
    waiting: 2,
    alongside: 20,
    windows: 1,
    onWindow: 1,
    craneHours: 46,
    mostCranes: 3,
  });
  expect(b).toMatchObject({ waiting: 3, longestWait: 3, onWindow: 0 });
  expect(differences).toMatchObject([{ vessel: 'Birch', a: { berthing: 12 }, b: { berthing: 13 } }]);
});

test('a call costs the others what they gain without it, and its flows go with it', async () => {
  const flows = [
    { from: 'Aurora', to: 'Birch', containers: 0, connect: true },
    { from: 'Birch', to: 'Cedar', containers: 0, connect: true },
  ];
  const week = { ...day, flows };
  const result = await solve(week, { ...quick, without: 'Aurora' });
  expect(result.order).toEqual(['Birch', 'Cedar']);
  expect(result.without).toMatchObject({ vessel: 'Aurora', others: { cost: 3, waiting: 3, isProven: true } });
  expect((await verify(week, result)).valid).toBe(true);
  expect((await verify(week, { ...result, without: undefined })).valid).toBe(false);
  expect(await planCsv(week, result)).not.toContain('Aurora');
  await expect(solve(week, { without: 'Aurra' })).rejects.toThrow('did you mean "Aurora"');
});

test('where the rules leave no plan with a call, there is still one without it', async () => {
  const vessels = day.vessels.map((call) => ({ ...call, berthing: call.arrival }));
  const { without, order } = await solve({ ...day, vessels }, { ...quick, without: 'Aurora' });
  expect([without, order]).toEqual([{ version: 1, vessel: 'Aurora' }, ['Birch', 'Cedar']]);
});

test('vessels that are alongside stay, even where the list has them overlap', () => {
  const [aurora, birch, cedar] = day.vessels;
  const vessels = [
    { ...aurora, position: 0, actualBerthing: 0 },
    { ...birch, position: 0, actualBerthing: 9 },
    cedar,
  ];
  const today = { ...day, now: 9, vessels };
  const plan = berths(0, 9, 17);
  expect(assess(today, plan).calls.map(({ hasBerthed }) => hasBerthed)).toEqual([true, true, undefined]);
  expect(slot(today, plan, { length: 200, hours: 4, from: 0 })).toMatchObject({
    from: 9,
    free: [{ berthing: 25 }],
    earlier: [{ berthing: 17, delays: [{ vessel: 'Cedar', hours: 4 }] }],
  });
});

test("a vessel's second call is still the same call once its first has left the list", () => {
  const tern = (arrival: number) => ({ name: 'Tern', length: 100, arrival, hours: 5, berthing: arrival });
  const planOf = (...arrivals: number[]) =>
    evaluate(
      { ...day, vessels: arrivals.map(tern) },
      arrivals.map((berthing) => ({ vessel: 'Tern', start: 0, berthing })),
    );
  const { differences } = compare(planOf(0, 100), planOf(100));
  expect(differences).toEqual([{ vessel: 'Tern', a: expect.objectContaining({ berthing: 0 }) }]);
});
