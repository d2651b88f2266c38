import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { InputError } from '../../../../shared/problem/errors.ts';
import type { SolveOptions } from '../../../../shared/problem/options.ts';
import type { Instance } from '../../../../shared/problem/order/instance.ts';
import { HighsThread } from '../../../../shared/solver/highs/thread.ts';
import { openHighs } from '../../../../shared/solver/order/mip/methods.ts';
import { NO_ROUNDS } from '../../../../shared/solver/order/mip/task.ts';
import { costOf, modelOf } from '../../../../shared/solver/order/model.ts';
import { Run } from '../../../../shared/solver/order/run.ts';
import { Standing } from '../../../../shared/solver/order/standing.ts';
import type { RunContext, Slice } from '../../../../shared/solver/run.ts';
import { bruteForceOptimum } from '../../../support/brute-force.ts';
import { generatedInstance, instanceOf, paperExample } from '../../../support/instances.ts';
import { budgetOf } from '../../../support/schedules.ts';

async function slice(
  instance: Instance,
  options: SolveOptions,
  context: RunContext = {},
  limits: Slice = {},
) {
  const run = await Run.open(instance, { method: 'highs', timeLimit: 1e6, ...options }, context);
  try {
    await run.advance(limits);
    return { result: run.result(), snapshot: run.snapshot(), finished: run.finished };
  } finally {
    await run.close();
  }
}

function workspaceOf(instance: Instance) {
  const model = modelOf(instance);
  const means = { seed: 0, threads: 1, gap: 0, memoryBytes: 2 ** 30, hasFallback: false, warn: vi.fn() };
  return { model, standing: new Standing(model), ...means };
}

describe.each([
  ['paper', 20],
  ['highs', 40],
] as const)('the method %s', (method, mostVessels) => {
  it("agrees with brute force, and gives the columns of the paper's table", async () => {
    const instance = generatedInstance(8, 1);
    const { result } = await slice(instance, { method });
    const cost = bruteForceOptimum(instance);
    expect(result).toMatchObject({
      status: 'optimal',
      cost,
      lowerBound: cost,
      method,
      proof: { kind: 'highs' },
    });
    expect(result.statistics).toMatchObject({ nodes: 0, rootBound: expect.closeTo(cost, -0.3) });
    expect(result.statistics.boundSeconds).toBeGreaterThan(0);
    expect(result.statistics.boundSeconds).toBeLessThanOrEqual(result.seconds);
  });

  it('counts the nodes where it has to branch', async () => {
    const star = generatedInstance(7, 1, 'star');
    const { result } = await slice(star, { method });
    expect(result).toMatchObject({ status: 'optimal', cost: bruteForceOptimum(star) });
    expect(result.statistics.nodes).toBeGreaterThan(0);
    expect(result.statistics.rootBound).toBeLessThan(result.cost - 1);
  });

  it('solves one, two and three vessels, and no flows', async () => {
    const idle = instanceOf([1, 2, 3, 4], Array(4).fill([0, 0, 0, 0]));
    for (const instance of [generatedInstance(1, 1), generatedInstance(2, 1), paperExample, idle]) {
      const cost = bruteForceOptimum(instance);
      const { result } = await slice(instance, { method });
      expect(result).toMatchObject({ status: 'optimal', cost, statistics: { nodes: 0, rootBound: cost } });
    }
  });

  it('refuses a large instance at once, and names the method to use', async () => {
    const opening = Run.open(generatedInstance(mostVessels + 1, 1), { method });
    await expect(opening).rejects.toThrow(InputError);
    await expect(opening).rejects.toThrow(
      `at most ${mostVessels} vessels, and this instance has ${mostVessels + 1}; use auto`,
    );
  });
});

