// The entry point of the thread that runs HiGHS for an order.
import { runWithHighs } from '../../highs/runtime.ts';
import { cutAndBranch } from './loop.ts';
import type { Report, Solved, Task } from './task.ts';

await runWithHighs<Task, Report | Solved>((highs, task, post) => {
  cutAndBranch(highs, task, post);
  post({ kind: 'solved' });
});
