// Who may touch which keys. A test holds this table against the calls of an end-to-end run.
import { Grant, type IGrantable } from 'aws-cdk-lib/aws-iam';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { FunctionName } from '../functions/environment.ts';
import {
  CANCELS,
  CHECKPOINTS,
  INBOX,
  JOBS,
  LATEST,
  NIGHTLY,
  nightlyName,
  OUTCOME_FILES,
  RESULTS,
  STATUS_FILE,
  TERMINALS,
} from '../shared/jobs/keys.ts';
import { grantKey } from './encryption.ts';

/** Patterns of keys, by S3 action. */
type Access = Partial<Record<'GetObject' | 'PutObject' | 'DeleteObject', readonly string[]>>;

const under = (...prefixes: string[]): string[] => prefixes.map((prefix) => `${prefix}*`);
const STATUSES = `${RESULTS}*/${STATUS_FILE}`;
const ERRORS = `${RESULTS}*/${OUTCOME_FILES.error}`;

/** What the bucket commands need. */
export const CLIENT_ACCESS: Access = {
  GetObject: under(INBOX, RESULTS, LATEST),
  PutObject: under(INBOX, CANCELS),
};

export function functionAccess(sweepPrefixes: readonly string[]): Record<FunctionName, Access> {
  return {
    intake: {
      GetObject: under(INBOX, NIGHTLY, TERMINALS, JOBS, RESULTS, ...sweepPrefixes),
      PutObject: [...under(JOBS), STATUSES, ERRORS],
      DeleteObject: under(JOBS, CHECKPOINTS, RESULTS),
    },
    solver: {
      // Before it gives a job up, it looks whether an outcome has been published.
      GetObject: under(INBOX, JOBS, CHECKPOINTS, CANCELS, RESULTS),
      PutObject: [...under(JOBS, CHECKPOINTS), STATUSES],
      DeleteObject: under(JOBS, CHECKPOINTS),
    },
    result: {
      GetObject: under(INBOX, JOBS, RESULTS, LATEST),
      PutObject: under(JOBS, RESULTS, LATEST),
      DeleteObject: under(JOBS, CHECKPOINTS, RESULTS, LATEST),
    },
    nightly: { PutObject: [INBOX + nightlyName('*')] },
  };
}

export function grantAccess(grantee: IGrantable, bucket: IBucket, access: Access): void {
  const allow = (action: string, resourceArns: string[]): Grant =>
    Grant.addToPrincipal({ grantee, actions: [`s3:${action}`], resourceArns });
  for (const [action, patterns] of Object.entries(access)) {
    allow(
      action,
      patterns.map((pattern) => bucket.arnForObjects(pattern)),
    );
  }
  // Without it, S3 answers 403 for a missing key. A read names no prefix, so this can have no condition on one.
  if (access.GetObject) allow('ListBucket', [bucket.bucketArn]);
  if (bucket.encryptionKey) grantKey(grantee, bucket.encryptionKey);
}