it('reaches a proof through checkpoints, when each slice ends with its first round', async () => {
  const instance = generatedInstance(10, 2);
  // One message at a time, so that a fast thread cannot finish within a slice.
  const { take } = HighsThread.prototype;
  const queues = new WeakMap();
  const trickle = vi.spyOn(HighsThread.prototype, 'take').mockImplementation(function (clock) {
    queues.set(this, [...(queues.get(this) ?? []), ...take.call(this, clock)]);
    return queues.get(this).splice(0, 1);
  });
  onTestFinished(() => trickle.mockRestore());
  const workspace = workspaceOf(instance);
  let [saved, ending, slices] = [undefined, undefined, 0];
  for (; !ending; slices++) {
    const method = openHighs(workspace, saved);
    const rounds = () => method.save().rounds.bounds.length;
    const before = rounds();
    ending = await method.advance({ ...budgetOf(Infinity), spent: async () => rounds() > before });
    saved = structuredClone(method.save());
    await method.close?.();
  }
  const { cost } = (await slice(instance, { method: 'dp' })).result;
  expect([ending, costOf(workspace.model, workspace.standing.bound)]).toEqual(['closed', cost]);
  expect(slices).toBeGreaterThan(1);
});

describe('inside a solve that would take hours', () => {
  const large = generatedInstance(40, 1);

  it('ends at the time limit', async () => {
    const { result } = await slice(large, { timeLimit: 1 });
    expect(result).toMatchObject({ status: 'feasible', reason: 'time-limit' });
  });

  it('ends on an interruption', async () => {
    const stop = new AbortController();
    const onProgress = ({ cuts }) => cuts > 0 && stop.abort();
    const { result } = await slice(large, {}, {}, { signal: stop.signal, onProgress });
    expect(result).toMatchObject({ status: 'feasible', reason: 'interrupted' });
  });

  it('keeps the plan when the heap is exhausted, and the next run is sound', async () => {
    const { result } = await slice(large, {}, { memoryBytes: 220 * 2 ** 20 });
    expect(result).toMatchObject({
      status: 'feasible',
      reason: 'memory',
      warnings: [expect.stringContaining('out of memory')],
    });
    expect(result.cost).toBeLessThan(result.inputOrderCost);
    expect((await slice(generatedInstance(7, 1), {})).result.status).toBe('optimal');
  });
});

it('says so when the costs have too many digits for a tree to close', async () => {
  const { vessels, flows } = generatedInstance(7, 1, 'star');
  const fine = instanceOf(
    vessels.map(({ length }, at) => 1e7 * length + at),
    flows as number[][],
  );
  const { result } = await slice(fine, {});
  expect(result).toMatchObject({ status: 'feasible', reason: 'precision', cost: bruteForceOptimum(fine) });
  expect(result.gap).toBeLessThan(1e-6);
  expect(result.warnings).toEqual([expect.stringContaining('too many digits')]);
});

it('stops, with the reason, after three slices in a row that gain nothing, and can go on later', async () => {
  const instance = generatedInstance(8, 1);
  // A silent thread stands for a call that outlasts every slice.
  const silence = vi.spyOn(HighsThread.prototype, 'take').mockReturnValue([]);
  onTestFinished(() => silence.mockRestore());
  let step = await slice(instance, {}, {}, { seconds: 0 });
  while (!step.finished) step = await slice(instance, {}, { snapshot: step.snapshot }, { seconds: 0 });
  expect(step.result).toMatchObject({
    reason: 'stalled',
    slices: 3,
    warnings: [expect.stringMatching(/again in each slice.*Use longer slices/)],
  });
  silence.mockRestore();
  expect((await slice(instance, {}, { snapshot: step.snapshot })).result.status).toBe('optimal');
});

it('ends as failed, with the plan and the cause, when HiGHS throws', async () => {
  const workspace = workspaceOf(generatedInstance(8, 1));
  const { standing, warn } = workspace;
  const before = standing.excess;
  const pool = [{ cut: { pivot: 0, members: [1, 2, 99], signs: [1, 1, 1] }, idleRounds: 0 }];
  const method = openHighs(workspace, {
    rounds: { ...NO_ROUNDS, pool },
    nodes: 0,
    boundSeconds: 0,
    idleSlices: 0,
  });
  expect(await method.advance(budgetOf(Infinity))).toBe('failed');
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/^HiGHS failed: ./));
  expect(standing.excess).toBeLessThan(before);
});
