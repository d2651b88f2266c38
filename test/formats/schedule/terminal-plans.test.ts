import { expect, it } from 'vitest';
import { evaluate, solve, type TerminalInput, verify } from '../../../library/index.ts';
import { checkSchedule } from '../../../shared/formats/schedule/document.ts';
import { schedulePlanCsv } from '../../../shared/formats/schedule/plan-csv.ts';
import { planWarnings } from '../../../shared/formats/schedule/plan-doubts.ts';
import { placementsFor, readPlan } from '../../../shared/formats/schedule/read-plan.ts';
import { schedulePlanOf } from '../../../shared/problem/schedule/plan.ts';
import { bytesOf, cleanSchedule, QUAYS, readSchedule, terminal, week } from './support.ts';

const row = (vessel: string, quay: string, start: number, cranes: number, berthing = 0) => ({
  vessel,
  quay,
  start,
  cranes,
  berthing,
});

it("reads back a plan.csv's quays and cranes, whatever the quays are called", async () => {
  const quays = [
    { ...QUAYS[0], bollards: 100 },
    { ...QUAYS[1], name: '=South' },
  ];
  const schedule = await cleanSchedule(terminal([{}, {}], { quays, fixedCranes: true }));
  const plan = [
    { quay: 'North', start: 250, berthing: 0, cranes: 2, firstCrane: 4 },
    { quay: '=South', start: 0, berthing: 60, cranes: 3, firstCrane: 1 },
  ];
  const text = schedulePlanCsv(schedule, schedulePlanOf(schedule, plan));
  expect(text.trim().split('\r\n')).toEqual([
    'vessel,start,end,length,berthing,departure,waiting,quay,cranes,first crane,bollards,berth',
    'A,250,550,300,0,12,0,North,2,4,3 to 7,"1, 2"',
    "B,0,300,300,1,9,1,'=South,3,1,,",
  ]);
  const rows = await readPlan(bytesOf(text));
  expect([placementsFor(schedule, rows), planWarnings(schedule, rows)]).toEqual([plan, []]);
});

it('asks a plan only for what its calls have a choice of', async () => {
  const rows = await readPlan(bytesOf('Vessel,Start,Berthing,Cranes\nA,0,0,QC1'));
  const placed = async (file: object) => placementsFor(await cleanSchedule(file), rows);
  expect(await placed(week([{}]))).toEqual([{ start: 0, berthing: 0 }]);
  expect(await placed(terminal([{ length: 400, cranes: 2 }]))).toMatchObject([{ quay: 'North', cranes: 2 }]);
  await expect(placed(terminal([{}]))).rejects.toThrow(
    /the quay is missing.*column D \("Cranes"\): "A" needs a whole number/s,
  );
});

it('keeps the quay and the cranes of a vessel that has berthed, and frees one whose cranes were taken', async () => {
  const previous = [
    row('A', 'North', 0, 4),
    row('B', 'South', 0, 2),
    row('C', 'North', 400, 5, 7),
    row('D', 'South', 0, 3, 20),
  ];
  const { instance, warnings } = await readSchedule(terminal([{ moves: 900 }, {}, {}, {}]), {
    previous,
    now: 8,
  });
  expect(
    instance.calls.map(({ quay, plannedQuay, cranes, stay }) => [quay, plannedQuay, cranes, stay / 60]),
  ).toEqual([
    ['North', 'North', [4, 4], 9],
    ['South', 'South', [2, 2], 12],
    [undefined, 'North', [1, 5], 5],
    [undefined, 'South', [1, 5], 5],
  ]);
  expect(warnings).toEqual([
    expect.stringContaining('"C" was to berth at hour 7, but its cranes were not free'),
  ]);
  expect(checkSchedule(instance)).toEqual(instance);
});

it('scores a terminal that is built in code, and starts from its plan', async () => {
  const input: TerminalInput = {
    problem: 'schedule',
    quays: QUAYS,
    craneRate: 25,
    hourCost: 1,
    vessels: [{ name: 'A', length: 300, arrival: 0, moves: 600, due: 10 }],
  };
  const initialPlan = [row('A', 'South', 0, 2)];
  expect(evaluate(input, initialPlan)).toMatchObject({
    version: 2,
    valid: true,
    extraStay: 7,
    lateness: 2,
    cost: 11,
  });
  expect(await solve(input, { initialPlan, effort: 0.1, threads: 1 })).toMatchObject({
    cost: 0,
    berths: [{ cranes: 5 }],
  });
});

it('confirms the plan, but not the bound, of a result from before due times counted', async () => {
  const result = await solve(week([{}]) as never, { method: 'greedy' });
  const { valid, boundConfirmed, checks } = await verify(week([{ due: 4 }]) as never, result);
  expect([result.version, valid, boundConfirmed]).toEqual([1, true, false]);
  expect(checks.at(-1)?.detail).toContain("leave out the file's due times");
});
