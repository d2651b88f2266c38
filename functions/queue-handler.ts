import { injectLambdaContext } from '@aws-lambda-powertools/logger/middleware';
import { ChangeMessageVisibilityCommand } from '@aws-sdk/client-sqs';
import middy from '@middy/core';
import type { Context, SQSBatchResponse, SQSEvent, SQSRecord } from 'aws-lambda';
import { messagesIn } from '../shared/adapters/aws/sqs-queues.ts';
import { deliver, deliverDeadLetter, type Work } from '../shared/jobs/delivery.ts';
import { deployment, portsFor, SETTLE_SECONDS, sqs } from './lambda.ts';
import { logger } from './telemetry.ts';

const LONGEST_BACKOFF_SECONDS = 900;

export type QueueHandler = (event: SQSEvent, context: Context) => Promise<SQSBatchResponse>;

/** Undefined for the dead-letter queue, the only source that is not a working queue. */
function workingQueueOf({ eventSourceARN }: SQSRecord): string | undefined {
  const name = eventSourceARN.split(':').at(-1);
  return Object.values(deployment.queueUrls).find((url) => url.endsWith(`/${name}`));
}

/** The queue's own visibility timeout is six times the function's, far too long to wait for a retry. */
async function retryAfter(seconds: number, QueueUrl: string, { receiptHandle }: SQSRecord): Promise<void> {
  const request = { QueueUrl, ReceiptHandle: receiptHandle, VisibilityTimeout: Math.ceil(seconds) };
  await sqs
    .send(new ChangeMessageVisibilityCommand(request))
    .catch((error) => logger.warn('a retry will have to wait for the visibility timeout', { error }));
}

/** Gives false if the record must come again. */
async function handleRecord(record: SQSRecord, context: Context, work: Work): Promise<boolean> {
  const queueUrl = workingQueueOf(record);
  try {
    // In case this invocation is killed: the message comes back just as the lease runs out.
    if (queueUrl)
      await retryAfter(context.getRemainingTimeInMillis() / 1000 + SETTLE_SECONDS, queueUrl, record);
    for (const message of messagesIn(record.body)) {
      const ports = portsFor(context);
      await (queueUrl ? deliver(ports, message, work) : deliverDeadLetter(ports, message));
    }
    return true;
  } catch (error) {
    logger.error('the message will be retried', { messageId: record.messageId, body: record.body, error });
    const backoff = SETTLE_SECONDS * 2 ** Number(record.attributes.ApproximateReceiveCount);
    if (queueUrl) await retryAfter(Math.min(backoff, LONGEST_BACKOFF_SECONDS), queueUrl, record);
    return false;
  }
}

/** A Lambda handler that runs `work` for each record that is due, and reports the records that failed. */
export function queueHandler(work: Work): QueueHandler {
  // Middy's early timeout cannot stop the solver, which keeps its own deadline.
  return middy<SQSEvent, SQSBatchResponse>({ timeoutEarlyInMillis: 0 })
    .use(injectLambdaContext(logger))
    .handler(async ({ Records }, context) => {
      const batchItemFailures = [];
      for (const record of Records) {
        if (!(await handleRecord(record, context, work)))
          batchItemFailures.push({ itemIdentifier: record.messageId });
      }
      return { batchItemFailures };
    });
}
