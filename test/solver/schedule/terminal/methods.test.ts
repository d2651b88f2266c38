import { Worker } from 'node:worker_threads';
import { expect, test, vi } from 'vitest';
import { verifySchedule } from '../../../../shared/checker/schedule/verify.ts';
import { checkSchedule } from '../../../../shared/formats/schedule/document.ts';
import { Random } from '../../../../shared/solver/random.ts';
import { modelOf } from '../../../../shared/solver/schedule/compile.ts';
import { isClear } from '../../../../shared/solver/schedule/feasible.ts';
import { fingerprintOf } from '../../../../shared/solver/schedule/snapshot.ts';
import { openBeam } from '../../../../shared/solver/schedule/terminal/beam/beam.ts';
import { openTerminalLagrangian } from '../../../../shared/solver/schedule/terminal/prices/lagrangian.ts';
import {
  dispatchedPlans,
  firstComePlan,
  tidied,
} from '../../../../shared/solver/schedule/terminal/search/first-plans.ts';
import { generatedTerminal, terminalFile } from '../../../support/generated-terminal.ts';
import { planned } from '../../../support/schedule-solving.ts';
import { budgetOf, workspaceOf } from '../../../support/schedules.ts';
import { tinyTerminal } from '../../../support/terminals.ts';

/** A long queue at three separate berths, of which one is slow. */
function berths(count: number) {
  const random = new Random(1);
  return checkSchedule({
    hourCost: 1,
    quays: ['A', 'B', 'C'].map((name) => ({ name, length: 1, oneAtATime: true })),
    vessels: Array.from({ length: count }, () => {
      const hours = 6 + random.below(14);
      return { length: 1, arrival: random.below(60), hoursAt: { A: hours, B: hours, C: 2 * hours } };
    }),
  });
}

async function expectConfirmed(schedule, { result, certificate }) {
  expect(await verifySchedule(schedule, result, certificate)).toMatchObject({
    valid: true,
    boundConfirmed: true,
  });
}

test('separate berths are proven, and their prices alone come within 2%', async () => {
  const schedule = berths(30);
  const proven = await planned(schedule);
  expect(proven.result).toMatchObject({ status: 'optimal', proof: { kind: 'certificate' } });
  await expectConfirmed(schedule, proven);
  const priced = await planned(schedule, { method: 'rents', effort: 0.5 });
  expect(priced.result?.lowerBound).toBeGreaterThan(0.98 * (proven.result?.cost as number));
  await expectConfirmed(schedule, priced);
});

test('the beam finds a clearly cheaper plan than first come, first served', async () => {
  const workspace = workspaceOf(generatedTerminal(40, 1));
  const { standing, model } = workspace;
  standing.offer(firstComePlan(model));
  const firstCome = standing.units;
  await openTerminalLagrangian(workspace).advance(budgetOf(10, () => standing.prices !== undefined));
  await openBeam(workspace).advance(budgetOf(0.2));
  expect(standing.units).toBeLessThan(0.92 * firstCome);
});

test('short slices reach nearly the bound of a whole run', async () => {
  const schedule = generatedTerminal(40, 1);
  const options = { method: 'rents', effort: 0.6 } as const;
  const whole = await planned(schedule, options);
  let slice = await planned(schedule, options, { seconds: 0.06 });
  while (!slice.finished)
    slice = await planned(schedule, options, { seconds: 0.06, snapshot: slice.snapshot });
  expect(slice.result?.lowerBound).toBeGreaterThan(0.9 * (whole.result?.lowerBound as number));
  await expectConfirmed(schedule, slice);
});

test('a second thread anneals too', async () => {
  const schedule = generatedTerminal(80, 1);
  const answers = vi.spyOn(Worker.prototype, 'emit');
  const isAnswer = ([event, message]: unknown[]) => event === 'message' && 'moves' in Object(message);
  let run = await planned(schedule, { method: 'search', effort: 0.5, threads: 2 });
  for (let effort = 1; !answers.mock.calls.some(isAnswer); effort *= 2)
    run = await planned(schedule, { method: 'search', effort, threads: 2 });
  await expectConfirmed(schedule, run);
});

test('dispatched and tidied plans keep every rule about places and cranes', () => {
  let plans = 0;
  for (let seed = 0; seed < Number(process.env.SEEDS ?? 300); seed++) {
    const model = modelOf(tinyTerminal(seed, { calls: 6 }));
    if (model.ranges.some(({ length }) => length === 0)) continue;
    const base = firstComePlan(model);
    for (const plan of isClear(model, base) ? dispatchedPlans(model, base) : []) {
      expect([isClear(model, plan), isClear(model, tidied(model, plan))], `seed ${seed}`).toEqual([
        true,
        true,
      ]);
      plans++;
    }
  }
  expect(plans).toBeGreaterThan(300);
});

test('a checkpoint has version 2, and fits no terminal that differs in a rule', async () => {
  const file = terminalFile(8, 1);
  const [north, south] = file.quays;
  const [first, ...others] = file.vessels;
  const changes = [
    {},
    { craneRate: 25 },
    { fixedCranes: true },
    { stayCost: 1000 },
    { lateCost: 1000 },
    { quays: [{ ...north, cranes: 10 }, south] },
    { quays: [north, { ...south, oneAtATime: true }] },
    { craneOutages: [{ quay: 'North', cranes: 1, since: 10, until: 20 }] },
    { vessels: [{ ...first, due: first.due + 1 }, ...others] },
    { vessels: [{ ...first, tidal: 'departure' }, ...others] },
  ];
  const prints = changes.map((change) => fingerprintOf(modelOf(checkSchedule({ ...file, ...change }))));
  expect(new Set(prints).size).toBe(changes.length);
  const { snapshot } = await planned(checkSchedule(file), { method: 'greedy' });
  expect([...snapshot.subarray(6, 8)]).toEqual([2, 0]);
});
