import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { messagesIn, SqsQueues } from '../../shared/adapters/aws/sqs-queues.ts';
import { FolderStore } from '../../shared/adapters/local/folder-store.ts';
import { MemoryQueues } from '../../shared/adapters/local/memory-queues.ts';
import type { Message, QueueName } from '../../shared/jobs/messages.ts';
import { readerOf, until } from '../support/bucket.ts';
import { type Emulator, startEmulator } from '../support/emulator.ts';
import { temporaryFolder } from '../support/pipeline.ts';

let aws: Emulator;
beforeAll(async () => {
  aws = await startEmulator();
});
afterAll(() => aws.close());

function onAws() {
  const receive = async (queue: QueueName) =>
    (await aws.receive(queue)).flatMap(({ Body = '' }) => messagesIn(Body));
  return { store: aws.store, queues: new SqsQueues(aws.sqs, aws.queueUrls as never), receive };
}

function embedded() {
  const queues = new MemoryQueues(() => {});
  const receive = async (queue: QueueName) => [queues.take(queue)?.message ?? []].flat();
  return { store: new FolderStore(temporaryFolder()), queues, receive };
}

const bytes = (text: string) => Buffer.from(text);

describe.each([
  ['S3 and SQS', onAws],
  ['a folder and in-process queues', embedded],
])('%s', (_, open) => {
  test('an object comes back whole, under the tag that its write gave', async () => {
    const { store } = open();
    for (const body of [Buffer.alloc(0), Buffer.alloc(12 * 2 ** 20, 'berth')]) {
      const tag = await store.put('a/odd +%20é?#.bin', body);
      expect(await store.head('a/odd +%20é?#.bin')).toMatchObject({ size: body.length, tag });
      const found = await store.get('a/odd +%20é?#.bin', tag);
      expect(found && Buffer.compare(found.body, body)).toBe(0);
    }
  });

  test('a missing object is no fault, and a folder is not an object', async () => {
    const { store } = open();
    await store.put('b/file', bytes('1'));
    for (const key of ['absent', 'b', 'b/file/below']) {
      expect([await store.head(key), await store.get(key), await store.delete(key)]).toEqual([
        undefined,
        undefined,
        undefined,
      ]);
    }
    await store.delete('b/file');
    expect(await store.get('b/file')).toBeUndefined();
  });

  test('of rival conditional writes exactly one wins', async () => {
    const { store } = open();
    const race = async (ifTag: string | null) => {
      const tags = await Promise.all(
        [1, 2, 3].map((rival) => store.put('c', bytes(`${ifTag}${rival}`), { ifTag })),
      );
      expect(tags.filter(Boolean)).toEqual([(await store.head('c'))?.tag]);
      return tags.find(Boolean) ?? '';
    };
    const first = await race(null);
    await race(first);
    expect(await store.get('c', first)).toBeUndefined();
    expect(await store.put('c-absent', bytes(''), { ifTag: first })).toBeUndefined();
  });

  test('a list has every key with the prefix, in order, past any page', async () => {
    const { store } = open();
    const names = Array.from({ length: 1001 }, (_, index) => `${index % 2 ? '/' : ' +'}${index}`).sort();
    for (const name of names) await store.put(`d/part${name}`, bytes(''));
    await store.put('d/other', bytes(''));
    expect(await readerOf(store).names('d/part')).toEqual(names);
    expect(await readerOf(store).names('nothing/')).toEqual([]);
  });

  test('every message arrives as it was sent, in its own queue, and a delayed one not at once', async () => {
    const { queues, receive } = open();
    const messages = Array.from(
      { length: 25 },
      (_, index): Message => ({ kind: 'upload', key: `\0\uFFFF🚢${index}` }),
    );
    await queues.send('sweep-solver', messages.slice(1));
    await queues.send('sweep-solver', []);
    await queues.send('sweep-result', [messages[0]], 900);
    expect(await receive('sweep-result')).toEqual([]);
    await queues.send('sweep-solver', [messages[0]], 1);
    const received: Message[] = [];
    await until(async () => received.push(...(await receive('sweep-solver'))) >= messages.length);
    expect(new Set(received)).toEqual(new Set(messages));
  });
});
