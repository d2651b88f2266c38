import { expect, test } from 'vitest';
import {
  ConflictError,
  evaluate,
  isSchedule,
  NoPlanError,
  readInstance,
  readSchedule,
  solve,
  verify,
} from '../../library/index.ts';

const vessel = (name: string, more = {}) => ({ name, length: 300, arrival: 0, hours: 10, ...more });

test('a schedule that was read survives JSON, and goes through solve, evaluate and verify', async () => {
  const week = JSON.parse(JSON.stringify(await readInstance('examples/calls.csv')));
  expect(week).toEqual(await readSchedule('examples/calls.csv'));
  expect([isSchedule(week), isSchedule(await readInstance('examples/paper.json'))]).toEqual([true, false]);
  const solution = await solve(week, { threads: 1 });
  expect(solution).toMatchObject({ problem: 'schedule', status: 'optimal' });
  expect(evaluate(week, solution.berths)).toMatchObject({ valid: true, cost: solution.cost });
  expect(await verify(week, solution)).toMatchObject({ valid: true, boundConfirmed: true });
  expect(await verify(week, { ...solution, cost: 1 }, solution.certificate)).toMatchObject({ valid: false });
});

test('arrivals make a schedule of what is built in code, and its errors name the field', async () => {
  const vessels = [vessel('A'), vessel('B', { arrival: 4 })];
  expect(await solve({ quayLength: 500, vessels })).toMatchObject({ problem: 'schedule', waiting: 6 });
  await expect(solve({ quayLength: 200, vessels })).rejects.toThrow('vessels[0]');
});

test('a conflict and the lack of a plan are errors of their own', async () => {
  const week = (...vessels: object[]) => ({ problem: 'schedule', quayLength: 500, vessels });
  const urgent = vessel('B', { arrival: 1, latestDeparture: 12 });
  await expect(solve(week(vessel('A', { berthing: 0 }), urgent))).rejects.toThrow(ConflictError);
  await expect(solve(week(vessel('A'), urgent), { method: 'greedy' })).rejects.toThrow(NoPlanError);
});

test('lagrangian is another name for the method rents', async () => {
  const vessels = [{ length: 100, arrival: 0, hours: 1 }];
  expect(
    await solve({ problem: 'schedule', quayLength: 100, vessels }, { method: 'lagrangian' }),
  ).toMatchObject({ method: 'rents' });
});
