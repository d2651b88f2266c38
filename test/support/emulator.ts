// S3, SQS and SNS on loopback, with the built bundles playing Lambda. Each bundle runs in a thread of its own.
import { once } from 'node:events';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { CreateBucketCommand, PutBucketNotificationConfigurationCommand, S3Client } from '@aws-sdk/client-s3';
import { CreateTopicCommand, SNSClient, SubscribeCommand } from '@aws-sdk/client-sns';
import {
  CreateQueueCommand,
  DeleteMessageBatchCommand,
  ReceiveMessageCommand,
  SQSClient,
} from '@aws-sdk/client-sqs';
import { buildApp } from 'fauxqs';
import {
  DEAD_LETTER_QUEUE,
  type Deployment,
  environmentOf,
  type FunctionName,
  PARKED_QUEUE,
  QUEUES,
  UPLOAD_QUEUE,
} from '../../functions/environment.ts';
import { S3Store } from '../../shared/adapters/aws/s3-store.ts';
import { INBOX } from '../../shared/jobs/keys.ts';
import { MOST_RECEIVES, MOST_RECEIVES_IN_ALL } from '../../shared/jobs/messages.ts';

const REGION = 'us-east-1';
const BUCKET = 'berthwise-test';
const DIGESTS = 'digests';
/** Longer delays are cut to this, so that the queues drain soon. */
const LONGEST_DELAY_SECONDS = 2;
const FUNCTIONS = ['intake', 'solver', 'result', 'nightly'];
const CONSUMERS = new Map<string, FunctionName>([
  ...QUEUES.map(({ name, step }) => [name, step] as const),
  [DEAD_LETTER_QUEUE, 'result'],
]);

const RUNTIME = `
const { parentPort, workerData: { bundle, name, megabytes, timeoutMs } } = require('node:worker_threads');
const loading = import(bundle);
parentPort.on('message', async (event) => {
  const endsAt = Date.now() + timeoutMs;
  const context = { functionName: name, awsRequestId: crypto.randomUUID(), memoryLimitInMB: String(megabytes), getRemainingTimeInMillis: () => endsAt - Date.now() };
  parentPort.postMessage(await (await loading).handler(event, context));
});`;

export interface Call {
  by: FunctionName;
  action: string;
  resource: string;
}

export interface EmulatorOptions extends Pick<Deployment, 'settings' | 'nightly'> {
  megabytes?: number;
  timeoutMs?: number;
  /** Every message with such an ordinal is handed to its function twice. */
  duplicateEvery?: number;
}

const arnOf = (queue: string) => `arn:aws:sqs:${REGION}:000000000000:${queue}`;

/** The IAM action of a request, and what it acts on. */
function actionOf({ method, url, headers, body }) {
  const operation = headers['x-amz-target']?.replace(/^AmazonSQS\.|Batch$/g, '');
  if (operation) return { action: `sqs:${operation}`, resource: body.QueueUrl.split('/').at(-1) };
  if (body?.Action) return { action: `sns:${body.Action}`, resource: 'digest' };
  const [path, query] = url.split('?');
  const key = decodeURIComponent(path.slice(BUCKET.length + 2));
  if (key === '') return { action: 's3:ListBucket', resource: new URLSearchParams(query).get('prefix') };
  return { action: `s3:${{ PUT: 'Put', DELETE: 'Delete' }[method] ?? 'Get'}Object`, resource: key };
}

async function startServer(calls: Call[]) {
  const app = buildApp({ logger: false });
  // Its own parser refuses an object of more than 11 MiB.
  app.removeContentTypeParser('*');
  app.addContentTypeParser('*', { parseAs: 'buffer', bodyLimit: 2 ** 30 }, (_, body, done) =>
    done(null, body),
  );
  app.addHook('preHandler', async (request) => {
    for (const entry of request.body?.Entries ?? [])
      entry.DelaySeconds &&= Math.min(entry.DelaySeconds, LONGEST_DELAY_SECONDS);
    const by = /Credential=(\w+)/.exec(request.headers.authorization ?? '')?.[1] ?? '';
    if (FUNCTIONS.includes(by)) calls.push({ by: by as FunctionName, ...actionOf(request) });
  });
  return { app, endpoint: await app.listen({ host: '127.0.0.1', port: 0 }) };
}

