import { describe, expect, test } from 'vitest';
import { verifySchedule } from '../../../shared/checker/schedule/verify.ts';
import { ConflictError } from '../../../shared/problem/errors.ts';
import { minutesOf } from '../../../shared/problem/schedule/clock.ts';
import type { ScheduleResult } from '../../../shared/problem/schedule/result.ts';
import type { Schedule } from '../../../shared/problem/schedule/schedule.ts';
import { Run } from '../../../shared/solver/order/run.ts';
import { paperExample } from '../../support/instances.ts';
import { bruteForceSchedule } from '../../support/schedule-brute-force.ts';
import { planned } from '../../support/schedule-solving.ts';
import { generatedWeek, scheduleOf, tinySchedule } from '../../support/schedules.ts';

const SEEDS = Number(process.env.SEEDS ?? 25);

describe.each([
  { flows: false, rules: false },
  { flows: false, rules: true },
  { flows: true, rules: false },
  { flows: true, rules: true },
])('with %j', (kind) => {
  test('auto proves what brute force finds, or that there is no plan', async () => {
    for (let seed = 0; seed < (kind.flows ? SEEDS / 3 : SEEDS); seed++) {
      const schedule = tinySchedule(seed, kind);
      const best = bruteForceSchedule(schedule);
      if (!best) {
        await expect(planned(schedule), `seed ${seed}`).rejects.toThrow(ConflictError);
        continue;
      }
      const { result, certificate } = await planned(schedule);
      expect(result, `seed ${seed}`).toMatchObject({
        status: 'optimal',
        cost: best.cost,
        lowerBound: best.cost,
      });
      const verdict = await verifySchedule(schedule, result as ScheduleResult, certificate);
      expect(verdict, `seed ${seed}`).toMatchObject({ valid: true });
      if (!kind.flows && !kind.rules) expect(verdict.boundConfirmed).toBe(true);
    }
  });
});

test('a week without flows reaches the same proof in the shortest slices', async () => {
  const schedule = generatedWeek(24, 3, { flows: false, load: 0.8 });
  const { result: whole } = await planned(schedule);
  let slice = await planned(schedule, {}, { seconds: 0 });
  while (!slice.finished) slice = await planned(schedule, {}, { snapshot: slice.snapshot, seconds: 0.01 });
  expect(slice.result).toMatchObject({ status: 'optimal', cost: whole?.cost });
  expect(slice.result?.slices).toBeGreaterThan(1);
  const verdict = await verifySchedule(schedule, slice.result as ScheduleResult, slice.certificate);
  expect(verdict).toMatchObject({ valid: true, boundConfirmed: true });
});

test('a bound keeps its certificate when another method goes on from the checkpoint', async () => {
  const schedule = generatedWeek(12, 3, { load: 0.9 });
  const first = await planned(schedule, { method: 'waiting' });
  expect(first.result).toMatchObject({
    status: 'feasible',
    reason: 'stalled',
    proof: { kind: 'certificate' },
  });
  const { result, certificate } = await planned(schedule, { method: 'greedy' }, { snapshot: first.snapshot });
  expect(result).toMatchObject({ cost: first.result?.cost, lowerBound: first.result?.lowerBound });
  const verdict = await verifySchedule(schedule, result as ScheduleResult, certificate);
  expect(verdict).toMatchObject({ valid: true, boundConfirmed: true });
});

test.each<[string, (week: Schedule) => Schedule]>([
  ['an arrival', (week) => ({ ...week, calls: week.calls.with(2, { ...week.calls[2], arrival: 15 }) })],
  ['a range', (week) => ({ ...week, calls: week.calls.with(2, { ...week.calls[2], within: [0, 900] }) })],
  ['a closure', (week) => ({ ...week, closures: [{ from: 0, to: 100, since: 0, until: 6000 }] })],
  ['the changeover', (week) => ({ ...week, changeover: 30 })],
  ['the cost of an hour', (week) => ({ ...week, hourCost: 1000 })],
])('a checkpoint is refused once %s has changed', async (_, change) => {
  const week = generatedWeek(8);
  const { snapshot } = await planned(week, { method: 'greedy' });
  await expect(planned(change(week), {}, { snapshot })).rejects.toMatchObject({ kind: 'foreign' });
});

test("each problem refuses the other's methods and checkpoints", async () => {
  const week = generatedWeek(8);
  const { snapshot } = await planned(week, { method: 'greedy' });
  await expect(planned(week, { method: 'cuts' })).rejects.toThrow('cuts solves orders');
  await expect(Run.open(paperExample, { method: 'rents' })).rejects.toThrow('rents solves schedules');
  await expect(Run.open(paperExample, {}, { snapshot })).rejects.toMatchObject({ kind: 'foreign' });
});

test('greedy gives no plan rather than one that misses a deadline', async () => {
  const schedule = scheduleOf(400, [
    [300, 0, 10],
    [300, 1, 2, { latestDeparture: 4 * 60 }],
  ]);
  expect(await planned(schedule, { method: 'greedy' })).toMatchObject({ result: undefined, finished: true });
  const { result } = await planned(schedule);
  expect(result).toMatchObject({ status: 'optimal', order: ['V2', 'V1'], waiting: 3 });
  expect(result).not.toHaveProperty('firstComeCost');
});

test('unchanged input moves nobody, even when moving is free', async () => {
  const week = generatedWeek(14, 1, { flows: false, load: 0.8 });
  const { berths } = (await planned(week)).result as ScheduleResult;
  const calls = week.calls.map((call) => {
    const { start, berthing } = berths.find(
      ({ vessel }) => vessel === call.name,
    ) as ScheduleResult['berths'][0];
    return { ...call, planned: start, plannedBerthing: minutesOf(berthing) };
  });
  const { result } = await planned({ ...week, calls, moveCost: 0 }, { seed: 5 });
  expect(result).toMatchObject({ status: 'optimal', changes: [], moving: 0 });
});

test('a missed connection is a warning', async () => {
  const schedule = scheduleOf(
    400,
    [
      [100, 0, 10],
      [100, 0, 2],
    ],
    { flows: [{ from: 0, to: 1, containers: 7 }] },
  );
  const { result } = await planned(schedule, { method: 'greedy' });
  expect(result?.missedConnections).toEqual([{ from: 'V1', to: 'V2', containers: 7, hours: 8 }]);
  expect(result?.warnings).toEqual([expect.stringContaining('"V2" leaves before "V1"')]);
});

test('where places cost nothing, each vessel lies at the start of the quay or against another', async () => {
  const { berths } = (await planned(generatedWeek(20, 2, { flows: false }))).result as ScheduleResult;
  const ends = [0, ...berths.map(({ end }) => end)];
  expect(berths.filter(({ start }) => !ends.includes(start))).toEqual([]);
});
