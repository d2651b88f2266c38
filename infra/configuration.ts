// Checks the properties and fills in their defaults, so that a mistake shows at synthesis and not at night.
import { Duration } from 'aws-cdk-lib';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import {
  ampleSlices,
  DEFAULT_NIGHTLY,
  DEFAULT_SETTINGS,
  type NightlySettings,
  PUBLISHING_SECONDS,
  SOLVER_OVERHEAD_SECONDS,
} from '../functions/environment.ts';
import { parseOptions } from '../shared/formats/options.ts';
import { zoneIn, zoneNameOf } from '../shared/formats/zone.ts';
import { checkSeconds, checkShareable } from '../shared/jobs/allowance.ts';
import { isPlainPath } from '../shared/jobs/keys.ts';
import { LANES, type Lane } from '../shared/jobs/messages.ts';
import type { Allowance, Settings } from '../shared/jobs/ports.ts';
import { InputError } from '../shared/problem/errors.ts';
import type { Options } from '../shared/problem/options.ts';
import type { BerthwiseProps, ConcurrencyProps, LimitProps, NightlyProps } from './props.ts';

const LONGEST_LAMBDA_SECONDS = 900;
const DAY_SECONDS = 86_400;
const MOST = 1e9;
/** Lambda allows a function 4 KB of environment, and the queues' addresses take up to half. */
const LONGEST_OPTIONS_JSON = 800;
const DEFAULT_CONCURRENCY: Record<Lane, number> = { upload: 4, nightly: 4, sweep: 10 };
/** Later than the hours that are skipped when summer time begins. */
const DEFAULT_CRON = '0 4 * * ? *';

export interface Configuration {
  readonly memorySize: number;
  readonly checkSeconds: number;
  readonly concurrency: Readonly<Record<Lane, number>>;
  readonly settings: Settings;
  readonly nightly: NightlySettings;
  readonly cron: string;
  readonly sweepPrefixes: readonly string[];
  readonly checkpointRetention: Duration;
  readonly logRetention: RetentionDays;
}

function refuse(place: string, expected: string, found: unknown): never {
  throw new InputError({ place, cause: `expected ${expected}, found ${JSON.stringify(found)}` });
}

function whole(place: string, value: number, least: number, most: number): number {
  const valid = Number.isInteger(value) && value >= least && value <= most;
  return valid ? value : refuse(place, `a whole number from ${least} to ${most}`, value);
}

function seconds(
  place: string,
  duration: Duration | undefined,
  least: number,
  most: number,
): number | undefined {
  if (duration === undefined) return undefined;
  if (typeof duration?.toSeconds !== 'function') refuse(place, 'a Duration', duration);
  return whole(`${place}, in seconds`, duration.toSeconds({ integral: false }), least, most);
}

function optionsFor(place: string, value: Options | undefined, { maxTimeLimit }: Allowance): Options {
  const options = parseOptions(value ?? {}, place);
  checkShareable(place, options);
  if (options.timeZone !== undefined) zoneIn(options.timeZone, `${place}.timeZone`);
  checkSeconds(`${place}.timeLimit`, options.timeLimit ?? 0, maxTimeLimit);
  whole(`${place}, in characters of JSON`, JSON.stringify(options).length, 0, LONGEST_OPTIONS_JSON);
  return options;
}

function allowanceFor(limits: LimitProps, sliceSeconds: number): Allowance {
  const usual = DEFAULT_SETTINGS;
  const maxTimeLimit = seconds('limits.timeLimit', limits.timeLimit, 1, MOST / 2) ?? usual.maxTimeLimit;
  return {
    maxTimeLimit,
    maxSlices: whole('limits.slices', limits.slices ?? ampleSlices(maxTimeLimit, sliceSeconds), 1, MOST),
    maxSweepJobs: whole('limits.sweepJobs', limits.sweepJobs ?? usual.maxSweepJobs, 1, MOST),
    maxSweepSeconds: seconds('limits.sweepTime', limits.sweepTime, 1, MOST) ?? usual.maxSweepSeconds,
  };
}

