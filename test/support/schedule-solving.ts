import type { SolveOptions } from '../../shared/problem/options.ts';
import type { Schedule } from '../../shared/problem/schedule/schedule.ts';
import type { RunContext, Slice } from '../../shared/solver/run.ts';
import { ScheduleRun } from '../../shared/solver/schedule/run.ts';
import { repeatable } from './solving.ts';

/** One slice of a run, on one thread unless told otherwise. It ends early once the cost is down to `goal`. */
export async function planned(
  schedule: Schedule,
  options: SolveOptions = {},
  { goal = -1, seconds, ...context }: RunContext & Pick<Slice, 'seconds'> & { goal?: number } = {},
) {
  const run = await ScheduleRun.open(schedule, repeatable(options), context);
  try {
    const stop = new AbortController();
    await run.advance({
      seconds,
      signal: stop.signal,
      onProgress: ({ cost }) => cost <= goal && stop.abort(),
    });
    const { finished } = run;
    return { result: run.result(), certificate: await run.certificate(), snapshot: run.snapshot(), finished };
  } finally {
    await run.close();
  }
}
