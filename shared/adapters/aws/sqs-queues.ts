import { setTimeout } from 'node:timers/promises';
import { SendMessageBatchCommand, type SQSClient } from '@aws-sdk/client-sqs';
import pMap from 'p-map';
import { MESSAGE_VERSION, type Message, type QueueName } from '../../jobs/messages.ts';
import type { Queues } from '../../jobs/ports.ts';
import { decodeKey } from './s3-store.ts';

const BATCH_SIZE = 10;
const CONCURRENT_BATCHES = 8;
const MOST_TRIES = 4;
const FIRST_PAUSE_MS = 50;
const KINDS: readonly unknown[] = ['upload', 'member', 'turn'] satisfies Message['kind'][];

/** SQS refuses some characters that a key can have, so the body is ASCII. */
function bodyOf(message: Message): string {
  return JSON.stringify({ version: MESSAGE_VERSION, ...message }).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/**
 * What an SQS message says: one of our own messages, or the uploads in an event from S3.
 * @throws Error for any other body.
 */
export function messagesIn(body: string): Message[] {
  const { version, ...content } = Object(JSON.parse(body));
  if (version === MESSAGE_VERSION && KINDS.includes(content.kind)) return [content];
  if (content.Event === 's3:TestEvent') return [];
  if (!Array.isArray(content.Records))
    throw new Error('the message is neither from S3 nor of a known version');
  return content.Records.map(
    ({ s3 }: { s3: { object: { key: string } } }): Message => ({
      kind: 'upload',
      key: decodeKey(s3.object.key),
    }),
  );
}

export class SqsQueues implements Queues {
  readonly #client: SQSClient;
  readonly #urls: Readonly<Record<QueueName, string>>;

  constructor(client: SQSClient, urls: Readonly<Record<QueueName, string>>) {
    this.#client = client;
    this.#urls = urls;
  }

  async send(queue: QueueName, messages: readonly Message[], delaySeconds = 0): Promise<void> {
    const batches = Array.from({ length: Math.ceil(messages.length / BATCH_SIZE) }, (_, index) =>
      messages.slice(index * BATCH_SIZE, (index + 1) * BATCH_SIZE),
    );
    await pMap(batches, (batch) => this.#sendBatch(queue, batch, delaySeconds), {
      concurrency: CONCURRENT_BATCHES,
    });
  }

  /** A batch can fail in part under a reply of 200, which the SDK does not retry. */
  async #sendBatch(queue: QueueName, batch: readonly Message[], DelaySeconds: number): Promise<void> {
    let Entries = batch.map((message, index) => ({
      Id: String(index),
      MessageBody: bodyOf(message),
      DelaySeconds,
    }));
    for (let tries = 1; ; tries++) {
      const { Failed = [] } = await this.#client.send(
        new SendMessageBatchCommand({ QueueUrl: this.#urls[queue], Entries }),
      );
      if (Failed.length === 0) return;
      if (tries === MOST_TRIES) throw new Error(`${queue} refused a message: ${Failed[0].Code}`);
      Entries = Entries.filter(({ Id }) => Failed.some((failure) => failure.Id === Id));
      await setTimeout(FIRST_PAUSE_MS * 2 ** tries);
    }
  }
}
