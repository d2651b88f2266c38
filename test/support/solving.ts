import type { SolveOptions } from '../../shared/problem/options.ts';
import type { Instance } from '../../shared/problem/order/instance.ts';
import { type OrderProgress, Run } from '../../shared/solver/order/run.ts';
import type { RunContext, Slice } from '../../shared/solver/run.ts';
import { instanceOf } from './instances.ts';

/** One thread and a counting clock, unless the test is about threads or the wall clock. */
export function repeatable(options: SolveOptions) {
  return { threads: 1, ...(options.timeLimit === undefined && { effort: 100 }), ...options };
}

/** One slice of a run, on one thread unless told otherwise, with all that it leaves behind. */
export async function solved(instance: Instance, options: SolveOptions, context?: RunContext, slice?: Slice) {
  const run = await Run.open(instance, repeatable(options), context);
  try {
    const progress: OrderProgress[] = [];
    await run.advance({ onProgress: (point) => progress.push(point), ...slice });
    const { finished } = run;
    return {
      result: run.result(),
      certificate: await run.certificate(),
      snapshot: run.snapshot(),
      finished,
      progress,
    };
  } finally {
    await run.close();
  }
}

/** Every slice of a run that is closed and restored from its snapshot in between. */
export async function solvedInSlices(instance: Instance, options: SolveOptions, seconds: number) {
  const slices = [await solved(instance, options, {}, { seconds })];
  while (!slices[slices.length - 1].finished) {
    slices.push(
      await solved(instance, options, { snapshot: slices[slices.length - 1].snapshot }, { seconds }),
    );
  }
  return slices;
}

/** A hub whose feeders' flows equal their lengths: a partition problem, on which the cuts fall short. */
export function partitionInstance(feeders: number) {
  const lengths = [
    1,
    ...Array.from({ length: feeders }, (_, index) => 100 + ((index * index * 379 + 57) % 887)),
  ];
  return instanceOf(
    lengths,
    lengths.map((_, from) => lengths.map((length) => (from === 0 ? length : 0))),
  );
}
