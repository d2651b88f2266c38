import { writeStatus } from '../../shared/jobs/folder.ts';
import { interruptionOf } from '../../shared/jobs/interruption.ts';
import type { Status } from '../../shared/jobs/status.ts';
import type { Turn } from '../../shared/jobs/turn.ts';
import type { SolveProgress } from '../../shared/problem/result.ts';
import type { SliceControls } from './slice.ts';

const BEAT_MS = 2000;

/** While `work` solves, shows its progress in `status.json`, and stops it if the job is no longer wanted. */
export async function withHeartbeat<T>(
  turn: Turn,
  best: Status['best'],
  work: (controls: SliceControls) => Promise<T>,
): Promise<T> {
  const { ports, state } = turn;
  const stop = new AbortController();
  let due = ports.now() + BEAT_MS;
  let beating = Promise.resolve();
  let live: Status['live'];

  const beat = async (): Promise<void> => {
    if (await interruptionOf(ports, state)) stop.abort();
    else await writeStatus(turn, { state: 'running', best, live });
    due = ports.now() + BEAT_MS;
  };
  const onTick = (): void => {
    if (ports.now() < due) return;
    due = Infinity;
    beating = beat();
    beating.catch(() => stop.abort());
  };
  const onProgress = ({ cost, lowerBound, gap, seconds, cuts }: SolveProgress): void => {
    live = { cost, lowerBound, gap, seconds, cuts };
  };
  try {
    return await work({ signal: stop.signal, onProgress, onTick });
  } finally {
    // No write may outlive the lease. One that failed may still land, so it fails the attempt too.
    await beating;
  }
}
