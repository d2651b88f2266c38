import { InputError } from '../../shared/problem/errors.ts';

export const DEFAULT_SLICE_SECONDS = 30;
const MOST_CONCURRENCY = 256;
const MOST = 1e6;

export interface RunFlags {
  readonly watch?: boolean;
  readonly slice?: string;
  readonly concurrency?: string;
  readonly nightly?: boolean;
  readonly deadline?: string;
  readonly timeZone?: string;
  readonly replan?: boolean;
}

export interface RunChoices {
  readonly watch: boolean;
  readonly sliceSeconds: number;
  readonly concurrency: number;
  readonly nightly?: {
    readonly timeZone: string;
    readonly deadlineMinutes?: number;
    readonly replan?: boolean;
  };
}

function refuse(place: string, expected: string, text: string): never {
  throw new InputError({ place, cause: `expected ${expected}, found ${JSON.stringify(text)}` });
}

function duration(place: string, unit: string, text: string): number {
  const value = Number(text);
  return value > 0 && value <= MOST ? value : refuse(place, `a number of ${unit} above 0 (up to 1e+6)`, text);
}

function count(place: string, text: string): number {
  const value = Number(text);
  const valid = Number.isInteger(value) && value >= 1 && value <= MOST_CONCURRENCY;
  return valid ? value : refuse(place, `a whole number from 1 to ${MOST_CONCURRENCY}`, text);
}

/** @throws InputError */
export function choicesFrom({
  watch = false,
  slice,
  concurrency,
  nightly,
  deadline,
  timeZone,
  replan,
}: RunFlags): RunChoices {
  if (!nightly && (deadline ?? replan) !== undefined) {
    throw new InputError({
      place: deadline === undefined ? '--replan' : '--deadline',
      cause: 'needs --nightly',
    });
  }
  return {
    watch,
    sliceSeconds: slice === undefined ? DEFAULT_SLICE_SECONDS : duration('--slice', 'seconds', slice),
    concurrency: concurrency === undefined ? 1 : count('--concurrency', concurrency),
    ...(nightly && {
      nightly: {
        timeZone: timeZone ?? new Intl.DateTimeFormat().resolvedOptions().timeZone,
        replan,
        ...(deadline !== undefined && { deadlineMinutes: duration('--deadline', 'minutes', deadline) }),
      },
    }),
  };
}
