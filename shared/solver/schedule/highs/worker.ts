// The entry point of a thread that runs HiGHS for a schedule, on one task after another.
import { on } from 'node:events';
import { type MessagePort, parentPort } from 'node:worker_threads';
import { runWithHighs } from '../../highs/runtime.ts';
import { Parts } from './parts.ts';
import { perform } from './perform.ts';
import type { Report, Setting } from './task.ts';

await runWithHighs<Setting, Report>(async (highs, setting, post) => {
  const parts = new Parts(setting.model);
  for await (const [task] of on(parentPort as MessagePort, 'message')) {
    await perform(highs, setting, parts, task, post);
  }
});
