import { S3ServiceException } from '@aws-sdk/client-s3';

const FORBIDDEN = 403;
const BAD_CREDENTIALS =
  /^(InvalidAccessKeyId|SignatureDoesNotMatch|InvalidToken|ExpiredToken|TokenRefreshRequired)$/;
const UNREACHABLE = /^(ECONN\w+|ENOTFOUND|EAI_AGAIN|E\w+UNREACH|ETIMEDOUT|EPIPE|TimeoutError)$/;

function serviceCause({ name, message, $metadata }: S3ServiceException, bucket: string): string {
  const status = $metadata.httpStatusCode;
  if (name === 'NoSuchBucket') return `there is no bucket named ${bucket}`;
  if (BAD_CREDENTIALS.test(name))
    return `AWS refused the credentials, which are wrong or have expired (${name})`;
  if (name === 'RequestTimeTooSkewed')
    return "AWS refused the request, because this machine's clock is wrong";
  if (status === FORBIDDEN)
    return `access to the bucket ${bucket} was denied; check its name and your permissions`;
  return `S3 answered ${status} for the bucket ${bucket}: ${name}: ${message}`;
}

/** What an error of the SDK means to a user; undefined for any other error. */
export function plainCause(error: NodeJS.ErrnoException, bucket: string): string | undefined {
  if (error instanceof S3ServiceException) return serviceCause(error, bucket);
  const [detail] = error.message.split('\n');
  if (error.name === 'CredentialsProviderError' || error.name === 'TokenProviderError') {
    const advice = 'set AWS_PROFILE, or AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY';
    return `no AWS credentials: ${advice} (${detail})`;
  }
  if (UNREACHABLE.test(error.code ?? error.name)) return `could not reach S3: ${detail || error.code}`;
  return undefined;
}