async function createResources(s3: S3Client, sqs: SQSClient, sns: SNSClient) {
  const queueUrls: Record<string, string> = {};
  const createQueue = async (QueueName: string, deadLetters?: string, maxReceiveCount = MOST_RECEIVES) => {
    const policy = deadLetters && { deadLetterTargetArn: arnOf(deadLetters), maxReceiveCount };
    const Attributes = {
      VisibilityTimeout: '1800',
      ...(policy && { RedrivePolicy: JSON.stringify(policy) }),
    };
    queueUrls[QueueName] = (await sqs.send(new CreateQueueCommand({ QueueName, Attributes }))).QueueUrl ?? '';
  };
  await createQueue(DIGESTS);
  await createQueue(PARKED_QUEUE);
  await createQueue(DEAD_LETTER_QUEUE, PARKED_QUEUE, MOST_RECEIVES_IN_ALL);
  for (const { name } of QUEUES) await createQueue(name, DEAD_LETTER_QUEUE);

  await s3.send(new CreateBucketCommand({ Bucket: BUCKET }));
  const Filter = { Key: { FilterRules: [{ Name: 'prefix' as const, Value: INBOX }] } };
  await s3.send(
    new PutBucketNotificationConfigurationCommand({
      Bucket: BUCKET,
      NotificationConfiguration: {
        QueueConfigurations: [{ QueueArn: arnOf(UPLOAD_QUEUE), Events: ['s3:ObjectCreated:*'], Filter }],
      },
    }),
  );
  const { TopicArn } = await sns.send(new CreateTopicCommand({ Name: 'digest' }));
  await sns.send(new SubscribeCommand({ TopicArn, Protocol: 'sqs', Endpoint: arnOf(DIGESTS) }));
  return { queueUrls, digestTopicArn: TopicArn };
}

