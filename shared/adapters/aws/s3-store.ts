import {
  DeleteObjectCommand,
  GetObjectCommand,
  HeadObjectCommand,
  PutObjectCommand,
  paginateListObjectsV2,
  type S3Client,
  S3ServiceException,
} from '@aws-sdk/client-s3';
import { headerText } from '../../jobs/header-text.ts';
import type { ListedObject, ObjectHead, ObjectStore, PutOptions, StoredObject } from '../../jobs/ports.ts';

const NOT_FOUND = 404;
const CONFLICT = 409;
const PRECONDITION_FAILED = 412;

/** Undefined if S3 answers with one of `statuses`. A missing bucket is always a fault. */
async function unless<T>(statuses: readonly number[], request: Promise<T>): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    const expected =
      error instanceof S3ServiceException &&
      error.name !== 'NoSuchBucket' &&
      statuses.includes(error.$metadata.httpStatusCode ?? 0);
    if (expected) return undefined;
    throw error;
  }
}

/** S3 form-encodes the keys in events and, on request, in lists: `+` is a space. */
export function decodeKey(encoded: string): string {
  return decodeURIComponent(encoded.replaceAll('+', ' '));
}

/**
 * The SDK retries throttling and 5xx by itself. A reply to HEAD has no body, so there a missing bucket looks like a
 * missing key.
 */
export class S3Store implements ObjectStore {
  readonly #client: S3Client;
  readonly #bucket: string;

  constructor(client: S3Client, bucket: string) {
    this.#client = client;
    this.#bucket = bucket;
  }

  async head(key: string): Promise<ObjectHead | undefined> {
    const command = new HeadObjectCommand({ Bucket: this.#bucket, Key: key });
    const reply = await unless([NOT_FOUND], this.#client.send(command));
    if (!reply) return undefined;
    const { ContentLength: size = 0, ETag: tag = '', Metadata: metadata = {} } = reply;
    return { key, size, modified: Number(reply.LastModified), tag, metadata };
  }

  async get(key: string, ifTag?: string): Promise<StoredObject | undefined> {
    const command = new GetObjectCommand({ Bucket: this.#bucket, Key: key, IfMatch: ifTag });
    const reply = await unless([NOT_FOUND, PRECONDITION_FAILED], this.#client.send(command));
    return reply?.Body && { body: await reply.Body.transformToByteArray(), tag: reply.ETag ?? '' };
  }

  async put(
    key: string,
    body: Uint8Array,
    { contentType, ifTag, metadata }: PutOptions & { metadata?: Record<string, string> } = {},
  ): Promise<string | undefined> {
    const command = new PutObjectCommand({
      Bucket: this.#bucket,
      Key: key,
      Body: body,
      ContentType: contentType,
      Metadata:
        metadata &&
        Object.fromEntries(Object.entries(metadata).map(([name, text]) => [name, headerText(text)])),
      ...(ifTag === null ? { IfNoneMatch: '*' } : { IfMatch: ifTag }),
    });
    const lost = ifTag === undefined ? [] : [PRECONDITION_FAILED, CONFLICT, NOT_FOUND];
    return (await unless(lost, this.#client.send(command)))?.ETag;
  }

  async delete(key: string): Promise<void> {
    await this.#client.send(new DeleteObjectCommand({ Bucket: this.#bucket, Key: key }));
  }

  async *list(prefix: string): AsyncIterable<ListedObject> {
    // XML cannot carry every character that a key can have.
    const request = { Bucket: this.#bucket, Prefix: prefix, EncodingType: 'url' } as const;
    for await (const page of paginateListObjectsV2({ client: this.#client }, request)) {
      for (const { Key = '', Size = 0, LastModified } of page.Contents ?? []) {
        yield { key: page.EncodingType ? decodeKey(Key) : Key, size: Size, modified: Number(LastModified) };
      }
    }
  }
}
