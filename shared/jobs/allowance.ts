import { InputError } from '../problem/errors.ts';
import { DEFAULT_OPTIONS, type Options, type SolveOptions } from '../problem/options.ts';
import { numberText } from '../report/numbers.ts';
import type { Settings } from './ports.ts';

/** The time limit of a job whose options are these. The default gives way to the deployment's maximum. */
export function timeLimitOf(
  { timeLimit, effort }: SolveOptions,
  { defaults, maxTimeLimit }: Settings,
): number {
  // Every job needs one, but it should not end a run that is limited by effort, even on a slow host.
  const usual = Math.max(DEFAULT_OPTIONS.timeLimit, 10 * (effort ?? defaults.effort ?? 0));
  return timeLimit ?? Math.min(defaults.timeLimit ?? usual, maxTimeLimit);
}

/** @throws InputError */
export function checkSeconds(place: string, seconds: number, most: number): void {
  if (seconds <= most) return;
  const [asked, allowed] = [seconds, most].map((value) => numberText(Number(value.toFixed(3))));
  throw new InputError({
    place,
    cause: `${asked} s is more than the ${allowed} s that this deployment allows`,
  });
}

/** @throws InputError unless the options at `place` can apply to many instances. */
export function checkShareable(place: string, { previous }: Options): void {
  if (previous === undefined) return;
  throw new InputError({
    place: `${place}.previous`,
    cause: 'belongs to one instance; give its vessels a "planned" in its own file',
  });
}