export async function startEmulator(options: EmulatorOptions = {}) {
  const { settings, nightly, megabytes = 2048, timeoutMs = 300_000, duplicateEvery = Infinity } = options;
  const calls: Call[] = [];
  // biome-ignore lint/suspicious/noExplicitAny: whatever the functions print
  const logs: any[] = [];
  const { app, endpoint } = await startServer(calls);
  const client = { endpoint, region: REGION, credentials: { accessKeyId: 'test', secretAccessKey: 'test' } };
  const s3 = new S3Client(client);
  const sqs = new SQSClient({ ...client, useQueueUrlAsEndpoint: false });
  const { queueUrls, digestTopicArn } = await createResources(s3, sqs, new SNSClient(client));
  const workingUrls = Object.fromEntries(QUEUES.map(({ name }) => [name, queueUrls[name]]));
  const deployment = {
    bucket: BUCKET,
    queueUrls: workingUrls,
    digestTopicArn,
    settings,
    nightly,
  } as Deployment;
  const clientEnvironment = {
    AWS_ENDPOINT_URL: endpoint,
    AWS_REGION: REGION,
    AWS_ACCESS_KEY_ID: 'test',
    AWS_SECRET_ACCESS_KEY: 'test',
    AWS_EC2_METADATA_DISABLED: 'true',
  };

  const workers: Worker[] = [];
  const warm = new Map(FUNCTIONS.map((name) => [name, [] as Worker[]]));
  function coldStart(name: FunctionName) {
    const bundle = pathToFileURL(resolve(`dist/functions/${name}/index.mjs`)).href;
    const env = { ...clientEnvironment, ...environmentOf(deployment, 'berthwise'), AWS_ACCESS_KEY_ID: name };
    const workerData = { bundle, name, megabytes, timeoutMs };
    const worker = new Worker(RUNTIME, {
      eval: true,
      execArgv: [],
      env,
      workerData,
      stdout: true,
      stderr: true,
    });
    for (const input of [worker.stdout, worker.stderr]) {
      createInterface({ input }).on('line', (line) =>
        logs.push(line[0] === '{' ? JSON.parse(line) : { line }),
      );
    }
    workers.push(worker);
    return worker;
  }

  async function invoke(name: FunctionName, event: unknown) {
    const worker = warm.get(name)?.pop() ?? coldStart(name);
    worker.postMessage(event);
    const [reply] = await once(worker, 'message');
    warm.get(name)?.push(worker);
    return reply;
  }

  async function receive(queue: string, MaxNumberOfMessages = 10) {
    const request = {
      QueueUrl: queueUrls[queue],
      MaxNumberOfMessages,
      MessageSystemAttributeNames: ['All' as const],
    };
    return (await sqs.send(new ReceiveMessageCommand(request))).Messages ?? [];
  }

  let delivered = 0;
  /** As an event source does with a batch size of one. Gives false if the queue had nothing ready. */
  async function poll(queue: string, consumer: FunctionName) {
    const Entries = [];
    const messages = await receive(queue);
    for (const { MessageId, ReceiptHandle, Body, Attributes } of messages) {
      const record = {
        messageId: MessageId,
        receiptHandle: ReceiptHandle,
        body: Body,
        attributes: Attributes,
      };
      const event = { Records: [{ ...record, eventSource: 'aws:sqs', eventSourceARN: arnOf(queue) }] };
      const { batchItemFailures } = await invoke(consumer, event);
      if (++delivered % duplicateEvery === 0) await invoke(consumer, event);
      if (batchItemFailures.length === 0) Entries.push({ Id: MessageId, ReceiptHandle });
    }
    if (Entries.length > 0)
      await sqs.send(new DeleteMessageBatchCommand({ QueueUrl: queueUrls[queue], Entries }));
    return messages.length > 0;
  }

  /** Each queue is polled by itself, as on AWS. `enough` is asked whenever no function is running. */
  async function serve(enough: (waiting: number) => boolean) {
    const polling = new Map<string, Promise<unknown>>();
    for (;;) {
      const idle = polling.size === 0;
      const queues = (await app.inject('/_fauxqs/queues')).json().filter(({ name }) => CONSUMERS.has(name));
      const size = (queue) =>
        queue.approximateMessageCount + queue.approximateInflightCount + queue.approximateDelayedCount;
      const waiting = queues.filter((queue) => size(queue) > 0);
      if (idle && enough(waiting.length)) return;
      if (!enough(Infinity)) {
        for (const { name } of waiting.filter(({ name }) => !polling.has(name))) {
          polling.set(
            name,
            poll(name, CONSUMERS.get(name) as FunctionName)
              .then((any) => any || setTimeout(50))
              .then(() => polling.delete(name)),
          );
        }
      }
      await Promise.race([...polling.values(), setTimeout(20)]);
    }
  }

  return {
    endpoint,
    bucket: BUCKET,
    clientEnvironment,
    s3,
    sqs,
    queueUrls,
    store: new S3Store(s3, BUCKET),
    calls,
    logs,
    invoke,
    receive,
    arnOf,
    digests: async () => (await receive(DIGESTS)).map(({ Body = '' }) => JSON.parse(Body)),
    drain: () => serve((waiting) => waiting === 0),
    async serveWhile<T>(promise: Promise<T>) {
      let settled = false;
      const watched = promise.finally(() => {
        settled = true;
      });
      return (await Promise.all([watched, serve(() => settled)]))[0];
    },
    async close() {
      await Promise.all(workers.map((worker) => worker.terminate()));
      await app.close();
    },
  };
}

export type Emulator = Awaited<ReturnType<typeof startEmulator>>;
