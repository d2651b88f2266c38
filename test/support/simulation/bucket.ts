import { createHash } from 'node:crypto';
import { S3Client, S3ServiceException } from '@aws-sdk/client-s3';
import { S3Store } from '../../../shared/adapters/aws/s3-store.ts';

/** Tiny, so that every list has pages. */
const PAGE_SIZE = 3;

export interface Request {
  operation: string;
  // biome-ignore lint/suspicious/noExplicitAny: the input of any of five commands
  input: any;
}

export function s3Error(httpStatusCode: number, name: string) {
  return new S3ServiceException({ name, message: name, $fault: 'server', $metadata: { httpStatusCode } });
}

/** The real adapter, with `send` in place of the network. */
export function storeOver(send: (request: Request) => Promise<unknown>) {
  const client = Object.assign(Object.create(S3Client.prototype), {
    send: (command) =>
      send({
        operation: /Head|Get|Put|Delete|List/.exec(command.constructor.name)?.[0] ?? '',
        input: { ...command.input },
      }),
  });
  return new S3Store(client, 'simulated');
}

/** S3 in memory, with the status codes that its documents give. */
export class Bucket {
  readonly objects = new Map<string, { body: Buffer; ETag: string; LastModified: Date; Metadata: object }>();
  onWrite = (_key: string) => {};
  readonly #now: () => number;

  constructor(now: () => number) {
    this.#now = now;
  }

  json(key: string) {
    return JSON.parse(this.objects.get(key)?.body.toString() ?? 'null');
  }

  put(key: string, body: Uint8Array, Metadata = {}) {
    const ETag = createHash('md5').update(body).digest('hex');
    const LastModified = new Date(this.#now() - (this.#now() % 1000));
    this.objects.set(key, { body: Buffer.from(body), ETag, LastModified, Metadata });
    this.onWrite(key);
    return { ETag };
  }

  answer({ operation, input }: Request) {
    if (operation === 'List') return this.#list(input);
    if (operation === 'Delete') return { deleted: this.objects.delete(input.Key) };
    const object = this.objects.get(input.Key);
    if (!object && (operation !== 'Put' || input.IfMatch)) throw s3Error(404, 'NoSuchKey');
    if (object && (input.IfNoneMatch || (input.IfMatch && input.IfMatch !== object.ETag)))
      throw s3Error(412, 'PreconditionFailed');
    if (operation === 'Put') return this.put(input.Key, input.Body, input.Metadata);
    return {
      ...object,
      ContentLength: object?.body.length,
      Body: { transformToByteArray: async () => object?.body },
    };
  }

  #list({ Prefix, ContinuationToken = '' }) {
    const keys = [...this.objects.keys()]
      .filter((key) => key.startsWith(Prefix) && key > ContinuationToken)
      .sort();
    return {
      Contents: keys.slice(0, PAGE_SIZE).map((Key) => ({ Key })),
      NextContinuationToken: keys.length > PAGE_SIZE ? keys[PAGE_SIZE - 1] : undefined,
    };
  }
}
