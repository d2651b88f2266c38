import { Duration, Stack } from 'aws-cdk-lib';
import { Annotations, Match, Template } from 'aws-cdk-lib/assertions';
import { Alias, Key } from 'aws-cdk-lib/aws-kms';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { Queue } from 'aws-cdk-lib/aws-sqs';
import { AwsSolutionsChecks } from 'cdk-nag';
import { describe, expect, test } from 'vitest';
import { DEFAULT_NIGHTLY, DEFAULT_SETTINGS, METRICS, QUEUES } from '../../functions/environment.ts';
import { Berthwise } from '../../infra/index.ts';
import { newStack, synthesize, textOf } from '../support/template.ts';

const TOPICS = 'arn:aws:sns:eu-south-1:111111111111';
const NAMES = ['intake', 'solver', 'result', 'nightly'];

function customised() {
  const stack = newStack();
  const topic = (name: string) => Topic.fromTopicArn(stack, name, `${TOPICS}:${name}`);
  return synthesize(
    {
      memorySize: 10_240,
      slice: Duration.minutes(13),
      concurrency: { upload: 3, sweep: 50 },
      defaults: { timeLimit: 90 },
      limits: { timeLimit: Duration.hours(2), slices: 20, sweepJobs: 7, sweepTime: Duration.hours(9) },
      nightly: {
        cron: '30 5 ? * MON-FRI *',
        timeZone: 'Europe/Rome',
        deadline: Duration.minutes(45),
        options: { gap: 0.01 },
        replan: true,
        digestTopic: topic('digest'),
      },
      sweepPrefixes: ['library/'],
      checkpointRetention: Duration.days(60),
      logRetention: RetentionDays.ONE_WEEK,
      alarmTopic: topic('alarms'),
    },
    stack,
  );
}

const usual = synthesize();
const custom = customised();

