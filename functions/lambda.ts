// The ports as they are on Lambda. Clients are made once, and serve every invocation.
import { S3Client } from '@aws-sdk/client-s3';
import { SQSClient } from '@aws-sdk/client-sqs';
import type { Context } from 'aws-lambda';
import { S3Store } from '../shared/adapters/aws/s3-store.ts';
import { SqsQueues } from '../shared/adapters/aws/sqs-queues.ts';
import type { Host, Ports } from '../shared/jobs/ports.ts';
import { MIB, RESERVED_BYTES } from '../shared/solver/bytes.ts';
import { releaseIdleMemory } from '../shared/solver/kernel-memory.ts';
import { deploymentFrom, settingsOf } from './environment.ts';
import { observe } from './telemetry.ts';

const MEGABYTES_PER_CORE = 1769;
export const SETTLE_SECONDS = 15;

/** A silent socket must not use up the invocation. */
const CLIENT = { maxAttempts: 4, requestHandler: { connectionTimeout: 10_000, socketTimeout: 30_000 } };

export const deployment = deploymentFrom(process.env);
export const sqs = new SQSClient({ ...CLIENT, useQueueUrlAsEndpoint: false });
export const store = new S3Store(new S3Client(CLIENT), deployment.bucket);
const queues = new SqsQueues(sqs, deployment.queueUrls);

function hostOf(context: Context): Host {
  const megabytes = Number(context.memoryLimitInMB);
  releaseIdleMemory();
  return {
    // A warm function may hold far more than a run sets aside for the process.
    memoryBytes: megabytes * MIB - Math.max(0, process.memoryUsage.rss() - RESERVED_BYTES),
    // Lambda reports two cores or more whatever share of them it grants.
    threads: Math.max(1, Math.round(megabytes / MEGABYTES_PER_CORE)),
    endsAt: Date.now() + context.getRemainingTimeInMillis(),
    settleMs: SETTLE_SECONDS * 1000,
    era: 'lambda',
    billed: true,
  };
}

async function notify(Subject: string, Message: string): Promise<void> {
  const { PublishCommand, SNSClient } = await import('@aws-sdk/client-sns');
  await new SNSClient(CLIENT).send(
    new PublishCommand({ TopicArn: deployment.digestTopicArn, Subject, Message }),
  );
}

export function portsFor(context: Context): Ports {
  return {
    store,
    queues,
    settings: settingsOf(deployment),
    host: hostOf(context),
    now: Date.now,
    observe,
    notify: deployment.digestTopicArn ? notify : undefined,
  };
}
