import { onTestFinished, vi } from 'vitest';
import { KernelPool } from '../../shared/solver/pool/pool.ts';

/** Holds the calling thread back from some batches until another has claimed a task, and counts those batches. */
export function sharedBatches() {
  const shared = { count: 0 };
  const { post } = KernelPool.prototype;
  let batches = 0;
  const spy = vi.spyOn(KernelPool.prototype, 'post').mockImplementation(function (phase, span) {
    post.call(this, phase, span);
    const tasks = span[1] - span[0];
    if (this.threads === 1 || tasks < 2 || batches++ % 16 > 0) return;
    for (const end = Date.now() + 60_000; this.offered === tasks; )
      if (Date.now() > end) throw new Error('no other thread works');
    shared.count++;
  });
  onTestFinished(() => spy.mockRestore());
  return shared;
}
