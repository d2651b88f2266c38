import { expect, test } from 'vitest';
import { messagesIn, SqsQueues } from '../../shared/adapters/aws/sqs-queues.ts';
import type { Message } from '../../shared/jobs/messages.ts';
import { readerOf } from '../support/bucket.ts';
import { s3Error, storeOver } from '../support/simulation/bucket.ts';

const refusing = (status: number, name: string) => storeOver(() => Promise.reject(s3Error(status, name)));

test.each([404, 409, 412])(
  'a conditional write that S3 answers with %i is lost, not a fault',
  async (status) => {
    expect(await refusing(status, 'Refused').put('key', Buffer.alloc(0), { ifTag: 'tag' })).toBeUndefined();
    await expect(refusing(status, 'Refused').put('key', Buffer.alloc(0))).rejects.toThrow('Refused');
  },
);

test.each([
  [403, 'AccessDenied'],
  [404, 'NoSuchBucket'],
  [503, 'SlowDown'],
])('%i %s is never taken for a missing object', async (status, name) => {
  await expect(refusing(status, name).get('key')).rejects.toThrow(name);
});

test('listed keys are decoded when S3 says that it encoded them', async () => {
  const store = storeOver(async () => ({ EncodingType: 'url', Contents: [{ Key: 'a+b%2B%01' }] }));
  expect(await readerOf(store).names('')).toEqual(['a b+\x01']);
});

function queuesThatFail(ids: (attempt: number) => string[]) {
  const batches: string[][] = [];
  const send = async ({ input }) => ({
    Failed: ids(batches.push(input.Entries.map(({ Id }) => Id))).map((Id) => ({ Id, Code: 'InternalError' })),
  });
  const messages = Array<Message>(3).fill({ kind: 'upload', key: 'inbox/a' });
  return { batches, sent: new SqsQueues({ send } as never, {} as never).send('sweep-intake', messages) };
}

test('only the entries of a batch that failed are sent again', async () => {
  const { batches, sent } = queuesThatFail((attempt) => (attempt === 1 ? ['1'] : []));
  await sent;
  expect(batches).toEqual([['0', '1', '2'], ['1']]);
});

test('an entry that keeps failing is a fault', async () => {
  await expect(queuesThatFail(() => ['2']).sent).rejects.toThrow(
    'sweep-intake refused a message: InternalError',
  );
});

test("S3's test event is ignored, and a message from a later release is not", () => {
  expect(messagesIn('{"Service":"Amazon S3","Event":"s3:TestEvent"}')).toEqual([]);
  expect(() => messagesIn('{"version":2,"kind":"turn"}')).toThrow('known version');
});
