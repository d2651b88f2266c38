import { S3Client } from '@aws-sdk/client-s3';
import { S3Store } from '../../shared/adapters/aws/s3-store.ts';
import { InputError } from '../../shared/problem/errors.ts';
import { plainCause } from './faults.ts';

export const CONCURRENT_REQUESTS = 16;

export interface Bucket {
  readonly name: string;
  readonly store: S3Store;
}

function bucketNameIn(text: string): string {
  const name = /^(?:s3:\/\/)?([\w.-]+)\/?$/.exec(text)?.[1];
  if (name) return name;
  throw new InputError({
    place: '--bucket',
    cause: `expected a bucket's name, found ${JSON.stringify(text)}`,
  });
}

async function createClient({ env }: NodeJS.Process): Promise<S3Client> {
  // The SDK is bundled, so its notice about what its later versions will need of Node concerns no user.
  env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';
  // With none configured any region will do, since S3 redirects to the bucket's own.
  const region = await new S3Client().config.region().catch(() => env.AWS_DEFAULT_REGION || 'us-east-1');
  return new S3Client({
    region,
    followRegionRedirects: true,
    // An emulator has no host name for each bucket.
    forcePathStyle: Boolean(env.AWS_ENDPOINT_URL_S3 || env.AWS_ENDPOINT_URL),
    maxAttempts: 5,
    // By default the SDK waits on a silent socket for ever.
    requestHandler: { connectionTimeout: 10_000, socketTimeout: 60_000 },
  });
}

/** Does `work` with the standard credential chain, and puts whatever AWS refuses into one plain line. */
export async function withBucket(text: string, work: (bucket: Bucket) => Promise<void>): Promise<void> {
  const name = bucketNameIn(text);
  const client = await createClient(process);
  try {
    await work({ name, store: new S3Store(client, name) });
  } catch (error) {
    const cause = error instanceof Error && plainCause(error, name);
    throw cause ? new Error(cause, { cause: error }) : error;
  } finally {
    client.destroy();
  }
}