describe.each([
  ['the defaults', usual],
  ['every property set', custom],
])('with %s', (_, { template, all, follow, lambda, deployment, allows }) => {
  const sources = all('AWS::Lambda::EventSourceMapping');

  test('the functions run on Node 24 and arm64, and only the three steps may loop', () => {
    for (const name of NAMES) {
      expect(lambda(name)).toMatchObject({
        Runtime: 'nodejs24.x',
        Architectures: ['arm64'],
        Handler: 'index.handler',
        RecursiveLoop: name === 'nightly' ? 'Terminate' : 'Allow',
      });
      expect(lambda(name).Timeout).toBeLessThanOrEqual(900);
    }
    expect(lambda('solver').Timeout).toBe(deployment.settings.sliceSeconds + 120);
  });

  test('each working queue feeds the function of its step, and the dead letters feed the result function', () => {
    const consumerOf = (queue: string) =>
      follow(sources.find(({ EventSourceArn }) => textOf(EventSourceArn) === queue).FunctionName);
    for (const { name, step } of QUEUES) {
      const queue = deployment.queueUrls[name];
      expect(consumerOf(queue)).toEqual(lambda(step));
      expect(consumerOf(textOf(follow(queue).RedrivePolicy.deadLetterTargetArn))).toEqual(lambda('result'));
    }
    expect(sources).toHaveLength(10);
  });

  test("every event source reports failed records, and its queue hides a message for six of the function's timeouts", () => {
    for (const source of sources) {
      expect(source).toMatchObject({ BatchSize: 1, FunctionResponseTypes: ['ReportBatchItemFailures'] });
      const queue = follow(source.EventSourceArn);
      expect(queue.VisibilityTimeout).toBe(6 * follow(source.FunctionName).Timeout);
    }
  });

  test('a message keeps its count of deliveries when it is moved, so the dead-letter queue allows six more', () => {
    for (const { name } of QUEUES) {
      const { maxReceiveCount, deadLetterTargetArn } = follow(deployment.queueUrls[name]).RedrivePolicy;
      expect([maxReceiveCount, follow(deadLetterTargetArn).RedrivePolicy.maxReceiveCount]).toEqual([6, 12]);
    }
  });

  test('every queue is encrypted and TLS-only, and keeps messages for 14 days', () => {
    template.allResourcesProperties('AWS::SQS::Queue', {
      SqsManagedSseEnabled: true,
      MessageRetentionPeriod: 1_209_600,
    });
    const tlsOnly = Match.objectLike({
      Effect: 'Deny',
      Condition: { Bool: { 'aws:SecureTransport': 'false' } },
    });
    const policy = { PolicyDocument: { Statement: Match.arrayWith([tlsOnly]) } };
    template.resourcePropertiesCountIs('AWS::SQS::QueuePolicy', policy, all('AWS::SQS::Queue').length);
    template.hasResourceProperties('AWS::S3::BucketPolicy', policy);
  });

  test('every kind of upload to the inbox, and nothing else, reaches the upload lane', () => {
    const [{ NotificationConfiguration }] = all('Custom::S3BucketNotifications');
    expect(NotificationConfiguration.QueueConfigurations).toHaveLength(1);
    const [{ Events, Filter, QueueArn }] = NotificationConfiguration.QueueConfigurations;
    expect(Events).toEqual(['s3:ObjectCreated:*']);
    expect(Filter.Key.FilterRules).toEqual([{ Name: 'prefix', Value: 'inbox/' }]);
    expect(textOf(QueueArn)).toBe(deployment.queueUrls['upload-intake']);
  });

  test('whatever reads may list the bucket, so that a missing key is a 404', () => {
    expect(NAMES.filter((name) => allows(name, 's3:ListBucket', ''))).toEqual(['intake', 'solver', 'result']);
  });

  test('the bucket is private, encrypted and retained', () => {
    template.hasResource('AWS::S3::Bucket', {
      DeletionPolicy: 'Retain',
      UpdateReplacePolicy: 'Retain',
      Properties: Match.objectLike({
        BucketEncryption: {
          ServerSideEncryptionConfiguration: [{ ServerSideEncryptionByDefault: { SSEAlgorithm: 'AES256' } }],
        },
        PublicAccessBlockConfiguration: {
          BlockPublicAcls: true,
          BlockPublicPolicy: true,
          IgnorePublicAcls: true,
          RestrictPublicBuckets: true,
        },
      }),
    });
  });

  test("the environment stays within Lambda's 4 KB with the longest names that AWS allows", () => {
    const longestUrl = `https://sqs.ap-southeast-7.amazonaws.com/111111111111/${'q'.repeat(80)}`;
    const text = Object.entries(lambda('solver').Environment.Variables)
      .map(([name, value]) => name + textOf(value).replace(/<\w+>/g, longestUrl))
      .join('');
    const [bothOptions, topicName] = [2 * 800, 256];
    expect(text.length + bothOptions + topicName).toBeLessThan(4096);
  });
});

test('the functions are told the limits and settings of the deployment', () => {
  expect(usual.deployment).toMatchObject({ settings: DEFAULT_SETTINGS, nightly: DEFAULT_NIGHTLY });
  expect(custom.deployment).toMatchObject({
    digestTopicArn: `${TOPICS}:digest`,
    settings: {
      sliceSeconds: 780,
      defaults: { timeLimit: 90 },
      maxTimeLimit: 7200,
      maxSlices: 20,
      maxSweepJobs: 7,
      maxSweepSeconds: 32_400,
      sweepPrefixes: ['library/'],
    },
    nightly: { timeZone: 'Europe/Rome', deadlineMinutes: 45, options: { gap: 0.01 }, replan: true },
  });
  expect(NAMES.map((name) => custom.lambda(name).MemorySize)).toEqual([2048, 10_240, 10_240, 256]);
});

test('sweep prefixes too long for the environment are left to the role, with a warning', () => {
  const sweepPrefixes = Array.from({ length: 12 }, (_, index) => `${'quay'.repeat(40)}${index}/`);
  const { deployment, allows, stack } = synthesize({ sweepPrefixes });
  expect(deployment.settings.sweepPrefixes).toBeUndefined();
  expect(allows('intake', 's3:GetObject', `${sweepPrefixes[11]}a.json`)).toBe(true);
  Annotations.fromStack(stack).hasWarning('*', Match.stringLikeRegexp('sweepPrefixes'));
});

