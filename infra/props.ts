// The construct's properties. They are public, and must keep working in every later release.
import type { Duration } from 'aws-cdk-lib';
import type { RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import type { MethodName, ReadOptions, SolveOptions } from '../shared/problem/options.ts';

/** Options for many files at once. A method for schedules alone belongs in a file or its metadata. */
export interface SharedOptions
  extends SolveOptions<MethodName>,
    Omit<ReadOptions, 'previous' | 'tides' | 'terminal' | 'fleet'> {}

/** How many jobs of each lane are solved at once, from 2 to 1,000. No lane can take another's share. */
export interface ConcurrencyProps {
  /** Single uploads. @default 4 */
  readonly upload?: number;
  /** @default 4 */
  readonly nightly?: number;
  /** All other sweeps together. @default 10 */
  readonly sweep?: number;
}

/** The most that an upload may ask for. */
export interface LimitProps {
  /** The time limit of one job. @default 1 hour */
  readonly timeLimit?: Duration;
  /** A job that has had this many slices ends with its best plan. @default 200, or twice what `timeLimit` needs */
  readonly slices?: number;
  /** A sweep's instances times its variants. @default 50,000 */
  readonly sweepJobs?: number;
  /** The time limits of a sweep's jobs, summed. @default 1,000,000 seconds */
  readonly sweepTime?: Duration;
}

export interface NightlyProps {
  /** False keeps the run from starting. @default true */
  readonly enabled?: boolean;
  /** EventBridge's six fields: minute, hour, day of month, month, day of week, year. @default '0 4 * * ? *' */
  readonly cron?: string;
  /** An IANA name such as Europe/Rome, or whole hours such as UTC+8. It applies to `cron` and decides the run's date. @default 'UTC' */
  readonly timeZone?: string;
  /** This long after the scheduled time, every instance has its best plan published. @default 2 hours */
  readonly deadline?: Duration;
  /** For every instance under `nightly/`. They beat a file's own. @default none */
  readonly options?: SharedOptions;
  /** Each schedule starts from its last night's plan, and pays for every vessel that it moves. @default false */
  readonly replan?: boolean;
  /** Gets a short digest of each run. @default none */
  readonly digestTopic?: ITopic;
}

export interface BerthwiseProps {
  /**
   * An existing bucket, in the stack's account and region. It gains a notification for `inbox/`.
   * @default a new bucket: private, encrypted, TLS-only and retained
   */
  readonly bucket?: IBucket;
  /** Megabytes for solving and for checking proofs, from 1,024 to 10,240. Each 1,769 buys a thread. @default 3008 */
  readonly memorySize?: number;
  /** Solving time between checkpoints, from 1 second to 13 minutes. @default 2 minutes */
  readonly slice?: Duration;
  /** The longest that checking one proof may take, from 2 to 14 minutes. @default 4 minutes */
  readonly checkTime?: Duration;
  readonly concurrency?: ConcurrencyProps;
  /** Options for the jobs whose file and metadata do not set them. @default none */
  readonly defaults?: SharedOptions;
  readonly limits?: LimitProps;
  /** Where sweeps may find instances and known values, besides `inbox/` and `nightly/`. @default anywhere */
  readonly sweepPrefixes?: readonly string[];
  readonly nightly?: NightlyProps;
  /** How long a job can be continued from its checkpoint, in whole days. @default 30 days */
  readonly checkpointRetention?: Duration;
  /** @default one month */
  readonly logRetention?: RetentionDays;
  /** Told when an alarm fires. @default none: alarms show only in CloudWatch */
  readonly alarmTopic?: ITopic;
}
