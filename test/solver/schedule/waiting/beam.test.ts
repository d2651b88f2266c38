import { afterAll, expect, test } from 'vitest';
import { modelOf } from '../../../../shared/solver/schedule/compile.ts';
import { Engine } from '../../../../shared/solver/schedule/waiting/engine.ts';
import { busyPeriodOf, jobsOf } from '../../../../shared/solver/schedule/waiting/jobs.ts';
import { Trial, type TrialRequest } from '../../../../shared/solver/schedule/waiting/trial.ts';
import { sharedBatches } from '../../../support/threads.ts';
import { crowdedSchedule, seeds } from './support.ts';

const engine = new Engine(1, 2 ** 28);
afterAll(() => engine.close());

function outcomeOf(order: TrialRequest, { resuming = false, ceiling = Infinity, on = engine } = {}) {
  for (let trial = new Trial(on, { order }); ; ) {
    const outcome = trial.step(ceiling);
    if (outcome) return outcome;
    if (resuming) trial = new Trial(on, trial.save(Infinity));
  }
}

function unpricedOrder(seed: number, count: number): TrialRequest {
  const model = modelOf(crowdedSchedule(seed, count, { minutes: seed % 2 === 1 }));
  const busyPeriod = busyPeriodOf(model.quay, 0, jobsOf(model));
  return { busyPeriod, prices: [], rounds: 0, width: 2 ** 16, primal: false, paths: true };
}

test('prices and a tight ceiling never prune the best plan, and a narrow beam claims no more than it', () => {
  for (const seed of seeds(20)) {
    const order = unpricedOrder(seed, 7);
    const { bound, waiting } = outcomeOf(order);
    expect(bound).toBe(waiting);
    expect(outcomeOf({ ...order, rounds: 60 }, { ceiling: waiting + 1 })).toMatchObject({ bound, waiting });
    for (const primal of [false, true]) {
      const narrow = outcomeOf({ ...order, rounds: 20, width: 1 + (seed % 9), primal });
      expect(narrow.bound).toBeLessThanOrEqual(waiting);
    }
  }
});

test('a trial that is saved and resumed after every step finds the same', () => {
  for (const seed of seeds(3)) {
    const order = { ...unpricedOrder(seed, 9), rounds: 40, width: 600, primal: true };
    const { bound, waiting, capacityBound, prices } = outcomeOf(order);
    expect(outcomeOf(order, { resuming: true })).toMatchObject({ bound, waiting, capacityBound, prices });
  }
});

test('threads find what one finds alone', async () => {
  const threaded = new Engine(2, 2 ** 28);
  threaded.spawn();
  const shared = sharedBatches();
  for (const seed of seeds(2)) {
    const order = unpricedOrder(seed, 8);
    const { bound, waiting, capacityBound } = outcomeOf(order);
    expect(outcomeOf(order, { on: threaded })).toMatchObject({ bound, waiting, capacityBound });
  }
  expect(shared.count).toBeGreaterThan(0);
  await threaded.close();
});
