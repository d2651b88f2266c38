import { fileURLToPath } from 'node:url';
import { Duration, RemovalPolicy, Validations } from 'aws-cdk-lib';
import { Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import {
  Architecture,
  Code,
  type IFunction,
  Function as Lambda,
  RecursiveLoop,
  Runtime,
} from 'aws-cdk-lib/aws-lambda';
import { SqsEventSource } from 'aws-cdk-lib/aws-lambda-event-sources';
import { LogGroup, type RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import { type FunctionName, PUBLISHING_SECONDS, SOLVER_OVERHEAD_SECONDS } from '../functions/environment.ts';
import type { Configuration } from './configuration.ts';

/** The same place from `infra/` in a checkout and from `dist/` in the package. */
const BUNDLES = new URL('../dist/functions/', import.meta.url);

interface Size {
  readonly memorySize: number;
  readonly timeout: Duration;
}

export function sizesFor({ memorySize, checkSeconds, settings }: Configuration): Record<FunctionName, Size> {
  return {
    // Enough for the largest file that the readers accept.
    intake: { memorySize: 2048, timeout: Duration.minutes(2) },
    solver: { memorySize, timeout: Duration.seconds(settings.sliceSeconds + SOLVER_OVERHEAD_SECONDS) },
    // To check a proof by dynamic programming is to compute it again.
    result: { memorySize, timeout: Duration.seconds(checkSeconds + PUBLISHING_SECONDS) },
    nightly: { memorySize: 256, timeout: Duration.seconds(30) },
  };
}

interface FunctionProps extends Size {
  readonly environment: Record<string, string>;
  readonly logRetention: RetentionDays;
}

/** One built bundle, with a log group and a role of its own, which so far may only write to that group. */
export function createFunction(
  parent: Construct,
  name: FunctionName,
  { logRetention, ...props }: FunctionProps,
): Lambda {
  const scope = new Construct(parent, name);
  const logGroup = new LogGroup(scope, 'Logs', {
    retention: logRetention,
    removalPolicy: RemovalPolicy.DESTROY,
  });
  const role = new Role(scope, 'Role', { assumedBy: new ServicePrincipal('lambda.amazonaws.com') });
  logGroup.grantWrite(role);
  Validations.of(scope).acknowledge(
    {
      id: 'AwsSolutions-IAM5',
      reason:
        'Every action is named. Users choose the keys, so those are granted by prefix within the one bucket.',
    },
    { id: 'AwsSolutions-L1', reason: 'The bundles are built for Node 24 and tested on it.' },
  );
  return new Lambda(scope, 'Function', {
    ...props,
    description: `Berthwise ${name}`,
    code: Code.fromAsset(fileURLToPath(new URL(name, BUNDLES))),
    handler: 'index.handler',
    runtime: Runtime.NODEJS_24_X,
    architecture: Architecture.ARM_64,
    // The three steps feed their own queues, which Lambda would stop after 16 hops. Slices have their own cap.
    recursiveLoop: name === 'nightly' ? RecursiveLoop.TERMINATE : RecursiveLoop.ALLOW,
    logGroup,
    role,
  });
}

/** The cap is the queue's and not the function's, which is what keeps the lanes apart. */
export function consume(consumer: IFunction, queue: IQueue, maxConcurrency: number): void {
  consumer.addEventSource(
    new SqsEventSource(queue, { batchSize: 1, reportBatchItemFailures: true, maxConcurrency }),
  );
}
