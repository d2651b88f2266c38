// The time, threads and memory that a slice may take.
import type { Host } from '../../shared/jobs/ports.ts';
import type { Turn } from '../../shared/jobs/turn.ts';
import type { SolveOptions } from '../../shared/problem/options.ts';
import type { SliceRequest } from './slice.ts';

/** To pack and upload a checkpoint of 100 MB and its certificate several times over. */
const SAVING_SECONDS = 90;

type Timing = Pick<SliceRequest, 'seconds' | 'withinSeconds' | 'last'>;

export function timingOf({ ports, state }: Turn, cancelled: boolean): Timing {
  const { settings, host } = ports;
  const { slices } = state.progress;
  const hurry = state.member?.hurry;
  const now = ports.now();
  const left = (host.endsAt - now) / 1000;
  const withinSeconds = left - Math.min(SAVING_SECONDS, left / 3);
  if (cancelled) return { seconds: 0, withinSeconds, last: 'cancelled' };
  const seconds = Math.min(settings.sliceSeconds, hurry && slices === 0 ? hurry.firstSliceSeconds : Infinity);
  const untilStop = hurry ? (hurry.stopAt - now) / 1000 : Infinity;
  if (untilStop <= Math.min(seconds, withinSeconds))
    return { seconds, withinSeconds: untilStop, last: 'deadline' };
  return { seconds, withinSeconds, last: slices + 1 >= settings.maxSlices ? 'slice-limit' : undefined };
}

/** An upload may ask for fewer threads or less memory than its host has, but not for more. */
export function meansOf(options: SolveOptions, host: Host): Pick<SliceRequest, 'options' | 'memoryBytes'> {
  return {
    options: { ...options, threads: Math.min(options.threads ?? Infinity, host.threads) },
    memoryBytes: Math.min((options.memory ?? Infinity) * 2 ** 20, host.memoryBytes),
  };
}
