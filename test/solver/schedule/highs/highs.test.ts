import { expect, it, onTestFinished, vi } from 'vitest';
import { HighsThread } from '../../../../shared/solver/highs/thread.ts';
import { openHighs } from '../../../../shared/solver/schedule/highs/highs.ts';
import { costOf } from '../../../../shared/solver/schedule/model.ts';
import { bruteForceSchedule } from '../../../support/schedule-brute-force.ts';
import { budgetOf, scheduleOf, tinySchedule, workspaceOf } from '../../../support/schedules.ts';

const schedule = tinySchedule(3, { calls: 5, flows: true });
const optimum = bruteForceSchedule(schedule)?.cost;

it('proves the optimum from no plan at all, on one thread that sleeps between short turns', async () => {
  const post = vi.spyOn(HighsThread.prototype, 'post');
  onTestFinished(() => post.mockRestore());
  const workspace = workspaceOf(schedule);
  const { model, standing } = workspace;
  const method = openHighs(workspace);
  let ending = await method.advance(budgetOf(0));
  while (!ending) ending = await method.advance(budgetOf(0.02));
  expect([ending, standing.proof]).toEqual(['closed', 'highs']);
  expect([costOf(model, standing.units), costOf(model, standing.bound)]).toEqual([optimum, optimum]);
  expect(new Set(post.mock.contexts).size).toBe(1);
});

it('reaches the proof through checkpoints, though the slices are too short to start a thread', async () => {
  const workspace = workspaceOf(schedule);
  let [saved, ending] = [undefined, undefined];
  while (!ending) {
    const method = openHighs(workspace, saved);
    ending = await method.advance(budgetOf(0.001));
    saved = structuredClone(method.save());
    await method.close?.();
  }
  expect([ending, costOf(workspace.model, workspace.standing.bound)]).toEqual(['closed', optimum]);
});

it('passes on a conflict, and starts no thread for it', async () => {
  const workspace = workspaceOf(scheduleOf(5, [[2, 0, 5, { latestDeparture: 60 }]]));
  expect(await openHighs(workspace).advance(budgetOf(Infinity))).toBe('closed');
  expect(workspace.standing.conflict).toHaveLength(2);
});

it.each([
  [{ kind: 'memory' }, 'HiGHS ran out of memory.'],
  [{ kind: 'failed', cause: 'it aborted' }, 'HiGHS failed: it aborted'],
])('keeps the plan and claims no bound when its thread ends with %o', async (failure, warning) => {
  const take = vi.spyOn(HighsThread.prototype, 'take').mockReturnValue([failure]);
  onTestFinished(() => take.mockRestore());
  const workspace = workspaceOf(schedule, { warn: vi.fn() });
  expect(await openHighs(workspace).advance(budgetOf(Infinity))).toBe(failure.kind);
  expect(workspace.warn).toHaveBeenCalledExactlyOnceWith(warning);
  expect(workspace.standing).toMatchObject({ best: expect.anything(), bounds: { highs: 0 } });
});
