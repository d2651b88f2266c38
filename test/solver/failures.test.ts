// Whatever a method does, a run ends with its best plan.
import { afterEach, expect, test, vi } from 'vitest';
import { solve, verify } from '../../library/index.ts';
import { scheduleDocument } from '../../shared/formats/schedule/document.ts';
import { KernelPool } from '../../shared/solver/pool/pool.ts';
import { MEMBERS } from '../../shared/solver/schedule/methods.ts';
import { generatedInstance } from '../support/instances.ts';
import { generatedWeek } from '../support/schedules.ts';

afterEach(() => void vi.restoreAllMocks());

const week = scheduleDocument(generatedWeek(18, 3, { flows: false, load: 1.1 }));

function failAtBatch(last: number) {
  const { join } = KernelPool.prototype;
  let batches = 0;
  vi.spyOn(KernelPool.prototype, 'join').mockImplementation(function () {
    if (++batches === last) throw new Error('a solver thread failed');
    return join.call(this);
  });
}

test.each([
  ['cuts', generatedInstance(24, 1)],
  ['waiting', week],
])(
  'when a thread of %s fails, the plan and its proof so far stay, and the run can go on',
  async (method, instance) => {
    failAtBatch(150);
    let checkpoint: Uint8Array | undefined;
    const failed = await solve(instance, {
      method,
      threads: 1,
      onCheckpoint: (bytes) => (checkpoint = bytes),
    });
    expect(failed).toMatchObject({ reason: 'failed', warnings: [expect.stringContaining('thread failed')] });
    expect(await verify(instance, failed)).toMatchObject({ valid: true, boundConfirmed: true });
    const resumed = await solve(instance, { method, threads: 1, checkpoint });
    expect(resumed.status).toBe('optimal');
    expect(await verify(instance, resumed)).toMatchObject({ valid: true, boundConfirmed: true });
  },
);

test('a method that waits for ever is given up, and the others go on', async () => {
  const advance = () => new Promise<undefined>(() => {});
  vi.spyOn(MEMBERS.search, 'load').mockResolvedValue(() => ({ advance, save() {}, statistics: () => ({}) }));
  expect(await solve(week, { threads: 1, timeLimit: 100 })).toMatchObject({
    status: 'optimal',
    warnings: [expect.stringContaining('stopped answering')],
  });
});

test("an error of the caller's own listener is no failure of a method", async () => {
  let calls = 0;
  const onProgress = () => {
    if (++calls === 2) throw new Error('mine');
  };
  await expect(solve(generatedInstance(60, 1), { onProgress, threads: 1 })).rejects.toThrow('mine');
});
