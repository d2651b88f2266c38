import { Duration } from 'aws-cdk-lib';
import { Queue, QueueEncryption } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import { DEAD_LETTER_QUEUE, type FunctionName, PARKED_QUEUE, QUEUES } from '../functions/environment.ts';
import { MOST_RECEIVES, MOST_RECEIVES_IN_ALL, type QueueName } from '../shared/jobs/messages.ts';

/** The longest that SQS allows. */
export const MESSAGE_RETENTION: Duration = Duration.days(14);
/** AWS's advice, which leaves Lambda time to retry when it is throttled. */
const VISIBILITY_IN_TIMEOUTS = 6;

const COMMON = {
  encryption: QueueEncryption.SQS_MANAGED,
  enforceSSL: true,
  retentionPeriod: MESSAGE_RETENTION,
};

/** A message that keeps failing goes from its working queue to `deadLetters`, and from there to `parked`. */
export class Queues extends Construct {
  readonly working: Readonly<Record<QueueName, Queue>>;
  readonly deadLetters: Queue;
  readonly parked: Queue;

  constructor(scope: Construct, id: string, sizes: Readonly<Record<FunctionName, { timeout: Duration }>>) {
    super(scope, id);
    const feeding = (
      consumer: FunctionName,
      name: string,
      onFailure: Queue,
      maxReceiveCount: number,
    ): Queue =>
      new Queue(this, name, {
        ...COMMON,
        visibilityTimeout: Duration.seconds(VISIBILITY_IN_TIMEOUTS * sizes[consumer].timeout.toSeconds()),
        deadLetterQueue: { queue: onFailure, maxReceiveCount },
      });
    this.parked = new Queue(this, PARKED_QUEUE, COMMON);
    this.deadLetters = feeding('result', DEAD_LETTER_QUEUE, this.parked, MOST_RECEIVES_IN_ALL);
    this.working = Object.fromEntries(
      QUEUES.map(({ name, step }) => [name, feeding(step, name, this.deadLetters, MOST_RECEIVES)]),
    ) as Record<QueueName, Queue>;
  }

  get urls(): Record<QueueName, string> {
    const urls = QUEUES.map(({ name }) => [name, this.working[name].queueUrl]);
    return Object.fromEntries(urls);
  }
}
