import { expect, test } from 'vitest';
import { leavesAt, schedulePlanOf, withCraneNumbers } from '../../../shared/problem/schedule/plan.ts';
import type { Placement, Schedule } from '../../../shared/problem/schedule/schedule.ts';
import { waitCausesOf } from '../../../shared/problem/schedule/waits.ts';
import { scheduleEvaluationOf } from '../../../shared/seam/schedule-evaluation.ts';
import { anyPlan } from '../../report/schedule/support.ts';
import { scheduleOf } from '../../support/schedules.ts';
import { tinyTerminal } from '../../support/terminals.ts';

const hours = (since: number, until: number) => ({ since: 60 * since, until: 60 * until });
const at = (start: number, hour: number, more: Partial<Placement> = {}) => ({
  start,
  berthing: 60 * hour,
  ...more,
});

/** Those of the last call, as cause, hours and calls. */
const causes = (schedule: Schedule, ...plan: Placement[]) =>
  waitCausesOf(schedule, plan)[plan.length - 1].map(({ cause, since, until, calls }) => [
    cause,
    (until - since) / 60,
    ...calls,
  ]);

test('a wait for the quay names each vessel that lies there in turn, and no other', () => {
  const schedule = scheduleOf(
    10,
    [
      [5, 0, 4],
      [5, 0, 4],
      [5, 0, 20],
      [5, 1, 2],
    ],
    { changeover: 60 },
  );
  expect(causes(schedule, at(0, 0), at(0, 5), at(5, 0), at(0, 10))).toEqual([['quay', 9, 0, 1]]);
});

test('a vessel takes all of a separate berth, and nothing of another quay', () => {
  const quays = [
    { name: 'A', length: 10, at: 0, oneAtATime: true },
    { name: 'B', length: 10, at: 10 },
  ];
  const schedule = scheduleOf(
    20,
    [
      [2, 0, 4],
      [2, 0, 4],
      [2, 0, 2],
    ],
    { quays },
  );
  const plan = [at(0, 0, { quay: 'A' }), at(5, 0, { quay: 'B' }), at(5, 4, { quay: 'A' })];
  expect(causes(schedule, ...plan)).toEqual([['quay', 4, 0]]);
});

test('the tide is blamed only for the time after the quay is free', () => {
  const schedule = scheduleOf(
    5,
    [
      [5, 0, 10],
      [5, 0, 2, { tidal: 'arrival' }],
    ],
    { tideWindows: [hours(0, 6), hours(12, 18)] },
  );
  expect(causes(schedule, at(0, 0), at(0, 12))).toEqual([
    ['quay', 10, 0],
    ['tide', 2],
  ]);
});

test('a closure counts for a vessel whose work would end in time, but whose tide would not', () => {
  const schedule = scheduleOf(5, [[5, 0, 2, { tidal: 'departure' }]], {
    tideWindows: [hours(5, 6), hours(12, 18)],
    closures: [{ from: 0, to: 1, ...hours(4, 9) }],
  });
  expect(causes(schedule, at(0, 9))).toEqual([['closure', 9]]);
});

test('cranes are short while others work, and during an outage that its own work would reach', () => {
  const schedule = scheduleOf(
    10,
    [
      [5, 0, 3],
      [5, 0, 4],
    ],
    { cranes: 4, craneOutages: [{ cranes: 3, ...hours(5, 8) }] },
  );
  expect(causes(schedule, at(0, 0, { cranes: 3 }), at(5, 8, { cranes: 2 }))).toEqual([['cranes', 8]]);
});

test('a vessel whose place and cranes come free together waits for cranes, if the quay has room elsewhere', () => {
  const causesOn = (quayLength: number) =>
    causes(
      scheduleOf(
        quayLength,
        [
          [5, 0, 3],
          [5, 0, 4],
        ],
        { cranes: 4 },
      ),
      at(0, 0, { cranes: 3 }),
      at(0, 3, { cranes: 2 }),
    );
  expect(causesOn(10)).toEqual([['cranes', 3]]);
  expect(causesOn(9)).toEqual([['quay', 3, 0]]);
});

test('cranes that cannot pass each other are short even where their number would do', () => {
  const schedule = scheduleOf(
    10,
    [
      [5, 0, 3],
      [5, 0, 4],
    ],
    { cranes: 4, fixedCranes: true },
  );
  const plan = [at(0, 0, { cranes: 2, firstCrane: 3 }), at(5, 3, { cranes: 2, firstCrane: 1 })];
  expect(causes(schedule, ...plan)).toEqual([['cranes', 3]]);
});

test('the time before a pro forma is no wait, and a wait that nothing forces has no cause', () => {
  const schedule = scheduleOf(5, [[5, 0, 2, { window: { from: 120, until: 900 } }]], { now: 180 });
  expect(causes(schedule, at(0, 2))).toEqual([]);
  expect(causes(schedule, at(0, 7))).toEqual([
    ['now', 1],
    ['none', 4],
  ]);
});

test('a receiver waits for the containers of its giver', () => {
  const schedule = scheduleOf(
    10,
    [
      [5, 0, 9],
      [5, 0, 2],
    ],
    { flows: [{ from: 0, to: 1, containers: 1, connect: true }] },
  );
  expect(causes(schedule, at(0, 0), at(5, 7))).toEqual([['connection', 7, 0]]);
});

test('in any plan, the parts of a wait add up to it', () => {
  for (let seed = 0; seed < 200; seed++) {
    const schedule = tinyTerminal(seed, { calls: 4 });
    const plan = anyPlan(schedule, seed);
    const { berths } = schedulePlanOf(schedule, plan);
    const totals = waitCausesOf(schedule, plan).map((parts) =>
      parts.reduce((sum, { since, until }) => sum + until - since, 0),
    );
    expect(totals).toEqual(
      schedule.calls.map(
        ({ name }) => 60 * Math.max(0, berths.find(({ vessel }) => vessel === name)?.waiting ?? 0),
      ),
    );
  }
});

test('the checker refuses an earlier berthing where a cause is given, and allows it where none is', () => {
  const seen = new Set<string>();
  for (let seed = 0; seed < Number(process.env.SEEDS ?? 1000); seed++) {
    const schedule = tinyTerminal(seed);
    const plan = withCraneNumbers(schedule, anyPlan(schedule, seed));
    if (!scheduleEvaluationOf(schedule, plan).valid) continue;
    for (const [call, holdups] of waitCausesOf(schedule, plan).entries()) {
      if (schedule.calls[call].berthing !== undefined) continue;
      const at = (berthing: number) => plan.with(call, { ...plan[call], berthing });
      const leaves = (berthing: number) => leavesAt(schedule, schedule.calls[call], at(berthing)[call]);
      for (const { cause, since, until } of holdups) {
        seen.add(cause);
        for (const time of cause === 'none' ? [since] : [since, until - 1]) {
          // Berthing sooner is allowed, but of no use, if the vessel then leaves on the same tide.
          if (cause === 'tide' && leaves(time) === leaves(plan[call].berthing)) continue;
          expect(scheduleEvaluationOf(schedule, at(time)).valid, `seed ${seed}`).toBe(cause === 'none');
        }
      }
    }
  }
  expect([...seen]).toEqual(expect.arrayContaining(['quay', 'cranes', 'tide', 'closure', 'none']));
});