function concurrencyFor(props: ConcurrencyProps): Record<Lane, number> {
  if (typeof props !== 'object') refuse('concurrency', 'a number for each lane, as in { sweep: 20 }', props);
  const concurrency = { ...DEFAULT_CONCURRENCY };
  for (const lane of LANES) {
    concurrency[lane] = whole(`concurrency.${lane}`, props[lane] ?? concurrency[lane], 2, 1000);
  }
  return concurrency;
}

function nightlyFor(props: NightlyProps, allowance: Allowance): NightlySettings {
  const deadline = seconds('nightly.deadline', props.deadline, 60, DAY_SECONDS);
  const { replan = false } = props;
  if (typeof replan !== 'boolean') refuse('nightly.replan', 'true or false', replan);
  return {
    timeZone: zoneNameOf(props.timeZone ?? DEFAULT_NIGHTLY.timeZone, 'nightly.timeZone'),
    deadlineMinutes: deadline === undefined ? DEFAULT_NIGHTLY.deadlineMinutes : deadline / 60,
    options: optionsFor('nightly.options', props.options, allowance),
    ...(replan && { replan }),
  };
}

function cronOf(text: string): string {
  const fields = text
    .replace(/^cron\((.*)\)$/, '$1')
    .trim()
    .split(/\s+/);
  const [, , dayOfMonth, , dayOfWeek] = fields;
  if (fields.length === 6 && (dayOfMonth === '?') !== (dayOfWeek === '?')) return fields.join(' ');
  return refuse('nightly.cron', `six fields with a ? for one of the two days, as in "${DEFAULT_CRON}"`, text);
}

function prefixOf(prefix: string, index: number): string {
  // IAM would read these three as wildcards and variables.
  if (isPlainPath(prefix.replace(/\/$/, '')) && !/[*?$]/.test(prefix)) return prefix;
  return refuse(`sweepPrefixes[${index}]`, 'a prefix such as library/, without *, ? or $', prefix);
}

/** @throws InputError, which names the property. */
export function configurationOf(props: BerthwiseProps): Configuration {
  const longestSlice = LONGEST_LAMBDA_SECONDS - SOLVER_OVERHEAD_SECONDS;
  const sliceSeconds = seconds('slice', props.slice, 1, longestSlice) ?? DEFAULT_SETTINGS.sliceSeconds;
  const allowance = allowanceFor(props.limits ?? {}, sliceSeconds);
  const kept =
    seconds('checkpointRetention', props.checkpointRetention, DAY_SECONDS, MOST) ?? 30 * DAY_SECONDS;
  const defaults = optionsFor('defaults', props.defaults, allowance);
  const nightly = nightlyFor(props.nightly ?? {}, allowance);
  const sweepPrefixes = props.sweepPrefixes?.map(prefixOf);
  // The prefixes get the part of the environment that the options leave.
  const fit = JSON.stringify([defaults, nightly.options, sweepPrefixes]).length <= 2 * LONGEST_OPTIONS_JSON;
  return {
    memorySize: whole('memorySize', props.memorySize ?? 3008, 1024, 10_240),
    checkSeconds:
      seconds('checkTime', props.checkTime, 120, LONGEST_LAMBDA_SECONDS - PUBLISHING_SECONDS) ?? 240,
    concurrency: concurrencyFor(props.concurrency ?? {}),
    settings: { ...allowance, sliceSeconds, defaults, ...(sweepPrefixes && fit && { sweepPrefixes }) },
    nightly,
    cron: cronOf(props.nightly?.cron ?? DEFAULT_CRON),
    sweepPrefixes: sweepPrefixes ?? [''],
    checkpointRetention: Duration.days(Math.ceil(kept / DAY_SECONDS)),
    logRetention: props.logRetention ?? RetentionDays.ONE_MONTH,
  };
}
