import { InputError } from '../problem/errors.ts';
import { DEFAULT_OPTIONS, type SolveOptions } from '../problem/options.ts';
import { numberText } from '../report/numbers.ts';
import type { Settings } from './ports.ts';

/** The time limit of a job whose options are these. The default gives way to the deployment's maximum. */
export function timeLimitOf({ timeLimit }: SolveOptions, { defaults, maxTimeLimit }: Settings): number {
  return timeLimit ?? Math.min(defaults.timeLimit ?? DEFAULT_OPTIONS.timeLimit, maxTimeLimit);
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
