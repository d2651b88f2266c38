import { Duration, Names, Validations } from 'aws-cdk-lib';
import type { Alarm, Dashboard } from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import { Grant, type IGrantable } from 'aws-cdk-lib/aws-iam';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import { environmentOf, type FunctionName, QUEUES, UPLOAD_QUEUE } from '../functions/environment.ts';
import { STEPS } from '../shared/jobs/messages.ts';
import { createAlarms } from './alarms.ts';
import { announceUploads, bucketFor } from './bucket.ts';
import { configurationOf } from './configuration.ts';
import { createDashboard } from './dashboard.ts';
import { consume, createFunction, sizesFor } from './functions.ts';
import { NightlyTrigger } from './nightly-trigger.ts';
import { CLIENT_ACCESS, functionAccess, grantAccess } from './permissions.ts';
import type { BerthwiseProps } from './props.ts';
import { Queues } from './queues.ts';

const DEAD_LETTER_CONCURRENCY = 2;

/** The whole pipeline: a file put under the bucket's `inbox/` gives a plan under its `results/`. */
export class Berthwise extends Construct {
  readonly bucket: IBucket;
  readonly functions: Readonly<Record<FunctionName, IFunction>>;
  /** Feeds the result function, and is where parked messages are redriven to. */
  readonly deadLetterQueue: IQueue;
  /** Holds the messages whose job could not be given any outcome, until you redrive them. */
  readonly parkedQueue: IQueue;
  readonly alarms: readonly Alarm[];
  readonly dashboard: Dashboard;

  /** @throws InputError for a property that is out of range. */
  constructor(scope: Construct, id: string, props: BerthwiseProps = {}) {
    super(scope, id);
    const configuration = configurationOf(props);
    const { settings, nightly, concurrency, cron, logRetention } = configuration;
    const { digestTopic, enabled } = props.nightly ?? {};
    const sizes = sizesFor(configuration);
    if (props.sweepPrefixes && !settings.sweepPrefixes) {
      Validations.of(this).addWarning(
        'berthwise:longSweepPrefixes',
        "sweepPrefixes is too long for a function's environment. It still limits what is read, but a sweep " +
          'outside it fails job by job instead of being refused. Use fewer or shorter prefixes.',
      );
    }

    const bucket = bucketFor(this, props.bucket, configuration.checkpointRetention);
    const queues = new Queues(this, 'Queues', sizes);
    announceUploads(this, bucket, queues.working[UPLOAD_QUEUE]);

    const service = Names.uniqueResourceName(this, {
      maxLength: 128,
      separator: '-',
      allowedSpecialCharacters: '-',
    });
    const environment = environmentOf(
      {
        bucket: bucket.bucketName,
        queueUrls: queues.urls,
        digestTopicArn: digestTopic?.topicArn,
        settings,
        nightly,
      },
      service,
    );
    const access = functionAccess(configuration.sweepPrefixes);
    const functionFor = (name: FunctionName): IFunction => {
      const lambda = createFunction(this, name, { ...sizes[name], environment, logRetention });
      grantAccess(lambda, bucket, access[name]);
      return lambda;
    };
    const functions = {
      intake: functionFor('intake'),
      solver: functionFor('solver'),
      result: functionFor('result'),
      nightly: functionFor('nightly'),
    };

    for (const { name, lane, step } of QUEUES)
      consume(functions[step], queues.working[name], concurrency[lane]);
    consume(functions.result, queues.deadLetters, DEAD_LETTER_CONCURRENCY);
    // Any step may find that a job is due elsewhere, as when its upload was replaced.
    const resourceArns = Object.values(queues.working).map(({ queueArn }) => queueArn);
    for (const step of STEPS) {
      Grant.addToPrincipal({ grantee: functions[step], actions: ['sqs:SendMessage'], resourceArns });
    }
    // Intake tells of a run that could not start.
    digestTopic?.grantPublish(functions.intake);
    digestTopic?.grantPublish(functions.result);

    const { timeZone, deadlineMinutes } = nightly;
    const schedule = new NightlyTrigger(this, 'Schedule', {
      target: functions.nightly,
      cron,
      timeZone,
      enabled,
    });

    const watched = { service, queues, functions, droppedFirings: schedule.dropped };
    const alarms = createAlarms(this, watched, Duration.seconds(Math.round(deadlineMinutes * 60)));
    if (props.alarmTopic) for (const alarm of alarms) alarm.addAlarmAction(new SnsAction(props.alarmTopic));

    this.bucket = bucket;
    this.functions = functions;
    this.deadLetterQueue = queues.deadLetters;
    this.parkedQueue = queues.parked;
    this.alarms = alarms;
    this.dashboard = createDashboard(this, watched, alarms);
  }

  /** Grants what `berthwise submit`, `status`, `fetch` and `cancel` need. */
  grantClient(grantee: IGrantable): void {
    grantAccess(grantee, this.bucket, CLIENT_ACCESS);
  }
}