test('each lane has its own cap on concurrency, and no function has a shared one', () => {
  for (const { name, lane } of QUEUES) {
    const source = custom
      .all('AWS::Lambda::EventSourceMapping')
      .find(({ EventSourceArn }) => textOf(EventSourceArn) === custom.deployment.queueUrls[name]);
    expect(source.ScalingConfig.MaximumConcurrency).toBe({ upload: 3, nightly: 4, sweep: 50 }[lane]);
  }
  custom.template.allResourcesProperties('AWS::Lambda::Function', {
    ReservedConcurrentExecutions: Match.absent(),
  });
});

test('checkpoints, requests to cancel and logs expire, and nothing else does', () => {
  const expiries = ({ all }: typeof usual) =>
    all('AWS::S3::Bucket')[0]
      .LifecycleConfiguration.Rules.filter((rule) => rule.ExpirationInDays)
      .map((rule) => `${rule.Prefix} ${rule.ExpirationInDays}`);
  expect(expiries(usual)).toEqual(['checkpoints/ 30', 'cancels/ 15']);
  expect(expiries(custom)).toEqual(['checkpoints/ 60', 'cancels/ 15']);
  for (const name of NAMES) {
    const days = ({ follow, lambda }: typeof usual) =>
      follow(lambda(name).LoggingConfig.LogGroup).RetentionInDays;
    expect([days(usual), days(custom)]).toEqual([30, 7]);
  }
});

test('the schedule hands the nightly function its scheduled time, by the cron and the zone that were given', () => {
  expect(usual.all('AWS::Scheduler::Schedule')).toMatchObject([
    { ScheduleExpression: 'cron(0 4 * * ? *)', ScheduleExpressionTimezone: 'UTC', State: 'ENABLED' },
  ]);
  const [{ Target, ...schedule }] = custom.all('AWS::Scheduler::Schedule');
  expect(schedule).toMatchObject({
    ScheduleExpression: 'cron(30 5 ? * MON-FRI *)',
    ScheduleExpressionTimezone: 'Europe/Rome',
    FlexibleTimeWindow: { Mode: 'OFF' },
  });
  expect(JSON.parse(Target.Input)).toEqual({ time: '<aws.scheduler.scheduled-time>' });
  expect(custom.follow(Target.Arn)).toEqual(custom.lambda('nightly'));
  expect(custom.grantsOf(Target.RoleArn)).toContainEqual({
    action: 'lambda:InvokeFunction',
    resource: textOf(Target.Arn),
  });
});

test('alarms watch dead letters, the parked queue and the age of every working queue, and tell the topic', () => {
  const alarms = custom.all('AWS::CloudWatch::Alarm');
  for (const { AlarmActions } of alarms) expect(AlarmActions).toEqual([`${TOPICS}:alarms`]);
  const on = (metric: string) => alarms.filter(({ MetricName }) => MetricName === metric);

  const service = custom.lambda('result').Environment.Variables.POWERTOOLS_SERVICE_NAME;
  for (const metric of ['DeadLetters', 'ChecksFailed']) {
    expect(on(metric)).toMatchObject([
      {
        Namespace: 'Berthwise',
        Dimensions: [{ Name: 'service', Value: service }],
        Statistic: 'Sum',
        Threshold: 0,
      },
    ]);
  }
  const [parked] = on('ApproximateNumberOfMessagesVisible');
  expect(custom.follow(parked.Dimensions[0].Value).RedrivePolicy).toBeUndefined();
  const ages = on('ApproximateAgeOfOldestMessage').map((alarm) => [
    textOf(alarm.Dimensions[0].Value),
    alarm.Threshold,
  ]);
  const seconds = { upload: 1800, nightly: 2700, sweep: 604_800 };
  expect(Object.fromEntries(ages)).toEqual(
    Object.fromEntries(QUEUES.map(({ name, lane }) => [custom.deployment.queueUrls[name], seconds[lane]])),
  );
});

test('the dashboard shows every metric that the functions publish', () => {
  const body = textOf(usual.all('AWS::CloudWatch::Dashboard')[0].DashboardBody);
  for (const metric of Object.values(METRICS)) expect(body).toContain(`"Berthwise","${metric}","service"`);
});

