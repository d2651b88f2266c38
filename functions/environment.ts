// What the functions expect of their deployment. The infrastructure builds on this file, so it imports no SDK.
import { LANES, type QueueName, STEPS, type Step } from '../shared/jobs/messages.ts';
import type { Settings } from '../shared/jobs/ports.ts';
import type { Options } from '../shared/problem/options.ts';

export type FunctionName = Step | 'nightly';

/** The working queues. Each feeds the function of its step, one message at a time. */
export const QUEUES = LANES.flatMap((lane) =>
  STEPS.map((step) => ({ name: `${lane}-${step}` as QueueName, lane, step })),
);

/** Gets the bucket's `ObjectCreated:*` events for `inbox/`. */
export const UPLOAD_QUEUE: QueueName = 'upload-intake';

/** The dead-letter queue of every working queue. It feeds the result function, which makes failures visible. */
export const DEAD_LETTER_QUEUE = 'dead-letters';

/** The dead-letter queue of that one. Nothing reads it: it is for an alarm and a redrive. */
export const PARKED_QUEUE = 'parked';

/** What the solver's timeout must exceed the slice by, to restore and to save the largest checkpoint. */
export const SOLVER_OVERHEAD_SECONDS = 120;
/** What the result function's must exceed the check by, to draw the largest report and upload it with its certificate. */
export const PUBLISHING_SECONDS = 60;

export const DEFAULT_SETTINGS: Settings = {
  sliceSeconds: 120,
  defaults: {},
  maxTimeLimit: 3600,
  maxSlices: 200,
  maxSweepJobs: 50_000,
  maxSweepSeconds: 1_000_000,
};

/** A cap on slices that stops a runaway job, and no job that keeps to its time limit. */
export function ampleSlices(maxTimeLimit: number, sliceSeconds: number): number {
  return Math.max(DEFAULT_SETTINGS.maxSlices, 2 * Math.ceil(maxTimeLimit / sliceSeconds));
}

export function settingsOf({ settings }: Deployment): Settings {
  const all = { ...DEFAULT_SETTINGS, ...settings };
  return { ...all, maxSlices: settings?.maxSlices ?? ampleSlices(all.maxTimeLimit, all.sliceSeconds) };
}

export interface NightlySettings {
  /** An IANA name, such as Europe/Rome. It decides the run's date. */
  readonly timeZone: string;
  /** From the scheduled time to the deadline. */
  readonly deadlineMinutes: number;
  readonly options: Options;
  /** Whether each instance starts from its last plan. */
  readonly replan?: boolean;
}

export const DEFAULT_NIGHTLY: NightlySettings = { timeZone: 'UTC', deadlineMinutes: 120, options: {} };

/** The nightly function's input. With EventBridge Scheduler, give `<aws.scheduler.scheduled-time>` as the time. */
export interface NightlyEvent {
  /** ISO 8601. Default: now. */
  readonly time?: string;
}

export interface Deployment {
  readonly bucket: string;
  readonly queueUrls: Readonly<Record<QueueName, string>>;
  /** Gets a digest of each nightly run. */
  readonly digestTopicArn?: string;
  readonly settings?: Partial<Settings>;
  readonly nightly?: Partial<NightlySettings>;
}

export const METRIC_NAMESPACE = 'Berthwise';

/** All have one dimension, `service`, whose value is the `service` given to `environmentOf`. */
export const METRICS = {
  accepted: 'JobsAccepted',
  done: 'JobsDone',
  /** Every `error.json`, and plans that a fault cut short. */
  failed: 'JobsFailed',
  optimal: 'JobsProven',
  slice: 'SliceSeconds',
  fault: 'Faults',
  'dead-letter': 'DeadLetters',
  'check-failed': 'ChecksFailed',
  'checkpoint-lost': 'CheckpointsLost',
} as const;

/** The environment variables of every function. `service` tells one deployment's logs and metrics from another's. */
export function environmentOf(deployment: Deployment, service: string): Record<string, string> {
  return { BERTHWISE_DEPLOYMENT: JSON.stringify(deployment), POWERTOOLS_SERVICE_NAME: service };
}

export function deploymentFrom(environment: NodeJS.ProcessEnv): Deployment {
  if (!environment.BERTHWISE_DEPLOYMENT) throw new Error('BERTHWISE_DEPLOYMENT is not set');
  return JSON.parse(environment.BERTHWISE_DEPLOYMENT);
}
