import { decode, encode } from '@msgpack/msgpack';
import { expect, test } from 'vitest';
import { gridOf } from '../../../../shared/checker/schedule/grid.ts';
import { openLagrangian } from '../../../../shared/solver/schedule/lagrangian/lagrangian.ts';
import { costOf } from '../../../../shared/solver/schedule/model.ts';
import { bruteForceSchedule } from '../../../support/schedule-brute-force.ts';
import {
  budgetOf,
  generatedWeek,
  scheduleOf,
  tinySchedule,
  workspaceOf,
} from '../../../support/schedules.ts';
import { sharedBatches } from '../../../support/threads.ts';
import { checkedUnits, iterate, textOf } from './support.ts';

const week = generatedWeek(12, 1, { yard: true });
const throughSnapshot = (state) => decode(encode(state, { ignoreUndefined: true }));

/** The standing's bound, once the checker has confirmed it. */
function confirmed({ model, standing }, method) {
  const checked = checkedUnits(model.schedule, textOf(method.certificate()), standing.waitingBound);
  expect(checked).toBeGreaterThanOrEqual(standing.bounds.certified);
  expect(costOf(model, standing.bounds.certified)).toBeGreaterThan(0);
  return standing.bounds.certified;
}

async function run(schedule, iterations, means = {}) {
  const workspace = workspaceOf(schedule, means);
  const method = openLagrangian(workspace);
  const ending = await iterate(method, iterations);
  await method.close();
  return { workspace, method, ending };
}

test('the method ends by itself on small schedules, with a true bound', async () => {
  for (let seed = 0; seed < Number(process.env.SEEDS ?? 12); seed++) {
    const schedule = tinySchedule(seed, { flows: seed % 4 > 0, rules: seed % 2 > 0 });
    const { workspace, method, ending } = await run(schedule, Infinity);
    const { model, standing } = workspace;
    const optimum = bruteForceSchedule(schedule);
    expect(ending).toBe('stalled');
    expect(costOf(model, standing.bound), `seed ${seed}`).toBeLessThanOrEqual(optimum?.cost ?? Infinity);
    if (optimum && standing.bounds.certified > 0) confirmed(workspace, method);
  }
});

test('it ends as closed when its bound meets the plan', async () => {
  const flows = [{ from: 0, to: 1, containers: 3 }];
  const workspace = workspaceOf(scheduleOf(9, Array(2).fill([3, 0, 2]), { hourCost: 100, flows }));
  workspace.standing.offer({ x: Int32Array.of(0, 3), t: Int32Array.of(0, 0) });
  const method = openLagrangian(workspace);
  expect(await iterate(method, Infinity)).toBe('closed');
  expect(costOf(workspace.model, confirmed(workspace, method))).toBe(9);
  await method.close();
});

test('slices with no time at all get as far as one run, and each can show its bound', async () => {
  const whole = await run(week, 225);
  const workspace = workspaceOf(week);
  let [state, iterations] = [undefined, 0];
  const goal = 0.9 * whole.workspace.standing.bound;
  // The clock decides where each slice ends, and the bound rises in steps, so the slices may need a round more.
  for (let slice = 0; iterations < (workspace.standing.bound > goal ? 225 : 1000); slice++) {
    const method = openLagrangian(workspace, state);
    if (slice % 8 === 7) confirmed(workspace, method);
    await (slice % 2 ? method.advance(budgetOf(0)) : iterate(method, 25));
    expect(method.statistics().iterations).toBeGreaterThan(iterations);
    [state, iterations] = [throughSnapshot(method.save()), method.statistics().iterations];
    await method.close();
  }
  expect(workspace.standing.bound).toBeGreaterThan(goal);
});

test('a state of a later release, or one that is cut short, is refused', async () => {
  const state = (await run(week, 5)).method.save();
  const short = { ...state, best: { ...state.best, values: state.best.values.subarray(4) } };
  expect(() => openLagrangian(workspaceOf(week), { ...state, version: 2 })).toThrow(/version 2/);
  expect(() => openLagrangian(workspaceOf(week), short)).toThrow(RangeError);
});

test('threads that are paused at every turn give a bound that the checker confirms', async () => {
  const workspace = workspaceOf(generatedWeek(30, 2, { yard: true }), { threads: 3 });
  const shared = sharedBatches();
  const method = openLagrangian(workspace);
  while (method.statistics().iterations < 260) await method.advance(budgetOf(0));
  expect(shared.count).toBeGreaterThan(0);
  confirmed(workspace, method);
  await method.close();
});

test('little memory makes the mesh coarser, and next to none ends the method', async () => {
  const tight = await run(week, 400, { memoryBytes: 2 ** 19 });
  expect(tight.method.save().current.values.length).toBeLessThan(2 ** 19 / 10);
  confirmed(tight.workspace, tight.method);
  const none = await run(week, 400, { memoryBytes: 1000 });
  expect(none.ending).toBe('memory');
  expect(textOf(none.method.certificate())).toBe('');
});

const withCalls = (change) => ({
  ...week,
  calls: week.calls.map((call, i) => ({ ...call, ...change(call, i) })),
});

test.each([
  ['places in centimetres', { ...week, positionStep: 0.01 }],
  ['a very long quay', { ...week, quayLength: 40_000 }],
  ['odd minutes and priorities', withCalls(({ stay }, i) => ({ stay: stay + i, priority: 1 + i / 1000 }))],
  ['a call a year later', withCalls(({ arrival }, i) => ({ arrival: arrival + (i === 11 ? 525_600 : 0) }))],
  ['a vessel shorter than a cell', withCalls((_, i) => (i % 3 ? {} : { length: 3 }))],
  ['waiting that costs next to nothing', { ...week, hourCost: 0.001 }],
  ['waiting that dwarfs the travel', { ...week, hourCost: 1e12 }],
  ['a block far away', { ...week, yard: week.yard.map((block, i) => (i ? block : { ...block, at: -3e6 })) }],
  ['one flow that dwarfs the rest', { ...week, flows: [{ from: 0, to: 1, containers: 1e9 }, ...week.flows] }],
])('the checker confirms the bound with %s', async (_, schedule) => {
  const { workspace, method } = await run(schedule, 200);
  confirmed(workspace, method);
});

test('with weights that had to be rounded, the bound stays under what the checker finds', async () => {
  const schedule = {
    ...week,
    flows: week.flows.map((flow) => ({ ...flow, containers: flow.containers / 7 })),
  };
  const { workspace, method } = await run(schedule, 200);
  const { model, standing } = workspace;
  const { over, under } = gridOf(schedule).unit;
  const checked = (checkedUnits(schedule, textOf(method.certificate())) * Number(over)) / Number(under);
  expect(model.exact).toBe(false);
  expect(checked / costOf(model, standing.bounds.certified)).toSatisfy(
    (ratio) => ratio > 1 - 1e-15 && ratio < 1.001,
  );
});