test('an imported bucket is used as it is, with a warning about its lifecycle', () => {
  const stack = newStack();
  const bucket = Bucket.fromBucketName(stack, 'Old', 'harbour');
  const { all, deployment } = synthesize({ bucket, nightly: { enabled: false } }, stack);
  expect(deployment.bucket).toBe('harbour');
  expect([...all('AWS::S3::Bucket'), ...all('AWS::S3::BucketPolicy')]).toEqual([]);
  // Unmanaged, so its other notifications stay.
  expect(all('Custom::S3BucketNotifications')).toMatchObject([{ BucketName: 'harbour', Managed: false }]);
  expect(all('AWS::Scheduler::Schedule')).toMatchObject([{ State: 'DISABLED' }]);
  Annotations.fromStack(stack).hasWarning('*', Match.stringLikeRegexp('Expire checkpoints/'));
});

test.each([
  ['an imported bucket', false, (stack) => Bucket.fromBucketName(stack, 'Old', 'harbour'), 1],
  [
    "another stack's bucket",
    false,
    (stack) => new Bucket(new Stack(stack.node.root, 'Storage'), 'Bucket'),
    1,
  ],
  [
    'one whose stack keeps them',
    true,
    (stack) => new Bucket(new Stack(stack.node.root, 'Storage'), 'Bucket'),
    0,
  ],
  ["this stack's bucket", false, (stack) => new Bucket(stack, 'Own'), 0],
])('the warning that its owner may remove the notifications of %s', (_, keeps, bucketIn, warnings) => {
  const stack = newStack({ '@aws-cdk/aws-s3:keepNotificationInImportedBucket': keeps });
  const { node } = new Berthwise(stack, 'Berthwise', { bucket: bucketIn(stack) });
  expect(node.metadata.filter(({ data }) => /keepNotificationInImportedBucket/.test(data))).toHaveLength(
    warnings,
  );
});

test.each([
  ['name', (stack) => Alias.fromAliasName(stack, 'Key', 'alias/harbour')],
  ['ARN', (stack) => Key.fromKeyArn(stack, 'Key', 'arn:aws:kms:eu-south-1:111111111111:alias/harbour')],
])("a key imported by its alias's %s is granted through that alias, with a warning", (_, keyIn) => {
  const stack = newStack();
  const bucket = Bucket.fromBucketAttributes(stack, 'Old', {
    bucketName: 'harbour',
    encryptionKey: keyIn(stack),
  });
  const grants = synthesize({ bucket }, stack)
    .all('AWS::IAM::Policy')
    .flatMap(({ PolicyDocument }) => PolicyDocument.Statement)
    .filter(
      ({ Condition }) => Condition?.['ForAnyValue:StringEquals']?.['kms:ResourceAliases'] === 'alias/harbour',
    );
  expect(grants.map(({ Action, Resource }) => [Action, textOf(Resource).split(':').at(-1)])).toEqual(
    NAMES.map(() => [['kms:Decrypt', 'kms:GenerateDataKey'], 'key/*']),
  );
  Annotations.fromStack(stack).hasWarning('*', Match.stringLikeRegexp('alias/harbour'));
});

test("another stack's bucket makes no cycle, gets the lifecycle rules, and lends its key", () => {
  const stack = newStack();
  const storage = new Stack(stack.node.root, 'Storage');
  const bucket = new Bucket(storage, 'Bucket', { encryptionKey: new Key(storage, 'Key') });
  const { grantsOf, lambda } = synthesize({ bucket }, stack);
  expect(storage.dependencies).toEqual([]);
  Template.fromStack(storage).hasResourceProperties('AWS::S3::Bucket', {
    LifecycleConfiguration: { Rules: Match.arrayWith([Match.objectLike({ Prefix: 'checkpoints/' })]) },
  });
  for (const name of NAMES) {
    const actions = grantsOf(lambda(name).Role).map(({ action }) => action);
    expect(actions).toEqual(expect.arrayContaining(['kms:Decrypt', 'kms:GenerateDataKey']));
  }
});

test("cdk-nag finds nothing in the construct, and still finds what is wrong in its user's own resources", () => {
  const stack = newStack();
  new Queue(stack, 'Careless');
  synthesize({}, stack);
  const { violations } = new AwsSolutionsChecks().validateScope(stack);
  const paths = violations.flatMap(({ violatingResources }) =>
    violatingResources.map((each) => each.constructPath),
  );
  expect(new Set(paths)).toEqual(new Set(['Test/Careless/Resource']));
});
