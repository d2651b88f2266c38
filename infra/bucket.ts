import { Duration, FeatureFlags, RemovalPolicy, Stack, Validations } from 'aws-cdk-lib';
import { BlockPublicAccess, Bucket, BucketEncryption, EventType, type IBucket } from 'aws-cdk-lib/aws-s3';
import { SqsDestination } from 'aws-cdk-lib/aws-s3-notifications';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import type { Construct } from 'constructs';
import { CANCELS, CHECKPOINTS, INBOX } from '../shared/jobs/keys.ts';
import { MESSAGE_RETENTION } from './queues.ts';

const KEEP_NOTIFICATIONS = '@aws-cdk/aws-s3:keepNotificationInImportedBucket';

function createBucket(scope: Construct): Bucket {
  const bucket = new Bucket(scope, 'Bucket', {
    blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
    encryption: BucketEncryption.S3_MANAGED,
    enforceSSL: true,
    removalPolicy: RemovalPolicy.RETAIN,
    lifecycleRules: [{ abortIncompleteMultipartUploadAfter: Duration.days(7) }],
  });
  Validations.of(bucket).acknowledge({
    id: 'AwsSolutions-S1',
    reason:
      "Access logs would be mostly the pipeline's own state traffic. To have them, pass your own bucket.",
  });
  return bucket;
}

/** The given bucket or a new one, in which working files expire. */
export function bucketFor(
  scope: Construct,
  given: IBucket | undefined,
  checkpointRetention: Duration,
): IBucket {
  const bucket = given ?? createBucket(scope);
  if (bucket instanceof Bucket) {
    // A request to cancel must outlive any message of its job.
    const cancelRetention = MESSAGE_RETENTION.plus(Duration.days(1));
    const noncurrentVersionExpiration = Duration.days(1);
    bucket.addLifecycleRule({
      prefix: CHECKPOINTS,
      expiration: checkpointRetention,
      noncurrentVersionExpiration,
    });
    bucket.addLifecycleRule({ prefix: CANCELS, expiration: cancelRetention, noncurrentVersionExpiration });
  } else {
    Validations.of(scope).addWarning(
      'berthwise:importedBucketLifecycle',
      `An imported bucket cannot be given lifecycle rules. Expire ${CHECKPOINTS} and ${CANCELS} yourself.`,
    );
  }
  return bucket;
}

/** By default, a stack that changes the notifications of its own bucket removes those of all other stacks. */
function warnOfOwner(scope: Construct, bucket: IBucket): void {
  const isSafe =
    bucket instanceof Bucket &&
    (Stack.of(bucket) === Stack.of(scope) || FeatureFlags.of(bucket).isEnabled(KEEP_NOTIFICATIONS));
  if (isSafe) return;
  Validations.of(scope).addWarning(
    'berthwise:sharedBucketNotifications',
    `If the stack that owns the bucket changes its notifications, it removes the one for ${INBOX}, and uploads ` +
      `are no longer solved. Set the context flag ${KEEP_NOTIFICATIONS} to true in that stack's app.`,
  );
}

/** Sends `queue` an event for every upload, whether it came whole, in parts or as a copy. */
export function announceUploads(scope: Construct, bucket: IBucket, queue: IQueue): void {
  const stack = Stack.of(scope);
  warnOfOwner(scope, bucket);
  // Set on another stack's own bucket, the notification would make each stack depend on the other.
  const source =
    Stack.of(bucket) === stack ? bucket : Bucket.fromBucketArn(scope, 'Uploads', bucket.bucketArn);
  source.addEventNotification(EventType.OBJECT_CREATED, new SqsDestination(queue), { prefix: INBOX });
  for (const helper of stack.node.children.filter(({ node }) =>
    node.id.startsWith('BucketNotificationsHandler'),
  )) {
    Validations.of(helper).acknowledge({
      id: 'AwsSolutions-IAM4',
      reason:
        "The CDK's own helper sets the notification during deployment; its managed policy only writes logs.",
    });
  }
}
