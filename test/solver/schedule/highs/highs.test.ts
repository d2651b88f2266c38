import { expect, it, onTestFinished, vi } from 'vitest';
import { HighsThread } from '../../../../shared/solver/highs/thread.ts';
import { openHighs } from '../../../../shared/solver/schedule/highs/highs.ts';
import { costOf } from '../../../../shared/solver/schedule/model.ts';
import { bruteForceSchedule } from '../../../support/schedule-brute-force.ts';
import { budgetOf, started, tinySchedule } from '../../../support/schedules.ts';

const schedule = tinySchedule(3, { calls: 5, flows: true });
const optimum = bruteForceSchedule(schedule)?.cost;

it('proves the optimum on one thread that sleeps between short turns', async () => {
  const post = vi.spyOn(HighsThread.prototype, 'post');
  onTestFinished(() => post.mockRestore());
  const workspace = await started(schedule);
  const { model, standing } = workspace;
  const method = openHighs(workspace);
  let ending = await method.advance(budgetOf(0));
  while (!ending) ending = await method.advance(budgetOf(0.02));
  expect([ending, standing.proof]).toEqual(['closed', 'highs']);
  expect([costOf(model, standing.units), costOf(model, standing.bound)]).toEqual([optimum, optimum]);
  expect(new Set(post.mock.contexts).size).toBe(1);
});

it('outstays a slice that is too short to start a thread, once one has gained nothing', async () => {
  const workspace = await started(schedule);
  const first = openHighs(workspace);
  const silence = vi.spyOn(HighsThread.prototype, 'take').mockReturnValue([]);
  await first.advance(budgetOf(0));
  silence.mockRestore();
  const saved = structuredClone(first.save());
  await first.close?.();
  expect(saved.idleSlices).toBe(1);
  const second = openHighs(workspace, saved);
  await second.advance(budgetOf(0));
  await second.close?.();
  expect(second.save().idleSlices).toBe(0);
  expect(workspace.standing.bounds.unchecked).toBeGreaterThan(0);
});

it('goes on with a new thread after one has failed', async () => {
  const take = vi.spyOn(HighsThread.prototype, 'take').mockReturnValueOnce([{ kind: 'memory' }]);
  onTestFinished(() => take.mockRestore());
  const workspace = await started(schedule);
  expect(await openHighs(workspace).advance(budgetOf(Infinity))).toBe('closed');
  expect(costOf(workspace.model, workspace.standing.bound)).toBe(optimum);
});

it.each([
  [{ kind: 'memory' }, 'HiGHS ran out of memory.'],
  [{ kind: 'failed', cause: 'it aborted' }, 'HiGHS failed: it aborted'],
])('keeps the plan and claims no bound when every thread ends with %o', async (failure, warning) => {
  const take = vi.spyOn(HighsThread.prototype, 'take').mockReturnValue([failure]);
  onTestFinished(() => take.mockRestore());
  const workspace = await started(schedule, { warn: vi.fn() });
  expect(await openHighs(workspace).advance(budgetOf(Infinity))).toBe(failure.kind);
  // It speaks of every failure, the first included. A run lists equal warnings once.
  expect(workspace.warn.mock.calls).toEqual(Array(3).fill([warning]));
  expect(workspace.standing).toMatchObject({ best: expect.anything(), bounds: { unchecked: 0 } });
});
